package org.undula.geodesy.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.Projection;

class LocalReliefTest {
  private static final double METRES_PER_DEGREE = 111_195;
  private static final double CELL = 0.01;
  private static final Lattice CELLS = new Lattice(-0.3, 0.3, CELL, CELL, 61, 61);
  private static final double PLATE_GRADIENT = 1.1197e-6;

  /** Wave numbers are in radians per degree. */
  private record Wave(double east, double north, double amplitude, double phase) {
    double at(double x, double y) {
      return amplitude * Math.cos(east * x + north * y + phase);
    }

    /** What a cell's mean keeps of it. */
    double gain() {
      return sinc(east * CELL / 2) * sinc(north * CELL / 2);
    }

    /** Parker's second term, 2 pi G rho k times the variance, less what the cell means have. */
    double lostCorrection() {
      double kept = Math.max(Math.abs(east), Math.abs(north)) * CELL < Math.PI ? gain() : 0;
      double number = Math.hypot(east, north) / METRES_PER_DEGREE;
      return PLATE_GRADIENT * number * amplitude * amplitude / 2 * (1 - kept * kept);
    }

    private static double sinc(double x) {
      return Math.sin(x) / x;
    }
  }

  private static LocalRelief relief(DoubleBinaryOperator height) {
    double[] values =
        IntStream.range(0, CELLS.size())
            .mapToDouble(i -> height.applyAsDouble(CELLS.x(i % 61), CELLS.y(i / 61)))
            .toArray();
    return new LocalRelief(new GeoGrid(new Grid(CELLS, values), Projection.DEGREES));
  }

  private static Statistics overTheMiddle(ToDoubleFunction<Position> function) {
    Random random = new Random(2);
    return Statistics.of(
        Stream.generate(
                () ->
                    Position.ofDegrees(
                        random.nextDouble(-0.25, 0.25), random.nextDouble(-0.25, 0.25), 0))
            .limit(1000)
            .mapToDouble(function)
            .toArray());
  }

  @Test
  void extrapolatesFractalReliefIntoTheCells() {
    Random random = new Random(1);
    List<Wave> waves =
        IntStream.range(0, 400)
            .mapToObj(
                i -> {
                  double length = 0.2 * Math.pow(1e-4, i / 400.0);
                  double number = 2 * Math.PI / length;
                  return new Wave(
                      number * Math.cos(2.4 * i + 1),
                      number * Math.sin(2.4 * i + 1),
                      200 * Math.pow(length, 0.8),
                      7 * random.nextDouble());
                })
            .toList();
    LocalRelief relief =
        relief((x, y) -> 2000 + waves.stream().mapToDouble(w -> w.gain() * w.at(x, y)).sum());
    Statistics misses =
        overTheMiddle(
            at ->
                2000
                    + waves.stream()
                        .mapToDouble(w -> w.at(at.longitudeDegrees(), at.latitudeDegrees()))
                        .sum()
                    - relief.heights().at(at));
    assertThat(overTheMiddle(at -> relief.unresolved(at).height()).rms())
        .isCloseTo(misses.rms(), withinPercentage(15));
    assertThat(overTheMiddle(at -> relief.unresolved(at).correction()).mean())
        .isCloseTo(waves.stream().mapToDouble(Wave::lostCorrection).sum(), withinPercentage(15));
  }

  @Test
  void aSlopeAndASeaFloorHideNoRelief() {
    for (LocalRelief relief :
        List.of(
            relief((x, y) -> 2000 + 3000 * x), relief((x, y) -> 500 * Math.sin(200 * x) - 600))) {
      assertThat(overTheMiddle(at -> relief.unresolved(at).height()).maximum()).isLessThan(1e-9);
    }
  }

  /** A wave of number k on a height H has the prominence 1 - (1 - exp(-kH)) / kH of its size. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3})
  void aRidgeHasTheProminenceOfItsWave(double length) {
    double depth = 2 * Math.PI * 2100 / (length * METRES_PER_DEGREE);
    LocalRelief relief = relief((x, y) -> 2000 + 100 * Math.cos(2 * Math.PI * x / length));
    assertThat(relief.prominence(Position.ofDegrees(0, 0, 0)))
        .isCloseTo(100 * (1 - (1 - Math.exp(-depth)) / depth), withinPercentage(15));
  }

  @Test
  void theReliefAtAPoleIsAsThatBesideIt() {
    Lattice ring = new Lattice(-175, 90, 10, CELL, 36, 10);
    double[] heights = new Random(1).doubles(ring.size(), 1000, 1010).toArray();
    LocalRelief relief = new LocalRelief(new GeoGrid(new Grid(ring, heights), Projection.DEGREES));

    assertThat(relief.unresolved(Position.ofDegrees(0, 90, 0)).correction())
        .isCloseTo(
            relief.unresolved(Position.ofDegrees(0, 89.996, 0)).correction(), withinPercentage(1));
  }
}
