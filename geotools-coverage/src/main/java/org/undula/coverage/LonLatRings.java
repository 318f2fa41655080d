package org.undula.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/**
 * Redraws polygons of any CRS on the plane of longitude (-180 to 180) and latitude. An edge is
 * straight in its own CRS and takes the short way round. A ring that winds round the Earth encloses
 * the nearer pole.
 */
final class LonLatRings {
  static final GeometryFactory FACTORY = new GeometryFactory();

  /** Edges are cut to this share of their ring's length before they are bent. */
  private static final double PIECE = 1.0 / 2000;

  private LonLatRings() {}

  static Geometry redraw(Geometry geometry, Crs crs) {
    List<Geometry> parts = new ArrayList<>();
    for (Polygon polygon : polygons(geometry)) {
      Geometry part = enclosed(polygon.getExteriorRing(), crs);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        part =
            OverlayNGRobust.overlay(
                part, enclosed(polygon.getInteriorRingN(i), crs), OverlayNG.DIFFERENCE);
      }
      parts.add(part);
    }
    return union(parts);
  }

  static List<Polygon> polygons(Geometry geometry) {
    List<?> found = PolygonExtracter.getPolygons(geometry);
    return found.stream().map(Polygon.class::cast).filter(polygon -> !polygon.isEmpty()).toList();
  }

  static Geometry union(List<Geometry> parts) {
    return OverlayNGRobust.union(
        FACTORY.createMultiPolygon(
            parts.stream().flatMap(part -> polygons(part).stream()).toArray(Polygon[]::new)));
  }

  static Geometry shifted(Geometry geometry, double degrees) {
    return AffineTransformation.translationInstance(degrees, 0).transform(geometry);
  }

  static Coordinate[] densified(LineString line) {
    return Densifier.densify(line, Math.max(1e-9, line.getLength() * PIECE)).getCoordinates();
  }

  private static Geometry enclosed(LinearRing ring, Crs crs) {
    if (!Arrays.stream(ring.getCoordinates()).allMatch(Coordinate::isValid)) {
      throw UndulaException.of("a corner of the polygon is not a number. Mend it.");
    }
    if (!crs.isGeographic()) {
      requireSimple(FACTORY.createPolygon(ring.getCoordinates()));
    }
    Coordinate[] corners =
        Arrays.stream(crs.isGeographic() ? ring.getCoordinates() : densified(ring))
            .map(corner -> inDegrees(corner, crs))
            .toArray(Coordinate[]::new);
    if (!crs.isGeographic()) {
      corners = withoutPolarCorners(corners);
    }
    Polygon polygon =
        spansWholeParallels(corners) ? FACTORY.createPolygon(corners) : unwrapped(corners);
    if (crs.isGeographic()) {
      requireSimple(polygon);
    }
    return withinOneTurn(GeometryFixer.fix(polygon));
  }

  /** Cuts a geometry at the antimeridian and moves the pieces to between -180 and 180. */
  static Geometry withinOneTurn(Geometry geometry) {
    Geometry world = FACTORY.toGeometry(new Envelope(-180, 180, -90, 90));
    return union(
        IntStream.rangeClosed(-2, 2)
            .mapToObj(
                turns ->
                    OverlayNGRobust.overlay(
                        shifted(geometry, 360.0 * turns), world, OverlayNG.INTERSECTION))
            .toList());
  }

  private static Coordinate inDegrees(Coordinate corner, Crs crs) {
    Coordinate degrees = crs.toDegrees(corner.x, corner.y);
    if (!(Math.abs(degrees.y) <= 90 + 1e-9 && Math.abs(degrees.x) <= 540)) {
      throw UndulaException.of(
          "the corner (%s %s) is no place in %s. Put longitude first, or name the CRS, as in"
              + " SRID=2154;POLYGON(...).",
          corner.x, corner.y, crs.name());
    }
    return degrees;
  }

  /** A corner at a pole has no longitude of its own: it becomes two, on its edges' meridians. */
  private static Coordinate[] withoutPolarCorners(Coordinate[] corners) {
    int count = corners.length - 1;
    List<Coordinate> ring = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (Math.abs(corners[i].y) > 90 - 1e-9) {
        ring.add(new Coordinate(corners[(i + count - 1) % count].x, corners[i].y));
        ring.add(new Coordinate(corners[i + 1].x, corners[i].y));
      } else {
        ring.add(corners[i]);
      }
    }
    ring.add(ring.get(0));
    return ring.toArray(Coordinate[]::new);
  }

  /** As in a box from -180 to 180, whose long edges are meant as drawn. */
  private static boolean spansWholeParallels(Coordinate[] corners) {
    return IntStream.range(1, corners.length)
            .mapToDouble(i -> Math.abs(corners[i].x - corners[i - 1].x))
            .allMatch(step -> step <= 180 || step == 360)
        && FACTORY.createPolygon(corners).isValid()
        && IntStream.range(1, corners.length).noneMatch(i -> isLoneSeam(corners, i));
  }

  /** A ring round a pole may close by one step from 180 to -180, which is no edge at all. */
  private static boolean isLoneSeam(Coordinate[] corners, int i) {
    int last = corners.length - 1;
    Coordinate from = corners[i - 1];
    Coordinate to = corners[i];
    return Math.abs(to.x - from.x) == 360
        && Math.abs(to.y) < 90
        && corners[i == last ? 1 : i + 1].x != to.x
        && corners[i == 1 ? last - 1 : i - 2].x != from.x;
  }

  private static Polygon unwrapped(Coordinate[] corners) {
    List<Coordinate> path = new ArrayList<>(List.of(corners[0]));
    Coordinate end = corners[0];
    for (int i = 1; i < corners.length; i++) {
      double step = corners[i].x - end.x;
      end = new Coordinate(corners[i].x - 360 * Math.rint(step / 360), corners[i].y);
      path.add(end);
    }
    if (Math.abs(end.x - corners[0].x) > 180) {
      double pole = Arrays.stream(corners).mapToDouble(corner -> corner.y).sum() > 0 ? 90 : -90;
      return aroundPole(path, end.x - corners[0].x, pole);
    }
    return FACTORY.createPolygon(path.toArray(Coordinate[]::new));
  }

  /** Cuts the ring at its corner nearest the pole, from where a meridian crosses no edge. */
  private static Polygon aroundPole(List<Coordinate> path, double turn, double pole) {
    int cut =
        IntStream.range(0, path.size())
            .reduce(0, (a, b) -> path.get(b).y * pole > path.get(a).y * pole ? b : a);
    List<Coordinate> ring = new ArrayList<>(path.subList(cut, path.size() - 1));
    path.subList(0, cut + 1).forEach(corner -> ring.add(new Coordinate(corner.x + turn, corner.y)));
    // A cut on a round longitude lets its two sides meet exactly when the turns are joined.
    double start = Math.rint(path.get(cut).x * 0x1p30) / 0x1p30;
    double finish = start + 360 * Math.signum(turn);
    ring.set(0, new Coordinate(start, path.get(cut).y));
    ring.set(ring.size() - 1, new Coordinate(finish, path.get(cut).y));
    ring.addAll(List.of(new Coordinate(finish, pole), new Coordinate(start, pole), ring.get(0)));
    return FACTORY.createPolygon(ring.toArray(Coordinate[]::new));
  }

  private static void requireSimple(Polygon polygon) {
    TopologyValidationError error = new IsValidOp(polygon).getValidationError();
    if (error != null) {
      throw UndulaException.of(
          "the polygon crosses itself or has no area, near (%s %s). Redraw it, or run Fix"
              + " Geometries in QGIS.",
          Text.number(error.getCoordinate().x, 9), Text.number(error.getCoordinate().y, 9));
    }
  }
}
