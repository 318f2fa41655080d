package org.undula.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** ICGEM's download site. A model's address holds a token that only the listing page gives. */
final class Icgem {
  private static final String LISTING = "/tom_longtime";
  private static final Pattern LINK =
      Pattern.compile("/getmodel/(?:gfc|zip)/\\p{XDigit}+/(\\w[\\w.+-]*)\\.(?:gfc|zip)");
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final String BY_HAND = "Or download the .gfc file yourself and give its path.";

  private final String site;
  private final HttpClient client =
      HttpClient.newBuilder()
          .followRedirects(HttpClient.Redirect.NORMAL)
          .proxy(ProxySelector.getDefault())
          .connectTimeout(PATIENCE)
          .build();

  Icgem(URI site) {
    if (!String.valueOf(site.getScheme()).matches("https?") || site.getHost() == null) {
      throw UndulaException.of("%s is not a web address. Check --from.", site);
    }
    this.site = site.toString().replaceFirst("/$", "");
  }

  URI find(String name) {
    Map<String, String> links = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try (InputStream page = get(URI.create(site + LISTING)).body()) {
      LINK.matcher(new String(page.readAllBytes(), ISO_8859_1))
          .results()
          .forEach(link -> links.putIfAbsent(link.group(1), link.group()));
    } catch (IOException e) {
      throw new UndulaException(site + " cannot be reached. Check the connection. " + BY_HAND, e);
    }
    if (!links.containsKey(name)) {
      String start = Text.key(name).substring(0, Math.min(3, Text.key(name).length()));
      throw UndulaException.of(
          "%s lists no model %s. Like names: %s. %s",
          site,
          Text.quote(name),
          links.keySet().stream().filter(each -> Text.key(each).startsWith(start)).toList(),
          BY_HAND);
    }
    return URI.create(site + links.get(name));
  }

  void download(URI address, Path target, DoubleConsumer percent) throws IOException {
    HttpResponse<InputStream> response = get(address);
    long size = response.headers().firstValueAsLong("Content-Length").orElse(Long.MAX_VALUE);
    try (InputStream from = response.body();
        OutputStream to = Files.newOutputStream(target)) {
      byte[] buffer = new byte[1 << 16];
      long copied = 0;
      for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
        to.write(buffer, 0, count);
        copied += count;
        percent.accept(100.0 * copied / size);
      }
    }
    percent.accept(100);
  }

  private HttpResponse<InputStream> get(URI address) throws IOException {
    try {
      HttpResponse<InputStream> response =
          client.send(
              HttpRequest.newBuilder(address).timeout(PATIENCE).build(),
              HttpResponse.BodyHandlers.ofInputStream());
      if (response.statusCode() != 200) {
        response.body().close();
        throw UndulaException.of(
            "%s answered with HTTP %d. Try again later. %s",
            address, response.statusCode(), BY_HAND);
      }
      return response;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }
}
