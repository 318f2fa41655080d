package org.undula.geodesy.covariance;

import static org.undula.geodesy.FusedArithmetic.multiplyAdd;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;

/**
 * Sums several Legendre series, or one of their derivatives by cos(psi), at many distances. Where
 * the coefficients vary smoothly, the terms cancel over each period of the polynomials. So at a
 * distance a long series is tapered off within a few dozen periods, by the error function.
 */
final class LegendreSeries {
  /**
   * In degrees times the distance. The taper moves a sum by exp(-WIDTH^2 / 4) of the terms in it.
   */
  private static final double WIDTH = 10;

  /** The taper runs so many widths to either side of its middle, and is then within 1e-11. */
  private static final double HALF_SPAN = 4.75;

  private static final int TAPER_STEPS = 4096;
  private static final double[] TAPER = taper();

  /** Neighbouring chords share their last degree, so the first tasks are the shortest. */
  private static final int FEWEST_CHORDS = 64;

  private static final int MOST_CHORDS = 256;

  private LegendreSeries() {}

  /** From 1 down to 0, as the running sum of a Gaussian. */
  private static double[] taper() {
    double[] sums = new double[TAPER_STEPS + 1];
    for (int k = TAPER_STEPS - 1; k >= 0; k--) {
      sums[k] = sums[k + 1] + Math.exp(-Math.pow(HALF_SPAN * (2 * (k + 0.5) / TAPER_STEPS - 1), 2));
    }
    return Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
  }

  /**
   * Returns [series][chord].
   *
   * @param derivative 0, 1 or 2
   * @param lastEdge the degree above which the coefficients are smooth
   */
  static double[][] sum(double[][] series, double[] chords, int derivative, double lastEdge) {
    double[][] sums = new double[series.length][chords.length];
    int[] starts =
        IntStream.iterate(0, from -> from < chords.length, from -> from + size(from)).toArray();
    Parallel.forEach(
        starts.length,
        Progress.NONE,
        task -> {
          int from = starts[task];
          double[] some =
              Arrays.copyOfRange(chords, from, Math.min(chords.length, from + size(from)));
          double[][] part = sumAt(series, some, derivative, (int) lastEdge + 2);
          for (int s = 0; s < series.length; s++) {
            System.arraycopy(part[s], 0, sums[s], from, some.length);
          }
        });
    return sums;
  }

  private static int size(int from) {
    return Math.max(FEWEST_CHORDS, Math.min(MOST_CHORDS, from));
  }

  /** The recurrence runs on P(n) - P(n-1) and 1 - cos(psi), which keep their digits near zero. */
  private static double[][] sumAt(
      double[][] series, double[] chords, int derivative, int firstTapered) {
    double[] versines = Arrays.stream(chords).map(chord -> chord * chord / 2).toArray();
    double span = 2 * HALF_SPAN * WIDTH / Arrays.stream(chords).min().orElseThrow();
    double longest = Arrays.stream(series).mapToInt(terms -> terms.length).max().orElse(0);
    double[][] sums = new double[series.length][versines.length];
    double[][] legendre = new double[derivative + 1][versines.length];
    double[] difference = new double[versines.length];
    double[][] four = new double[4][versines.length];
    double[] gains = new double[4];
    Arrays.fill(legendre[0], 1);
    for (int n = 0; n < Math.min(longest, firstTapered + span); n += 4) {
      for (int k = 0; k < 4; k++) {
        System.arraycopy(legendre[derivative], 0, four[k], 0, versines.length);
        gains[k] = gain((n + k - firstTapered) / span);
        for (int order = derivative; order > 0; order--) {
          advanceDerivative(legendre[order], n + k + order, legendre[order - 1], versines);
        }
        advance(legendre[0], difference, n + k, versines);
      }
      for (int s = 0; s < series.length; s++) {
        if (n < series[s].length) {
          addFour(sums[s], series[s], n, gains, four);
        }
      }
    }
    return sums;
  }

  private static double gain(double share) {
    double at = Math.max(0, Math.min(1, share)) * TAPER_STEPS;
    int step = Math.min(TAPER_STEPS - 1, (int) at);
    return TAPER[step] + (at - step) * (TAPER[step + 1] - TAPER[step]);
  }

  private static void addFour(
      double[] sum, double[] terms, int n, double[] gains, double[][] four) {
    double w0 = gains[0] * terms[n];
    double w1 = n + 1 < terms.length ? gains[1] * terms[n + 1] : 0;
    double w2 = n + 2 < terms.length ? gains[2] * terms[n + 2] : 0;
    double w3 = n + 3 < terms.length ? gains[3] * terms[n + 3] : 0;
    double[] p0 = four[0];
    double[] p1 = four[1];
    double[] p2 = four[2];
    double[] p3 = four[3];
    for (int j = 0; j < sum.length; j++) {
      sum[j] =
          multiplyAdd(
              w0,
              p0[j],
              multiplyAdd(w1, p1[j], multiplyAdd(w2, p2[j], multiplyAdd(w3, p3[j], sum[j]))));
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
