package org.undula.process;

import static java.lang.Math.toRadians;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.coverage.Coverages;
import org.undula.coverage.Raster;
import org.undula.formats.Xml;
import org.undula.formats.table.TableReader;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.harmonics.GlobalField;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.reference.ZeroDegree;
import org.undula.process.data.Decoder;
import org.undula.process.io.Format;
import org.undula.sample.SampleData;
import org.undula.testing.OgcSchemas;
import org.undula.testing.TestFiles;
import org.undula.testing.Values;

class ProcessesTest {
  private static final String AREA = "POLYGON((23.6 48.5, 24.4 48.5, 24.4 49, 23.6 49, 23.6 48.5))";
  private static final byte[] DEM = SampleData.synthetic("dem.gri");
  private static final Raster TRUTH =
      Coverages.read(Decoder.coverage(SampleData.synthetic("true-quasigeoid.gri")));
  private static final Trial.Result USUAL = Trial.onSample("RegionalGeoid").with("dem", DEM).run();

  private static double missFromTruth(Trial.Result result, String raster) {
    return Values.rmsDifference(
        result.values(raster), result.cells(raster).stream().mapToDouble(TRUTH::at).toArray());
  }

  /** The survey with its rows rewritten from lon, lat, height and anomaly. */
  private static String survey(String header, Function<double[], String> row) {
    return new String(SampleData.synthetic("gravity.csv"), UTF_8)
        .lines()
        .skip(2)
        .map(
            line ->
                row.apply(
                    Arrays.stream(line.split(","))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray()))
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** The sample's global model is exact, which only this estimator comes to assume. */
  @Test
  void theEmpiricalEstimatorRecoversTheSampleTruth() {
    Trial.Result result =
        Trial.onSample("RegionalGeoid").with("dem", DEM).with("estimator", "empirical").run();
    double miss = missFromTruth(result, "geoid");
    assertThat(miss).isLessThan(0.01);
    assertThat(Values.rms(result.values("error"))).isBetween(miss / 2, 2 * miss);
  }

  /** The error raster also holds the global model's long waves, which the sample has exactly. */
  @Test
  void recoversTheSampleTruthAndAccountsForEveryRow() {
    assertThat(missFromTruth(USUAL, "geoid"))
        .isLessThan(0.02)
        .isLessThan(Values.rms(USUAL.values("error")));
    JsonNode rows = USUAL.report().at("/data/gravity");
    assertThat(rows.path("rowsUsed").asInt() + rows.at("/leftOut/0/count").asInt()).isEqualTo(3000);
    assertThat(USUAL.report().path("inputs").path("zeroDegree").asText()).isEqualTo("ihrs");
    OgcSchemas.SLD.validate(USUAL.text("geoidSld"));
  }

  @ParameterizedTest
  @CsvSource({
    "covariance, stha, reml, 0.009, 2",
    "method, scha, empirical, 0.012, 2",
    "method, scha, reml, 0.012, 5"
  })
  void otherKernelsAndMethodsKeepWithinTheirOwnErrors(
      String input, String value, String estimator, double limit, double mostOverstated) {
    Trial.Result result =
        Trial.onSample("RegionalGeoid")
            .with("dem", DEM)
            .with("margin", "")
            .with(input, value)
            .with("estimator", estimator)
            .run();
    double error = Values.rms(result.values("error"));
    System.out.println(
        Text.format(
            "Sample, %s %s: %.1f cm, error raster %.1f cm",
            input, value, 100 * missFromTruth(result, "geoid"), 100 * error));
    assertThat(missFromTruth(result, "geoid"))
        .isLessThan(limit)
        .isBetween(error / mostOverstated, 2 * error);
  }

  @Test
  void observedGravityAndGeoJsonGiveTheSameResult() {
    String observed =
        survey(
            "lat;lon;H;gravity;sigma",
            r ->
                r[1]
                    + ";"
                    + r[0]
                    + ";"
                    + r[2]
                    + ";"
                    + (r[3] + Ellipsoid.GRS80.normalGravity(toRadians(r[1]), r[2]) / Units.MILLIGAL)
                    + ";1");
    String features =
        survey(
            "",
            r ->
                Text.format(
                    "{\"geometry\":{\"type\":\"Point\",\"coordinates\":[%s,%s,%s]},\"properties\":{\"anomaly\":%s,\"sigma\":1}}",
                    r[0], r[1], r[2], r[3]));
    for (String gravity :
        List.of(observed, "{\"features\":[" + features.strip().replace('\n', ',') + "]}")) {
      assertThat(
              Trial.onSample("RegionalGeoid")
                  .with("dem", DEM)
                  .with("gravity", gravity)
                  .run()
                  .values("geoid"))
          .containsExactly(USUAL.values("geoid"), within(1e-5));
    }
  }

  @Test
  void gravityWithEllipsoidalHeightsGivesTheSameResult() {
    GlobalField model =
        new GlobalField(SampleData.model(), Ellipsoid.GRS80, ZeroDegree.IHRS, Optional.empty());
    String gravity =
        survey(
            "lon,lat,ellipsoidal_height,gravity,sigma",
            r -> {
              Position at = Position.ofDegrees(r[0], r[1], r[2]);
              double separation =
                  TRUTH.geoGrid().spans(at)
                      ? TRUTH.at(at)
                      : model.values(Quantity.HEIGHT_ANOMALY, List.of(at), Progress.NONE)[0];
              return r[0]
                  + ","
                  + r[1]
                  + ","
                  + (r[2] + separation)
                  + ","
                  + (r[3] + Ellipsoid.GRS80.normalGravity(at.latitude(), r[2]) / Units.MILLIGAL)
                  + ",1";
            });
    assertThat(
            Trial.onSample("RegionalGeoid")
                .with("dem", DEM)
                .with("gravity", gravity)
                .run()
                .values("geoid"))
        .containsExactly(USUAL.values("geoid"), within(0.006));
  }

  /** A stored function is stationary, so under reml the chain passes on the residuals alone. */
  @ParameterizedTest
  @CsvSource({"empirical, true", "reml, false"})
  void theChainOfProcessesEqualsTheWholeOne(String estimator, boolean passesTheFunction) {
    String points =
        Trial.onSample("ResidualAnomalies").with("maxDegree", "300").run().text("points");
    Trial.Result covariance =
        Trial.onSample("Covariance").with("gravity", points).with("estimator", estimator).run();
    Trial.Result residual =
        Trial.onSample("Collocation")
            .with("gravity", points)
            .with("covariance", passesTheFunction ? covariance.text("model") : "")
            .with("estimator", estimator)
            .with("dem", DEM)
            .with("resolution", "0.1")
            .run();
    double[] model =
        Trial.of("GlobalModel")
            .with("area", AREA)
            .with("maxDegree", "300")
            .with("dem", DEM)
            .with("resolution", "0.1")
            .with("border", 0)
            .run()
            .values("field");
    double[] whole =
        Trial.onSample("RegionalGeoid")
            .with("terrain", "none")
            .with("estimator", estimator)
            .with("maxDegree", "300")
            .with("dem", DEM)
            .with("resolution", "0.1")
            .with("border", 0)
            .run()
            .values("geoid");
    assertThat(IntStream.range(0, whole.length).mapToDouble(i -> whole[i] - model[i]).toArray())
        .containsExactly(residual.values("prediction"), within(2e-5));
    assertThat(covariance.text("table")).startsWith("distanceKm,pairs,empirical,model");
    assertThat(Xml.parse(covariance.text("plot")).getLocalName()).isEqualTo("svg");
  }

  @ParameterizedTest
  @CsvSource({"empirical, 0.006", "reml, 0.015"})
  void benchmarksWithADatumOffsetJoinTheGravity(String estimator, double limit) {
    Raster dem = Coverages.read(Decoder.coverage(DEM));
    String benchmarks =
        IntStream.range(0, 12)
            .mapToObj(i -> Position.ofDegrees(23.6 + 0.07 * i, 48.5 + 0.11 * (i % 5), 0))
            .map(
                at ->
                    at.longitudeDegrees()
                        + ","
                        + at.latitudeDegrees()
                        + ","
                        + dem.at(at)
                        + ","
                        + (dem.at(at) + TRUTH.at(at) + 0.4)
                        + ",0.005")
            .collect(Collectors.joining("\n", "lon,lat,H,h,sigma\n", ""));
    Trial.Result result =
        Trial.onSample("Collocation")
            .with("benchmarks", benchmarks)
            .with("dem", DEM)
            .with("bias", "true")
            .with("estimator", estimator)
            .run();
    assertThat(result.report().at("/collocation/biases/0/bias").asDouble())
        .isCloseTo(0.4, within(0.03));
    assertThat(missFromTruth(result, "prediction")).isLessThan(limit);
  }

  @Test
  void benchmarksDoNotHideATerrainThatTheGravityLacks() {
    Object smooth =
        Trial.of("GlobalModel")
            .with("model", SampleData.MODEL_NAME)
            .with("area", "POLYGON((23 48, 25 48, 25 49.5, 23 49.5, 23 48))")
            .with("quantity", "anomaly")
            .with("dem", DEM)
            .with("resolution", "0.1")
            .run()
            .outputs()
            .get("field");
    Trial.Result result =
        Trial.onSample("Covariance")
            .with("gravity", Format.GEOTIFF.encode(smooth).bytes())
            .with(
                "benchmarks",
                "lon,lat,separation\n24,48.7," + (TRUTH.at(Position.ofDegrees(24, 48.7, 0)) + 1))
            .with("maxDegree", 340)
            .with("dem", DEM)
            .run();
    assertThat(result.warnings()).containsPattern("makes the residuals larger: [\\d.]+ mGal");
  }

  @Test
  void aGridIsReadLikePoints() {
    Trial.Result anomalies =
        Trial.of("GlobalModel")
            .with("model", SampleData.MODEL_NAME)
            .with("area", "POLYGON((22 47, 26 47, 26 50, 22 50, 22 47))")
            .with("quantity", "anomaly")
            .with("dem", DEM)
            .with("resolution", "0.1")
            .run();
    Trial.Result result =
        Trial.onSample("ResidualAnomalies")
            .with("gravity", Format.GEOTIFF.encode(anomalies.outputs().get("field")).bytes())
            .with("terrain", "none")
            .with("dem", DEM)
            .run();
    assertThat(Values.rms(result.values("residuals"))).isLessThan(1e-6);
    assertThat(result.report().at("/data/gravityGrid/rowsRead").asInt()).isEqualTo(1200);
  }

  @Test
  void theGeoidLiesAsFarFromTheQuasigeoidAsTheBouguerAnomalySays() {
    Trial.Result geoid =
        Trial.onSample("RegionalGeoid").with("dem", DEM).with("surface", "geoid").run();
    double anomaly =
        Trial.onSample("RegionalGeoid")
            .with("dem", DEM)
            .with("quantity", "anomaly")
            .with("border", 1)
            .run()
            .values("geoid")[50];
    double height = Coverages.read(Decoder.coverage(DEM)).at(geoid.cells("geoid").get(50));
    assertThat(geoid.values("geoid")[50] - USUAL.values("geoid")[50])
        .isCloseTo((anomaly - 0.1119 * height) * height / 981_000, within(2e-4));
  }

  @Test
  void flagsABlunderByItsLineAndMergesARepeat() {
    String gravity =
        survey("lon,lat,height,anomaly", r -> r[0] + "," + r[1] + "," + r[2] + "," + r[3])
            + "24,48.7,700,400\n24,48.7,700,402\n";
    JsonNode report = Trial.onSample("RegionalGeoid").with("gravity", gravity).run().report();
    assertThat(report.at("/collocation/outliers/0/row").asText())
        .isEqualTo("gravity line 3002 and 1 more");
    assertThat(report.at("/merged/widestSpreads/0/spread").asDouble()).isCloseTo(2, within(1e-6));
  }

  @Test
  void evaluatesTheModelAtPointsAsIcgemDoes() {
    String points =
        Trial.of("GlobalModel")
            .with("model", TestFiles.shared("models/EGM96.gfc.gz").toString())
            .with("zeroDegree", "GM")
            .with("height", 0)
            .with("points", "lon,lat\n36,56\n")
            .run()
            .text("points");
    assertThat(TableReader.read(points).numbers(4).toArray()[0])
        .isCloseTo(TestFiles.numbers("reference/icgem_EGM96_9points.csv").get(0)[3], within(1e-5));
  }

  @Test
  void refusesAGeoidWithNoGroundAtAll() {
    assertThatThrownBy(
            Trial.onSample("RegionalGeoid").with("surface", "geoid").with("ground", "sea-level")
                ::run)
        .hasMessageStartingWith("Input 'dem': a geoid needs a DEM");
  }

  @Test
  void describesAnArea() {
    Trial.Result result =
        Trial.of("DescribeArea")
            .with("area", "POLYGON((0 85, 120 85, -120 85, 0 85))")
            .with("resolution", "5'")
            .with("crs", "EPSG:3995")
            .run();
    assertThat(result.report().at("/domain/cap/radiusDegrees").asDouble())
        .isCloseTo(5, within(1e-6));
    assertThat(result.report().at("/needs/sphericalHarmonicDegree").asInt()).isEqualTo(2160);
    assertThat(result.text("domain")).isEqualTo("name\narea\ncap\ntrapezoid\ndata\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          area       | POLYGON((2 45, 4 45, 4 46, 2 45))                 | Input 'gravity': there are no data in the area. The data lie at
          area       | POLYGON((26.8 48, 27 48, 27 49, 26.8 48))         | Input 'gravity': there are no data in the area, only round it
          gravity    | lon,lat,gravity/24,48.7,980900                    | Input 'gravity': line 2 has observed gravity but no height
          gravity    | lon,lat,anomaly/24,48.7,9                         | too few to estimate
          dem        | lon,lat,z/23,48,1/23.5,48,1/23,48.5,1/23.5,48.5,1 | Input 'dem': it does not reach
          dem        | lon,lat,z/23,48,1/24,48,1/25,48,1/23,49,1/23,50,1 | Input 'dem': it has no values in
          model      | EGM2020                                           | Input 'model': there is no model
          maxDegree  | 400                                               | Input 'maxDegree': EGM2008 has degrees 2 to 360
          resolution | 1e-5                                              | Input 'resolution': a raster of 80000 x 50000 has over
          resolution | 2 miles                                           | Input 'resolution'
          covariance | hirvonen                                          | Input 'covariance'
          border     | -1                                                | Input 'border'
          crs        | EPSG:0000                                         | Input 'crs'
          domain     | disc                                              | auto, cap, trapezoid
          """)
  void refusesWithTheInputsName(String input, String value, String message) {
    assertThatThrownBy(
            () -> Trial.onSample("RegionalGeoid").with(input, value.replace('/', '\n')).run())
        .isInstanceOf(UndulaException.class)
        .hasMessageContaining(message);
  }
}
