package org.undula.geodesy.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;

/**
 * The Cholesky factor of a large symmetric positive definite matrix, C = U'U, in blocks: 4 n^2
 * bytes and n^3 / 3 operations.
 */
public final class Cholesky {
  private final Backend backend;
  private final int size;
  final int side;

  /** [i][j] for j below i is U(j,i); [i][i] is the inverse of U(i,i)'. */
  final MatrixBlock[][] blocks;

  public Cholesky(int size, MatrixRows matrix, Backend backend, Progress progress) {
    this.backend = backend;
    this.size = size;
    // Blocks on the diagonal are half wasted, so a small matrix takes small ones.
    int count = (size - 1) / Math.min(backend.largestBlock(), Math.max(80, size / 10)) + 1;
    side = ((size - 1) / count / 8 + 1) * 8;
    blocks = new MatrixBlock[count][];
    Arrays.setAll(blocks, i -> new MatrixBlock[i + 1]);
    Parallel.forEach(count, progress.part(0, 0.25), i -> load(count - 1 - i, matrix));
    for (int k = 0; k < count; k++) {
      factorStep(
          k,
          progress
              .part(0.25, 1)
              .part(
                  1 - Math.pow(1 - (double) k / count, 3), 1 - Math.pow(1 - (k + 1.0) / count, 3)));
    }
  }

  /** The logarithm of C's determinant. */
  public double logDeterminant() {
    double[] row = new double[side];
    double sum = 0;
    for (int r = 0; r < size; r++) {
      blocks[r / side][r / side].getRow(r % side, row);
      sum -= 2 * Math.log(row[r % side]);
    }
    return sum;
  }

  /** Beyond the matrix's own size, the blocks hold an identity. */
  private void load(int i, MatrixRows matrix) {
    double[] entries = new double[side];
    for (int j = 0; j <= i; j++) {
      blocks[i][j] = backend.newBlock(side);
      for (int r = 0; r < side; r++) {
        Arrays.fill(entries, 0);
        if (r < used(j)) {
          matrix.fill(j * side + r, i * side, used(i), entries);
        } else if (i == j) {
          entries[r] = 1;
        }
        blocks[i][j].setRow(r, entries);
      }
    }
  }

  private void factorStep(int k, Progress progress) {
    invertDiagonal(k);
    int later = blocks.length - 1 - k;
    Parallel.forEach(
        later,
        progress.held(),
        task -> {
          MatrixBlock product = backend.newBlock(side);
          product.setLowerProduct(1, blocks[k][k], blocks[k + 1 + task][k]);
          blocks[k + 1 + task][k].release();
          blocks[k + 1 + task][k] = product;
        });
    Parallel.forEach(
        later,
        progress,
        task -> {
          int i = blocks.length - 1 - task;
          for (int j = k + 1; j <= i; j++) {
            blocks[i][j].addProduct(-1, blocks[j][k], true, blocks[i][k]);
          }
        });
  }

  private void invertDiagonal(int k) {
    double[][] rows = new double[side][side];
    IntStream.range(0, side).forEach(r -> blocks[k][k].getRow(r, rows[r]));
    double[][] inverse = new SmallCholesky(rows, k * side).inverse();
    IntStream.range(0, side).forEach(r -> blocks[k][k].setRow(r, inverse[r]));
  }

  private int used(int block) {
    return Math.max(0, Math.min(side, size - block * side));
  }
}
