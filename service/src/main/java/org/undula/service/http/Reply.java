package org.undula.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.undula.formats.FileContent;
import org.undula.formats.Json;

/**
 * An HTTP response.
 *
 * @param tidying what must wait until the body has been written, or has failed
 */
public record Reply(
    int status, String mediaType, FileContent body, Map<String, String> headers, Runnable tidying) {
  public static Reply of(int status, String mediaType, FileContent body) {
    return new Reply(status, mediaType, body, Map.of(), () -> {});
  }

  public static Reply of(int status, String mediaType, byte[] body) {
    return of(status, mediaType, FileContent.of(body));
  }

  public static Reply xml(int status, FileContent xml) {
    return of(status, "text/xml; charset=UTF-8", xml);
  }

  public static Reply text(int status, String text) {
    return of(status, "text/plain; charset=UTF-8", text.getBytes(UTF_8));
  }

  public static Reply json(int status, JsonNode json) {
    return of(status, "application/json", Json.write(json).getBytes(UTF_8));
  }

  public Reply with(String header, String value) {
    Map<String, String> all = new LinkedHashMap<>(headers);
    all.put(header, value);
    return new Reply(status, mediaType, body, all, tidying);
  }

  public Reply followedBy(Runnable chore) {
    return new Reply(status, mediaType, body, headers, chore);
  }

  /** Adds to the links that it has. */
  public Reply withLink(String link) {
    return with("Link", headers.containsKey("Link") ? headers.get("Link") + ", " + link : link);
  }

  /** Offers the body as a download. The name is the server's own, never a user's text. */
  public Reply savedAs(String fileName) {
    return with("Content-Disposition", "attachment; filename=\"" + fileName + "\"");
  }
}
