package org.undula.geodesy.terrain;

/**
 * The potential of a vertical column of mass, a component of its attraction, or its vertical
 * gradient, per unit of G rho. Coordinates are the mass's, seen from the station, with z up. A body
 * whose top lies under its bottom has a negative mass.
 */
enum GravitationalEffect {
  POTENTIAL,
  DOWN,
  /** Along a horizontal axis, which is x. */
  ALONG,
  /**
   * The second derivative upward. Under a face it is continued from above, which is the harmonic
   * correction.
   */
  GRADIENT;

  /** A vertical mass line, per unit of its cross-section. */
  double line(double x, double y, double bottom, double top) {
    double squared = x * x + y * y;
    double below = Math.sqrt(squared + bottom * bottom);
    double above = Math.sqrt(squared + top * top);
    // Not a switch: on an enum that costs as much as the formula.
    if (this == DOWN) {
      return (below - above) / (above * below);
    }
    if (this == POTENTIAL) {
      return Prism.edge(top - bottom, above + below);
    }
    return this == ALONG
        ? x * (top / above - bottom / below) / squared
        : bottom / (below * below * below) - top / (above * above * above);
  }

  /** A right prism, exactly. */
  double prism(double west, double east, double south, double north, double bottom, double top) {
    double low = Math.min(bottom, top);
    double high = Math.max(bottom, top);
    return Math.signum(top - bottom)
        * switch (this) {
          case POTENTIAL -> Prism.potential(west, east, south, north, low, high);
          case DOWN -> Prism.attraction(west, east, south, north, low, high);
          case ALONG -> -Prism.attraction(south, north, low, high, west, east);
          case GRADIENT ->
              Prism.gradient(west, east, south, north, high)
                  - Prism.gradient(west, east, south, north, low);
        };
  }
}
