package org.undula.formats.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Writes values in turn as little-endian bytes, with a checksum at the end. */
public final class Packer {
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);

  public Packer whole(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public Packer flag(boolean value) {
    return whole(value ? 1 : 0);
  }

  public Packer text(String value) {
    byte[] bytes = value.getBytes(UTF_8);
    whole(bytes.length).room(bytes.length).put(bytes);
    return this;
  }

  public Packer numbers(double... values) {
    whole(values.length).room(Double.BYTES * values.length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
    return this;
  }

  /** Ends the writing. */
  public byte[] bytes() {
    whole(checksum(buffer.array(), buffer.position()));
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /** The CRC-32 of so many bytes. */
  public static int checksum(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer =
          ByteBuffer.allocate(Math.toIntExact(3L * buffer.position() / 2 + bytes))
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(buffer.flip());
    }
    return buffer;
  }
}
