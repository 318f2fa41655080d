package org.undula.geodesy.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;

/**
 * The inverse W of the Cholesky factor of a large symmetric positive definite matrix C, so that
 * inverse(C) = W'W. With W at hand, solving, the inverse's diagonal and quadratic forms are all
 * plain products.
 *
 * <p>Only the lower triangle is held, in blocks: 4 n^2 bytes and 2 n^3 / 3 operations. Immutable
 * until released.
 */
public final class InverseCholesky {
  private final Cholesky factor;
  private final Backend backend;
  private final int size;
  private final int side;

  /** [i][j] for j up to i: W(i,j), which takes the place of the factor's U(j,i). */
  private final MatrixBlock[][] blocks;

  public InverseCholesky(int size, MatrixRows matrix, Backend backend, Progress progress) {
    factor = new Cholesky(size, matrix, backend, progress.part(0, 0.6));
    this.backend = backend;
    this.size = size;
    side = factor.side;
    blocks = factor.blocks;
    int count = blocks.length;
    MatrixBlock[] spare = backend.newBlocks(count, side);
    for (int i = 1; i < count; i++) {
      invertRow(
          i,
          spare,
          progress
              .part(0.6, 1)
              .part(Math.pow((double) i / count, 3), Math.pow((i + 1.0) / count, 3)));
    }
    Arrays.stream(spare).forEach(MatrixBlock::release);
  }

  /** The bytes that a matrix of this size takes. */
  public static long bytes(int size) {
    return 4L * size * (long) (1.1 * size + 2000);
  }

  /** W(i,j) = -W(i,i) x the sum over k from j to i - 1 of U(k,i)' W(k,j). */
  private void invertRow(int i, MatrixBlock[] sums, Progress progress) {
    Parallel.forEach(
        i,
        progress,
        j -> {
          sums[j].clear();
          for (int k = j; k < i; k++) {
            sums[j].addProduct(1, blocks[i][k], true, blocks[k][j]);
          }
        });
    Parallel.forEach(
        i,
        progress.part(1, 1),
        j -> {
          blocks[i][j].setLowerProduct(-1, blocks[i][i], sums[j]);
        });
  }

  /** The x for which C x = the given vector. */
  public double[] solve(double[] vector) {
    double[] row = new double[blocks.length * side];
    double[] solution = new double[size];
    for (int r = 0; r < size; r++) {
      readRow(r, row);
      double dot = 0;
      for (int c = 0; c <= r; c++) {
        dot += row[c] * vector[c];
      }
      SmallCholesky.subtract(solution, -dot, row, 0, r + 1);
    }
    return solution;
  }

  /** The diagonal of the inverse of C. */
  public double[] inverseDiagonal() {
    double[] row = new double[blocks.length * side];
    double[] diagonal = new double[size];
    for (int r = 0; r < size; r++) {
      readRow(r, row);
      for (int c = 0; c <= r; c++) {
        diagonal[c] += row[c] * row[c];
      }
    }
    return diagonal;
  }

  /**
   * b' inverse(C) b for every column b of a matrix with as many rows as C: n^2 operations each.
   * Every entry is asked for once, and all rows of one column by the same thread.
   */
  public double[] quadraticForms(int columns, MatrixRows matrix, Progress progress) {
    double[] forms = new double[columns];
    List<MatrixBlock> scratch = Collections.synchronizedList(new ArrayList<>());
    Parallel.withWorkers(
        (columns + side - 1) / side,
        progress,
        () -> {
          MatrixBlock[] batch = backend.newBlocks(blocks.length, side);
          MatrixBlock product = backend.newBlock(side);
          scratch.add(product);
          scratch.addAll(List.of(batch));
          return task -> {
            int count = Math.min(side, columns - task * side);
            double[] entries = new double[side];
            for (int r = 0; r < size; r++) {
              matrix.fill(r, task * side, count, entries);
              batch[r / side].setRow(r % side, entries);
            }
            System.arraycopy(squaredLengths(batch, product), 0, forms, task * side, count);
          };
        });
    scratch.forEach(MatrixBlock::release);
    return forms;
  }

  /**
   * Whether {@link #singlePrecisionForms} is to be had, and for so many columns saves more than it
   * costs to check.
   */
  public boolean singlePrecisionPays(int columns) {
    return backend == Backend.OPENBLAS && blocks.length >= 10 && columns >= 8 * side;
  }

  /** As {@link #quadraticForms} in single precision: in half the time, to five or six digits. */
  public double[] singlePrecisionForms(int columns, MatrixRows matrix, Progress progress) {
    double[] forms = new double[columns];
    int width = 2 * side;
    Parallel.withWorkers(
        (columns + width - 1) / width,
        progress,
        () -> {
          SinglePrecisionForms workspace = new SinglePrecisionForms(blocks, size, side, width);
          return task -> workspace.fill(matrix, task * width, forms);
        });
    return forms;
  }

  /** The most columns that {@link #quadraticForms} takes in the time of one. */
  public int batchSize() {
    return side;
  }

  /**
   * Gives up the memory at once, for the next solve to use. Nothing else may be called afterwards.
   */
  public void release() {
    factor.release();
  }

  private double[] squaredLengths(MatrixBlock[] batch, MatrixBlock product) {
    double[] sums = new double[side];
    for (int i = 0; i < blocks.length; i++) {
      product.setLowerProduct(1, blocks[i][i], batch[i]);
      for (int j = 0; j < i; j++) {
        product.addProduct(1, blocks[i][j], false, batch[j]);
      }
      product.addSquaredRows(sums);
    }
    return sums;
  }

  private void readRow(int r, double[] row) {
    double[] part = new double[side];
    for (int j = 0; j <= r / side; j++) {
      blocks[r / side][j].getRow(r % side, part);
      System.arraycopy(part, 0, row, j * side, side);
    }
  }
}
