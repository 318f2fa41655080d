package org.undula.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.formats.Xml;
import org.undula.testing.TestFiles;

/** The mock keeps a catalog as GeoServer's REST manual describes it. */
class PublishCommandTest {
  @TempDir static Path folder;
  private final Map<String, byte[]> catalog = new ConcurrentHashMap<>();
  private HttpServer server;

  @BeforeAll
  static void compute() {
    assertThat(
            Console.run(
                    "run",
                    "GlobalModel",
                    "--area",
                    "POLYGON((2 45, 4 45, 4 46, 2 45))",
                    "--max-degree",
                    "20",
                    "--out",
                    folder)
                .code())
        .isZero();
  }

  @BeforeEach
  void startMock() throws IOException {
    System.setProperty("undula.password", "secret");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/geoserver/rest/",
        exchange -> {
          exchange.sendResponseHeaders(answer(exchange), -1);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stopMock() {
    System.clearProperty("undula.password");
    server.stop(0);
  }

  private int answer(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    if (!("Basic " + Base64.getEncoder().encodeToString("admin:secret".getBytes(UTF_8)))
        .equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      return 401;
    }
    String path = exchange.getRequestURI().getPath().replace("/geoserver/rest/", "");
    String query =
        Objects.toString(exchange.getRequestURI().getQuery(), "").replaceFirst(".*=", "");
    String call =
        exchange.getRequestMethod()
            + " "
            + path
            + " "
            + exchange.getRequestHeaders().getFirst("Content-Type");
    if (call.startsWith("GET")) {
      return catalog.containsKey(path.replace(".xml", "")) ? 200 : 404;
    }
    if (call.equals("POST workspaces text/xml")) {
      return catalog.putIfAbsent("workspaces/" + Xml.parse(body).getTextContent(), body) == null
          ? 201
          : 409;
    }
    if (!catalog.containsKey("workspaces/undula")) {
      return 404;
    }
    if (call.equals("POST workspaces/undula/styles application/vnd.ogc.sld+xml")) {
      return catalog.putIfAbsent(path + "/" + query, body) == null ? 201 : 403;
    }
    if (call.matches("PUT workspaces/undula/coveragestores/\\w+/file.geotiff image/tiff")) {
      catalog.put(path.replace("/file.geotiff", ""), body);
      catalog.putIfAbsent("layers/undula:" + query, new byte[0]);
      return 201;
    }
    return call.matches("PUT (layers/.* text/xml|.*/styles/.*sld\\+xml)")
            && catalog.replace(path, body) != null
        ? 200
        : 404;
  }

  private Console publish(String... more) {
    return Console.run(
        Stream.concat(
                Stream.of(
                    "publish",
                    folder.resolve("field.tif"),
                    "--url",
                    "http://127.0.0.1:" + server.getAddress().getPort() + "/geoserver/"),
                Stream.of(more))
            .toArray());
  }

  @Test
  void makesAStyledLayerAndReplacesItOnlyWhenAsked() {
    assertThat(publish("--user", "admin").out()).contains("layers=undula:field");
    assertThat(catalog.get("workspaces/undula/coveragestores/field"))
        .isEqualTo(TestFiles.bytes(folder.resolve("field.tif")));
    assertThat(catalog.get("workspaces/undula/styles/field"))
        .isEqualTo(TestFiles.bytes(folder.resolve("field.sld")));
    assertThat(Xml.parse(catalog.get("layers/undula:field")).getTextContent())
        .isEqualTo("undula:field");
    assertThat(publish("--user", "admin").err()).contains("--replace");
    assertThat(publish("--user", "admin", "--replace").code()).isZero();
  }

  @Test
  void saysWhatToMendAndChangesNothing() {
    assertThat(publish().err()).contains("Check --user");
    assertThat(publish("--user", "admin", "--layer", "../x").err()).contains("not a name");
    assertThat(catalog).isEmpty();
  }

  @Test
  void theSmokeTestFailsWhereThereIsNoWps() {
    Console result =
        Console.run(
            "check", "http://127.0.0.1:" + server.getAddress().getPort() + "/geoserver/wps");
    assertThat(result.code()).isOne();
    assertThat(result.err()).contains("GetCapabilities failed");
  }
}
