package org.undula.service.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import org.undula.formats.Limit;
import org.undula.geodesy.UndulaException;

/** Reads request bodies, and bounds both each one and all that are in memory at once. */
public final class Uploads {
  private static final int PIECE = 1 << 16;

  /** The free room, in pieces. */
  private final Semaphore room =
      new Semaphore(
          (int) Math.min(1_000_000_000L, 2 * Limit.REQUEST_MEGABYTES.bytes() / PIECE + 256));

  /** One request's share of the room. */
  public final class Upload implements AutoCloseable {
    private int pieces;

    /** Takes the length that the client declares, or -1. */
    public byte[] read(InputStream stream, long declared) {
      requireSmall(declared);
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      try {
        for (byte[] piece = stream.readNBytes(PIECE);
            piece.length > 0;
            piece = stream.readNBytes(PIECE)) {
          requireSmall((long) all.size() + piece.length);
          if (!room.tryAcquire()) {
            throw Refusal.busy("it is receiving other large requests");
          }
          pieces++;
          all.writeBytes(piece);
        }
      } catch (IOException e) {
        throw new UndulaException("The request broke off. Send it again.", e);
      }
      return all.toByteArray();
    }

    @Override
    public void close() {
      room.release(pieces);
    }
  }

  public Upload open() {
    return new Upload();
  }

  private static void requireSmall(long bytes) {
    if (bytes > Limit.REQUEST_MEGABYTES.bytes()) {
      throw Refusal.of(413, "%s", Limit.REQUEST_MEGABYTES.excess("The request"));
    }
  }
}
