package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.coverage.Coverages;
import org.undula.coverage.Raster;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableReader;
import org.undula.geodesy.Position;
import org.undula.process.data.Decoder;
import org.undula.sample.SampleData;
import org.undula.testing.TestFiles;
import org.undula.testing.Values;

/** Benchmarks, heights and the other products that go with a published geoid. */
class AgencyTest {
  private static final byte[] GEOID = SampleData.synthetic("true-quasigeoid.gri");
  private static final byte[] DEM = SampleData.synthetic("dem.gri");
  private static final Raster TRUTH = Coverages.read(Decoder.coverage(GEOID));

  /** Benchmarks in a datum that lies so far from the true surface, with 1 cm of noise. */
  private static String benchmarks(int count, ToDoubleFunction<Position> datum) {
    Random random = new Random(6);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Position at =
                  Position.ofDegrees(
                      23 + 2 * random.nextDouble(), 48 + 1.5 * random.nextDouble(), 0);
              return "B"
                  + i
                  + ","
                  + at.longitudeDegrees()
                  + ","
                  + at.latitudeDegrees()
                  + ","
                  + (TRUTH.at(at) + datum.applyAsDouble(at) + 0.01 * random.nextGaussian());
            })
        .collect(Collectors.joining("\n", "id,lon,lat,separation\n", "\n"));
  }

  private static double tilt(Position at) {
    return 0.4 + 0.1 * (at.longitudeDegrees() - 24) - 0.05 * (at.latitudeDegrees() - 49);
  }

  private static Trial fit(String benchmarks) {
    return Trial.of("FitToBenchmarks").with("geoid", GEOID).with("benchmarks", benchmarks);
  }

  private static double missFromDatum(Trial.Result result, ToDoubleFunction<Position> datum) {
    return Values.rmsDifference(
        result.values("hybrid"),
        result.cells("hybrid").stream()
            .mapToDouble(at -> TRUTH.at(at) + datum.applyAsDouble(at))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 7})
  void aTiltedDatumIsRecovered(int parameters) {
    Trial.Result result =
        fit(benchmarks(80, AgencyTest::tilt)).with("parameters", parameters).run();
    assertThat(missFromDatum(result, AgencyTest::tilt)).isLessThan(0.004);
    assertThat(result.report().at("/corrector/leaveOneOut/rms").asDouble()).isBetween(0.008, 0.013);
    assertThat(result.report().at("/benchmarks/baselines/3/meanPpm").asDouble())
        .isBetween(0.6, 1.4);
  }

  @Test
  void collocationFollowsWhatTheParametersLeave() {
    ToDoubleFunction<Position> wavy =
        at ->
            tilt(at)
                + 0.05 * Math.sin(5 * at.longitudeDegrees()) * Math.cos(6 * at.latitudeDegrees());
    Trial.Result plain = fit(benchmarks(150, wavy)).run();
    Trial.Result collocated = fit(benchmarks(150, wavy)).with("collocate", "true").run();
    assertThat(missFromDatum(collocated, wavy)).isLessThan(missFromDatum(plain, wavy) / 2);
    assertThat(collocated.report().at("/corrector/noiseMetres").asDouble())
        .isCloseTo(0.01, withinPercentage(25));
  }

  @Test
  void leavingOneOutEqualsARefitAndFindsTheBlunder() {
    String sound = benchmarks(30, AgencyTest::tilt);
    Position place = Position.ofDegrees(24.1, 48.9, 0);
    String all = sound + "wrong,24.1,48.9,33\noutside,10,10,30\n";
    Trial.Result result = fit(all).run();
    assertThat(TableReader.read(result.text("residuals")).numbers(5).toArray()[30])
        .isFinite()
        .isCloseTo(33 - fit(sound).run().raster("hybrid").at(place), within(1e-4));
    assertThat(result.report().at("/corrector/outliers/0").asText()).isEqualTo("wrong");
    assertThat(result.report().at("/data/benchmarks/leftOut/0/examples/0").asText())
        .isEqualTo("line 33");
    assertThat(missFromDatum(fit(all).with("dropOutliers", "true").run(), AgencyTest::tilt))
        .isLessThan(0.006);
  }

  @Test
  void reproducesCshsoftsPublishedFigures() {
    JsonNode report =
        Trial.of("FitToBenchmarks")
            .with("geoid", TestFiles.shared("auvergne/cshsoft_model.xyz"))
            .with("area", "POLYGON((1.5 45, 4.5 45, 4.5 47, 1.5 47, 1.5 45))")
            .with("benchmarks", TestFiles.shared("auvergne/gnss.dat"))
            .run()
            .report();
    assertThat(report.at("/benchmarks/differences/deviation").asDouble())
        .isCloseTo(0.0333, within(0.0003));
    assertThat(report.at("/corrector/residuals/deviation").asDouble())
        .isCloseTo(0.0262, within(0.0003));
  }

  @Test
  void refusesWhatCannotBeFittedOrMustNotBeMixed() {
    assertThatThrownBy(fit(benchmarks(5, AgencyTest::tilt))::run)
        .hasMessageContaining("too few")
        .hasMessageContaining("6 are needed");
    assertThatThrownBy(
            fit("lon,lat,h,orthometric_height\n24,48.5,130,100").with("surface", "quasigeoid")::run)
        .hasMessageContaining("surface=geoid");
    assertThatThrownBy(fit(benchmarks(9, AgencyTest::tilt)).with("heightTide", "mean-tide")::run)
        .hasMessageStartingWith("Input 'tideSystem'");
  }

  /**
   * At the pole, zero-tide to mean-tide adds 0.1964 m to a height, and tide-free to zero-tide takes
   * 0.1205 m from h.
   */
  @Test
  void convertsTideSystems() {
    Trial trial =
        Trial.of("ConvertHeights")
            .with("geoid", "89 90 0 1 0.5 0.5\n10 10 10 10 10 10 10 10 10")
            .with("points", "lon,lat,h\n0.5,90,110")
            .with("tideSystem", "zero-tide")
            .with("heightTide", "mean-tide");
    assertThat(TableReader.read(trial.run().text("points")).numbers(4).toArray()[0])
        .isCloseTo(100 - 0.1205 + 0.1964, within(1e-4));
  }

  @Test
  void convertsPointsBothWaysAndLosesNothing() {
    Trial.Result down =
        Trial.of("ConvertHeights")
            .with("geoid", GEOID)
            .with(
                "points", "id,lon,lat,ellipsoidal_height,note\na,24,48.5,500,first\nb,3,3,500,far")
            .run();
    double separation = TRUTH.at(Position.ofDegrees(24, 48.5, 0));
    assertThat(TableReader.read(down.text("points")).numbers(4).toArray()[0])
        .isFinite()
        .isCloseTo(500 - separation, within(1e-8));
    assertThat(down.text("points")).contains(",first\n", "b,3.0,3.0,500.0,,,far");
    assertThat(down.warnings()).contains("1 of 2");
    assertThat(
            TableReader.read(
                    Trial.of("ConvertHeights")
                        .with("geoid", GEOID)
                        .with("points", down.text("points"))
                        .with("to", "ellipsoid")
                        .run()
                        .text("points"))
                .numbers(3)
                .toArray()[0])
        .isCloseTo(500, within(1e-8));
  }

  @Test
  void convertsADem() {
    Position place = Position.ofDegrees(24, 48.5, 0);
    assertThat(
            Trial.of("ConvertHeights")
                .with("geoid", GEOID)
                .with("dem", DEM)
                .with("to", "ellipsoid")
                .run()
                .raster("heights")
                .at(place))
        .isFinite()
        .isCloseTo(Coverages.read(Decoder.coverage(DEM)).at(place) + TRUTH.at(place), within(1e-4));
  }

  @Test
  void benchmarksJudgeAResultAndDoNotChangeIt() {
    Trial.Result judged =
        Trial.onSample("RegionalGeoid")
            .with("dem", DEM)
            .with("benchmarks", benchmarks(200, at -> 5))
            .run();
    assertThat(judged.report().at("/benchmarks/differences/mean").asDouble())
        .isCloseTo(5, within(0.03));
    assertThat(judged.values("geoid"))
        .containsExactly(Trial.onSample("RegionalGeoid").with("dem", DEM).run().values("geoid"));
  }

  @Test
  void methodsAreComparedInOneTable() {
    Trial.Result result =
        Trial.onSample("CompareMethods")
            .with("dem", DEM)
            .with("margin", "")
            .with("methods", "collocation, Stokes,point_masses")
            .with("benchmarks", benchmarks(200, at -> 0))
            .run();
    assertThat(result.report().at("/comparison/methods"))
        .hasSize(3)
        .allMatch(row -> row.path("benchmarkDeviation").asDouble(1) < 0.02);
    assertThat(Values.largest(result.values("spread"))).isBetween(1e-4, 0.007);
    JsonNode validation = result.report().at("/comparison/crossValidation");
    assertThat(validation.path("points").asInt()).isGreaterThan(50);
    // No prediction beats the sample's noise of 1 mGal.
    assertThat(result.report().at("/comparison/methods"))
        .allSatisfy(
            row ->
                assertThat(row.path("crossValidatedRms").asDouble())
                    .isBetween(0.9, validation.path("residualRms").asDouble() / 2));
  }

  /**
   * On a small cap, gravity says next to nothing of the first TOSCA function, which is a constant.
   */
  @Test
  void toscaLiesAtTheLevelOfSchaOnASmallCap() {
    Trial trial = Trial.onSample("RegionalGeoid").with("dem", DEM);
    double[] scha = trial.with("method", "scha").run().values("geoid");
    assertThat(trial.with("method", "tosca").run().values("geoid"))
        .containsExactly(scha, within(0.001));
  }

  @Test
  void methodsAreStillComparedWhereTooFewPointsCanBeHeldOut() {
    Trial trial =
        Trial.onSample("CompareMethods")
            .with("area", "POLYGON((24 48.7, 24.04 48.7, 24.04 48.74, 24 48.74, 24 48.7))")
            .with("methods", "collocation,stokes");
    Trial.Result result = trial.run();
    assertThat(result.warnings()).contains("too few to cross-validate");
    assertThat(result.report().at("/comparison/methods"))
        .hasSize(2)
        .noneMatch(row -> row.has("crossValidatedRms"));
    assertThat(trial.with("crossValidate", false).run().warnings())
        .doesNotContain("cross-validate");
  }

  @Test
  void theBouguerAnomalyIsTheFreeAirOneLessThePlateAndPlusTheCorrection() {
    Table table =
        TableReader.read(
            Trial.onSample("TerrainEffect")
                .with("dem", DEM)
                .with("effect", "bouguer-anomaly")
                .with("radius", "50")
                .run()
                .text("points"));
    assertThat(table.numbers(6).toArray()[0])
        .isFinite()
        .isCloseTo(
            table.numbers(4).toArray()[0]
                - 0.11197 * table.numbers(3).toArray()[0]
                + table.numbers(5).toArray()[0],
            within(0.01));
    assertThat(Values.mean(table.numbers(5).toArray())).isBetween(0.01, 1.0);
  }

  @Test
  void theChainRemovesTheVeryTerrainThatTerrainEffectGives() {
    double[] with =
        TableReader.read(Trial.onSample("ResidualAnomalies").with("dem", DEM).run().text("points"))
            .numbers(6)
            .toArray();
    String points =
        Trial.onSample("ResidualAnomalies")
            .with("dem", DEM)
            .with("terrain", "none")
            .with("atmosphere", "true")
            .run()
            .text("points");
    Table effects =
        TableReader.read(
            Trial.onSample("TerrainEffect")
                .with("gravity", "")
                .with("dem", DEM)
                .with("points", points)
                .run()
                .text("points"));
    double[] without = TableReader.read(points).numbers(6).toArray();
    double[] expected =
        IntStream.range(0, 20)
            .mapToDouble(
                i ->
                    without[i]
                        - effects.numbers(4).toArray()[i]
                        - (0.866 - 0.0001 * effects.numbers(3).toArray()[i]))
            .toArray();
    assertThat(Arrays.copyOf(with, 20)).containsExactly(Values.complete(expected), within(0.1));
  }

  @Test
  void aDatumShiftAndTheDegreesGiveTheirCorrections() {
    Supplier<Trial> ukraine =
        () ->
            Trial.of("EllipsoidalCorrection")
                .with("area", "POLYGON((30 48, 31.6 48, 31.6 48.6, 30 48.6, 30 48))");
    Position centre = Position.ofDegrees(30.8, 48.3, 0);
    assertThat(
            ukraine
                .get()
                .with("shift", "-87,-98,-121")
                .with("part", "height")
                .run()
                .raster("correction")
                .at(centre))
        .isCloseTo(173.4, within(0.05));
    double sum =
        IntStream.rangeClosed(2, 4)
            .mapToDouble(n -> ukraine.get().with("degree", n).run().raster("correction").at(centre))
            .sum();
    assertThat(
            ukraine
                .get()
                .with("maxDegree", "4")
                .with("zeroDegree", "none")
                .run()
                .raster("correction")
                .at(centre))
        .isCloseTo(sum, within(1e-6))
        .isBetween(-0.05, -0.02);
  }
}
