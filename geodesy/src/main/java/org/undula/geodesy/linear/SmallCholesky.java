package org.undula.geodesy.linear;

import java.util.stream.IntStream;

/** C = U'U for a matrix of a few hundred rows, by subtracting whole rows, which vectorises. */
public final class SmallCholesky {
  private final double[][] upper;

  /**
   * Overwrites the matrix, of which only the upper triangle is read.
   *
   * @param firstRow the number by which a failure names the first row
   */
  public SmallCholesky(double[][] matrix, int firstRow) {
    upper = matrix;
    int size = matrix.length;
    for (int r = 0; r < size; r++) {
      double[] row = upper[r];
      int p = 0;
      for (; p + 1 < r; p += 2) {
        subtractTwo(row, upper[p][r], upper[p], upper[p + 1][r], upper[p + 1], r, size);
      }
      if (p < r) {
        subtract(row, upper[p][r], upper[p], r, size);
      }
      if (!(row[r] > 0)) {
        throw new NotPositiveDefiniteException(firstRow + r);
      }
      double scale = 1 / Math.sqrt(row[r]);
      for (int c = r; c < size; c++) {
        row[c] *= scale;
      }
    }
  }

  public double logDeterminant() {
    return 2 * IntStream.range(0, upper.length).mapToDouble(r -> Math.log(upper[r][r])).sum();
  }

  /** The x for which C x = the given vector. */
  public double[] solve(double[] vector) {
    double[] x = whiten(vector);
    for (int r = x.length - 1; r >= 0; r--) {
      double sum = x[r];
      for (int c = r + 1; c < x.length; c++) {
        sum -= upper[r][c] * x[c];
      }
      x[r] = sum / upper[r][r];
    }
    return x;
  }

  /** inverse(U'), which is lower triangular. */
  public double[][] inverse() {
    double[][] identity = new double[upper.length][upper.length];
    IntStream.range(0, upper.length).forEach(r -> identity[r][r] = 1);
    return whiten(identity, true);
  }

  /** So many of the last rows of {@link #inverse}, by back substitution. */
  public double[][] lastRowsOfInverse(int count) {
    int size = upper.length;
    double[][] columns = new double[size][count];
    for (int r = size - 1; r >= 0; r--) {
      double[] row = columns[r];
      if (r >= size - count) {
        row[r - (size - count)] = 1;
      }
      int p = r + 1;
      for (; p + 1 < size; p += 2) {
        subtractTwo(row, upper[r][p], columns[p], upper[r][p + 1], columns[p + 1], 0, count);
      }
      if (p < size) {
        subtract(row, upper[r][p], columns[p], 0, count);
      }
      for (int c = 0; c < count; c++) {
        row[c] /= upper[r][r];
      }
    }
    double[][] rows = new double[count][size];
    for (int r = 0; r < count; r++) {
      for (int c = 0; c < size; c++) {
        rows[r][c] = columns[c][r];
      }
    }
    return rows;
  }

  /** inverse(C). */
  public double[][] precision() {
    double[][] lower = inverse();
    double[][] product = new double[lower.length][lower.length];
    for (int r = 0; r < lower.length; r++) {
      for (int k = r; k < lower.length; k++) {
        subtract(product[r], -lower[k][r], lower[k], 0, r + 1);
      }
      for (int c = 0; c < r; c++) {
        product[c][r] = product[r][c];
      }
    }
    return product;
  }

  /** inverse(U') times a vector. */
  public double[] whiten(double[] vector) {
    double[] x = vector.clone();
    for (int r = 0; r < x.length; r++) {
      x[r] /= upper[r][r];
      subtract(x, x[r], upper[r], r + 1, x.length);
    }
    return x;
  }

  /** Overwrites B with inverse(U') B, whose columns' squared lengths are b' inverse(C) b. */
  public double[][] whiten(double[][] rows) {
    return whiten(rows, false);
  }

  private double[][] whiten(double[][] rows, boolean lower) {
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      int p = 0;
      for (; p + 1 < r; p += 2) {
        subtractTwo(
            row, upper[p][r], rows[p], upper[p + 1][r], rows[p + 1], 0, lower ? p + 2 : row.length);
      }
      if (p < r) {
        subtract(row, upper[p][r], rows[p], 0, row.length);
      }
      double scale = 1 / upper[r][r];
      for (int c = 0; c < row.length; c++) {
        row[c] *= scale;
      }
    }
    return rows;
  }

  static void subtract(double[] from, double factor, double[] row, int first, int end) {
    for (int c = first; c < end; c++) {
      from[c] -= factor * row[c];
    }
  }

  private static void subtractTwo(
      double[] from, double a, double[] rowA, double b, double[] rowB, int first, int end) {
    for (int c = first; c < end; c++) {
      from[c] -= a * rowA[c] + b * rowB[c];
    }
  }

  /** The squared length of each column. */
  public static double[] squaredColumns(double[][] matrix) {
    double[] sums = new double[matrix[0].length];
    for (double[] row : matrix) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += row[j] * row[j];
      }
    }
    return sums;
  }
}
