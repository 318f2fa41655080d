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

  /** Coefficients are interpolated in steps of four degrees for every so many, to 1e-8 of them. */
  private static final int DEGREES_PER_STEP = 640;

  private static final SmoothStep TAPER =
      new SmoothStep(x -> Math.exp(-Math.pow(HALF_SPAN * x, 2)), 4096);

  /** Neighbouring chords share their last degree, so the first tasks are the shortest. */
  private static final int FEWEST_CHORDS = 64;

  private static final int MOST_CHORDS = 256;

  private LegendreSeries() {}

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

  private static double[][] sumAt(
      double[][] series, double[] chords, int derivative, int firstSmooth) {
    double span = 2 * HALF_SPAN * WIDTH / Arrays.stream(chords).min().orElseThrow();
    double end =
        Math.min(
            firstSmooth + span,
            Arrays.stream(series).mapToInt(terms -> terms.length).max().orElse(0));
    LegendreRecurrence polynomials = new LegendreRecurrence(chords, derivative);
    double[][] sums = new double[series.length][chords.length];
    double[][] moments = new double[4][chords.length];
    double[] weights = new double[4];
    for (int n = 0; n < end; ) {
      int step = n < firstSmooth ? 0 : 4 * (n / DEGREES_PER_STEP);
      if (step == 0) {
        double[][] four = polynomials.nextFour();
        for (int s = 0; s < series.length; s++) {
          for (int k = 0; k < 4; k++) {
            weights[k] = term(series[s], n + k) * gain((n + k - firstSmooth) / span);
          }
          addFour(sums[s], weights, four);
        }
        n += 4;
      } else {
        fillMoments(moments, polynomials, step, (n - firstSmooth) / span, 1 / span);
        for (int s = 0; s < series.length; s++) {
          for (int k = 0; k < 4; k++) {
            weights[k] = term(series[s], n + k * step);
          }
          addFour(sums[s], weights, moments);
        }
        n += 3 * step;
      }
    }
    return sums;
  }

  /**
   * Over three steps, smooth coefficients are the cubic through four of them. The polynomials are
   * summed once under each of Lagrange's four weights, whatever the number of series.
   */
  private static void fillMoments(
      double[][] moments,
      LegendreRecurrence polynomials,
      int step,
      double tapered,
      double taperedPerTerm) {
    Arrays.stream(moments).forEach(moment -> Arrays.fill(moment, 0));
    double[][] weights = new double[4][4];
    for (int m = 0; m < 3 * step; m += 4) {
      for (int k = 0; k < 4; k++) {
        double t = (double) (m + k) / step;
        double gain = gain(tapered + (m + k) * taperedPerTerm);
        weights[0][k] = gain * (1 - t) * (2 - t) * (3 - t) / 6;
        weights[1][k] = gain * t * (2 - t) * (3 - t) / 2;
        weights[2][k] = gain * t * (t - 1) * (3 - t) / 2;
        weights[3][k] = gain * t * (t - 1) * (t - 2) / 6;
      }
      double[][] four = polynomials.nextFour();
      for (int node = 0; node < 4; node++) {
        addFour(moments[node], weights[node], four);
      }
    }
  }

  private static double term(double[] terms, int degree) {
    return degree < terms.length ? terms[degree] : 0;
  }

  private static double gain(double share) {
    return share <= 0 ? 1 : TAPER.at(1 - share);
  }

  private static void addFour(double[] sum, double[] weights, double[][] four) {
    double w0 = weights[0];
    double w1 = weights[1];
    double w2 = weights[2];
    double w3 = weights[3];
    if (w0 == 0 && w1 == 0 && w2 == 0 && w3 == 0) {
      return;
    }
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
}
