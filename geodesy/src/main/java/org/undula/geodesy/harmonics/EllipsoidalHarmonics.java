package org.undula.geodesy.harmonics;

import org.undula.geodesy.Position;
import org.undula.geodesy.reference.Ellipsoid;

/**
 * A potential as a series of ellipsoidal harmonics (Dzhuman's thesis, 2.54), outside an ellipsoid.
 * Each term is a surface harmonic of the reduced latitude, times Q(n,m)(iu/E) / Q(n,m)(ib/E). That
 * ratio comes from a hypergeometric series in E^2 / (u^2 + E^2), whose terms are all positive.
 *
 * @param coefficients of the potential on the ellipsoid itself, in m2/s2
 */
public record EllipsoidalHarmonics(Coefficients coefficients, Ellipsoid ellipsoid) {
  public double potential(Position position) {
    double focusSquared = ellipsoid.eccentricitySquared() * Math.pow(Ellipsoid.SEMI_MAJOR_AXIS, 2);
    Ellipsoid.Geocentric point = ellipsoid.geocentric(position.latitude(), position.height());
    double u = ellipsoid.minorAxisThrough(point);
    double major = Math.sqrt(u * u + focusSquared);
    double sum = 0;
    for (int m = 0; m <= coefficients.maxDegree(); m++) {
      double[] legendre =
          new LegendreColumn(m, coefficients.maxDegree())
              .values(point.radius() * point.sin() / u, point.radius() * point.cos() / major);
      for (int n = m; n <= coefficients.maxDegree(); n++) {
        double ratio =
            Math.pow(Ellipsoid.SEMI_MAJOR_AXIS / major, n + 1)
                * series(n, m, focusSquared / (major * major))
                / series(n, m, ellipsoid.eccentricitySquared());
        sum +=
            ratio
                * legendre[n - m]
                * (coefficients.cosine(n, m) * Math.cos(m * position.longitude())
                    + coefficients.sine(n, m) * Math.sin(m * position.longitude()));
      }
    }
    return sum;
  }

  /** F((n + m + 1) / 2, (n - m + 1) / 2; n + 3/2; x). */
  private static double series(int n, int m, double x) {
    double sum = 1;
    double term = 1;
    for (int k = 0; term > 1e-17 * sum; k++) {
      term *= ((n + m + 1) / 2.0 + k) * ((n - m + 1) / 2.0 + k) / ((n + 1.5 + k) * (k + 1)) * x;
      sum += term;
    }
    return sum;
  }
}
