package org.undula.geodesy.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;

/**
 * The Gram (normal) matrix A'A of a matrix with many rows, which are asked for once, a block's
 * worth at a time.
 */
public final class Gram {
  private Gram() {}

  /** The whole symmetric product, as an array of rows. */
  public static double[][] of(
      int rows, int columns, MatrixRows matrix, Backend backend, Progress progress) {
    int count = (columns - 1) / backend.largestBlock() + 1;
    int side = Math.max(64, ((columns - 1) / count / 8 + 1) * 8);
    MatrixBlock[] strip =
        Stream.generate(() -> backend.newBlock(side)).limit(count).toArray(MatrixBlock[]::new);
    MatrixBlock[] sums = new MatrixBlock[count * count];
    int[] lower = IntStream.range(0, sums.length).filter(k -> k % count <= k / count).toArray();
    Arrays.stream(lower).forEach(k -> sums[k] = backend.newBlock(side));
    for (int first = 0; first < rows; first += side) {
      progress.update((double) first / rows);
      int offset = first;
      Parallel.withWorkers(
          side,
          Progress.NONE,
          () -> {
            double[] whole = new double[count * side];
            return r -> {
              if (offset + r < rows) {
                matrix.fill(offset + r, 0, columns, whole);
              } else {
                Arrays.fill(whole, 0);
              }
              for (int j = 0; j < count; j++) {
                strip[j].setRow(r, whole, j * side);
              }
            };
          });
      Parallel.forEach(
          lower.length,
          Progress.NONE,
          task ->
              sums[lower[task]].addProduct(
                  1, strip[lower[task] / count], true, strip[lower[task] % count]));
    }
    double[][] product = new double[columns][columns];
    double[] part = new double[side];
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j <= i; j++) {
        if (j % side == 0) {
          sums[i / side * count + j / side].getRow(i % side, part);
        }
        product[i][j] = part[j % side];
        product[j][i] = part[j % side];
      }
    }
    return product;
  }
}
