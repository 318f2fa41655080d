package org.undula.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.coverage.Coverages;
import org.undula.coverage.Crs;
import org.undula.coverage.GridFiles;
import org.undula.coverage.Raster;
import org.undula.formats.Json;
import org.undula.formats.Limit;
import org.undula.formats.Xml;
import org.undula.formats.grid.EsriGrid;
import org.undula.geodesy.Position;
import org.undula.geodesy.grid.Grid;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Decoder;
import org.undula.process.io.Catalog;
import org.undula.sample.SampleData;
import org.undula.service.job.JobSettings;
import org.undula.testing.OgcSchemas;
import org.undula.testing.TestFiles;
import org.w3c.dom.Element;

/** Drives a real server on loopback. Every XML response is validated against the OGC schemas. */
class WpsServerTest {
  private static final String MODEL =
      "request=Execute&identifier=geoid:GlobalModel&DataInputs=area=POLYGON((2 45,4 45,4 46,2 46,2"
          + " 45))@mimetype=application/wkt;maxDegree=90";
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  @TempDir static Path data;
  private static UndulaServer server;

  @BeforeAll
  static void start() throws IOException {
    Files.write(
        Files.createDirectory(data.resolve("surveys")).resolve("gravity.csv"),
        SampleData.synthetic("gravity.csv"));
    Files.write(
        Files.createDirectory(data.resolve("dems")).resolve("dem.gri"),
        SampleData.synthetic("dem.gri"));
    server =
        new UndulaServer(
            0,
            Access.LOOPBACK,
            new DataFolder(data, false),
            new JobSettings(
                Optional.empty(), Duration.ofHours(1), 10, 2, Duration.ZERO, Set.of("localhost")),
            Optional.empty(),
            line -> {});
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private record Answer(int status, String type, byte[] bytes) {
    String text() {
      return new String(bytes, UTF_8);
    }

    List<Element> all(String name) {
      return Xml.find(Xml.parse(bytes), name);
    }

    Element first(String name) {
      return all(name).stream().findFirst().orElseThrow(() -> new AssertionError(text()));
    }
  }

  private static Answer send(HttpRequest.Builder request) {
    HttpResponse<byte[]> response =
        CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
    Answer answer =
        new Answer(
            response.statusCode(),
            response.headers().firstValue("Content-Type").orElseThrow(),
            response.body());
    if (answer.type.startsWith("text/xml; charset")) {
      OgcSchemas.WPS.validate(answer.text());
    }
    return answer;
  }

  private static Answer follow(String link) {
    return send(HttpRequest.newBuilder(URI.create(link)));
  }

  private static Answer get(String query) {
    return follow(server.address() + "/ows?service=WPS&version=1.0.0&" + query.replace(" ", "%20"));
  }

  private static Answer post(String xml) {
    return send(
        HttpRequest.newBuilder(server.address().resolve("/wps"))
            .POST(HttpRequest.BodyPublishers.ofString(xml)));
  }

  private static String request(String file) {
    return TestFiles.text(TestFiles.project("sample-data/requests/" + file));
  }

  private static Answer awaitState(String location, String state) throws InterruptedException {
    Answer answer = follow(location);
    while (answer.all(state).isEmpty()) {
      assertThat(answer.text()).containsAnyOf("ProcessAccepted", "ProcessStarted");
      Thread.sleep(30);
      answer = follow(location);
    }
    return answer;
  }

  @Test
  void describesItself() {
    int processes = new Catalog(DataFolder.fromEnvironment()).entries().size();
    assertThat(get("request=GetCapabilities").all("Process")).hasSize(processes);
    assertThat(post("<GetCapabilities service='WPS'/>").text()).contains("Named surveys: gravity");
    assertThat(get("REQUEST=DescribeProcess&identifier=all").all("ProcessDescription"))
        .hasSize(processes);
    assertThat(
            post("<DescribeProcess><Identifier>geoid:Covariance</Identifier></DescribeProcess>")
                .all("ProcessDescription"))
        .hasSize(1);
  }

  @Test
  void describesEachInputsTypeBoundsAndGroup() {
    assertThat(get("request=DescribeProcess&identifier=geoid:CompareMethods").text())
        .containsSubsequence(
            ">margin<", "title=\"Area\"", ">double<", "MinimumValue>0<", "MaximumValue>30<")
        .containsSubsequence(">maxDegree<", ">integer<", ">epoch<", ">date<", ">zeroDegree<")
        .containsSubsequence(">crs<", "title=\"crs\"", ">methods<", "title=\"point-masses\"")
        .containsSubsequence(">crossValidate<", ">boolean<");
  }

  @Test
  void aRequestThatNamesNoOutputsGetsTheScreenedPointsUnlessTheyAreTooMany() {
    String request =
        "request=Execute&identifier=geoid:RegionalGeoid&DataInputs=area=POLYGON((24 48.6,24.2"
            + " 48.6,24.2 48.8,24"
            + " 48.6))@mimetype=application/wkt;margin=0.2;resolution=0.1;model=EGM2008_360;gravityName=gravity";
    List<Element> points = get(request).all("featureMember");
    assertThat(points).hasSizeGreaterThan(20);
    System.setProperty(Limit.INLINE_POINTS.property(), "20");
    try {
      Answer without = get(request);
      assertThat(without.all("featureMember")).isEmpty();
      assertThat(without.text())
          .contains("ProcessSucceeded", "was left out, as it has over 20 points");
      assertThat(get(request + "&ResponseDocument=points").all("featureMember"))
          .hasSameSizeAs(points);
    } finally {
      System.clearProperty(Limit.INLINE_POINTS.property());
    }
  }

  @Test
  void rawInlineAndReferencedOutputsAreTheSameFile() {
    Answer raw = get(MODEL + "&RawDataOutput=field");
    assertThat(raw.type).isEqualTo("image/tiff");
    assertThat(
            Base64.getDecoder()
                .decode(get(MODEL + "&lineage=true").all("ComplexData").get(1).getTextContent()))
        .isEqualTo(raw.bytes);
    for (String spelling :
        List.of(
            "field=@asReference=true",
            "field@asReference=true@mimeType=image/tiff; subtype=geotiff;report")) {
      assertThat(
              follow(
                      get(MODEL + "&ResponseDocument=" + spelling)
                          .first("Reference")
                          .getAttribute("href"))
                  .bytes)
          .isEqualTo(raw.bytes);
    }
    Grid ascii =
        ascii(get(MODEL + "&RawDataOutput=field@mimeType=application/arcgrid").bytes).grid();
    assertThat(ascii.interpolate(2.3, 45.2))
        .isFinite()
        .isCloseTo(GridFiles.readGeoTiff(raw.bytes).grid().interpolate(2.3, 45.2), within(1e-4));
  }

  @Test
  void aGeoServerRequestRunsInTheBackground() throws InterruptedException {
    OgcSchemas.WPS.validate(request("regional-geoid.xml"));
    Answer done =
        awaitState(
            post(request("regional-geoid.xml"))
                .first("ExecuteResponse")
                .getAttribute("statusLocation"),
            "ProcessSucceeded");
    Raster truth = Coverages.read(Decoder.coverage(SampleData.synthetic("true-quasigeoid.gri")));
    Position place = Position.ofDegrees(24, 48.7, 0);
    assertThat(
            GridFiles.readGeoTiff(follow(done.first("Reference").getAttribute("href")).bytes)
                .at(place))
        .isCloseTo(truth.at(place), within(0.03));
  }

  @Test
  void aChainRunsInOneRequestAndKeepsItsReports() {
    OgcSchemas.WPS.validate(request("chain.xml"));
    JsonNode report = Json.parse(post(request("chain.xml")).first("LiteralData").getTextContent());
    assertThat(report.at("/covariance/fitted").asBoolean(true)).isFalse();
    assertThat(report.at("/chain/covariance/chain/gravity/process").asText())
        .isEqualTo("geoid:ResidualAnomalies");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/csv",
        "application/json",
        "application/wfs-collection-1.0",
        "application/wfs-collection-1.1"
      })
  void pointsInEveryFormatCanBeFedBack(String type) {
    String area = "area=SRID=4326;POLYGON((24 48,25 48,25 49,24 48));margin=0.3;";
    String link =
        get("request=Execute&identifier=geoid:ResidualAnomalies&DataInputs="
                + area
                + "gravityName=gravity&ResponseDocument=points@asReference=true@mimeType="
                + type)
            .first("Reference")
            .getAttribute("href");
    Function<String, Double> variance =
        input ->
            Json.parse(
                    get("request=Execute&identifier=geoid:Covariance&RawDataOutput=report&DataInputs="
                            + area
                            + input)
                        .text())
                .at("/covariance/empiricalVariance")
                .asDouble();
    assertThat(variance.apply("gravity=@xlink:href=" + URLEncoder.encode(link, UTF_8)))
        .isPositive()
        .isCloseTo(variance.apply("gravityName=gravity"), within(1e-3));
  }

  @Test
  void dismissStopsAJobAndForgetsIt() throws InterruptedException {
    String location =
        get("request=Execute&identifier=geoid:RegionalGeoid&DataInputs=gravityName=gravity;resolution=0.005&storeExecuteResponse=true&status=true")
            .first("ExecuteResponse")
            .getAttribute("statusLocation");
    awaitState(location, "ProcessStarted");
    assertThat(
            follow(location.replace("GetExecutionStatus", "Dismiss"))
                .first("ProcessFailed")
                .getTextContent())
        .contains("dismissed");
    assertThat(follow(location).status).isEqualTo(404);
  }

  @Test
  void aBoundingBoxIsAnArea() {
    String box =
        "<Execute><Identifier>geoid:DescribeArea</Identifier><DataInputs><Input><Identifier>area</Identifier><Data><BoundingBoxData"
            + " crs='urn:ogc:def:crs:EPSG::4326'><LowerCorner>45 2</LowerCorner><UpperCorner>46"
            + " 4</UpperCorner></BoundingBoxData></Data></Input></DataInputs></Execute>";
    assertThat(
            Json.parse(post(box).first("LiteralData").getTextContent())
                .at("/domain/trapezoid/east")
                .asDouble())
        .isEqualTo(4);
  }

  @Test
  void aBoxWiderThanAHemisphereIsNotTakenTheShortWayRound() {
    String request = MODEL.replace("=90", "=10") + "&RawDataOutput=report";
    String box = request.replaceFirst("POLYGON.*wkt", "-100,45,100,45.5");
    JsonNode grid = Json.parse(new String(get(box).bytes, UTF_8)).path("grid");
    assertThat(grid.path("columns").asInt() * grid.path("cellSize").asDouble())
        .isBetween(200.0, 210.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2,45,4,46",
        "2,45,4,46,EPSG:4326",
        "45,2,46,4,urn:ogc:def:crs:EPSG:6.6:4326,2",
        "45,2,46,4,urn%253Aogc%253Adef%253Acrs%253AEPSG%253A%253A4326",
        "2,45,0,4,46,100,urn:ogc:def:crs:OGC::CRS84h,3"
      })
  void aBoundingBoxInAnAddressIsAnArea(String box) {
    String request = MODEL.replace("=90", "=10") + "&RawDataOutput=field";
    assertThat(get(request.replaceFirst("POLYGON.*wkt", box)).bytes)
        .isEqualTo(get(request).bytes)
        .startsWith('I', 'I');
  }

  @Test
  void fetchesOnlyFromListedHosts() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer other =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    other.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(200, 0);
          try (OutputStream body = exchange.getResponseBody()) {
            body.write(SampleData.synthetic("area.geojson"));
          }
        });
    other.start();
    try {
      Function<String, Answer> from =
          host ->
              get(
                  "request=Execute&identifier=geoid:DescribeArea&DataInputs=area=@href=http://"
                      + host
                      + ":"
                      + other.getAddress().getPort()
                      + "/");
      assertThat(from.apply("127.0.0.1").first("ProcessFailed").getTextContent())
          .contains("--allow-host");
      assertThat(requests).hasValue(0);
      assertThat(from.apply("localhost").all("ProcessSucceeded")).hasSize(1);
    } finally {
      other.stop(0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          request=                                                    | MissingParameterValue | request
          request=GetMap                                              | OperationNotSupported | request
          request=DescribeProcess&identifier=%3Cb%3E                  | InvalidParameterValue | Identifier
          request=GetCapabilities&AcceptVersions=2.0.0                | VersionNegotiationFailed | ''
          MODEL;colour=red                                            | InvalidParameterValue | DataInputs
          MODEL&RawDataOutput=field&storeExecuteResponse=true         | InvalidParameterValue | RawDataOutput
          MODEL&status=true                                           | InvalidParameterValue | status
          MODEL&RawDataOutput=field@mimeType=image/png                | InvalidParameterValue | mimeType
          MODEL;height=high&RawDataOutput=field                       | InvalidParameterValue | height
          request=Execute&identifier=GlobalModel&DataInputs=area=1,2,3 | InvalidParameterValue | area
          request=Execute&identifier=GlobalModel&DataInputs=area=1,2,3,4,CRS84,3 | InvalidParameterValue | area
          MODEL;maxDegree=3                                           | InvalidParameterValue | maxDegree
          MODEL;demName=../surveys/gravity.csv                        | InvalidParameterValue | demName
          MODEL;model=../sample-data/models/EGM2008_360.gfc.gz        | InvalidParameterValue | model
          """)
  void reportsFaultsWithTheirCodes(String query, String code, String locator) {
    Element exception = get(query.replace("MODEL", MODEL)).first("Exception");
    assertThat(List.of(exception.getAttribute("exceptionCode"), exception.getAttribute("locator")))
        .containsExactly(code, locator);
  }

  @Test
  void refusesBrokenXmlAndDoctypes() {
    assertThat(post("<Execute>").status).isEqualTo(400);
    assertThat(post("<!DOCTYPE a [<!ENTITY e 'x'>]><GetCapabilities>&e;</GetCapabilities>").text())
        .contains("DOCTYPE");
  }

  private static Raster ascii(byte[] bytes) {
    return new Raster(EsriGrid.read(new String(bytes, UTF_8)), Crs.degrees());
  }
}
