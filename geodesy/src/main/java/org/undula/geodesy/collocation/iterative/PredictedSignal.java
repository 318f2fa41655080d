package org.undula.geodesy.collocation.iterative;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.covariance.CovarianceRange;

/**
 * The signal's covariances with the data, times their weights: plane waves in each band, plus what
 * the nearest data give of the shortest waves. Immutable, and safe for threads.
 *
 * @param heights of the data
 */
record PredictedSignal(
    WavelengthSplit split,
    List<Sites> data,
    double[] weights,
    Statistics heights,
    List<Spectrum> spectra)
    implements Field {
  /** So small that a value does not depend on the positions that are asked for with it. */
  private static final double TOLERANCE = 1e-5;

  record Spectrum(Band band, PlaneWaves waves, double[][] amplitudes) {}

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    if (positions.isEmpty()) {
      return new double[0];
    }
    CovarianceRange range = CovarianceRange.of(positions);
    split.model().stationary().requireClearance(range);
    Sites targets = split.sites(quantity, positions, weights.length);
    double[] sums = new double[weights.length + positions.size()];
    for (Spectrum each : spectra) {
      progress.update(0);
      each.waves.synthesise(
          each.amplitudes, each.band.taps(targets, TOLERANCE), sums, each.waves.newGrid());
    }
    double[] vector = Arrays.copyOf(weights, sums.length);
    split
        .betweenNeighbours(
            Math.min(heights.minimum(), range.lowest()),
            Math.max(heights.maximum(), range.highest()))
        .ifPresent(
            shortWaves ->
                data.forEach(
                    sites ->
                        new NearField(targets, sites, shortWaves, new AtomicLong())
                            .addTimes(vector, sums, progress)));
    double[] values = new double[positions.size()];
    for (int i = 0; i < values.length; i++) {
      values[targets.indices[i]] = sums[weights.length + i];
    }
    progress.update(1);
    return values;
  }
}
