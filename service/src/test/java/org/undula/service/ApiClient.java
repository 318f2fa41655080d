package org.undula.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.undula.formats.Json;
import org.undula.process.data.DataFolder;
import org.undula.service.job.JobSettings;

/** A server on loopback, with a client for its OGC API. */
record ApiClient(UndulaServer server, List<String> log) implements AutoCloseable {
  static final String BOX = "\"area\": {\"bbox\": [2, 45, 4, 46]}, \"maxDegree\": 30";
  static final String QUICK =
      "{\"inputs\": {" + BOX + ", \"model\": \"EGM2008_360\"}, \"response\": \"document\"}";

  /** Minutes of work, in little memory. */
  static final String SLOW =
      "{\"inputs\": {\"area\": {\"bbox\": [0, 40, 9, 49]}, \"crs\": \"EPSG:32631\", \"resolution\":"
          + " \"1km\"}}";

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    String text() {
      return new String(response.body(), UTF_8);
    }

    JsonNode json() {
      return Json.parse(text());
    }
  }

  static JobSettings settings(Path folder) {
    return new JobSettings(
        Optional.of(folder.resolve("jobs")), Duration.ofHours(1), 3, 1, Duration.ZERO, Set.of());
  }

  static ApiClient start(Path data, Access access, JobSettings settings) {
    List<String> log = Collections.synchronizedList(new ArrayList<>());
    return new ApiClient(
        new UndulaServer(
            0, access, new DataFolder(data, false), settings, Optional.empty(), log::add),
        log);
  }

  static ApiClient start(Path data) {
    return start(data, Access.LOOPBACK, settings(data));
  }

  /** Headers come as name and value in turn. */
  Answer send(String method, String path, String body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(server.address().resolve(path))
            .method(
                method,
                body.isEmpty()
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(body));
    return new Answer(
        CLIENT
            .sendAsync(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofByteArray())
            .join());
  }

  Answer get(String path, String... headers) {
    return send("GET", path, "", headers);
  }

  Answer execute(String process, String body, String... headers) {
    return send("POST", "/ogcapi/processes/geoid:" + process + "/execution", body, headers);
  }

  /** Returns the job's path. */
  String submit(String body) {
    Answer answer = execute("GlobalModel", body, "Prefer", "respond-async");
    assertThat(answer.status()).as(answer.text()).isEqualTo(201);
    assertThat(answer.header("Link"))
        .isEqualTo("<" + answer.header("Location") + ">; rel=\"monitor\"");
    return URI.create(answer.header("Location")).getPath();
  }

  /** Waits for a status, or for the job's end, and returns the status then. */
  String await(String job, String status) throws InterruptedException {
    while (true) {
      String now = get(job).json().path("status").asText();
      if (now.equals(status) || !Set.of("accepted", "running").contains(now)) {
        return now;
      }
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
