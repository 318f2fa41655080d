package org.undula.geodesy.collocation.iterative;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.geodesy.Progress;
import org.undula.geodesy.collocation.DataSetBiases;
import org.undula.geodesy.linear.SmallCholesky;
import org.undula.geodesy.linear.Vectors;

/**
 * An approximate inverse of the observations' covariance matrix. Biases reach across all
 * neighbourhoods, so they are added to Vecchia's inverse P by Woodbury's formula:
 *
 * <pre>P - P A inverse(N) A'P,   N = A'P A + the biases' a priori weights</pre>
 */
final class Preconditioner {
  private final VecchiaFactor factor;
  private final DataSetBiases biases;

  /** Of P A. */
  private final SparseColumn[] columns;

  private final SmallCholesky normal;

  private record SparseColumn(int[] rows, double[] entries) {}

  Preconditioner(VecchiaFactor factor, DataSetBiases biases, int size, Progress progress) {
    this.factor = factor;
    this.biases = biases;
    columns = new SparseColumn[biases.count()];

    double[][] matrix = new double[columns.length][];
    for (int b = 0; b < columns.length; b++) {
      progress.update((double) b / columns.length);
      int bias = b;
      double[] column =
          factor.times(
              IntStream.range(0, size)
                  .mapToDouble(row -> biases.of(row) == bias ? 1 : 0)
                  .toArray());
      int[] rows = IntStream.range(0, size).filter(row -> column[row] != 0).toArray();
      columns[b] = new SparseColumn(rows, Vectors.at(column, rows));
      matrix[b] = biases.sums(column);
      matrix[b][b] += 1 / biases.variance(b);
    }
    normal = new SmallCholesky(matrix, 0);
  }

  double[] times(double[] vector) {
    double[] product = factor.times(vector);
    double[] shared = normal.solve(biases.sums(product));
    for (int b = 0; b < columns.length; b++) {
      for (int k = 0; k < columns[b].rows.length; k++) {
        product[columns[b].rows[k]] -= shared[b] * columns[b].entries[k];
      }
    }
    return product;
  }

  double[] biasErrors() {
    return columns.length == 0
        ? new double[0]
        : Arrays.stream(SmallCholesky.squaredColumns(normal.inverse())).map(Math::sqrt).toArray();
  }
}
