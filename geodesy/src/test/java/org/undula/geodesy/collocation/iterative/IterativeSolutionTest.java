package org.undula.geodesy.collocation.iterative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.Line;
import org.undula.geodesy.LinePart;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.collocation.SmallMatrices;
import org.undula.geodesy.collocation.tiled.TileRunner;
import org.undula.geodesy.collocation.tiled.TiledErrors;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.LineErrors;
import org.undula.geodesy.covariance.Roughness;
import org.undula.geodesy.covariance.SystematicErrors;
import org.undula.geodesy.covariance.TscherningRapp;
import org.undula.geodesy.linear.Backend;
import org.undula.geodesy.linear.SmallCholesky;
import org.undula.geodesy.linear.Vectors;

/** The iteration and its tiles against one exact solve, on fields drawn from their covariance. */
class IterativeSolutionTest {
  private static final double MGAL2 = Units.MILLIGAL * Units.MILLIGAL;
  private static final int COUNT = 1200;
  private static final Line.Group FLOWN = new Line.Group("flown", Quantity.DISTURBANCE);

  /** A survey's place and side in degrees, and its model's last degree and depth in metres. */
  enum Survey {
    DENSE(10, 45, 0.3, 2190, 700),
    WITH_A_GAP(179.5, -17, 1.5, 360, 3000),
    SPARSE(25, -29, 8, 2190, 9000),
    AT_THE_POLE(0, 89.8, 3, 120, 6000),
    EVERY_QUANTITY(-105, 38, 1.2, 360, 2500),
    UNDER_FLIGHT_LINES(-105, 38, 1.5, 720, 2500);

    private final double longitude;
    private final double latitude;
    private final double side;
    private final int degree;
    private final double depth;

    Survey(double longitude, double latitude, double side, int degree, double depth) {
      this.longitude = longitude;
      this.latitude = latitude;
      this.side = Math.toRadians(side);
      this.degree = degree;
      this.depth = depth;
    }

    /** Takes shares of the side, from its centre. */
    Position at(double x, double y) {
      return Position.ofDegrees(longitude, latitude, 0)
          .moved(side * Math.hypot(x, y), Math.atan2(x, y))
          .withHeight(800 + 700 * Math.sin(9 * x) * Math.cos(7 * y));
    }

    TscherningRapp stationary() {
      double[] errors = new double[degree + 1];
      Arrays.setAll(errors, n -> n < 2 ? 0 : 0.02 * MGAL2 * Math.pow(Math.min(1, n / 120.0), 4));
      return new TscherningRapp(100 * MGAL2, 24, TscherningRapp.ratioAtDepth(depth), errors);
    }

    CompositeCovariance model() {
      LineErrors lines =
          new LineErrors(
              Map.of(
                  FLOWN,
                  Map.of(
                      LineErrors.Term.BIAS,
                      4 * MGAL2,
                      LineErrors.Term.DRIFT,
                      MGAL2,
                      LineErrors.Term.NOISE_8_KM,
                      MGAL2)));
      return new CompositeCovariance(
          stationary(),
          new Roughness(at(0, 0), side, new double[] {0.5, 1.5, 0.7, 1.3}, Math.max(degree, 1500)),
          new SystematicErrors(MGAL2, Optional.empty(), this == EVERY_QUANTITY, lines),
          2);
    }

    /** Without values. */
    List<Observation> layout(Random random) {
      List<Observation> all = new ArrayList<>();
      for (int k = 0; this == UNDER_FLIGHT_LINES && k < 12; k++) {
        Line line = new Line(FLOWN, "line " + k, side, 4000);
        for (int i = 0; i < 50; i++) {
          double along = i / 49.0 - 0.5;
          all.add(
              new Observation(
                  at(along, k / 11.0 - 0.5).withHeight(5000),
                  FLOWN.quantity(),
                  0,
                  Units.MILLIGAL / 2,
                  "flown",
                  "",
                  List.of(LinePart.sample(line, along * side))));
        }
      }
      while (all.size() < COUNT) {
        double x = random.nextDouble() - 0.5;
        double y = random.nextDouble() - 0.5;
        Quantity quantity =
            this == EVERY_QUANTITY && all.size() % 4 == 0
                ? List.of(
                        Quantity.XI,
                        Quantity.ETA,
                        Quantity.TZZ,
                        Quantity.HEIGHT_ANOMALY,
                        Quantity.DISTURBANCE)
                    .get(all.size() % 5)
                : Quantity.ANOMALY;
        if (this != WITH_A_GAP || Math.hypot(x - 0.1, y) > 0.2) {
          double sigma = quantity == Quantity.HEIGHT_ANOMALY ? 0.02 : quantity.toSi(1);
          all.add(new Observation(at(x, y), quantity, 0, sigma, x + y < 0.2 ? "old" : "new", ""));
        }
      }
      return all;
    }
  }

  /** U' times white noise has the covariance U'U. The factor takes the matrix's place. */
  private static List<Observation> draw(
      List<Observation> layout, CovarianceModel model, Random random) {
    double[][] upper =
        SmallMatrices.among(
            layout, model.within(CovarianceRange.of(Observation.positions(layout))));
    assertThat(new SmallCholesky(upper, 0).logDeterminant()).isFinite();
    double[] values = new double[layout.size()];
    for (double[] row : upper) {
      Vectors.add(values, random.nextGaussian(), row);
    }
    return IntStream.range(0, values.length)
        .mapToObj(
            i ->
                layout
                    .get(i)
                    .withValue(
                        values[i]
                            + (layout.get(i).dataSet().equals("old")
                                ? 5 * layout.get(i).sigma()
                                : 0)))
        .toList();
  }

  private static void assertAgreesWithOneSolve(Survey survey, CovarianceModel model) {
    Random random = new Random(survey.name().length());
    List<Observation> data = draw(survey.layout(random), model, random);
    List<Position> targets =
        Stream.generate(
                () ->
                    survey.at(1.1 * (random.nextDouble() - 0.5), 1.1 * (random.nextDouble() - 0.5)))
            .limit(150)
            .toList();
    Collocation exact = new Collocation(data, model, true, Backend.best(), Progress.NONE);
    IterativeSolution solution =
        IterativeSolution.of(data, model, true, Progress.NONE).orElseThrow();
    TiledErrors fast = new TiledErrors(data, solution, Optional.empty(), TileRunner.IN_PROCESS);

    for (Quantity quantity :
        List.of(
            Quantity.HEIGHT_ANOMALY,
            survey == Survey.EVERY_QUANTITY ? Quantity.XI : Quantity.ANOMALY)) {
      Estimate expected = exact.estimate(quantity, targets, Progress.NONE);
      Estimate found = fast.estimate(quantity, targets, Progress.NONE);
      Statistics misses =
          Statistics.of(
              IntStream.range(0, targets.size())
                  .mapToDouble(
                      i -> (found.values()[i] - expected.values()[i]) / expected.errors()[i])
                  .toArray());
      Statistics ratios =
          Statistics.of(
              IntStream.range(0, targets.size())
                  .mapToDouble(i -> found.errors()[i] / expected.errors()[i])
                  .toArray());
      System.out.println(
          Text.format(
              "%s %s: %d steps, misses %.3f of the error %.3g, errors %.3f to %.3f",
              survey,
              quantity,
              solution.iterations(),
              misses.rms(),
              Statistics.of(expected.errors()).rms(),
              ratios.minimum(),
              ratios.maximum()));
      assertThat(misses.rms()).as("%s in its errors", quantity).isLessThan(0.05);
      assertThat(new double[] {ratios.minimum(), ratios.maximum()})
          .containsExactly(new double[] {1, 1}, within(0.1));
    }
    assertThat(solution.biases()).hasSameSizeAs(exact.biases());
    for (Collocation.Bias bias : solution.biases()) {
      Collocation.Bias expected =
          exact.biases().stream()
              .filter(
                  each ->
                      each.dataSet().equals(bias.dataSet()) && each.quantity() == bias.quantity())
              .findFirst()
              .orElseThrow();

      assertThat(bias.value()).isCloseTo(expected.value(), within(0.05 * expected.error()));
      assertThat(bias.error()).isCloseTo(expected.error(), withinPercentage(25));
    }
  }

  @ParameterizedTest
  @EnumSource(Survey.class)
  void agreesWithOneSolve(Survey survey) {
    assertAgreesWithOneSolve(survey, survey.model());
  }

  @Test
  void soItDoesUnderAGivenFunction() {
    assertAgreesWithOneSolve(Survey.WITH_A_GAP, Survey.WITH_A_GAP.stationary());
  }

  @Test
  void leavesAHemisphereToTheTiles() {
    List<Observation> wide =
        IntStream.range(0, 50)
            .mapToObj(
                i ->
                    new Observation(
                        Position.ofDegrees(2 * i, i % 7, 0),
                        Quantity.ANOMALY,
                        0,
                        Units.MILLIGAL,
                        "",
                        ""))
            .toList();

    assertThat(IterativeSolution.of(wide, Survey.SPARSE.stationary(), false, Progress.NONE))
        .isEmpty();
  }
}
