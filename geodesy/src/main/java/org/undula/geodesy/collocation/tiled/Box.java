package org.undula.geodesy.collocation.tiled;

import org.undula.geodesy.Position;
import org.undula.geodesy.sphere.StereographicPlane;

/** A rectangle in a {@link StereographicPlane}. */
record Box(double west, double south, double east, double north) {
  /** A position, as a box of no size. */
  static Box at(Position position, StereographicPlane plane) {
    StereographicPlane.Point point = plane.place(position.direction());
    return new Box(point.x(), point.y(), point.x(), point.y());
  }

  double width() {
    return east - west;
  }

  double height() {
    return north - south;
  }

  double diagonal() {
    return Math.sqrt(width() * width() + height() * height());
  }

  Box and(Box other) {
    return new Box(
        Math.min(west, other.west),
        Math.min(south, other.south),
        Math.max(east, other.east),
        Math.max(north, other.north));
  }

  Box widened(double margin) {
    return new Box(west - margin, south - margin, east + margin, north + margin);
  }

  /** Zero if they touch or overlap. */
  double distance(Box other) {
    double x = Math.max(0, Math.max(west - other.east, other.west - east));
    double y = Math.max(0, Math.max(south - other.north, other.south - north));
    return Math.sqrt(x * x + y * y);
  }

  /** The point of this box that is nearest to another point. */
  Box nearest(Box point) {
    double x = Math.max(west, Math.min(east, point.west));
    double y = Math.max(south, Math.min(north, point.south));
    return new Box(x, y, x, y);
  }
}
