package org.undula.geodesy;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** Finds a positive parameter: a logarithmic scan for the right valley, then Brent's method. */
public final class Minimizer {
  private static final int SCAN_STEPS = 10;

  private Minimizer() {}

  /** The argument, to about 1 %, at which the cost is least. */
  public static double search(double lowest, double highest, DoubleUnaryOperator cost) {
    double step = Math.log(highest / lowest) / SCAN_STEPS;
    DoubleUnaryOperator atStep = k -> cost.applyAsDouble(lowest * Math.exp(k * step));
    double[] scan = IntStream.rangeClosed(0, SCAN_STEPS).asDoubleStream().map(atStep).toArray();
    int best = IntStream.range(0, scan.length).reduce(0, (a, b) -> scan[b] < scan[a] ? b : a);
    double found =
        new BrentOptimizer(1e-9, 0.005 / step)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(atStep::applyAsDouble),
                GoalType.MINIMIZE,
                new SearchInterval(Math.max(0, best - 1), Math.min(SCAN_STEPS, best + 1), best))
            .getPoint();
    return lowest * Math.exp(found * step);
  }
}
