package org.undula.geodesy.covariance;

import java.util.Arrays;
import org.undula.geodesy.Quantity;

/**
 * One Legendre series tabulated by distance and by the pair's heights, and read by cubic
 * interpolation in both, to about 1e-7 of the variance. Nodes are even in the square root of the
 * chord and the fourth root of the height above the Bjerhammar sphere, so they crowd where the
 * function bends.
 */
final class CovarianceTable {
  /** The most that the function's phase or logarithm changes from node to node. */
  private static final double STEP = 0.04;

  private final double[][] values;
  private final double nodesPerRootChord;
  private final double decay;
  private final double firstLevel;
  private final double levelsPerRoot;

  CovarianceTable(
      HarmonicCovariance model, Reach reach, Quantity first, Quantity second, int derivative) {
    decay = model.decay();
    double lowest = decay + 2 * HarmonicCovariance.lift(reach.lowest());
    double highest = decay + 2 * HarmonicCovariance.lift(reach.highest());
    double degree = model.ringingDegree() + 10;

    double rootChord = Math.sqrt(reach.chord());
    double halfAngleCosine = Math.sqrt(1 - reach.chord() * reach.chord() / 4);
    nodesPerRootChord =
        Math.max(
            64 / rootChord,
            Math.max(
                    2 * model.sharpness() / Math.sqrt(lowest),
                    2 * rootChord * degree / halfAngleCosine)
                / STEP);
    double[] chords = new double[(int) (rootChord * nodesPerRootChord) + 5];
    Arrays.setAll(chords, j -> Math.pow((j - 1) / nodesPerRootChord, 2));

    firstLevel = fourthRoot(lowest);
    levelsPerRoot =
        4 * lowest / (firstLevel * STEP * Math.min(lowest / model.sharpness(), 1 / degree));
    int levels =
        highest == lowest ? 1 : (int) ((fourthRoot(highest) - firstLevel) * levelsPerRoot) + 5;
    double[][] series = new double[levels][];
    Arrays.setAll(
        series,
        k ->
            model.series(
                first,
                second,
                Math.pow(firstLevel + (levels == 1 ? 0 : k - 1) / levelsPerRoot, 4) - decay));
    values = model.sum(series, chords, derivative);
  }

  /** Takes the squared chord, and the sum of both points' {@link HarmonicCovariance#lift}. */
  double value(double chordSquared, double lift) {
    double node = fourthRoot(chordSquared) * nodesPerRootChord;
    int j = (int) node;
    double t = node - j;
    double w0 = weight0(t);
    double w1 = weight1(t);
    double w2 = weight1(1 - t);
    double w3 = weight0(1 - t);
    if (values.length == 1) {
      return dot(values[0], j, w0, w1, w2, w3);
    }
    double level = (fourthRoot(decay + lift) - firstLevel) * levelsPerRoot;
    int k = (int) level;
    double u = level - k;
    return weight0(u) * dot(values[k], j, w0, w1, w2, w3)
        + weight1(u) * dot(values[k + 1], j, w0, w1, w2, w3)
        + weight1(1 - u) * dot(values[k + 2], j, w0, w1, w2, w3)
        + weight0(1 - u) * dot(values[k + 3], j, w0, w1, w2, w3);
  }

  private static double dot(double[] row, int j, double w0, double w1, double w2, double w3) {
    return w0 * row[j] + w1 * row[j + 1] + w2 * row[j + 2] + w3 * row[j + 3];
  }

  /** Lagrange's weights for nodes at -1 and 0; those at 1 and 2 follow by symmetry. */
  private static double weight0(double t) {
    return t * (t - 1) * (2 - t) * (1.0 / 6);
  }

  private static double weight1(double t) {
    return (t + 1) * (t - 1) * (t - 2) * 0.5;
  }

  private static double fourthRoot(double x) {
    return Math.sqrt(Math.sqrt(x));
  }
}
