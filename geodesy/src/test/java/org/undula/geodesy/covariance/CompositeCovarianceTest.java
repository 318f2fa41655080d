package org.undula.geodesy.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Units;

class CompositeCovarianceTest {
  /** With the sharp edge of a real model's error at its last degree, and a second term. */
  private static final TscherningRapp SIGNAL =
      new TscherningRapp(
          2e-9,
          24,
          TscherningRapp.ratioAtDepth(4000),
          IntStream.rangeClosed(0, 720)
              .mapToDouble(n -> n < 2 ? 0 : 1e-11 * Math.pow(n / 720.0, 4))
              .toArray(),
          new TscherningRapp.DeepTerm(3e-8, TscherningRapp.ratioAtDepth(11_000)));

  private static List<Position> places() {
    Random random = new Random(5);
    return Stream.generate(
            () ->
                Position.ofDegrees(
                    6 * random.nextDouble(), 6 * random.nextDouble(), 2000 * random.nextDouble()))
        .limit(60)
        .toList();
  }

  /** The Legendre series of anomalies, term by term. */
  private static double summed(Position p, Position q) {
    double t = p.direction().dot(q.direction());
    double radii =
        1 / ((1 + p.height() / Units.EARTH_RADIUS) * (1 + q.height() / Units.EARTH_RADIUS));
    double before = 1;
    double legendre = t;
    double sum = 0;
    for (int n = 2; n < 20_000; n++) {
      double next = ((2 * n - 1) * t * legendre - (n - 1) * before) / n;
      before = legendre;
      legendre = next;
      double variance =
          n <= 720
              ? SIGNAL.errorVariances()[n]
              : (n - 1.0)
                  / (n - 2)
                  / (n + 24)
                  * (2e-9 * Math.pow(SIGNAL.ratio(), n + 2)
                      + 3e-8 * Math.pow(SIGNAL.deep().ratio(), n + 2));
      sum += variance * Math.pow(radii, n + 2) * legendre;
    }
    return sum;
  }

  @Test
  void aDistanceBeyondItsTablesFails() {
    List<Position> places = List.of(Position.ofDegrees(0, 0, 0), Position.ofDegrees(1, 0, 100));
    Covariances near =
        new CompositeCovariance(SIGNAL, Roughness.UNIFORM, SystematicErrors.NONE, 1)
            .within(new CovarianceRange(Math.toRadians(0.5), 0, 2000));
    assertThatThrownBy(() -> near.among(Quantity.ANOMALY, places))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void itsTablesEqualTheSeriesWhenSplitAtADegree() {
    List<Position> places = places();
    Roughness even = new Roughness(places.get(0), 1, new double[] {1, 1, 1, 1}, 1500);
    double[][] found =
        new CompositeCovariance(SIGNAL, even, SystematicErrors.NONE, 1)
            .within(CovarianceRange.of(places))
            .among(Quantity.ANOMALY, places);
    for (int j = 0; j < places.size(); j++) {
      assertThat(found[0][j])
          .isCloseTo(summed(places.get(0), places.get(j)), within(1e-6 * found[0][0]));
    }
  }
}
