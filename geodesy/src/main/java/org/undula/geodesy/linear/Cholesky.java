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
  /** So many blocks of columns are filled at once, as a long row costs less for each entry. */
  private static final int BATCHES = 8;

  private final Backend backend;
  private final int size;
  final int side;

  /** [i][j] for j below i is U(j,i); [i][i] is the inverse of U(i,i)'. */
  final MatrixBlock[][] blocks;

  /** Asks for the upper triangle alone. */
  public Cholesky(int size, MatrixRows matrix, Backend backend, Progress progress) {
    this.backend = backend;
    this.size = size;
    // Blocks on the diagonal are half wasted, so a small matrix takes small ones.
    int count = (size - 1) / Math.min(backend.largestBlock(), Math.max(80, size / 10)) + 1;
    side = ((size - 1) / count / 8 + 1) * 8;
    blocks = new MatrixBlock[count][];
    Arrays.setAll(blocks, i -> new MatrixBlock[i + 1]);
    Parallel.forEach(count, progress.part(0, 0.25), j -> load(j, matrix));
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

  /** b' inverse(C) b for every column b of a matrix, on this thread: n^2 operations each. */
  public double[] quadraticForms(int columns, MatrixRows matrix) {
    double[] forms = new double[columns];
    for (int first = 0; first < columns; first += BATCHES * side) {
      int count = Math.min(BATCHES * side, columns - first);
      MatrixBlock[][] batches = new MatrixBlock[(count - 1) / side + 1][];
      Arrays.setAll(batches, b -> backend.newBlocks(blocks.length, side));
      double[] entries = new double[batches.length * side];
      for (int r = 0; r < size; r++) {
        matrix.fill(r, first, count, entries);
        for (int b = 0; b < batches.length; b++) {
          batches[b][r / side].setRow(r % side, entries, b * side);
        }
      }
      for (int b = 0; b < batches.length; b++) {
        System.arraycopy(
            substituted(batches[b]), 0, forms, first + b * side, Math.min(side, count - b * side));
      }
    }
    return forms;
  }

  /** So many of the last entries on the diagonal of inverse(C). They need no earlier row. */
  public double[] endOfInverseDiagonal(int count) {
    double[] diagonal = new double[blocks.length * side];
    double[] unit = new double[2 * side];
    unit[side] = 1;
    for (int k = (size - count) / side; k < blocks.length; k++) {
      MatrixBlock[] batch = backend.newBlocks(blocks.length - k, side);
      for (int r = 0; r < side; r++) {
        batch[0].setRow(r, unit, side - r);
      }
      System.arraycopy(substituted(batch), 0, diagonal, k * side, side);
    }
    return Arrays.copyOfRange(diagonal, size - count, size);
  }

  /**
   * The squared length of each column of inverse(U') B, by forward substitution. Takes the last
   * blocks of B, whose others are zero, and releases them.
   */
  private double[] substituted(MatrixBlock[] batch) {
    int zeros = blocks.length - batch.length;
    double[] sums = new double[side];
    MatrixBlock spare = backend.newBlock(side);
    for (int i = 0; i < batch.length; i++) {
      MatrixBlock left = batch[i];
      for (int j = 0; j < i; j++) {
        left.addProduct(-1, blocks[zeros + i][zeros + j], true, batch[j]);
      }
      spare.setLowerProduct(1, blocks[zeros + i][zeros + i], left);
      spare.addSquaredRows(sums);
      batch[i] = spare;
      spare = left;
    }
    spare.release();
    Arrays.stream(batch).forEach(MatrixBlock::release);
    return sums;
  }

  /**
   * Gives up the memory at once, for the next solve to use. Nothing else may be called afterwards.
   */
  public void release() {
    for (MatrixBlock[] row : blocks) {
      Arrays.stream(row).forEach(MatrixBlock::release);
      Arrays.fill(row, null);
    }
  }

  /** The j-th row of blocks. Beyond the matrix's own size, they hold an identity. */
  private void load(int j, MatrixRows matrix) {
    for (int i = j; i < blocks.length; i++) {
      blocks[i][j] = backend.newBlock(side);
    }
    double[] entries = new double[(blocks.length - j) * side];
    for (int r = 0; r < side; r++) {
      int row = j * side + r;
      if (row < size) {
        matrix.fill(row, row, size - row, entries);
        System.arraycopy(entries, 0, entries, r, size - row);
      } else {
        Arrays.fill(entries, 0);
        entries[r] = 1;
      }
      for (int i = j; i < blocks.length; i++) {
        blocks[i][j].setRow(r, entries, (i - j) * side);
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
}
