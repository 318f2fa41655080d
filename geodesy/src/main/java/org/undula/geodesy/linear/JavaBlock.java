package org.undula.geodesy.linear;

import java.util.Arrays;
import org.undula.geodesy.FusedArithmetic;

/**
 * A block in plain Java. Its product adds multiples of whole rows, the one form of loop that the
 * compiler vectorises. The side is a multiple of four.
 */
final class JavaBlock implements MatrixBlock {
  private static final int ROWS_IN_CACHE = 12;

  private final double[][] rows;

  JavaBlock(int side) {
    rows = new double[side][side];
  }

  @Override
  public void setRow(int row, double[] values, int first) {
    System.arraycopy(values, first, rows[row], 0, rows.length);
  }

  @Override
  public void getRow(int row, double[] values) {
    System.arraycopy(rows[row], 0, values, 0, rows.length);
  }

  @Override
  public void clear() {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  @Override
  public void addProduct(
      double factor, MatrixBlock left, boolean transposeLeft, MatrixBlock right) {
    double[][] a = ((JavaBlock) left).rows;
    double[][] b = ((JavaBlock) right).rows;
    double[] weights = new double[rows.length];
    // A few rows of the right block at a time, so that they stay in the first-level cache.
    for (int first = 0; first < rows.length; first += ROWS_IN_CACHE) {
      int end = Math.min(rows.length, first + ROWS_IN_CACHE);
      for (int i = 0; i < rows.length; i++) {
        for (int k = first; k < end; k++) {
          weights[k] = factor * (transposeLeft ? a[k][i] : a[i][k]);
        }
        for (int k = first; k < end; k += 4) {
          addFourRows(rows[i], weights, b, k);
        }
      }
    }
  }

  private static void addFourRows(double[] sum, double[] weights, double[][] b, int k) {
    double w0 = weights[k];
    double w1 = weights[k + 1];
    double w2 = weights[k + 2];
    double w3 = weights[k + 3];
    double[] b0 = b[k];
    double[] b1 = b[k + 1];
    double[] b2 = b[k + 2];
    double[] b3 = b[k + 3];
    for (int j = 0; j < sum.length; j++) {
      sum[j] =
          FusedArithmetic.multiplyAdd(
              w0,
              b0[j],
              FusedArithmetic.multiplyAdd(
                  w1,
                  b1[j],
                  FusedArithmetic.multiplyAdd(
                      w2, b2[j], FusedArithmetic.multiplyAdd(w3, b3[j], sum[j]))));
    }
  }
}
