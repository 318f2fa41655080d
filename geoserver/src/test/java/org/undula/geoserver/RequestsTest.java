package org.undula.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geoserver.ows.Request;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Crs;
import org.undula.coverage.GridFiles;
import org.undula.coverage.vector.Features;
import org.undula.coverage.vector.GeometryText;
import org.undula.formats.Json;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.styles.Markup;

/** Each fault that was found in a real GeoServer, against {@link StandIn}. */
class RequestsTest {
  private static final String POLYGON = "POLYGON((23 48, 24 48, 24 49, 23 49, 23 48))";
  private static final String AREA = data("area", POLYGON);
  private static final String QUICK =
      literal("model", "EGM2008_360") + literal("resolution", "0.25");
  private static final String PLACES = data("points", "lon,lat,h\n23.5,48.5,500\n");

  private static String input(String name, String content) {
    return "<Input><Identifier>" + name + "</Identifier>" + content + "</Input>";
  }

  private static String data(String name, String text) {
    return input(name, Markup.fill("<Data><ComplexData>%s</ComplexData></Data>", text));
  }

  private static String data(String name, byte[] file) {
    return input(
        name,
        Markup.fill(
            "<Data><ComplexData mimeType='image/tiff' encoding='base64'>%s</ComplexData></Data>",
            Base64.getEncoder().encodeToString(file)));
  }

  private static String literal(String name, String text) {
    return input(name, Markup.fill("<Data><LiteralData>%s</LiteralData></Data>", text));
  }

  private static String nested(String name, String execute) {
    return input(
        name, "<Reference href='http://geoserver/wps'><Body>" + execute + "</Body></Reference>");
  }

  /** One output is asked for raw. */
  private static String execute(String process, String inputs, String... outputs) {
    String form =
        outputs.length == 1
            ? "<RawDataOutput><Identifier>" + outputs[0] + "</Identifier></RawDataOutput>"
            : Arrays.stream(outputs)
                .map(name -> "<Output><Identifier>" + name + "</Identifier></Output>")
                .collect(Collectors.joining("", "<ResponseDocument>", "</ResponseDocument>"));
    return ("<Execute><Identifier>geoid:%s</Identifier><DataInputs>%s</DataInputs>"
            + "<ResponseForm>%s</ResponseForm></Execute>")
        .formatted(process, inputs, form);
  }

  private static byte[] output(String process, String inputs, String name) throws Exception {
    return StandIn.answer(execute(process, inputs, name)).get(name);
  }

  private static JsonNode report(String process, String inputs) throws Exception {
    return Json.parse(new String(output(process, inputs, "report"), UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {"type": "FeatureCollection", "features": [
         {"geometry": {"type": "Point", "coordinates": [23.5, 48.5]}, "properties": {"h": 500}},
         {"geometry": {"type": "Point", "coordinates": [23.6, 48.5]}, "properties": {"h": null}},
         {"geometry": {"type": "Point", "coordinates": [23.7, 48.5]}, "properties": {"h": 700.95}}]}
        """,
        "\uFEFF# A comment\nlon;lat;h\n23,5;48,5;500\n23,6;48,5;\n23,7;48,5;700,95\n",
        "lon\tlat\tname\th\n23.5\t48.5\t\t500\n23.6\t48.5\tB\t\n23.7\t48.5\tBM 3\t700.95\n"
      })
  void aTableIsReadAsOnTheCommandLine(String table) throws Exception {
    byte[] geoid = output("GlobalModel", AREA + QUICK, "field");
    Catalog.Entry process = GeoServerHost.CATALOG.find("ConvertHeights").orElseThrow();
    Map<String, Object> inputs = new HashMap<>();
    process.decode(process.requireInput("geoid"), geoid, inputs);
    process.decode(process.requireInput("points"), table.getBytes(UTF_8), inputs);
    Object direct = GeoServerHost.CATALOG.execute(process, inputs, null).get("points");
    assertThat(output("ConvertHeights", data("geoid", geoid) + data("points", table), "points"))
        .asString(UTF_8)
        .contains(",700.95,")
        .hasLineCount(4)
        .isEqualTo(Format.CSV.encode((SimpleFeatureCollection) direct).text());
  }

  @Test
  void columnsByPositionMeanTheFilesOwn() throws Exception {
    String inputs =
        data("gravity", "A,23.7,49.0,6.7,-3.4\nB,23.3,48.7,8.2,2.7\nC,24.4,49.2,2.5,-5.5\n")
            + literal("columns", "id,lon,lat,height,anomaly");
    JsonNode report = report("DescribeArea", inputs + AREA);
    assertThat(report.at("/data/gravity/rowsRead").asInt()).isEqualTo(3);
  }

  @Test
  void anOutputThatIsNotGivenIsLeftOutOrRefused() throws Exception {
    assertThat(StandIn.answer(execute("GlobalModel", AREA + QUICK, "field", "points", "report")))
        .containsOnlyKeys("field", "report");
    String absent = execute("GlobalModel", AREA + QUICK, "points");
    for (String request :
        List.of(absent, execute("GlobalModel", nested("points", absent) + QUICK, "field"))) {
      assertThatThrownBy(() -> StandIn.answer(request)).hasMessageContaining("gives no output");
    }
  }

  @Test
  void conventionsGoOutAndComeBackAndAMessageComesOnce() throws Exception {
    byte[] field = output("GlobalModel", AREA + QUICK + literal("quantity", "anomaly"), "field");
    assertThat(GridFiles.readGeoTiff(field).conventions().get(Item.UNIT)).contains("mGal");
    assertThatThrownBy(() -> output("ConvertHeights", data("geoid", field) + PLACES, "points"))
        .hasMessageStartingWith("Input ‘geoid’: its file says")
        .hasNoCause();
  }

  @Test
  void anAreaMayBeAFeatureOrABoxAndAChoiceHasEitherSpelling() throws Exception {
    byte[] plain = output("GlobalModel", AREA + QUICK, "field");
    String feature =
        """
        {"type": "Feature", "geometry": {"type": "Polygon",
         "coordinates": [[[23, 48], [24, 48], [24, 49], [23, 49], [23, 48]]]}}
        """;
    String box =
        "<Data><BoundingBoxData><LowerCorner>23 48</LowerCorner><UpperCorner>24 49</UpperCorner>"
            + "</BoundingBoxData></Data>";
    for (String inputs :
        List.of(
            data("area", feature) + literal("quantity", "height-anomaly"),
            input("area", box) + literal("quantity", "height_anomaly"))) {
      assertThat(output("GlobalModel", inputs + QUICK, "field")).isEqualTo(plain);
    }
  }

  @Test
  void anAreaMayBeAPublishedLayer() {
    Features layer = new Features("layer", Geometry.class, Map.of());
    layer.add(GeometryText.read(POLYGON));
    layer.add(GeometryText.read("POLYGON((30 48, 31 48, 31 49, 30 48))"));
    Object answer =
        StandIn.part("FeatureCollectionType", Map.of("feature", List.of(layer.collection())));
    Geometry area = (Geometry) SentFileReader.all().get(0).decode(answer);
    assertThat(area.getArea()).isEqualTo(1.5);
    assertThat(Crs.of(area).isWgs84()).isTrue();
  }

  @Test
  void aChainKeepsItsWarningsAndASeriesItsLines() throws Exception {
    String field = execute("GlobalModel", AREA + QUICK, "field");
    String fit = nested("raster", field) + literal("degree", "3") + literal("remove", "none");
    JsonNode report = report("HarmonicFit", fit);
    String inner = report.at("/chain/raster/warnings/0").asText();
    assertThat(inner).isNotEmpty();
    assertThat(report.path("warnings").valueStream().map(JsonNode::asText))
        .contains("geoid:GlobalModel: " + inner);
    String series = new String(output("HarmonicFit", fit, "model"), UTF_8);
    String cells = literal("resolution", "0.25");
    assertThat(output("EvaluateModel", literal("model", series) + cells, "field"))
        .isEqualTo(
            output(
                "EvaluateModel",
                nested("model", execute("HarmonicFit", fit, "model")) + cells,
                "field"));
  }

  @Test
  void whatGeoServerHasReadIsDoubtedOrRefused() {
    Features points = new Features("points", Geometry.class, Map.of("h", Double.class));
    points.add(GeometryText.read("POINT(23.5 48.5)"), 500.0);
    Map<String, Object> inputs =
        new HashMap<>(Map.of("geoid", flat(36), "points", points.collection()));
    assertThat(convert(inputs))
        .contains("'geoid' came through GeoServer", "'points' was read by GeoServer");
    inputs.put("geoid", flat(0.02f));
    assertThatThrownBy(() -> convert(inputs)).hasMessageContaining("seems to be no geoid");
    inputs.put("surface", "geoid");
    assertThat(convert(inputs)).contains("came through GeoServer");
    inputs.put("pointColumns", "lon,lat,h");
    assertThatThrownBy(() -> convert(inputs)).hasMessageContaining("would put the points");
  }

  private static GridCoverage2D flat(float value) {
    return new GridCoverageFactory()
        .create(
            "layer",
            new float[][] {{value, value}, {value, value}},
            new ReferencedEnvelope(23, 24, 48, 49, Crs.degrees().system()));
  }

  private static String convert(Map<String, Object> inputs) {
    return (String)
        Processors.createProcess(new NameImpl("geoid", "ConvertHeights"))
            .execute(inputs, null)
            .get("report");
  }

  @Test
  void anAddressIsRewrittenToo() {
    String area = "SRID=4326;" + POLYGON;
    Request request = new Request();
    request.getRawKvp().put("IDENTIFIER", "geoid:GlobalModel");
    request.getRawKvp().put("DATAINPUTS", "area=" + area + ";points=@href=http://a/b;height=1");
    assertThat(new RequestHook().init(request).getKvp().get("DATAINPUTS"))
        .isEqualTo(
            "area=%s@mimetype=%s@encoding=base64;points=@href=http://a/b@mimetype=%2$s;height=1"
                .formatted(
                    Base64.getEncoder().encodeToString(area.getBytes(UTF_8)),
                    ExecuteRewriter.UNREAD));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<GetFeature typeName='geoid:x'/>",
        "<Execute><Identifier>gs:GlobalModel</Identifier><DataInputs>geoid:</DataInputs></Execute>",
        "<Execute><Identifier>geoid:GlobalModel"
      })
  void otherRequestsAreLeftAsTheyAre(String body) throws Exception {
    Request request = new Request();
    request.setInput(new BufferedReader(new StringReader(body)));
    assertThat(new RequestHook().init(request).getInput().readLine()).isEqualTo(body);
  }

  @Test
  void aFileBeyondTheLimitIsRefusedAndNotCutShort() {
    System.setProperty("undula.limit.request-megabytes", "1");
    try {
      String large = data("points", "lon,lat,h\n" + "23.5,48.5,500\n".repeat(80_000));
      assertThatThrownBy(() -> output("GlobalModel", large + QUICK, "points"))
          .hasMessageStartingWith("Input ‘points’ has over 1 MB");
    } finally {
      System.clearProperty("undula.limit.request-megabytes");
    }
  }

  @Test
  void anUnreadFileHasItsOwnSizeForGeoServersLimits() {
    for (SentFileReader reader : SentFileReader.all()) {
      assertThat(new SentFileSize().getSizeOf(reader.decode("12345"))).isEqualTo(5);
    }
  }
}
