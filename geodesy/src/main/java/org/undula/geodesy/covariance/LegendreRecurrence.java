package org.undula.geodesy.covariance;

import java.util.Arrays;

/**
 * Legendre's polynomials, or a derivative of them by cos(psi), at many distances, from degree 0 on.
 * The recurrence runs on P(n) - P(n-1) and 1 - cos(psi), which keep their digits near zero.
 */
final class LegendreRecurrence {
  private final double[] versines;
  private final double[] difference;

  /** By the order of the derivative. */
  private final double[][] current;

  private final double[][] four;
  private int degree;

  LegendreRecurrence(double[] chords, int derivative) {
    versines = Arrays.stream(chords).map(chord -> chord * chord / 2).toArray();
    difference = new double[chords.length];
    current = new double[derivative + 1][chords.length];
    four = new double[4][chords.length];
    Arrays.fill(current[0], 1);
  }

  /** As [degree][chord]. The next call overwrites them. */
  double[][] nextFour() {
    for (double[] values : four) {
      System.arraycopy(current[current.length - 1], 0, values, 0, values.length);
      for (int order = current.length - 1; order > 0; order--) {
        advanceDerivative(current[order], degree + order, current[order - 1], versines);
      }
      advance(current[0], difference, degree++, versines);
    }
    return four;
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
