package org.undula.process.io;

import static java.nio.charset.StandardCharsets.UTF_8;

/** An input or output as bytes, with the format that it is in. */
public record Payload(Format format, byte[] bytes) {
  public String text() {
    return new String(bytes, UTF_8);
  }
}
