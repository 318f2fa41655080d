package org.undula.coverage;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.undula.formats.grid.FileGrid;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reference.Ellipsoid;

/** A two-dimensional CRS, with its way to and from WGS 84 longitude and latitude in degrees. */
public final class Crs {
  private static final Pattern CODE = Pattern.compile("(?i)(?:.*epsg.*?[:#/])?(\\d{4,6})");
  private static final Pattern AUTHORITY_ORDER = Pattern.compile("(?i)urn:.*|.*/def/crs/.*");

  /** In degrees. */
  private static final double ZONE = 6;

  private final CoordinateReferenceSystem system;
  private final MathTransform toDegrees;
  private final MathTransform fromDegrees;
  private final boolean northFirst;
  private final double unitSize;

  public Crs(CoordinateReferenceSystem given) {
    CoordinateReferenceSystem horizontal = CRS.getHorizontalCRS(given);
    if (!(horizontal instanceof GeographicCRS || horizontal instanceof ProjectedCRS)) {
      throw UndulaException.of(
          "the CRS %s is neither geographic nor projected. Assign the right one, such as"
              + " EPSG:4326.",
          Text.quote(given.getName().getCode()));
    }
    system = horizontal;
    northFirst = CRS.getAxisOrder(system) == CRS.AxisOrder.NORTH_EAST;
    unitSize = inSystemUnit(system.getCoordinateSystem().getAxis(0).getUnit());
    // Datums on GRS80 or WGS 84 agree to about a metre, so they need no known shift.
    boolean modern =
        Math.abs(CRS.getEllipsoid(system).getSemiMajorAxis() - Ellipsoid.SEMI_MAJOR_AXIS) < 1;
    try {
      toDegrees = CRS.findMathTransform(system, DefaultGeographicCRS.WGS84, modern);
      fromDegrees = toDegrees.inverse();
    } catch (FactoryException | TransformException e) {
      throw new UndulaException(
          "no shift to WGS 84 is known for the CRS "
              + Text.quote(given.getName().getCode())
              + ". Reproject to EPSG:4326 first.",
          e);
    }
  }

  /** WGS 84, longitude first. */
  public static Crs degrees() {
    return named("EPSG:4326");
  }

  /**
   * As in GeoServer: "EPSG:n" has east first; URNs and OGC addresses have the authority's order.
   */
  public static Crs named(String name) {
    String text = name.strip();
    if (text.toUpperCase(Locale.ROOT).matches(".*CRS:?84")) {
      return degrees();
    }
    Matcher code = CODE.matcher(text);
    String problem =
        Text.quote(name) + " is not a known CRS. Give an EPSG code, such as EPSG:4326.";
    if (!code.matches()) {
      throw new UndulaException(problem);
    }
    try {
      return new Crs(
          AUTHORITY_ORDER.matcher(text).matches()
              ? CRS.decode("urn:ogc:def:crs:EPSG::" + code.group(1))
              : CRS.decode("EPSG:" + code.group(1), true));
    } catch (FactoryException e) {
      throw new UndulaException(problem, e);
    }
  }

  /** East first whatever the name's form, as rasters and GeoJSON have it. */
  public static Crs namedEastFirst(String name) {
    Matcher code = CODE.matcher(name.strip());
    return named(code.matches() ? code.group(1) : name);
  }

  /** A geometry's CRS: its user data, else its SRID, else longitude and latitude. */
  public static Crs of(Geometry geometry) {
    if (geometry.getUserData() instanceof CoordinateReferenceSystem attached) {
      return new Crs(attached);
    }
    return geometry.getSRID() > 0 ? named("EPSG:" + geometry.getSRID()) : degrees();
  }

  public CoordinateReferenceSystem system() {
    return system;
  }

  public String name() {
    return CRS.toSRS(system);
  }

  /** Whether its coordinates are WGS 84 longitude and latitude already. */
  public boolean isWgs84() {
    return toDegrees.isIdentity();
  }

  public boolean isGeographic() {
    return system instanceof GeographicCRS;
  }

  public boolean isNorthFirst() {
    return northFirst;
  }

  /** The size of one unit of its axes: in radians if geographic, and else in metres. */
  public double unitSize() {
    return unitSize;
  }

  private static <Q extends javax.measure.Quantity<Q>> double inSystemUnit(
      javax.measure.Unit<Q> unit) {
    return unit.getConverterTo(unit.getSystemUnit()).convert(1.0);
  }

  /** Longitude and latitude in degrees; NaN where the projection has no inverse. */
  public Coordinate toDegrees(double x, double y) {
    return apply(toDegrees, x, y);
  }

  /** NaN where the projection does not reach. */
  public Coordinate fromDegrees(double longitude, double latitude) {
    return apply(fromDegrees, longitude, latitude);
  }

  private static Coordinate apply(MathTransform transform, double x, double y) {
    double[] point = {x, y};
    try {
      transform.transform(point, 0, point, 0, 1);
      return new Coordinate(point[0], point[1]);
    } catch (TransformException | AssertionError e) {
      // With assertions on, GeoTools reports a point far outside a projection as an AssertionError.
      return new Coordinate(Double.NaN, Double.NaN);
    }
  }

  /** A .prj file's CRS, in ESRI's dialect too, with east first. */
  public static Crs ofWkt(String wkt) {
    try {
      CoordinateReferenceSystem parsed = CRS.parseWKT(wkt.strip());
      Integer code = CRS.lookupEpsgCode(parsed, false);
      Crs crs = code == null ? new Crs(parsed) : named("EPSG:" + code);
      if (!crs.northFirst) {
        return crs;
      }
    } catch (FactoryException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new UndulaException(
          "its CRS cannot be read. Save it in a CRS with an EPSG code, or as a GeoPackage.", e);
    }
    throw UndulaException.of("its CRS has north first and no EPSG code. Save it in EPSG:4326.");
  }

  /** Its EPSG code, if it states one or is plain longitude and latitude. */
  public OptionalInt code() {
    return system.getIdentifiers().stream()
        .filter(
            id -> "EPSG".equalsIgnoreCase(id.getCodeSpace()) && id.getCode().matches("\\d{4,6}"))
        .map(id -> Integer.parseInt(id.getCode()))
        .findFirst()
        .or(() -> Optional.of(FileGrid.DEGREES).filter(plain -> isWgs84()))
        .map(OptionalInt::of)
        .orElseGet(OptionalInt::empty);
  }

  /** Whether a place lies where the CRS is used, or within a zone's width of it. */
  public boolean isMeantFor(double x, double y) {
    GeographicBoundingBox box = CRS.getGeographicBoundingBox(system);
    Coordinate at = toDegrees(x, y);
    if (box == null || isGeographic()) {
      return true;
    }
    double width = (box.getEastBoundLongitude() - box.getWestBoundLongitude() + 360 - 1e-9) % 360;
    double middle = box.getWestBoundLongitude() + width / 2;
    return Math.abs(Math.IEEEremainder(at.x - middle, 360)) < width / 2 + ZONE
        && at.y > box.getSouthBoundLatitude() - ZONE
        && at.y < box.getNorthBoundLatitude() + ZONE;
  }
}
