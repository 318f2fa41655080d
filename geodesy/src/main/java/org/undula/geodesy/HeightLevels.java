package org.undula.geodesy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A few heights between which a harmonic field is interpolated. */
public record HeightLevels(double[] heights) {
  /**
   * As many Chebyshev nodes as the remainder term for exp(-n h / R) asks for.
   *
   * @param tolerance the error allowed in the highest degree, as a share of that degree
   */
  public static HeightLevels spanning(
      DoubleSummaryStatistics range, double degree, double tolerance) {
    double half = (range.getMax() - range.getMin()) / 2;
    double reach = (degree + 10) * half / Units.EARTH_RADIUS;
    int count = 1;
    for (double error = reach * Math.exp(Math.min(reach, 30));
        error > tolerance && count < 200;
        error *= reach / (2 * count)) {
      count++;
    }
    double[] levels = new double[count];
    Arrays.setAll(
        levels, k -> range.getMin() + half * (1 + Math.cos(Math.PI * (k + 0.5) / levels.length)));
    return new HeightLevels(levels);
  }

  public int count() {
    return heights.length;
  }

  /** The Lagrange weight of one level at a height. */
  public double weight(int level, double height) {
    double weight = 1;
    for (int k = 0; k < heights.length; k++) {
      if (k != level) {
        weight *= (height - heights[k]) / (heights[level] - heights[k]);
      }
    }
    return weight;
  }
}
