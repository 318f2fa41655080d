package org.undula.service.http;

import java.io.IOException;
import java.io.InputStream;
import org.undula.geodesy.UndulaException;

/** Reads what a client or another host sends, up to a limit. */
public final class Bodies {
  private static final int MOST_BYTES = 256 << 20;

  private Bodies() {}

  public static byte[] read(InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw UndulaException.of(
          "more than %d MB were sent. Put large files in the server's data folder.",
          MOST_BYTES >> 20);
    }
    return bytes;
  }
}
