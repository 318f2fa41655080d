package org.undula.geodesy;

import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;

import java.util.List;

/**
 * A point. Its height is above sea level, unless whoever takes it names another {@link
 * org.undula.geodesy.reference.HeightDatum}.
 *
 * @param longitude east, in radians, of any size
 * @param latitude geodetic, in radians
 * @param height in metres
 */
@PublicApi
public record Position(double longitude, double latitude, double height) {
  public Position {
    if (!(Math.abs(latitude) <= Math.PI / 2 + 1e-12) || !Double.isFinite(longitude + height)) {
      throw UndulaException.of(
          "longitude %s, latitude %s, height %s is no place on Earth. Check the order of the"
              + " coordinates and their CRS.",
          toDegrees(longitude), toDegrees(latitude), height);
    }
  }

  /** Takes geodetic longitude and latitude in degrees, and a height in metres. */
  @PublicApi
  public static Position ofDegrees(double longitude, double latitude, double height) {
    return new Position(toRadians(longitude), toRadians(latitude), height);
  }

  /** In metres. */
  @PublicApi
  @Override
  public double height() {
    return height;
  }

  /** East, in degrees. */
  @PublicApi
  public double longitudeDegrees() {
    return toDegrees(longitude);
  }

  /** Geodetic, in degrees. */
  @PublicApi
  public double latitudeDegrees() {
    return toDegrees(latitude);
  }

  public Position withHeight(double newHeight) {
    return new Position(longitude, latitude, newHeight);
  }

  /** A view of some places at other heights. */
  public static List<Position> withHeights(List<Position> places, double[] heights) {
    return LazyList.of(heights.length, i -> places.get(i).withHeight(heights[i]));
  }

  /** The point on the unit sphere that has the same longitude and latitude. */
  public Vector3 direction() {
    double cos = Math.cos(latitude);
    return new Vector3(cos * Math.cos(longitude), cos * Math.sin(longitude), Math.sin(latitude));
  }

  public Vector3 north() {
    double sin = Math.sin(latitude);
    return new Vector3(-sin * Math.cos(longitude), -sin * Math.sin(longitude), Math.cos(latitude));
  }

  public Vector3 east() {
    return new Vector3(-Math.sin(longitude), Math.cos(longitude), 0);
  }

  /** The place reached along a great circle; both arguments are in radians. */
  public Position moved(double distance, double azimuth) {
    Vector3 heading = north().times(Math.cos(azimuth)).plus(east().times(Math.sin(azimuth)));
    return direction()
        .times(Math.cos(distance))
        .plus(heading.times(Math.sin(distance)))
        .toPosition(height);
  }
}
