package org.undula.coverage;

import org.locationtech.jts.geom.Coordinate;
import org.undula.geodesy.Position;
import org.undula.geodesy.grid.Grid;

/**
 * A grid with its CRS.
 *
 * @param crs whose axes may be in either order: the grid's x is always its eastward one
 */
public record Raster(Grid grid, Crs crs) {
  /** The bilinear value at a position; NaN where there is none. */
  public double at(Position position) {
    Coordinate point = place(position);
    return grid.interpolate(point.x, point.y);
  }

  /** Whether the position lies in a cell, with a value or not. */
  public boolean spans(Position position) {
    Coordinate point = place(position);
    return grid.lattice().spans(point.x, point.y);
  }

  private Coordinate place(Position position) {
    Coordinate point = crs.fromDegrees(position.longitudeDegrees(), position.latitudeDegrees());
    double x = crs.isNorthFirst() ? point.y : point.x;
    if (crs.isGeographic()) {
      double middle = (grid.lattice().west() + grid.lattice().east()) / 2;
      x = middle + Math.IEEEremainder(x - middle, 2 * Math.PI / crs.unitSize());
    }
    return new Coordinate(x, crs.isNorthFirst() ? point.x : point.y);
  }

  /** A node's longitude and latitude in degrees; NaN if it lies off the Earth. */
  public Coordinate degrees(int column, int row) {
    double x = grid.lattice().x(column);
    double y = grid.lattice().y(row);
    return crs.isNorthFirst() ? crs.toDegrees(y, x) : crs.toDegrees(x, y);
  }
}
