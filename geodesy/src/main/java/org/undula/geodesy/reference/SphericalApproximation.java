package org.undula.geodesy.reference;

import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Units;

/** Quantities on a sphere of the Earth's mean radius, with the normal gravity of GRS80. */
public final class SphericalApproximation {
  private SphericalApproximation() {}

  /** {@link Quantity#scale} at a position whose height is above the sphere. */
  public static double scale(Quantity quantity, Position at) {
    // Normal gravity is slow to compute, and the scale of gravity does not use it.
    boolean needsNormalGravity =
        switch (quantity) {
          case ANOMALY, DISTURBANCE, TZZ, POTENTIAL -> false;
          case HEIGHT_ANOMALY, GEOID_HEIGHT, XI, ETA -> true;
        };
    return quantity.scale(
        Units.EARTH_RADIUS + at.height(),
        needsNormalGravity ? Ellipsoid.GRS80.normalGravity(at.latitude(), at.height()) : 1);
  }
}
