package org.undula.geodesy.reference;

import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.harmonics.Coefficients;
import org.undula.geodesy.harmonics.HarmonicField;

class EllipsoidTest {
  @Test
  void reproducesThePublishedConstants() {
    assertThat(Ellipsoid.GRS80.normalGravity(0, 0)).isCloseTo(9.7803267715, within(1e-10));
    assertThat(Ellipsoid.GRS80.normalGravity(Math.PI / 2, 0))
        .isCloseTo(9.8321863685, within(1e-10));
    assertThat(Ellipsoid.WGS84.normalGravity(0, 0)).isCloseTo(9.7803253359, within(1e-10));
    assertThat(Ellipsoid.GRS80.surfacePotential()).isCloseTo(62_636_860.850, within(1e-3));
    assertThat(Ellipsoid.WGS84.surfacePotential()).isCloseTo(62_636_851.715, within(1e-3));
    assertThat(-Math.sqrt(5) * Ellipsoid.GRS80.zonal(2)).isCloseTo(1.08263e-3, within(1e-15));
  }

  @Property(tries = 100, seed = "1")
  void equalsTheGradientOfItsOwnSeries(
      @ForAll @DoubleRange(min = -90, max = 90) double degrees,
      @ForAll @DoubleRange(min = -500, max = 100_000) double height) {
    Ellipsoid ellipsoid = Ellipsoid.GRS80;
    Coefficients zonals =
        new Coefficients(Coefficients.triangle(20), Coefficients.triangle(20))
            .withZonals(n -> n % 2 == 0 ? ellipsoid.zonal(n) : 0);
    Field normal = new HarmonicField(zonals, ellipsoid.gm(), Ellipsoid.SEMI_MAJOR_AXIS, ellipsoid);
    List<Position> at = List.of(Position.ofDegrees(0, degrees, height));
    double gravity = ellipsoid.normalGravity(toRadians(degrees), height);
    Ellipsoid.Geocentric point = ellipsoid.geocentric(toRadians(degrees), height);
    double centrifugal = Math.pow(Ellipsoid.ROTATION_RATE, 2) * point.radius() * point.cos();
    double down =
        normal.values(Quantity.DISTURBANCE, at, Progress.NONE)[0] - centrifugal * point.cos();
    double south =
        gravity * normal.values(Quantity.XI, at, Progress.NONE)[0] + centrifugal * point.sin();
    assertThat(Math.hypot(down, south)).isCloseTo(gravity, within(1e-11));
  }
}
