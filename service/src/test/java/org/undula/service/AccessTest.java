package org.undula.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undula.service.ApiClient.QUICK;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.service.http.Inbound;

class AccessTest {
  private static final String TOKEN = "a-token-for-this-test";
  private static final String SITE = "https://maps.example.org";
  private static final String EXECUTE =
      "/wps?service=WPS&request=execute&identifier=geoid:GlobalModel";

  @TempDir Path data;

  private static Access access(Optional<String> token, boolean isPublic, Optional<URI> base) {
    return new Access(InetAddress.getLoopbackAddress(), token, isPublic, base, Set.of(SITE), false);
  }

  @Test
  void othersAreReachedOnlyWithATokenOrByChoice() throws UnknownHostException {
    InetAddress any = InetAddress.getByAddress(new byte[4]);
    assertThatThrownBy(
            () -> new Access(any, Optional.empty(), false, Optional.empty(), Set.of(), false))
        .hasMessageContaining("--public");
    assertThatThrownBy(() -> access(Optional.of("short"), false, Optional.empty()))
        .hasMessageContaining("too short");
    assertThat(new Access(any, Optional.of(TOKEN), false, Optional.empty(), Set.of(), false).host())
        .isEqualTo(any);
  }

  @Test
  void aTokenIsAskedOfAllButTheHealthCheck() {
    try (ApiClient api =
        ApiClient.start(
            data, access(Optional.of(TOKEN), false, Optional.empty()), ApiClient.settings(data))) {
      for (String path :
          List.of("/", "/ogcapi", "/metrics", "/wps?service=WPS&request=GetCapabilities")) {
        assertThat(api.get(path).status()).isEqualTo(401);
        assertThat(api.get(path, "Authorization", "Bearer x" + TOKEN).status()).isEqualTo(401);
        assertThat(api.get(path, "Authorization", "Bearer " + TOKEN).status()).isEqualTo(200);
        assertThat(
                api.get(
                        path,
                        "Authorization",
                        "Basic "
                            + Base64.getEncoder().encodeToString(("me:" + TOKEN).getBytes(UTF_8)))
                    .status())
            .isEqualTo(200);
      }
      assertThat(api.get("/health").json().path("status").asText()).isEqualTo("ok");
    }
  }

  @Test
  void onlyListedSitesCanDriveALoopbackServer() {
    try (ApiClient api =
        ApiClient.start(
            data, access(Optional.empty(), false, Optional.empty()), ApiClient.settings(data))) {
      assertThat(api.execute("GlobalModel", QUICK, "Origin", "https://other.example.org").status())
          .isEqualTo(403);
      assertThat(api.execute("GlobalModel", QUICK, "Origin", "null").status()).isEqualTo(403);
      assertThat(api.get(EXECUTE, "Sec-Fetch-Site", "cross-site").status()).isEqualTo(403);
      assertThat(api.get(EXECUTE, "Referer", "https://other.example.org/page").status())
          .isEqualTo(403);
      assertThat(
              api.get("/ogcapi/jobs", "Origin", "https://other.example.org")
                  .header("Access-Control-Allow-Origin"))
          .isEmpty();

      assertThat(
              api.execute("GlobalModel", QUICK, "Origin", api.server().address().toString())
                  .status())
          .isEqualTo(200);
      assertThat(
              api.send("OPTIONS", "/ogcapi/jobs/1", "", "Origin", SITE)
                  .header("Access-Control-Allow-Methods"))
          .contains("DELETE");
      ApiClient.Answer listed =
          api.execute("GlobalModel", QUICK, "Origin", SITE, "Sec-Fetch-Site", "cross-site");
      assertThat(listed.status()).isEqualTo(200);
      assertThat(listed.header("Access-Control-Allow-Origin")).isEqualTo(SITE);
    }
  }

  @Test
  void aLoopbackServerDoesNotAnswerToAnotherName() {
    Inbound rebound =
        new Inbound(
            "GET",
            "/ogcapi/jobs",
            "",
            Map.of("host", "other.example.org:8080"),
            "",
            () -> new byte[0]);
    assertThatThrownBy(() -> Access.LOOPBACK.check(rebound, false))
        .hasMessageContaining("only as localhost");
  }

  @Test
  void aPublicServerGivesItsBaseAddressAndKeepsIdsToThemselves() {
    try (ApiClient api =
        ApiClient.start(
            data,
            access(Optional.empty(), true, Optional.of(URI.create(SITE + "/geoid/"))),
            ApiClient.settings(data))) {
      String location =
          api.execute("GlobalModel", QUICK, "Prefer", "respond-async").header("Location");
      assertThat(location).startsWith(SITE + "/geoid/ogcapi/jobs/");
      assertThat(api.get("/wps?service=WPS&request=GetCapabilities").text())
          .contains(SITE + "/geoid/wps")
          .doesNotContain("127.0.0.1");
      assertThat(api.get("/ogcapi/jobs").status()).isEqualTo(403);
      assertThat(api.get(location.replace(SITE + "/geoid", "")).status()).isEqualTo(200);
      api.get("/%C3%A9%20x");
      assertThat(api.log())
          .hasSize(5)
          .allMatch(
              line -> line.matches("[ -~]*") && !line.contains(location.replaceFirst(".*/", "")));
      assertThat(api.get("/metrics").text())
          .contains(
              "undula_requests_total{route=\"ogcapi\",status=\"403\"} 1",
              "# TYPE undula_jobs_waiting gauge");
    }
  }
}
