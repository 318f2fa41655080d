package org.undula.geodesy.harmonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.testing.Values;

class HarmonicFieldTest {
  private static final double RADIUS = Ellipsoid.SEMI_MAJOR_AXIS;
  private static final Field RANDOM = random();

  private static Field random() {
    Random random = new Random(1);
    double[][] cosine = Coefficients.triangle(60);
    double[][] sine = Coefficients.triangle(60);
    Stream.concat(Arrays.stream(cosine), Arrays.stream(sine))
        .forEach(column -> Arrays.setAll(column, n -> 1e-8 * random.nextGaussian()));
    return new HarmonicField(
        new Coefficients(cosine, sine), Ellipsoid.GRS80.gm(), RADIUS, Ellipsoid.GRS80);
  }

  private static double value(Field field, Quantity quantity, Position at) {
    return field.values(quantity, List.of(at), Progress.NONE)[0];
  }

  private static Vector3 cartesian(Position at) {
    Ellipsoid.Geocentric point = Ellipsoid.GRS80.geocentric(at.latitude(), at.height());
    return new Vector3(
            point.cos() * Math.cos(at.longitude()),
            point.cos() * Math.sin(at.longitude()),
            point.sin())
        .times(point.radius());
  }

  /**
   * By the addition theorem, a series of one degree whose coefficients are the harmonics at Q is
   * (2n + 1) P(n) of the distance from Q. On the equator those harmonics have a closed form.
   */
  @ParameterizedTest
  @ValueSource(ints = {2190, 5400})
  void staysStableAtHighDegreeInEveryLatitude(int n) {
    double[][] cosine = Coefficients.triangle(n);
    double square = 2 * (2 * n + 1.0);
    for (int k = 1; k <= n; k++) {
      square *= (2 * k - 1.0) / (2 * k);
    }
    for (int m = n; m >= 0; m -= 2) {
      cosine[m][n - m] = Math.sqrt(m == 0 ? square / 2 : square) * ((n - m) % 4 == 0 ? 1 : -1);
      square *= (n - m + 1.0) * (n + m) / ((n - m + 2.0) * (n + m - 1));
    }
    Field field =
        new HarmonicField(
            new Coefficients(cosine, Coefficients.triangle(n)), 1, RADIUS, Ellipsoid.GRS80);
    List<Position> places =
        DoubleStream.of(0, 20, 45, 60, 68, 75, 85, 89.99, 90, -90)
            .mapToObj(latitude -> Position.ofDegrees(33, latitude, 0))
            .toList();
    double[] values = field.values(Quantity.POTENTIAL, places, Progress.NONE);
    for (int i = 0; i < values.length; i++) {
      Vector3 point = cartesian(places.get(i));
      double scale = (2 * n + 1) * Math.pow(RADIUS / point.length(), n) / point.length();
      assertThat(values[i] / scale).isCloseTo(legendre(n, point.unit().x()), within(1e-11));
    }
  }

  /** Every order reaches the equator, so none is left out of a sum that has a place there. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GEOID_HEIGHT")
  void theOrdersLeftOutAtAHighLatitudeAddNothing(Quantity quantity) {
    for (double latitude : new double[] {70, -80, 90}) {
      Position place = Position.ofDegrees(33, latitude, 0);
      double whole =
          RANDOM.values(quantity, List.of(place, Position.ofDegrees(0, 0, 0)), Progress.NONE)[0];
      assertThat(value(RANDOM, quantity, place)).isCloseTo(whole, within(1e-13 * Math.abs(whole)));
    }
  }

  private static double legendre(int degree, double t) {
    double previous = 0;
    double current = 1;
    for (int n = 0; n < degree; n++) {
      double next = ((2 * n + 1) * t * current - n * previous) / (n + 1);
      previous = current;
      current = next;
    }
    return current;
  }

  @ParameterizedTest
  @CsvSource({"10, 0", "200, 47", "-70, -80", "35, 90", "35, -90"})
  void deflectionsAndDisturbanceAreTheGradientOfThePotential(double longitude, double latitude) {
    Position at = Position.ofDegrees(longitude, latitude, 700);
    Vector3 up = cartesian(at).unit();
    double gravity = Ellipsoid.GRS80.normalGravity(at.latitude(), at.height());
    Vector3 gradient =
        up.times(-value(RANDOM, Quantity.DISTURBANCE, at))
            .plus(up.cross(at.east()).times(-gravity * value(RANDOM, Quantity.XI, at)))
            .plus(at.east().times(-gravity * value(RANDOM, Quantity.ETA, at)));
    for (List<Position> pair :
        List.of(
            List.of(at.moved(1e-5, 0), at.moved(-1e-5, 0)),
            List.of(at.moved(1e-5, 1), at.moved(-1e-5, 1)),
            List.of(at.withHeight(750), at.withHeight(650)))) {
      Vector3 step = cartesian(pair.get(0)).minus(cartesian(pair.get(1)));
      double change =
          value(RANDOM, Quantity.POTENTIAL, pair.get(0))
              - value(RANDOM, Quantity.POTENTIAL, pair.get(1));
      assertThat(gradient.dot(step) / step.length())
          .isCloseTo(change / step.length(), within(1e-6 * gradient.length()));
    }
  }

  @Test
  void satisfiesLaplacesEquation() {
    Position at = Position.ofDegrees(25, 90, 0);
    double step = 2000;
    double centre = value(RANDOM, Quantity.POTENTIAL, at);
    double radial =
        value(RANDOM, Quantity.POTENTIAL, at.withHeight(step))
            + value(RANDOM, Quantity.POTENTIAL, at.withHeight(-step))
            - 2 * centre;
    // Four points in the pole's tangent plane.
    double curvature = RADIUS / Math.sqrt(1 - Ellipsoid.GRS80.eccentricitySquared());
    double level =
        IntStream.range(0, 4)
            .mapToDouble(
                k ->
                    value(
                            RANDOM,
                            Quantity.POTENTIAL,
                            at.moved(Math.atan(step / curvature), k * Math.PI / 2)
                                .withHeight(step * step / (2 * curvature)))
                        - centre)
            .sum();
    assertThat(level).isCloseTo(-radial, withinPercentage(0.02));
    assertThat(step * step * value(RANDOM, Quantity.TZZ, at))
        .isCloseTo(radial, withinPercentage(0.02))
        .isCloseTo(-level, withinPercentage(0.02));
  }

  @ParameterizedTest
  @EnumSource(value = Quantity.class, names = "GEOID_HEIGHT", mode = EnumSource.Mode.EXCLUDE)
  void aParallelOnRoughGroundEqualsItsPointsOneByOne(Quantity quantity) {
    List<Position> row =
        IntStream.range(0, 40)
            .mapToObj(i -> Position.ofDegrees(i, 52, 4000 + 4000 * Math.sin(i)))
            .toList();
    double[] together = RANDOM.values(quantity, row, Progress.NONE);
    double[] alone = row.stream().mapToDouble(at -> value(RANDOM, quantity, at)).toArray();
    assertThat(together).containsExactly(alone, within(1e-8 * Values.rms(alone)));
  }
}
