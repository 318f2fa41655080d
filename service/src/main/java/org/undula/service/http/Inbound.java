package org.undula.service.http;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * An HTTP request.
 *
 * @param method with GET for HEAD
 * @param path decoded, from the server's root
 * @param headers by lower-case name
 * @param base the server's address as the client sees it, with no slash at the end
 */
public record Inbound(
    String method,
    String path,
    String query,
    Map<String, String> headers,
    String base,
    Supplier<byte[]> body) {
  /** Empty if there is no such header. */
  public String header(String name) {
    return headers.getOrDefault(name, "");
  }

  /** By lower-case name. */
  public Map<String, String> parameters() {
    return Query.parse(query);
  }

  /** Refuses any other method. */
  public void allow(String... methods) {
    if (!List.of(methods).contains(method)) {
      throw new Refusal(
          405,
          "This address takes " + String.join(" or ", methods) + ". Change the method.",
          Map.of("Allow", String.join(", ", methods)));
    }
  }
}
