package org.undula.geodesy.covariance;

import java.util.Arrays;

/**
 * A gain that rises from 0 to 1 between two degrees, as the integral of Kaiser's window. Of all
 * such steps it gives nearly the shortest covariance function.
 */
public record SpectralTaper(double from, double to) {
  /** Kaiser's beta. What lies beyond the reach falls as exp(-beta). */
  private static final double SHAPE = 6;

  /** A spectrum that falls steeply under the taper narrows it, and so lengthens the function. */
  private static final double BEYOND_MAIN_LOBE = 1.2;

  private static final int STEPS = 1024;
  private static final double[] GAINS = gains();

  private static double[] gains() {
    double[] sums = new double[STEPS + 1];
    for (int k = 0; k < STEPS; k++) {
      sums[k + 1] = sums[k] + window(2 * (k + 0.5) / STEPS - 1);
    }
    return Arrays.stream(sums).map(sum -> sum / sums[STEPS]).toArray();
  }

  /** I0(beta sqrt(1 - x^2)) - 1, so that the gain has no kink at its ends. */
  private static double window(double x) {
    double term = 1;
    double sum = 0;
    for (int k = 1; k < 30; k++) {
      term *= SHAPE * SHAPE * (1 - x * x) / (4 * k * k);
      sum += term;
    }
    return sum;
  }

  public double gain(double degree) {
    double at = STEPS * Math.max(0, Math.min(1, (degree - from) / (to - from)));
    int step = Math.min(STEPS - 1, (int) at);
    return GAINS[step] + (at - step) * (GAINS[step + 1] - GAINS[step]);
  }

  /** The distance (rad) at which the function of a smooth spectrum dies down under this gain. */
  public double reach() {
    return 2 * BEYOND_MAIN_LOBE * SHAPE / (to - from);
  }
}
