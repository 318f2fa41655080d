package org.undula.benchmarks;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.undula.geodesy.Progress;
import org.undula.geodesy.cap.CapFunction;
import org.undula.geodesy.linear.Backend;
import org.undula.geodesy.linear.Gram;
import org.undula.geodesy.linear.InverseCholesky;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.RingGrid;

/**
 * The least-squares fit on a ring grid by one dense normal matrix, to set beside the fit by order.
 */
final class DenseRingFit {
  private DenseRingFit() {}

  /**
   * Fits a potential on a polar cap. The result is laid out as {@link SeriesField#coefficients}.
   */
  static DMatrixRMaj[] solve(Basis basis, RingGrid grid, double[] potential) {
    int degree = basis.shape().degree();
    int unknowns = (int) basis.shape().unknowns();
    int spokes = grid.spokes()[0];
    CapFunction.Colatitudes rings = CapFunction.Colatitudes.of(grid.u());
    double[][][] functions =
        IntStream.rangeClosed(0, degree)
            .mapToObj(
                m ->
                    basis.capFunctions(m).stream()
                        .map(function -> function.at(rings).values())
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    // The data ride along as a last column, which makes the right-hand side.
    double[][] normal =
        Gram.of(
            potential.length,
            unknowns + 1,
            (node, first, count, row) -> {
              int ring = node / spokes;
              double root = Math.sqrt(grid.weights()[ring]);
              int k = 0;
              for (int m = 0; m <= degree; m++) {
                double angle = 2 * Math.PI * m * (node % spokes + 0.5) / spokes;
                double cos = root * Math.cos(angle);
                double sin = root * Math.sin(angle);
                for (double[] function : functions[m]) {
                  row[k++] = cos * function[ring];
                  if (m > 0) {
                    row[k++] = sin * function[ring];
                  }
                }
              }
              row[k] = root * potential[node];
            },
            Backend.best(),
            Progress.NONE);
    double[] solution =
        new InverseCholesky(
                unknowns,
                (row, first, count, entries) ->
                    System.arraycopy(normal[row], first, entries, 0, count),
                Backend.best(),
                Progress.NONE)
            .solve(normal[unknowns]);
    DMatrixRMaj[] coefficients = new DMatrixRMaj[degree + 1];
    for (int m = 0, k = 0; m <= degree; m++) {
      coefficients[m] = new DMatrixRMaj(functions[m].length, 2);
      for (int j = 0; j < functions[m].length; j++) {
        coefficients[m].set(j, 0, solution[k++]);
        coefficients[m].set(j, 1, m > 0 ? solution[k++] : 0);
      }
    }
    return coefficients;
  }
}
