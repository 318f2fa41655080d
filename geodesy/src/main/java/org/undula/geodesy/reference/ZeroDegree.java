package org.undula.geodesy.reference;

/** Which parts of the zero-degree term a result holds. */
public enum ZeroDegree {
  /** The difference in GM, and the step from U0 to the W0 of the IHRS. */
  IHRS,
  GM,
  NONE;

  /** The potential of the International Height Reference System, in m2/s2 (IAG 2015). */
  public static final double IHRS_POTENTIAL = 62_636_853.4;

  /** W0 - U0, in m2/s2. */
  public double potentialOffset(Ellipsoid ellipsoid) {
    return this == IHRS ? IHRS_POTENTIAL - ellipsoid.surfacePotential() : 0;
  }
}
