package org.undula.geodesy.covariance;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A function that rises from 0 to 1 as the integral of a window. It is read from a table. */
final class SmoothStep {
  private final double[] heights;

  /** Takes the window over -1 to 1, and the number of steps in the table. */
  SmoothStep(DoubleUnaryOperator window, int steps) {
    double[] sums = new double[steps + 1];
    for (int k = 0; k < steps; k++) {
      sums[k + 1] = sums[k] + window.applyAsDouble(2 * (k + 0.5) / steps - 1);
    }
    heights = Arrays.stream(sums).map(sum -> sum / sums[steps]).toArray();
  }

  /** At a share of the way. It is level before 0 and beyond 1. */
  double at(double share) {
    int steps = heights.length - 1;
    double place = steps * Math.max(0, Math.min(1, share));
    int step = Math.min(steps - 1, (int) place);
    return heights[step] + (place - step) * (heights[step + 1] - heights[step]);
  }
}
