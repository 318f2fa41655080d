package org.undula.geodesy.covariance;

import java.util.Arrays;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;

/** Sums several Legendre series, or one of their derivatives by cos(psi), at many distances. */
final class LegendreSeries {
  private static final int CHORDS_PER_TASK = 256;

  private LegendreSeries() {}

  /**
   * Returns [series][chord].
   *
   * @param derivative 0, 1 or 2
   */
  static double[][] sum(double[][] series, double[] chords, int derivative) {
    double[][] sums = new double[series.length][chords.length];
    Parallel.forEach(
        (chords.length + CHORDS_PER_TASK - 1) / CHORDS_PER_TASK,
        Progress.NONE,
        task -> {
          int from = task * CHORDS_PER_TASK;
          double[] versines =
              Arrays.stream(chords, from, Math.min(chords.length, from + CHORDS_PER_TASK))
                  .map(chord -> chord * chord / 2)
                  .toArray();
          double[][] part = sumAt(series, versines, derivative);
          for (int s = 0; s < series.length; s++) {
            System.arraycopy(part[s], 0, sums[s], from, versines.length);
          }
        });
    return sums;
  }

  /** The recurrence runs on P(n) - P(n-1) and 1 - cos(psi), which keep their digits near zero. */
  private static double[][] sumAt(double[][] series, double[] versines, int derivative) {
    double[][] sums = new double[series.length][versines.length];
    double[][] legendre = new double[derivative + 1][versines.length];
    double[] difference = new double[versines.length];
    Arrays.fill(legendre[0], 1);
    int length = Arrays.stream(series).mapToInt(terms -> terms.length).max().orElse(0);
    for (int n = 0; n < length; n++) {
      for (int s = 0; s < series.length; s++) {
        if (n < series[s].length) {
          add(sums[s], series[s][n], legendre[derivative]);
        }
      }
      for (int k = derivative; k > 0; k--) {
        advanceDerivative(legendre[k], n + k, legendre[k - 1], versines);
      }
      advance(legendre[0], difference, n, versines);
    }
    return sums;
  }

  static void add(double[] sum, double weight, double[] values) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += weight * values[j];
    }
  }

  private static void advanceDerivative(
      double[] higher, double factor, double[] lower, double[] versines) {
    for (int j = 0; j < higher.length; j++) {
      higher[j] += factor * lower[j] - versines[j] * higher[j];
    }
  }

  private static void advance(double[] legendre, double[] difference, int n, double[] versines) {
    double a = n / (n + 1.0);
    double b = 1 + a;
    for (int j = 0; j < legendre.length; j++) {
      difference[j] = a * difference[j] - b * versines[j] * legendre[j];
      legendre[j] += difference[j];
    }
  }
}
