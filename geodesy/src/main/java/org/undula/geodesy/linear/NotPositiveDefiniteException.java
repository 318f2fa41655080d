package org.undula.geodesy.linear;

import org.undula.geodesy.UndulaException;

/** A Cholesky factorisation met a pivot that is not positive. */
public final class NotPositiveDefiniteException extends UndulaException {
  private static final long serialVersionUID = 1L;

  private final int row;

  NotPositiveDefiniteException(int row) {
    super("The matrix is not positive definite at row " + row + ".");
    this.row = row;
  }

  public int row() {
    return row;
  }
}
