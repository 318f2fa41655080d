package org.undula.geodesy.linear;

/** A square block of a large matrix. All heavy algebra is products of blocks. */
interface MatrixBlock {
  default void setRow(int row, double[] values) {
    setRow(row, values, 0);
  }

  /** From a longer row, starting at an index. */
  void setRow(int row, double[] values, int first);

  void getRow(int row, double[] values);

  void clear();

  /** Becomes factor x lower x right, for a lower triangular block. */
  default void setLowerProduct(double factor, MatrixBlock lower, MatrixBlock right) {
    clear();
    addProduct(factor, lower, false, right);
  }

  /** Says that the block will not be used again. */
  default void release() {}

  /** Adds factor x left x right; with {@code transposeLeft}, left's transpose takes its place. */
  void addProduct(double factor, MatrixBlock left, boolean transposeLeft, MatrixBlock right);

  /** Adds the squares of each row's entries to the sums, one for each column. */
  default void addSquaredRows(double[] sums) {
    double[] entries = new double[sums.length];
    for (int r = 0; r < sums.length; r++) {
      getRow(r, entries);
      for (int c = 0; c < sums.length; c++) {
        sums[c] += entries[c] * entries[c];
      }
    }
  }
}
