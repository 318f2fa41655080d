package org.undula.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/** An HTTP response; with a file name, it is offered as a download. */
public record Reply(int status, String mediaType, byte[] body, Optional<String> fileName) {
  public static Reply xml(int status, String xml) {
    return new Reply(status, "text/xml; charset=UTF-8", xml.getBytes(UTF_8), Optional.empty());
  }

  public static Reply text(int status, String text) {
    return new Reply(status, "text/plain; charset=UTF-8", text.getBytes(UTF_8), Optional.empty());
  }
}
