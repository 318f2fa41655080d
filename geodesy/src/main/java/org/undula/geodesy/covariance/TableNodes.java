package org.undula.geodesy.covariance;

import java.util.stream.IntStream;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;

/**
 * Where a covariance function is tabulated. Nodes are even in the square root of the chord and
 * levels in the fourth root of the height above the Bjerhammar sphere, so they crowd where the
 * function bends. Each axis starts one step before its range, for cubic interpolation.
 *
 * @param firstLevel the fourth root of the decay at the lowest pair of points
 */
record TableNodes(
    int nodes,
    double nodesPerRootChord,
    int levels,
    double decay,
    double firstLevel,
    double levelsPerRoot) {
  /** The most that the function's phase or logarithm changes from node to node. */
  private static final double STEP = 0.04;

  /**
   * How far apart the nodes lie.
   *
   * @param coarseness the factor on every step
   * @param widerFarOut whether the steps grow as the function's oscillation dies down
   */
  record Spacing(double coarseness, boolean widerFarOut) {
    static final Spacing FINEST = new Spacing(1, false);

    /**
     * A spectrum's edge at degree n rings with at most about 8 (n psi)^-1.5 of the variance, and
     * the error of cubic interpolation goes with that times the step's fourth power.
     */
    private double farDensity(double phase) {
      return widerFarOut ? fourthRoot(Math.min(1, 8 * Math.pow(phase, -1.5))) : 1;
    }
  }

  static TableNodes of(HarmonicCovariance model, CovarianceRange range, Spacing spacing) {
    double step = STEP * spacing.coarseness;
    double lowest = model.decay() + 2 * HarmonicCovariance.logRadius(range.lowest());
    double highest = model.decay() + 2 * HarmonicCovariance.logRadius(range.highest());
    double degree = model.oscillationDegree() + 10;
    double rootChord = Math.sqrt(range.chord());
    double halfAngleCosine = Math.sqrt(1 - range.chord() * range.chord() / 4);
    double nodesPerRootChord =
        Math.max(
            64 / rootChord,
            Math.max(
                    2 * model.sharpness() / Math.sqrt(lowest),
                    2
                        * rootChord
                        * degree
                        / halfAngleCosine
                        * spacing.farDensity(degree * range.chord()))
                / step);
    double firstLevel = fourthRoot(lowest);
    double levelsPerRoot =
        4 * lowest / (firstLevel * step * Math.min(lowest / model.sharpness(), 1 / degree));
    return new TableNodes(
        (int) (rootChord * nodesPerRootChord) + 5,
        nodesPerRootChord,
        highest == lowest ? 1 : (int) ((fourthRoot(highest) - firstLevel) * levelsPerRoot) + 5,
        model.decay(),
        firstLevel,
        levelsPerRoot);
  }

  double chord(int node) {
    return Math.pow((node - 1) / nodesPerRootChord, 2);
  }

  /** A model's series, or a derivative of it by cos(psi), as [level][node]. */
  double[][] sum(HarmonicCovariance model, Quantity first, Quantity second, int derivative) {
    double[][] series = new double[levels][];
    Parallel.forEach(
        levels,
        Progress.NONE,
        k ->
            series[k] =
                model.series(
                    first,
                    second,
                    Math.pow(firstLevel + (levels == 1 ? 0 : k - 1) / levelsPerRoot, 4) - decay));
    return model.sum(
        series, IntStream.range(0, nodes).mapToDouble(this::chord).toArray(), derivative);
  }

  static double fourthRoot(double x) {
    return Math.sqrt(Math.sqrt(x));
  }
}
