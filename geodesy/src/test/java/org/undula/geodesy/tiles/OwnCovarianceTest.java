package org.undula.geodesy.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Units;
import org.undula.geodesy.collocation.Average;
import org.undula.geodesy.covariance.Reach;
import org.undula.geodesy.covariance.TscherningRapp;
import org.undula.geodesy.linear.SmallCholesky;

/** Fields drawn from a known covariance function, across the antimeridian. */
class OwnCovarianceTest {
  private static final double DEPTH = 8000;
  private static final TscherningRapp REGIONAL =
      new TscherningRapp(300e-10, 24, TscherningRapp.ratioAtDepth(DEPTH), new double[361]);
  private static final List<Position> PLACES = scatter();
  private static final Reach REACH = Reach.of(PLACES);
  private static final OwnCovariance FITTER = new OwnCovariance(REGIONAL, REACH);

  private static List<Position> scatter() {
    Random random = new Random(3);
    return Stream.generate(
            () ->
                Position.ofDegrees(179 + 2 * random.nextDouble(), 2 * random.nextDouble() - 17, 0))
        .limit(800)
        .toList();
  }

  private static TscherningRapp times(double amplitude, double depth) {
    return REGIONAL.with(
        amplitude * REGIONAL.amplitude(), TscherningRapp.ratioAtDepth(depth * DEPTH));
  }

  /** With 1 mGal of noise. */
  private static List<Average> draw(TscherningRapp truth, int seed) {
    double[][] upper = truth.within(REACH).among(Quantity.ANOMALY, PLACES);
    IntStream.range(0, upper.length).forEach(i -> upper[i][i] += Units.MILLIGAL * Units.MILLIGAL);
    var unused = new SmallCholesky(upper, 0);
    double[] white =
        Stream.generate(new Random(seed)::nextGaussian)
            .limit(upper.length)
            .mapToDouble(x -> x)
            .toArray();
    List<Average> data = new ArrayList<>();
    for (int i = 0; i < upper.length; i++) {
      int column = i;
      double value =
          IntStream.rangeClosed(0, i).mapToDouble(k -> upper[k][column] * white[k]).sum();
      data.add(
          Average.of(
              new Observation(PLACES.get(i), Quantity.ANOMALY, value, Units.MILLIGAL, "", "")));
    }
    return data;
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1", "8, 1", "1, 0.5", "1, 2"})
  void findsTheTrueFunction(double amplitude, double depth) {
    TscherningRapp truth = times(amplitude, depth);
    double[] fit = FITTER.fit(draw(truth, 1));
    assertThat(fit).hasSize(2);
    assertThat(fit[0]).isCloseTo(truth.amplitude(), withinPercentage(25));
    assertThat(1 - fit[1]).isCloseTo(1 - truth.ratio(), withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void keepsTheRegionsFunctionWhereItIsTrue(int seed) {
    assertThat(FITTER.fit(draw(REGIONAL, seed))).isEmpty();
  }

  @Test
  void aBlunderDoesNotPassForARoughField() {
    List<Average> data = draw(REGIONAL, 1);
    data.set(400, data.get(400).withValue(200 * Units.MILLIGAL));
    assertThat(FITTER.fit(data)).isEmpty();
  }
}
