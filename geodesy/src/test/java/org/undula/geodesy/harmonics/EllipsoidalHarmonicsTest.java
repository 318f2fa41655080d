package org.undula.geodesy.harmonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quadrature;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.reference.Ellipsoid;

class EllipsoidalHarmonicsTest {
  private static final Ellipsoid GRS80 = Ellipsoid.GRS80;
  private static final double MAJOR = Ellipsoid.SEMI_MAJOR_AXIS;

  private static Vector3 cartesian(Position at) {
    Ellipsoid.Geocentric point = GRS80.geocentric(at.latitude(), at.height());
    return new Vector3(
            point.cos() * Math.cos(at.longitude()),
            point.cos() * Math.sin(at.longitude()),
            point.sin())
        .times(point.radius());
  }

  /**
   * On the level ellipsoid, the attraction's potential is U0 less the centrifugal one: two terms.
   */
  @Test
  void twoTermsGiveTheClosedNormalField() {
    double spin = Math.pow(Ellipsoid.ROTATION_RATE * MAJOR, 2) / 3;
    EllipsoidalHarmonics normal =
        new EllipsoidalHarmonics(
            new Coefficients(Coefficients.triangle(2), Coefficients.triangle(2))
                .withZonals(
                    n ->
                        n == 0
                            ? GRS80.surfacePotential() - spin
                            : n == 2 ? spin / Math.sqrt(5) : 0),
            GRS80);
    ToDoubleFunction<Position> whole =
        at ->
            normal.potential(at)
                + Math.pow(
                        Ellipsoid.ROTATION_RATE * Math.hypot(cartesian(at).x(), cartesian(at).y()),
                        2)
                    / 2;
    for (double latitude : new double[] {0, 37, -65, 90}) {
      Position at = Position.ofDegrees(10, latitude, 3000);
      assertThat(
              (whole.applyAsDouble(at.withHeight(2950)) - whole.applyAsDouble(at.withHeight(3050)))
                  / 100)
          .isCloseTo(GRS80.normalGravity(at.latitude(), 3000), within(5e-9));
    }
  }

  @Test
  void continuesABuriedPointMassOutward() {
    int degree = 60;
    Vector3 mass = cartesian(Position.ofDegrees(0, 40, -2_200_000));
    double minor = MAJOR * Math.sqrt(1 - GRS80.eccentricitySquared());
    double[][] cosine = Coefficients.triangle(degree);
    Quadrature rule = Quadrature.gauss(degree + 1);
    for (int i = 0; i <= degree; i++) {
      double t = rule.nodes()[i];
      double s = Math.sqrt(1 - t * t);
      for (int m = 0; m <= degree; m++) {
        int order = m;
        double mean =
            IntStream.range(0, 128)
                .mapToDouble(j -> j * Math.PI / 64)
                .map(
                    angle ->
                        Math.cos(order * angle)
                            / mass.distance(
                                new Vector3(
                                    MAJOR * s * Math.cos(angle),
                                    MAJOR * s * Math.sin(angle),
                                    minor * t)))
                .average()
                .orElseThrow();
        double[] legendre = new LegendreColumn(m, degree).values(t, s);
        for (int j = 0; j < legendre.length; j++) {
          cosine[m][j] += rule.weights()[i] / 2 * mean * legendre[j];
        }
      }
    }
    EllipsoidalHarmonics series =
        new EllipsoidalHarmonics(new Coefficients(cosine, Coefficients.triangle(degree)), GRS80);
    for (Position at :
        List.of(
            Position.ofDegrees(3, 42, 0),
            Position.ofDegrees(-20, 80, 400_000),
            Position.ofDegrees(170, -30, 9000))) {
      assertThat(series.potential(at) * mass.distance(cartesian(at))).isCloseTo(1, within(1e-9));
    }
  }
}
