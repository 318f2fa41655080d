package org.undula.geodesy.terrain;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.undula.geodesy.Progress;
import org.undula.geodesy.linear.Vectors;

/**
 * Conjugate gradients in Lanczos' form, for a matrix so nearly singular that the plain form
 * amplifies rounding to a share of its tolerance. The basis is made orthogonal again only when it
 * begins to lose that (partial reorthogonalisation, Simon 1984).
 */
final class LanczosSolver {
  private static final int MOST_STEPS = 1000;

  /**
   * The numbers kept of the basis. A system too large for it loses orthogonality late, if at all.
   */
  private static final int MOST_KEPT = 8_000_000;

  /** How much of the earlier basis a new vector may hold. */
  private static final double MOST_OVERLAP = 1e-10;

  private final List<double[]> basis = new ArrayList<>();

  /** The basis summed with random signs: one product with it tells a vector's overlap with all. */
  private final double[] signedSum;

  private final Random signs = new Random(0);

  private LanczosSolver(int size) {
    signedSum = new double[size];
  }

  /**
   * Iterates from zero until the residual is no longer than the tolerance, or the steps run out.
   */
  static double[] solve(
      UnaryOperator<double[]> matrix, double[] values, double tolerance, Progress progress) {
    return new LanczosSolver(values.length).iterate(matrix, values, tolerance, progress);
  }

  private double[] iterate(
      UnaryOperator<double[]> matrix, double[] values, double tolerance, Progress progress) {
    double[] solution = new double[values.length];
    double[] direction = new double[values.length];
    double[] current = new double[values.length];
    double[] next = values.clone();
    double beta = Math.sqrt(Vectors.dot(next, next));
    // The residual is this multiple of the next unit vector.
    double residual = beta;
    double pivot = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && Math.abs(residual) > tolerance; step++) {
      progress.update((double) step / MOST_STEPS);
      double[] previous = current;
      current = scaled(next, 1 / beta);
      next = matrix.apply(current);
      Vectors.add(next, -beta, previous);
      double alpha = Vectors.dot(next, current);
      Vectors.add(next, -alpha, current);

      pivot = alpha - beta * beta / pivot;
      direction = scaled(direction, -beta / pivot);
      Vectors.add(direction, 1 / pivot, current);
      Vectors.add(solution, residual, direction);

      keepOrthogonal(current, next);
      beta = Math.sqrt(Vectors.dot(next, next));
      residual *= -beta / pivot;
    }
    return solution;
  }

  /** Each step draws on two vectors, so both are cleaned. */
  private void keepOrthogonal(double[] current, double[] next) {
    if ((basis.size() + 1L) * current.length > MOST_KEPT) {
      return;
    }
    if (Math.abs(Vectors.dot(signedSum, next))
        > MOST_OVERLAP * Math.sqrt(Vectors.dot(next, next))) {
      for (double[] unit : basis) {
        Vectors.add(current, -Vectors.dot(current, unit), unit);
        Vectors.add(next, -Vectors.dot(next, unit), unit);
      }
    }
    basis.add(current);
    Vectors.add(signedSum, signs.nextBoolean() ? 1 : -1, current);
  }

  private static double[] scaled(double[] vector, double factor) {
    double[] product = new double[vector.length];
    Vectors.add(product, factor, vector);
    return product;
  }
}
