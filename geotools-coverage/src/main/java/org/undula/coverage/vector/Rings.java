package org.undula.coverage.vector;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.undula.geodesy.UndulaException;

/** Polygons to and from lists of rings, the outer one first. */
final class Rings {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Rings() {}

  static Polygon polygon(List<Coordinate[]> rings) {
    List<LinearRing> closed = rings.stream().map(Rings::ring).toList();
    return closed.isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(closed.get(0), closed.stream().skip(1).toArray(LinearRing[]::new));
  }

  private static LinearRing ring(Coordinate[] corners) {
    if (corners.length < 4 || !corners[0].equals2D(corners[corners.length - 1])) {
      throw UndulaException.of(
          "a ring of the polygon is not closed. Give at least three corners, and repeat the first"
              + " at the end.");
    }
    return FACTORY.createLinearRing(corners);
  }

  /** The outer ring runs anticlockwise and holes clockwise, as GeoJSON asks. */
  static List<Coordinate[]> of(Polygon polygon) {
    Polygon turned = (Polygon) polygon.norm().reverse();
    return Stream.concat(
            Stream.of(turned.getExteriorRing()),
            IntStream.range(0, turned.getNumInteriorRing()).mapToObj(turned::getInteriorRingN))
        .map(LinearRing::getCoordinates)
        .toList();
  }
}
