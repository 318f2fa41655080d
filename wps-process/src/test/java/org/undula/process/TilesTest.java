package org.undula.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.Statistics;
import org.undula.process.io.Tracker;
import org.undula.sample.SampleData;
import org.undula.testing.Values;

/** Collocation in tiles, against one whole solve. */
class TilesTest {
  /** Of the 40 x 30 round the sample's polygon. */
  private static final int CELLS_INSIDE = 1021;

  private static Trial survey() {
    return Trial.of("RegionalGeoid")
        .with("area", SampleData.synthetic("area.geojson"))
        .with("gravity", SampleData.synthetic("gravity.csv"))
        .with("dem", SampleData.synthetic("dem.gri"))
        .with("resolution", 0.05)
        .with("border", 0);
  }

  private static double rmsDifference(Trial.Result a, Trial.Result b, String name) {
    return Values.rms(
        Values.differences(
            a.values(name, CELLS_INSIDE), b.values(name, CELLS_INSIDE), CELLS_INSIDE));
  }

  private static JsonNode leftOut(Trial.Result result) {
    return result
        .report()
        .path("statistics")
        .valueStream()
        .filter(row -> row.path("step").asText().startsWith("Leave-one-out"))
        .findFirst()
        .orElseThrow();
  }

  /** Gives the report's section on the tiles. */
  private static JsonNode assertTilesAgreeWithOneSolve(Trial trial) {
    Trial.Result single = trial.run();
    Trial.Result tiled = trial.with("maxPoints", 1000).run();
    assertThat(single.report().at("/collocation/tiled").asBoolean()).isFalse();
    assertThat(tiled.report().at("/tiles/count").asInt()).isGreaterThan(5);
    assertThat(rmsDifference(single, tiled, "geoid")).isLessThan(0.003);
    assertThat(rmsDifference(single, tiled, "error")).isLessThan(0.0015);
    return tiled.report().path("tiles");
  }

  @Test
  void tilesAgreeWithOneSolve() {
    Trial.Result tiled = survey().with("maxPoints", 1000).run();
    assertThat(tiled.report().at("/tiles/count").asInt()).isGreaterThan(5);
    assertAddsLittleError(survey().run(), tiled);
  }

  /**
   * The means round a tile lose a little of the long waves: here, under a tenth of their variance.
   */
  private static void assertAddsLittleError(Trial.Result single, Trial.Result tiled) {
    assertThat(rmsDifference(single, tiled, "geoid"))
        .isLessThan(0.3 * Statistics.of(single.values("error", CELLS_INSIDE)).rms());
    assertThat(rmsDifference(single, tiled, "error")).isLessThan(0.0015);
  }

  @ParameterizedTest
  @ValueSource(strings = {"quasigeoid", "geoid"})
  void soDoTilesWithTheirOwnCovariance(String surface) {
    JsonNode tiles =
        assertTilesAgreeWithOneSolve(
            survey().with("surface", surface).with("estimator", "empirical"));
    assertThat(tiles.path("withOwnCovariance").asInt())
        .as("both kinds of tile are compared")
        .isBetween(1, tiles.path("count").asInt() - 1);
  }

  /** The area holds the whole survey, so every tile is solved and every point compared. */
  @Test
  void aPointLeftOutOfATileIsMissedAsInOneSolve() {
    Trial trial =
        survey()
            .with("area", "POLYGON((21.5 47, 26.5 47, 26.5 50.5, 21.5 50.5, 21.5 47))")
            .with("model", SampleData.MODEL_NAME)
            .with("resolution", 0.1);
    JsonNode single = leftOut(trial.run());
    JsonNode tiled = leftOut(trial.with("maxPoints", 1000).run());

    assertThat(tiled.path("count").asInt())
        .isEqualTo(single.path("count").asInt())
        .isGreaterThan(1000);
    assertThat(tiled.required("rms").asDouble())
        .isCloseTo(single.path("rms").asDouble(), withinPercentage(3));
  }

  /** One stationary function takes much of the plain's noise for signal. */
  @Test
  void aPlainBesideMountainsIsPredictedBetterByItsOwnCovariance() {
    Random random = new Random(7);
    double[][] waves =
        Stream.generate(() -> random.doubles(3, -25, 25).toArray())
            .limit(50)
            .toArray(double[][]::new);
    StringBuilder csv = new StringBuilder("lon,lat,height,residual,anomaly,sigma,maxDegree\n");
    for (int i = 0; i < 3000; i++) {
      double lon = 22 + 4 * random.nextDouble();
      double lat = 48 + random.nextDouble();
      double signal =
          Arrays.stream(waves)
              .mapToDouble(wave -> Math.sin(wave[0] * lon + wave[1] * lat + wave[2]))
              .sum();
      double value = signal * (lon > 25.5 ? 8 : 0.1) + 2 * random.nextGaussian();
      csv.append(lon + "," + lat + ",0," + value + "," + value + ",2,360\n");
    }
    Trial trial =
        Trial.of("Collocation")
            .with("area", "POLYGON((22 48, 26 48, 26 49, 22 49, 22 48))")
            .with("gravity", csv)
            .with("quantity", "anomaly")
            .with("resolution", 0.1);
    double byRoughness = leftOut(trial.run()).required("rms").asDouble();
    double single = leftOut(trial.with("estimator", "empirical").run()).path("rms").asDouble();
    Trial.Result tiled = trial.with("maxPoints", 1000).run();
    assertThat(tiled.report().at("/tiles/withOwnCovariance").asInt()).isGreaterThan(5);
    assertThat(leftOut(tiled).required("rms").asDouble()).isLessThan(0.95 * single);
    assertThat(tiled.report().at("/conventions/error").asText()).contains("or each tile's own");
    assertThat(byRoughness).isLessThan(0.95 * single);
  }

  /** A line of cells 150 m wide crosses the seams, where a change of tile would show as a step. */
  @Test
  void noSeamHasAStep() {
    Trial line =
        survey()
            .with("area", "POLYGON((22 48.8, 26 48.8, 26 48.802, 22 48.802, 22 48.8))")
            .with("margin", 2)
            .with("resolution", 0.002);
    double[] apart =
        Values.differences(
            line.run().values("geoid"), line.with("maxPoints", 1000).run().values("geoid"));
    assertThat(apart).hasSize(2000);
    double step =
        IntStream.range(1, apart.length)
            .mapToDouble(i -> Math.abs(apart[i] - apart[i - 1]))
            .max()
            .orElseThrow();
    System.out.println("The largest step between tiles, in m: " + step);
    assertThat(step).isLessThan(0.00025);
  }

  @Test
  void aStoppedRunResumesAndGivesTheSameRaster() {
    Trial trial = survey().with("maxPoints", 400);
    Trial.Result whole = trial.run();
    float[] reached = {0};
    assertThatThrownBy(
            () ->
                trial.run(
                    new Tracker(
                        task -> {},
                        percent -> reached[0] = (float) percent,
                        () -> reached[0] > 60)))
        .isInstanceOf(CancellationException.class);

    assertThat(
            survey()
                .with("maxPoints", 400)
                .with("ellipsoid", "wgs84")
                .run()
                .report()
                .at("/tiles/resumed")
                .asInt())
        .as("another request")
        .isZero();
    Trial.Result resumed = trial.run();
    assertThat(resumed.report().at("/tiles/resumed").asInt())
        .isBetween(1, resumed.report().at("/tiles/count").asInt() - 1);
    assertThat(resumed.values("geoid", CELLS_INSIDE))
        .isEqualTo(whole.values("geoid", CELLS_INSIDE));
    assertThat(trial.run().report().at("/tiles/resumed").asInt()).as("cleared at the end").isZero();
  }

  @Test
  void eachDataSetKeepsItsOwnBias() {
    String[] lines = new String(SampleData.synthetic("gravity.csv"), UTF_8).split("\n", -1);
    StringBuilder csv = new StringBuilder("lon,lat,height,anomaly,dataset\n");
    for (int i = 2; i < lines.length - 1; i++) {
      String[] cells = lines[i].split(",", -1);
      csv.append(
              String.join(
                  ",",
                  cells[1],
                  cells[2],
                  cells[3],
                  Double.toString(Double.parseDouble(cells[4]) + 7 * (i % 2)),
                  "s" + i % 2))
          .append('\n');
    }
    Trial usual = survey().with("gravity", csv);
    assertAddsLittleError(usual.run(), usual.with("maxPoints", 1500).run());
    Trial trial = survey().with("gravity", csv).with("bias", true).with("estimator", "empirical");
    assertThat(rmsDifference(trial.run(), trial.with("maxPoints", 1500).run(), "geoid"))
        .isLessThan(0.003);
  }
}
