package org.undula.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.undula.formats.Json;
import org.undula.process.data.DataFolder;
import org.undula.service.Access;
import org.undula.service.UndulaServer;
import org.undula.service.job.JobSettings;

/** A server on loopback, over the job store in a data folder. */
final class LocalServer implements AutoCloseable {
  /** So long that no stored job expires. */
  private static final Duration KEPT = Duration.ofDays(365_000);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final UndulaServer server;

  LocalServer(Path data) {
    JobSettings settings =
        new JobSettings(Optional.of(data.resolve("jobs")), KEPT, 10, 1, Duration.ZERO, Set.of());
    server =
        new UndulaServer(
            0,
            Access.LOOPBACK,
            new DataFolder(data, false),
            settings,
            Optional.empty(),
            line -> {});
  }

  HttpResponse<byte[]> send(String method, String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(server.address().resolve(path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    return client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
  }

  /** Runs GlobalModel over an area, with one more input. */
  HttpResponse<byte[]> globalModel(String area, String input, String value) {
    ObjectNode request = (ObjectNode) Json.parse("{\"outputs\": {\"report\": {}}}");
    request.withObjectProperty("inputs").put("area", area).put(input, value);
    return send("POST", "/ogcapi/processes/geoid:GlobalModel/execution", Json.write(request));
  }

  byte[] bytes(String path) {
    HttpResponse<byte[]> response = send("GET", path, "");
    assertThat(response.statusCode()).as(path).isEqualTo(200);
    return response.body();
  }

  String text(String path) {
    return new String(bytes(path), UTF_8);
  }

  @Override
  public void close() {
    server.close();
  }
}
