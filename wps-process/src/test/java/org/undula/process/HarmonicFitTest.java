package org.undula.process;

import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.coverage.Coverages;
import org.undula.coverage.Raster;
import org.undula.formats.grid.GravsoftGrid;
import org.undula.formats.table.TableReader;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.Decoder;
import org.undula.sample.SampleData;
import org.undula.testing.TestFiles;
import org.undula.testing.Values;

class HarmonicFitTest {
  private static final String AREA =
      "POLYGON((23.2 48.2, 24.8 48.2, 24.8 49.3, 23.2 49.3, 23.2 48.2))";
  private static final byte[] DEM = SampleData.synthetic("dem.gri");
  private static final byte[] TRUTH_FILE = SampleData.synthetic("true-quasigeoid.gri");
  private static final Raster TRUTH = Coverages.read(Decoder.coverage(TRUTH_FILE));
  private static final String BENCHMARKS = benchmarks();

  /** 150 scattered heights with 1 cm of noise. */
  private static String benchmarks() {
    Random random = new Random(9);
    return Stream.generate(
            () ->
                Position.ofDegrees(
                    23.1 + 1.8 * random.nextDouble(), 48.1 + 1.3 * random.nextDouble(), 0))
        .limit(150)
        .map(
            at ->
                at.longitudeDegrees()
                    + ","
                    + at.latitudeDegrees()
                    + ","
                    + (TRUTH.at(at) + 0.01 * random.nextGaussian()))
        .collect(Collectors.joining("\n", "lon,lat,separation\n", ""));
  }

  private static Trial fit(String series) {
    return Trial.of("HarmonicFit")
        .with("series", series)
        .with("area", AREA)
        .with("resolution", "0.1")
        .with("border", 0);
  }

  private static double miss(Trial.Result result, String raster) {
    return Values.rmsDifference(
        result.values(raster), result.cells(raster).stream().mapToDouble(TRUTH::at).toArray());
  }

  private static Trial.Result evaluated(Trial.Result fitted) {
    return Trial.of("EvaluateModel")
        .with("model", fitted.text("model"))
        .with("resolution", "0.1")
        .with("border", 0)
        .run();
  }

  @ParameterizedTest
  @CsvSource({
    "scha, auto, schmidt, 0.025",
    "asha, auto, full, 0.025",
    "tosca, auto, full, 0.025",
    "stha, auto, schmidt, 0.028",
    "fourier, auto, full, 0.025",
    "local-sphere, auto, full, 0.05",
    "scha, least-squares, full, 0.033",
    "local-sphere, neumann-first, full, 0.045",
    "local-sphere, neumann-second, full, 0.045",
    "local-sphere, gauss, full, 0.06",
    "ellipsoidal-harmonics, auto, full, 0.04"
  })
  void scatteredHeightsGiveASurfaceAsGoodAsItsCrossValidationSays(
      String series, String analysis, String norm, double limit) {
    Trial.Result result =
        fit(series)
            .with("benchmarks", BENCHMARKS)
            .with("analysis", analysis)
            .with("norm", norm)
            .run();
    double validated = result.report().at("/fit/crossValidated/rms").asDouble();
    System.out.println(
        Text.format(
            "%s by %s: K = %s, cross-validated %.3f m, true %.3f m",
            series,
            analysis,
            result.report().at("/series/degree"),
            validated,
            miss(result, "surface")));
    assertThat(miss(result, "surface")).isLessThan(limit).isBetween(validated / 2, validated * 2);
    assertThat(result.report().requiredAt("/fit/fit/rms").asDouble()).isLessThan(validated);
    assertThat(result.report().at("/fit/byDegree/0/crossValidated").fieldNames())
        .toIterable()
        .contains("minimum", "maximum", "mean", "deviation", "skewness", "excessKurtosis");
    assertThat(evaluated(result).values("field"))
        .containsExactly(result.values("surface"), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "scha, auto, 2",
    "stha, auto, 2",
    "fourier, auto, 1e-6",
    "local-sphere, auto, 4",
    "local-sphere, area-means, 1",
    "local-sphere, gauss, 10"
  })
  void aRasterComesBackToAFewPerCentOfWhatTheModelLacks(
      String series, String analysis, double percent) {
    Trial.Result result = fit(series).with("raster", TRUTH_FILE).with("analysis", analysis).run();
    double signal = result.report().at("/statistics/1/rms").asDouble();
    System.out.println(
        Text.format(
            "Raster by %s, %s: %.4f m of %.3f m",
            series, analysis, miss(result, "surface"), signal));
    assertThat(miss(result, "surface")).isLessThan(percent / 100 * signal);
  }

  @Test
  void aSeriesFittedToGravityGivesTheQuasigeoid() {
    Trial.Result result =
        fit("scha").with("gravity", SampleData.synthetic("gravity.csv")).with("margin", "1").run();
    assertThat(result.report().at("/fit/crossValidated/rms").asDouble()).isBetween(1.0, 4.0);
    assertThat(
            miss(
                Trial.of("EvaluateModel")
                    .with("model", result.text("model"))
                    .with("quantity", "height-anomaly")
                    .with("resolution", 0.05)
                    .with("border", 0)
                    .with("dem", DEM)
                    .run(),
                "field"))
        .isLessThan(0.013);
  }

  @ParameterizedTest
  @CsvSource({"height-anomaly, 0.05", "anomaly, 0.5", "xi, 0.75"})
  void aGlobalModelConvertsToACap(String quantity, double percent) {
    String model = fit("scha").run().text("model");
    UnaryOperator<Trial> same =
        trial ->
            trial
                .with("area", AREA)
                .with("resolution", "0.1")
                .with("border", 0)
                .with("quantity", quantity)
                .with("dem", DEM);
    double[] global =
        same.apply(Trial.of("GlobalModel"))
            .with("model", SampleData.MODEL_NAME)
            .run()
            .values("field");
    double signal =
        Values.rmsDifference(
            global,
            same.apply(Trial.of("GlobalModel")).with("maxDegree", "181").run().values("field"));
    assertThat(
            Values.rmsDifference(
                same.apply(Trial.of("EvaluateModel")).with("model", model).run().values("field"),
                global))
        .isLessThan(percent / 100 * signal);
  }

  @Test
  void theFourierSeriesReturnsTheNovosibirskGrid() {
    String grid =
        "53.6 55.8 77.6 84.2 0.2 0.6\n"
            + TestFiles.text(TestFiles.shared("reference/novosibirsk-12x12.txt"));
    Trial.Result result =
        Trial.of("HarmonicFit")
            .with("series", "fourier")
            .with("raster", grid)
            .with("degree", "6")
            .with("remove", "none")
            .with("resolution", 0.2)
            .run();
    String nodes =
        IntStream.range(0, 144)
            .mapToObj(
                i ->
                    Text.format(
                        "%.1f,%.1f", 77.6 + 0.6 * (i % 12), 55.8 - 0.2 * Math.floorDiv(i, 12)))
            .collect(Collectors.joining("\n", "lon,lat\n", ""));
    assertThat(
            TableReader.read(
                    Trial.of("EvaluateModel")
                        .with("model", result.text("model"))
                        .with("points", nodes)
                        .with("resolution", 0.2)
                        .run()
                        .text("points"))
                .numbers(4)
                .toArray())
        .containsExactly(GravsoftGrid.read(grid).grid().values(), within(3e-6));
  }

  /** A constant, and one wave to the east: 1 + 2 cos(v) - 3 sin(v), over a slope to the north. */
  @Test
  void readsFormatVersionOne() {
    String model =
        """
        undula-series 1
        series fourier
        degree 0
        max_order 1
        norm full
        fitted height-anomaly
        trapezoid 10 14 50 52
        trend 40 0 10
        spacing 0.5
        area POLYGON ((10 50, 14 50, 14 52, 10 52, 10 50))
        end_of_head
        0 0 1 0
        0 1 2 -3
        end_of_series
        """;
    Supplier<Trial> trial =
        () ->
            Trial.of("EvaluateModel")
                .with("model", model)
                .with("resolution", 0.1)
                .with("points", "lon,lat\n11,51.5");
    assertThat(trial.get().run().text("points")).endsWith(",43.0\n");
    assertThatThrownBy(() -> trial.get().with("model", model.replace("end_of_series", "")).run())
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> trial.get().with("model", model.replace("series 1", "series 4")).run())
        .hasMessageContaining("Upgrade");
    assertThatThrownBy(() -> trial.get().with("quantity", "anomaly").run())
        .hasMessageContaining("Laplace");
    assertThatThrownBy(() -> trial.get().with("points", "lon,lat\n15,51").run())
        .hasMessageContaining("outside the region");
  }

  @Test
  void refusesAnotherGlobalModelThanTheOneRemoved() {
    String model =
        fit("scha").with("benchmarks", BENCHMARKS).with("degree", "4").run().text("model");
    assertThatThrownBy(
            () ->
                Trial.of("EvaluateModel")
                    .with("model", model.replaceFirst("checksum \\w+", "checksum 0"))
                    .run())
        .hasMessageContaining("not the model");
  }

  @Test
  void aDegreeThatTheDataCannotSupportIsRefusedWithOneThatWorks() {
    for (Trial trial :
        List.of(
            fit("scha").with("benchmarks", BENCHMARKS),
            Trial.onSample("RegionalGeoid").with("method", "stha"))) {
      String message =
          org.junit.jupiter.api.Assertions.assertThrows(
                  UndulaException.class, trial.with("degree", "250")::run)
              .getMessage();
      String most = message.replaceAll(".*Give at most (\\d+)\\.", "$1");
      assertThat(trial.with("degree", most).run().report().at("/series/degree").asText())
          .isEqualTo(most);
    }
  }

  @Test
  void anUndampedFitThatWouldOscillateIsRefused() {
    assertThatThrownBy(
            () ->
                fit("scha")
                    .with("benchmarks", BENCHMARKS)
                    .with("degree", "16")
                    .with("damping", "0")
                    .run())
        .hasMessageContaining("ill-conditioned");
  }

  @Test
  void aPolygonBeyondAHemisphereIsRefused() {
    assertThatThrownBy(
            () ->
                Trial.onSample("RegionalGeoid")
                    .with("method", "scha")
                    .with("area", "POLYGON((-180 -20, 180 -20, 180 90, -180 90, -180 -20))")
                    .run())
        .hasMessageContaining("within 90 degrees");
  }

  @Test
  void describeAreaTellsEachSeriesDegree() {
    JsonNode degrees =
        Trial.of("DescribeArea")
            .with("area", "POLYGON((0 70, 120 70, -120 70, 0 70))")
            .with("margin", "5")
            .with("resolution", "0.5")
            .run()
            .report()
            .at("/needs/seriesDegrees");
    assertThat(degrees.at("/scha/degree").asInt()).isEqualTo((int) Math.ceil(360 * toRadians(25)));
    assertThat(degrees).hasSize(6);
  }
}
