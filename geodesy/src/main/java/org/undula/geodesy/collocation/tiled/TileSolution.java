package org.undula.geodesy.collocation.tiled;

/**
 * What a tile adds to the shared solution.
 *
 * @param localFit A and s of the tile's own covariance function; empty if it took the region's
 * @param usesLocalCovariance whether the weights and values come from its own function
 * @param weights one for each of the task's data, as are the next two
 * @param leftOut the leave-one-out residuals; NaN where there is none
 * @param deviations their standard deviations; for errors alone, those of the data that were tested
 * @param values one for each target, as are the errors
 */
public record TileSolution(
    double[] localFit,
    boolean usesLocalCovariance,
    double[] weights,
    double[] leftOut,
    double[] deviations,
    double[] values,
    double[] errors) {}
