package org.undula.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import picocli.CommandLine.Option;

/** A server that the user names, with the options that sign in to it. */
final class Remote {
  @Option(
      names = "--user",
      paramLabel = "NAME",
      order = 999,
      description =
          "The user to sign in as. The password is taken from UNDULA_PASSWORD, else asked for.")
  private @Nullable String user;

  private @Nullable HttpClient client;
  private @Nullable String authorization;

  /** What the server said. */
  record Answer(int status, String mediaType, byte[] body) {
    String text() {
      return new String(body, UTF_8);
    }

    /** Short, and fit for a terminal. */
    String summary() {
      String words = text().replaceAll("<[^>]*>", " ").replaceAll("[\\s\\p{Cc}]+", " ").strip();
      return "HTTP "
          + status
          + (words.isEmpty() ? "" : ": " + words.substring(0, Math.min(400, words.length())));
    }
  }

  static String checked(String address) {
    if (!address.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?")) {
      throw UndulaException.of(
          "%s is not a plain address. Write it as http://localhost:8080/geoserver, with no query or"
              + " password.",
          Text.quote(address));
    }
    return address.replaceFirst("/+$", "");
  }

  Answer get(String address) {
    return send("GET", address, "", new byte[0]);
  }

  /** Redirects are not followed, so the password goes nowhere else. */
  Answer send(String method, String address, String mediaType, byte[] body) {
    try {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(address))
              .timeout(Duration.ofMinutes(10))
              .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
      if (!mediaType.isEmpty()) {
        request.header("Content-Type", mediaType);
      }
      if (user != null) {
        request.header("Authorization", authorization(user));
      }
      HttpResponse<byte[]> response =
          client().send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      if (response.statusCode() == 401 || response.statusCode() == 403) {
        throw UndulaException.of(
            "The server refused (HTTP %d). Check --user, the password and that user's rights.",
            response.statusCode());
      }
      return new Answer(
          response.statusCode(),
          response.headers().firstValue("Content-Type").orElse(""),
          response.body());
    } catch (IOException | IllegalArgumentException e) {
      throw new UndulaException(
          "There is no answer from "
              + address
              + ". Check the address, and that the server is running.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Made on first use, since loading the certificates would slow every command's help. */
  private HttpClient client() {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(Duration.ofSeconds(20))
              .build();
    }
    return client;
  }

  private String authorization(String name) {
    if (authorization == null) {
      String password =
          Optional.ofNullable(
                  System.getProperty("undula.password", System.getenv("UNDULA_PASSWORD")))
              .or(
                  () ->
                      Optional.ofNullable(System.console())
                          .map(console -> console.readPassword("Password: "))
                          .map(String::new))
              .orElseThrow(
                  () ->
                      UndulaException.of("There is no password for --user. Set UNDULA_PASSWORD."));
      authorization =
          "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
    }
    return authorization;
  }
}
