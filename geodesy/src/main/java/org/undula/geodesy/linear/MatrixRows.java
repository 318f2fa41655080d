package org.undula.geodesy.linear;

/** A matrix that is computed on demand, a stretch of a row at a time, from any thread. */
@FunctionalInterface
public interface MatrixRows {
  /** Writes {@code count} entries of the row, from a column on, to the start of the array. */
  void fill(int row, int firstColumn, int count, double[] entries);
}
