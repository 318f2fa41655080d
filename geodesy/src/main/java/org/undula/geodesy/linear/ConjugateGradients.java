package org.undula.geodesy.linear;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.undula.geodesy.Progress;

/** Solves C x = y for a symmetric positive definite C that is known only by its products. */
public record ConjugateGradients(double[] solution, int iterations) {
  private static final int MOST_ITERATIONS = 1000;

  /**
   * Empty if it does not converge, or C proves not to be positive definite.
   *
   * @param preconditioner multiplies by a matrix M near the inverse of C
   * @param tolerance on r'M r for the residual r, as a share of y'M y
   */
  public static Optional<ConjugateGradients> solve(
      UnaryOperator<double[]> matrix,
      UnaryOperator<double[]> preconditioner,
      double[] values,
      double tolerance,
      Progress progress) {
    double[] solution = new double[values.length];
    double[] residual = values.clone();
    double[] direction = preconditioner.apply(residual);
    double first = Vectors.dot(residual, direction);
    double misfit = first;
    double done = 0;
    for (int count = 0; count < MOST_ITERATIONS; count++) {
      if (misfit <= tolerance * first) {
        return Optional.of(new ConjugateGradients(solution, count));
      }
      done = Math.max(done, Math.log(misfit / first) / Math.log(tolerance));
      progress.update(done);
      double[] product = matrix.apply(direction);
      double curvature = Vectors.dot(direction, product);
      if (!(curvature > 0)) {
        break;
      }
      Vectors.add(solution, misfit / curvature, direction);
      Vectors.add(residual, -misfit / curvature, product);
      double[] next = preconditioner.apply(residual);
      double left = Vectors.dot(residual, next);
      Vectors.add(next, left / misfit, direction);
      direction = next;
      misfit = left;
    }
    return Optional.empty();
  }
}
