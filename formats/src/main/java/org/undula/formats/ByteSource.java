package org.undula.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.undula.geodesy.UndulaException;

/** The bytes of an input, in memory or in a file, which can be read again and again. */
public final class ByteSource {
  /** The way to the bytes. */
  private interface Opener {
    SeekableByteChannel open() throws IOException;
  }

  private final Opener opener;
  private final Supplier<byte[]> whole;
  private final boolean sent;

  private ByteSource(Opener opener, Supplier<byte[]> whole, boolean sent) {
    this.opener = opener;
    this.whole = whole;
    this.sent = sent;
  }

  public static ByteSource of(byte[] bytes) {
    return new ByteSource(() -> new SeekableInMemoryByteChannel(bytes), () -> bytes, true);
  }

  /** A user's own file. One with side-cars, or a pipe, is read at once. */
  public static ByteSource of(Path file) {
    return Files.isRegularFile(file) && Files.isReadable(file) && Sidecars.standsAlone(file)
        ? alone(file)
        : of(Sidecars.packed(file));
  }

  /** Whatever lies beside it. */
  static ByteSource alone(Path file) {
    return new ByteSource(() -> Files.newByteChannel(file), () -> Sidecars.bytes(file), false);
  }

  /** A file that a client sent. Even as a stream, it may unpack only to the limit. */
  public static ByteSource sent(Path file) {
    return new ByteSource(() -> Files.newByteChannel(file), () -> Sidecars.bytes(file), true);
  }

  /** All at once, which takes a file under 2 GB. */
  public byte[] bytes() {
    return whole.get();
  }

  SeekableByteChannel open() throws IOException {
    return opener.open();
  }

  /** As {@link Archive#opened}, in a stream. */
  InputStream unpacked() throws IOException {
    return Archive.stream(open(), sent ? Limit.UNPACKED_MEGABYTES.bytes() : Long.MAX_VALUE);
  }

  static UndulaException unreadable(IOException cause) {
    return new UndulaException("it cannot be read. Check the path and its permissions.", cause);
  }
}
