package org.undula.service.job;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.formats.Xml;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Payload;
import org.undula.process.io.Port;
import org.undula.service.http.Bodies;
import org.undula.service.http.Query;
import org.w3c.dom.Element;

/**
 * Follows the references in a request: to this server's own results, to GeoServer's internal
 * markers, which stand for the data folder here, and to hosts that the administrator lists.
 */
record Links(DataFolder data, Set<String> allowedHosts, Function<String, Optional<Job>> jobs) {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Pattern OWN_RESULT =
      Pattern.compile("(?i).*[?&]executionId=([\\w-]+)&outputId=(\\w+).*");
  private static final Set<String> LAYER_KEYS =
      Set.of("typename", "typenames", "coverageid", "coverage", "identifier", "sourcecoverage");

  byte[] fetch(Call.Link link, Port port) {
    Matcher own = OWN_RESULT.matcher(link.address());
    Optional<Payload> result =
        own.matches()
            ? jobs.apply(own.group(1)).map(job -> job.status().outputs().get(own.group(2)))
            : Optional.empty();
    if (result.isPresent()) {
      return result.get().bytes();
    }
    if (link.address().matches("(?is)https?://geoserver([/:?].*)?")) {
      return layer(link, port);
    }
    try {
      URI address = URI.create(link.address());
      if (!String.valueOf(address.getScheme()).matches("https?")
          || !allowedHosts.contains(String.valueOf(address.getHost()).toLowerCase(Locale.ROOT))) {
        throw UndulaException.of(
            "this server does not fetch %s. Send the data in the request, or ask for the host to be"
                + " listed (--allow-host).",
            Text.quote(link.address()));
      }
      return download(address, link.body());
    } catch (IllegalArgumentException e) {
      throw new UndulaException(
          Text.quote(link.address()) + " is not an address. Percent-encode it.", e);
    }
  }

  private byte[] layer(Call.Link link, Port port) {
    Map<String, String> query = Query.parse(link.address().replaceFirst("^[^?]*\\??", ""));
    Optional<Element> body = link.body().map(Xml::parse);
    if (query.keySet().stream().anyMatch(key -> key.contains("filter") || key.equals("featureid"))
        || body.stream().anyMatch(root -> !Xml.find(root, "Filter").isEmpty())) {
      throw UndulaException.of(
          "a filter on a layer needs GeoServer. Send the filtered data in the request.");
    }
    Stream<String> inBody =
        body.stream()
            .flatMap(
                root ->
                    Xml.find(root, "Query", "Identifier", "CoverageId", "sourceCoverage").stream())
            .map(
                each ->
                    each.getLocalName().equals("Query")
                        ? each.getAttribute("typeName") + each.getAttribute("typeNames")
                        : each.getTextContent());
    String name =
        Stream.concat(
                query.entrySet().stream()
                    .filter(entry -> LAYER_KEYS.contains(entry.getKey()))
                    .map(Map.Entry::getValue),
                inBody)
            .findFirst()
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "the reference names no layer. Name one, or send the data."));
    return data.read(
        port.name().equals("dem") ? DataFolder.Shelf.DEMS : DataFolder.Shelf.SURVEYS,
        name.strip().replaceFirst("^.*(:|__)", ""));
  }

  /** Redirects are not followed: they could lead to a host that is not listed. */
  private static byte[] download(URI address, Optional<String> body) {
    HttpRequest.Builder request = HttpRequest.newBuilder(address).timeout(PATIENCE);
    body.ifPresent(
        text ->
            request
                .header("Content-Type", "text/xml")
                .POST(HttpRequest.BodyPublishers.ofString(text)));
    try {
      HttpResponse<InputStream> response =
          HttpClient.newHttpClient()
              .send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
      try (InputStream stream = response.body()) {
        if (response.statusCode() != 200) {
          throw UndulaException.of(
              "%s answered with HTTP %d. Check the address.",
              address.getHost(), response.statusCode());
        }
        return Bodies.read(stream);
      }
    } catch (IOException e) {
      throw new UndulaException(
          address.getHost()
              + " did not answer. Check the address, or send the data in the request.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UndulaException("the download was interrupted. Send the request again.", e);
    }
  }
}
