package org.undula.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undula.service.ApiClient.QUICK;
import static org.undula.service.ApiClient.SLOW;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredJobsTest {
  @TempDir Path data;

  private void sql(String text) throws SQLException {
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + data.resolve("jobs/jobs.sqlite"));
        Statement statement = database.createStatement()) {
      statement.executeUpdate(text);
    }
  }

  private Path folder(String job) {
    return data.resolve("jobs").resolve(job.replaceFirst(".*/", ""));
  }

  @Test
  void aRestartKeepsResultsAndRunsWhatWasLeft() throws Exception {
    String done;
    String running;
    String waiting;
    byte[] tiff;
    try (ApiClient api = ApiClient.start(data)) {
      done = api.submit(QUICK);
      api.await(done, "successful");
      tiff = api.get(done + "/results/field").response().body();
      running = api.submit(SLOW);
      api.await(running, "running");
      waiting = api.submit(QUICK);
    }
    try (ApiClient api = ApiClient.start(data)) {
      assertThat(api.get(done + "/results/field").response().body()).isEqualTo(tiff);
      assertThat(api.await(running, "running")).isEqualTo("running");
    }
    Path halfWritten = folder(done).resolve("." + UUID.randomUUID() + ".part");
    Files.write(halfWritten, tiff);
    // As if the server had been killed under it twice.
    sql("UPDATE jobs SET tries_left = 0 WHERE call LIKE '%resolution%'");
    try (ApiClient api = ApiClient.start(data)) {
      assertThat(api.get(running).text()).contains("failed", "stopped while this job ran");
      assertThat(halfWritten).doesNotExist();
      assertThat(api.await(waiting, "successful")).isEqualTo("successful");
      assertThat(api.get(waiting + "/results/field").response().body()).isEqualTo(tiff);
      Files.write(folder(done).resolve("field"), Arrays.copyOf(tiff, 100));
      assertThat(api.get(done + "/results/field").text()).contains("damaged");
    }
  }

  @Test
  void severalFilesKeepTheirOrderInBothProtocolsAndOverARestart() throws Exception {
    String job;
    try (ApiClient api = ApiClient.start(data)) {
      String inputs =
          "area=2,45,4,46;maxDegree=30;gravity=lon,lat,anomaly\n3,45.5,1;gravity=2 45.2 3.1;"
              + "columns=auto;columns=anomaly,lat,lon";
      assertThat(
              api.get(
                      "/wps?service=WPS&version=1.0.0&request=Execute&identifier=geoid:DescribeArea"
                          + "&RawDataOutput=report&DataInputs="
                          + URLEncoder.encode(inputs, StandardCharsets.UTF_8))
                  .json()
                  .at("/data/gravity2/columns")
                  .asText())
          .isEqualTo("anomaly,lat,lon");
      String running = api.submit(SLOW);
      api.await(running, "running");
      String request =
          """
          {"inputs": {%s, "columns": ["auto", "anomaly,lat,lon"],
            "gravity": ["lon,lat,anomaly\\n3,45.5,1", {"value": "2 45.2 3.1"}]}}
          """
              .formatted(ApiClient.BOX);
      job =
          URI.create(
                  api.execute("DescribeArea", request, "Prefer", "respond-async")
                      .header("Location"))
              .getPath();
    }
    sql("UPDATE jobs SET tries_left = 0 WHERE call LIKE '%resolution%'");
    try (ApiClient api = ApiClient.start(data)) {
      assertThat(api.await(job, "successful")).isEqualTo("successful");
      assertThat(api.get(job + "/results/report").json().at("/data/gravity2/columns").asText())
          .isEqualTo("anomaly,lat,lon");
      assertThat(api.get(job + "/request").json().at("/inputs/columns/1").asText())
          .isEqualTo("anomaly,lat,lon");
    }
  }

  @Test
  void expiredIsNotUnknownAndItsFilesGo() throws Exception {
    String job;
    try (ApiClient api = ApiClient.start(data)) {
      job = api.submit(QUICK);
      api.await(job, "successful");
      assertThat(api.get(job).json().has("expires")).isTrue();
    }
    sql("UPDATE jobs SET updated = updated - 3600001");
    try (ApiClient api = ApiClient.start(data)) {
      assertThat(api.get(job + "/results").status()).isEqualTo(410);
      assertThat(
              api.get(
                      "/wps?service=WPS&request=GetExecutionStatus&executionId="
                          + folder(job).getFileName())
                  .text())
          .contains("expired");
      assertThat(api.get("/ogcapi/jobs/" + UUID.randomUUID()).status()).isEqualTo(404);
      for (int tries = 0; tries < 500 && Files.exists(folder(job)); tries++) {
        Thread.sleep(20);
      }
      assertThat(folder(job)).doesNotExist();
      assertThat(api.get(job).status()).isEqualTo(410);
    }
  }

  @Test
  void aFullQueueSaysWhenToRetry() throws InterruptedException {
    try (ApiClient api = ApiClient.start(data)) {
      api.await(api.submit(SLOW), "running");
      List<String> waiting = Stream.generate(() -> api.submit(QUICK)).limit(3).toList();
      ApiClient.Answer busy = api.execute("GlobalModel", QUICK, "Prefer", "respond-async");
      assertThat(busy.status()).isEqualTo(503);
      assertThat(busy.header("Retry-After")).isEqualTo("5");
      assertThat(api.get("/wps?service=WPS&request=Execute&identifier=geoid:GlobalModel").text())
          .contains("ServerBusy");
      api.send("DELETE", waiting.get(0), "");
      assertThat(api.execute("GlobalModel", QUICK).status())
          .as("a direct job passes the queue")
          .isEqualTo(200);
    }
  }

  @Test
  void refusesTheFolderOfALaterVersion() throws SQLException {
    ApiClient.start(data).close();
    sql("PRAGMA user_version = 2");
    assertThatThrownBy(() -> ApiClient.start(data)).hasMessageContaining("a later Undula");
  }
}
