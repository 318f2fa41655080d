package org.undula.formats.model;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.undula.formats.binary.Packer;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.Coefficients;

/**
 * Harmonic coefficients as whole multiples of a step, in no more bits than they need. Each degree
 * has its own step, a power of two, so every platform unpacks the same doubles.
 *
 * <p>Version 1 is a stream of bits, lowest first: the mark "UNDC", the version and the last degree
 * in 32 bits each; each degree's binary exponent in 8; then order by order the C and, above order
 * 0, the S. Those come in blocks of 32 degrees: a width in 7 bits, and the multiples in two's
 * complement of that width. Eight bytes of zeros and a CRC-32 end it.
 */
public final class PackedCoefficients {
  private static final int MARK = 0x43444e55;
  private static final int VERSION = 1;
  private static final int BLOCK = 32;
  private static final int WIDTH_BITS = 7;

  /** What one long holds from any bit of its first byte on. */
  private static final int WIDEST = Long.SIZE - Byte.SIZE;

  private PackedCoefficients() {}

  /** Rounds each coefficient to a multiple of 2^stepExponent(degree). */
  public static byte[] pack(Coefficients coefficients, IntUnaryOperator stepExponent) {
    int maxDegree = coefficients.maxDegree();
    BitWriter out = new BitWriter();
    IntStream.of(MARK, VERSION, maxDegree).forEach(word -> out.put(word, Integer.SIZE));
    int[] exponents = IntStream.rangeClosed(0, maxDegree).map(stepExponent).toArray();
    Arrays.stream(exponents).forEach(exponent -> out.put(exponent, Byte.SIZE));
    for (int order = 0; order <= maxDegree; order++) {
      int m = order;
      packOrder(m, n -> coefficients.cosine(n, m), exponents, out);
      if (m > 0) {
        packOrder(m, n -> coefficients.sine(n, m), exponents, out);
      }
    }
    return out.finish();
  }

  private static void packOrder(
      int order, IntToDoubleFunction ofDegree, int[] exponents, BitWriter out) {
    for (int first = order; first < exponents.length; first += BLOCK) {
      long[] multiples =
          IntStream.range(first, Math.min(first + BLOCK, exponents.length))
              .mapToLong(n -> Math.round(Math.scalb(ofDegree.applyAsDouble(n), -exponents[n])))
              .toArray();
      int width = Arrays.stream(multiples).mapToInt(PackedCoefficients::width).max().orElse(1);
      if (width > WIDEST) {
        throw new IllegalArgumentException("The step is too fine near degree " + first);
      }
      out.put(width, WIDTH_BITS);
      Arrays.stream(multiples).forEach(multiple -> out.put(multiple, width));
    }
  }

  private static int width(long value) {
    return Long.SIZE + 1 - Long.numberOfLeadingZeros(value < 0 ? ~value : value);
  }

  public static Coefficients unpack(byte[] bytes) {
    int end = bytes.length - Integer.BYTES;
    BitReader in = new BitReader(bytes);
    if (end < 2 * Long.BYTES
        || in.buffer.getInt(end) != Packer.checksum(bytes, end)
        || in.next(Integer.SIZE) != MARK
        || in.next(Integer.SIZE) != VERSION) {
      throw UndulaException.of(
          "the packed model is damaged, or of a later version. Install Undula again.");
    }
    double[] steps = new double[(int) in.next(Integer.SIZE) + 1];
    for (int n = 0; n < steps.length; n++) {
      steps[n] = Math.scalb(1.0, (int) in.next(Byte.SIZE));
    }
    double[][] cosine = Coefficients.triangle(steps.length - 1);
    double[][] sine = Coefficients.triangle(steps.length - 1);
    for (int m = 0; m < steps.length; m++) {
      unpackOrder(m, in, steps, cosine[m]);
      if (m > 0) {
        unpackOrder(m, in, steps, sine[m]);
      }
    }
    return new Coefficients(cosine, sine);
  }

  private static void unpackOrder(int order, BitReader in, double[] steps, double[] column) {
    int width = 0;
    for (int j = 0; j < column.length; j++) {
      if (j % BLOCK == 0) {
        width = (int) in.next(WIDTH_BITS);
      }
      column[j] = (double) in.next(width) * steps[order + j];
    }
  }

  private static final class BitReader {
    private final ByteBuffer buffer;
    private long position;

    BitReader(byte[] bytes) {
      buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    long next(int width) {
      long word = buffer.getLong((int) (position >>> 3)) >>> (position & 7);
      position += width;
      return (word << (Long.SIZE - width)) >> (Long.SIZE - width);
    }
  }

  private static final class BitWriter {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private long pending;
    private int pendingBits;

    void put(long value, int width) {
      pending |= (value & ((1L << width) - 1)) << pendingBits;
      pendingBits += width;
      while (pendingBits >= Byte.SIZE) {
        bytes.write((int) pending);
        pending >>>= Byte.SIZE;
        pendingBits -= Byte.SIZE;
      }
    }

    /** The zeros let the reader take a whole long at the last value. */
    byte[] finish() {
      put(0, (Byte.SIZE - pendingBits) % Byte.SIZE);
      bytes.writeBytes(new byte[Long.BYTES]);
      put(Packer.checksum(bytes.toByteArray(), bytes.size()), Integer.SIZE);
      return bytes.toByteArray();
    }
  }
}
