package org.undula.formats.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads what a {@link Packer} wrote, in the same order. */
public final class Unpacker {
  private final ByteBuffer buffer;

  public Unpacker(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A packed file's bytes; empty if it is absent, cut short or damaged. */
  public static Optional<byte[]> intact(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      int end = bytes.length - Integer.BYTES;
      return end > 0 && new Unpacker(bytes).buffer.getInt(end) == Packer.checksum(bytes, end)
          ? Optional.of(bytes)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public int whole() {
    return buffer.getInt();
  }

  public boolean flag() {
    return whole() != 0;
  }

  public String text() {
    byte[] bytes = new byte[whole()];
    buffer.get(bytes);
    return new String(bytes, UTF_8);
  }

  public double[] numbers() {
    double[] values = new double[whole()];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
    return values;
  }
}
