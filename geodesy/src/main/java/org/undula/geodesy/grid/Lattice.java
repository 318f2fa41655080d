package org.undula.geodesy.grid;

import org.undula.geodesy.UndulaException;

/**
 * The nodes of a regular grid, in the units of its CRS (degrees if geographic). Rows run north to
 * south and each row west to east; a node is the centre of its cell.
 *
 * @param west the first node's x
 * @param north the first node's y
 */
public record Lattice(
    double west, double north, double stepX, double stepY, int columns, int rows) {
  public Lattice {
    if (!(stepX > 0
        && stepY > 0
        && columns > 0
        && rows > 0
        && (long) columns * rows < Integer.MAX_VALUE - 8)) {
      throw UndulaException.of(
          "a grid of %d x %d nodes with steps %s and %s is not possible. Check its header.",
          columns, rows, stepX, stepY);
    }
  }

  public int size() {
    return columns * rows;
  }

  public double x(int column) {
    return west + column * stepX;
  }

  public double y(int row) {
    return north - row * stepY;
  }

  public double east() {
    return x(columns - 1);
  }

  public double south() {
    return y(rows - 1);
  }

  /** Whether a point lies in one of the cells, or within rounding of their outer edge. */
  public boolean spans(double x, double y) {
    double reach = 0.5 + 1e-6;
    return x >= west - reach * stepX
        && x <= east() + reach * stepX
        && y >= south() - reach * stepY
        && y <= north + reach * stepY;
  }
}
