package org.undula.geodesy.terrain;

/**
 * The exact field of a right prism, per unit of G rho (Nagy, Papp and Benedek 2000). Its corners'
 * terms are gathered into one logarithm for an edge and one solid angle for a face, as Werner and
 * Scheeres (1997) do for a polyhedron. The station is the origin, and each axis runs from its first
 * coordinate to a larger second.
 */
final class Prism {
  /** Below this argument, the series of atan and atanh holds to 1e-14. */
  private static final double SMALL = 0.125;

  /** In metres: what keeps a logarithm finite on an edge, where its factor is zero. */
  private static final double LEAST_DETOUR = 1e-14;

  private Prism() {}

  static double potential(double x1, double x2, double y1, double y2, double z1, double z2) {
    double r111 = length(x1, y1, z1);
    double r211 = length(x2, y1, z1);
    double r121 = length(x1, y2, z1);
    double r221 = length(x2, y2, z1);
    double r112 = length(x1, y1, z2);
    double r212 = length(x2, y1, z2);
    double r122 = length(x1, y2, z2);
    double r222 = length(x2, y2, z2);
    double edges =
        edges(x1, x2, y1, y2, z2 - z1, r111 + r112, r211 + r212, r121 + r122, r221 + r222)
            + edges(y1, y2, z1, z2, x2 - x1, r111 + r211, r121 + r221, r112 + r212, r122 + r222)
            + edges(z1, z2, x1, x2, y2 - y1, r111 + r121, r112 + r122, r211 + r221, r212 + r222);
    double faces =
        z2 * face(x1, x2, y1, y2, z2, r112, r212, r122, r222)
            - z1 * face(x1, x2, y1, y2, z1, r111, r211, r121, r221)
            + x2 * face(y1, y2, z1, z2, x2, r211, r221, r212, r222)
            - x1 * face(y1, y2, z1, z2, x1, r111, r121, r112, r122)
            + y2 * face(z1, z2, x1, x2, y2, r121, r122, r221, r222)
            - y1 * face(z1, z2, x1, x2, y1, r111, r112, r211, r212);
    return edges - faces / 2;
  }

  /** The attraction against the z axis. */
  static double attraction(double x1, double x2, double y1, double y2, double z1, double z2) {
    double r111 = length(x1, y1, z1);
    double r211 = length(x2, y1, z1);
    double r121 = length(x1, y2, z1);
    double r221 = length(x2, y2, z1);
    double r112 = length(x1, y1, z2);
    double r212 = length(x2, y1, z2);
    double r122 = length(x1, y2, z2);
    double r222 = length(x2, y2, z2);
    return x2 * edgeLessEdge(y2 - y1, r212 + r222, r211 + r221)
        - x1 * edgeLessEdge(y2 - y1, r112 + r122, r111 + r121)
        + y2 * edgeLessEdge(x2 - x1, r122 + r222, r121 + r221)
        - y1 * edgeLessEdge(x2 - x1, r112 + r212, r111 + r211)
        - face(x1, x2, y1, y2, z2, r112, r212, r122, r222)
        + face(x1, x2, y1, y2, z1, r111, r211, r121, r221);
  }

  /** A level face's part of Tzz. Under the face, it is continued from above. */
  static double gradient(double x1, double x2, double y1, double y2, double z) {
    return Math.atan2(x2 * y2, -z * length(x2, y2, z))
        - Math.atan2(x1 * y2, -z * length(x1, y2, z))
        - Math.atan2(x2 * y1, -z * length(x2, y1, z))
        + Math.atan2(x1 * y1, -z * length(x1, y1, z));
  }

  /** The potential of a mass line of unit density, from the sum of the distances to its ends. */
  static double edge(double length, double toEnds) {
    double ratio = length / toEnds;
    return Math.abs(ratio) < SMALL
        ? 2 * ratio * series(ratio * ratio)
        : Math.log((toEnds + length) / detour(length, toEnds));
  }

  /** Four parallel edges, which lie at a and b on the other two axes. */
  private static double edges(
      double a1,
      double a2,
      double b1,
      double b2,
      double length,
      double to11,
      double to21,
      double to12,
      double to22) {
    return b2 * (a2 * edge(length, to22) - a1 * edge(length, to12))
        - b1 * (a2 * edge(length, to21) - a1 * edge(length, to11));
  }

  /** The difference of two edges of one length. */
  private static double edgeLessEdge(double length, double toFirst, double toSecond) {
    double above = (toFirst + length) * detour(length, toSecond);
    double below = (toSecond + length) * detour(length, toFirst);
    double ratio = (above - below) / (above + below);
    return Math.abs(ratio) < SMALL ? 2 * ratio * series(ratio * ratio) : Math.log(above / below);
  }

  private static double detour(double length, double toEnds) {
    return toEnds - length > LEAST_DETOUR ? toEnds - length : LEAST_DETOUR;
  }

  /**
   * A face's solid angle times its distance. The angle is the sum of its corners' atan(a b / c r),
   * and so the argument of a product of four complex numbers.
   */
  private static double face(
      double a1,
      double a2,
      double b1,
      double b2,
      double c,
      double r11,
      double r21,
      double r12,
      double r22) {
    double distance = Math.abs(c);
    double real1 = c * c * r11 * r12 + a1 * a1 * b1 * b2;
    double imaginary1 = distance * a1 * (b1 * r12 - b2 * r11);
    double real2 = c * c * r21 * r22 + a2 * a2 * b1 * b2;
    double imaginary2 = distance * a2 * (b2 * r21 - b1 * r22);
    double real = real1 * real2 - imaginary1 * imaginary2;
    double imaginary = real1 * imaginary2 + real2 * imaginary1;
    double angle;
    if (Math.abs(imaginary) < SMALL * real) {
      double ratio = imaginary / real;
      angle = ratio * series(-ratio * ratio);
    } else {
      angle = Math.atan2(imaginary, real);
    }
    // Only a face that the station is square to can fill more than a quarter of the sphere.
    boolean isSquareTo = a1 < 0 && a2 > 0 && b1 < 0 && b2 > 0;
    return distance * (angle < (isSquareTo ? 0 : -Math.PI / 2) ? angle + 2 * Math.PI : angle);
  }

  /** atanh(u) / u for v = u^2, and atan(u) / u for v = -u^2. */
  private static double series(double v) {
    double square = v * v;
    return 1
        + v * (1.0 / 3)
        + square
            * (1.0 / 5 + v * (1.0 / 7) + square * (1.0 / 9 + v * (1.0 / 11) + square * (1.0 / 13)));
  }

  private static double length(double x, double y, double z) {
    return Math.sqrt(x * x + y * y + z * z);
  }
}
