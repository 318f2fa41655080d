package org.undula.geodesy.covariance;

/**
 * A gain that rises from 0 to 1 between two degrees, as the integral of Kaiser's window. Of all
 * such steps it gives nearly the shortest covariance function.
 */
public record SpectralTaper(double from, double to) {
  /** Kaiser's beta. What lies beyond the reach falls as exp(-beta). */
  private static final double SHAPE = 6;

  /** A spectrum that falls steeply under the taper narrows it, and so lengthens the function. */
  private static final double BEYOND_MAIN_LOBE = 1.2;

  private static final SmoothStep GAIN = new SmoothStep(SpectralTaper::window, 1024);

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
    return GAIN.at((degree - from) / (to - from));
  }

  /** The distance (rad) at which the function of a smooth spectrum dies down under this gain. */
  public double reach() {
    return 2 * BEYOND_MAIN_LOBE * SHAPE / (to - from);
  }
}
