package org.undula.coverage.tiff;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One band in Esri's Limited Error Raster Compression, versions 2.3 to 2.6, as ArcGIS writes DEMs.
 * A small square holds an offset, and each valid cell its number of steps above that.
 */
final class Lerc {
  /** The data types in their order: char, byte, short, ushort, int, uint, float and double. */
  private static final int BYTE = 1;

  private static final int SHORT = 2;
  private static final int FLOAT = 6;
  private static final int DOUBLE = 7;

  private static final int AFTER_CHECKSUM = 14;

  private final ByteBuffer in;
  private final int version;
  private final int rows;
  private final int columns;
  private final int validCount;
  private final int side;
  private final int type;
  private final double step;
  private final double least;
  private final double most;

  Lerc(byte[] blob) throws IOException {
    in = ByteBuffer.wrap(blob).order(ByteOrder.LITTLE_ENDIAN).position(6);
    version = in.getInt();
    int checksum = in.getInt();
    rows = in.getInt();
    columns = in.getInt();
    int depth = version < 4 ? 1 : in.getInt();
    if (!new String(blob, 0, 6, US_ASCII).equals("Lerc2 ")
        || version < 3
        || version > 6
        || depth != 1) {
      throw Compression.unread("this kind of LERC compression");
    }
    validCount = in.getInt();
    side = in.getInt();
    requireChecksum(blob, in.getInt(), checksum);
    type = Objects.checkIndex(in.getInt(), DOUBLE + 1);
    skip(version < 6 ? 0 : 8);
    step = 2 * in.getDouble();
    least = in.getDouble();
    most = in.getDouble();
    skip(version < 6 ? 0 : 16);
    if (side < 1) {
      throw new IOException("LERC's squares have no size.");
    }
  }

  /** Fletcher's, over big-endian pairs of the bytes that follow it. */
  private static void requireChecksum(byte[] blob, int size, int stated) throws IOException {
    long sum = 0;
    long sumOfSums = 0;
    for (int at = AFTER_CHECKSUM; at < size; at += 2) {
      sum +=
          (Byte.toUnsignedInt(blob[at]) << 8)
              + (at + 1 < size ? Byte.toUnsignedInt(blob[at + 1]) : 0);
      sumOfSums += sum % 0xffff;
    }
    if ((sum - (stated & 0xffff)) % 0xffff != 0 || (sumOfSums - (stated >>> 16)) % 0xffff != 0) {
      throw new IOException("LERC's checksum differs.");
    }
  }

  private void skip(int bytes) {
    in.position(in.position() + bytes);
  }

  /** Row by row; NaN in a cell that is not valid. */
  double[] values(int width, int mostRows) throws IOException {
    if (columns != width || rows > mostRows) {
      throw new IOException("LERC's size is not the block's.");
    }
    double[] values = new double[columns * rows];
    IntPredicate valid = mask(values.length);
    Arrays.setAll(values, i -> valid.test(i) ? least : Double.NaN);
    if (validCount == 0 || least == most) {
      return values;
    }
    if (version >= 4) {
      number(type); // the range again
      number(type);
    }
    if (in.get() != 0) {
      IntStream.range(0, values.length).filter(valid).forEach(i -> values[i] = number(type));
      return values;
    }
    boolean mayBeCoded = type <= BYTE ? step == 1 : version >= 6 && type >= FLOAT && step == 0;
    if (mayBeCoded && in.get() != 0) {
      throw Compression.unread("Huffman-coded LERC compression");
    }
    for (int top = 0; top < rows; top += Math.min(side, rows)) {
      for (int left = 0; left < columns; left += Math.min(side, columns)) {
        int across = Math.min(side, columns - left);
        int corner = top * columns + left;
        square(
            IntStream.range(0, across * Math.min(side, rows - top))
                .map(k -> corner + k / across * columns + k % across)
                .filter(valid)
                .toArray(),
            values);
      }
    }
    return values;
  }

  /** A bit for each cell, in runs. */
  private IntPredicate mask(int cells) {
    int size = in.getInt();
    int end = in.position() + size;
    if (size == 0) {
      return cell -> validCount > 0;
    }
    ByteBuffer bits = ByteBuffer.allocate((cells + 7) / 8);
    for (int run = in.getShort(); run != Short.MIN_VALUE; run = in.getShort()) {
      byte repeated = run > 0 ? 0 : in.get();
      for (int k = 0; k < Math.abs(run); k++) {
        bits.put(run > 0 ? in.get() : repeated);
      }
    }
    in.position(end);
    return cell -> (bits.get(cell >> 3) & (0x80 >> (cell & 7))) != 0;
  }

  private void square(int[] cells, double[] values) {
    int flags = Byte.toUnsignedInt(in.get());
    int coding = flags & 3;
    if (coding == 0) {
      Arrays.stream(cells).forEach(cell -> values[cell] = number(type));
      return;
    }
    double offset = coding == 2 ? 0 : number(narrowed(flags >> 6));
    long[] steps = coding == 1 ? steps(cells.length) : new long[cells.length];
    for (int k = 0; k < cells.length; k++) {
      double value = coding == 1 ? Math.min(most, offset + (double) steps[k] * step) : offset;
      values[cells[k]] =
          type == DOUBLE ? value : type == FLOAT ? (float) value : (double) (long) value;
    }
  }

  /** An offset is stored in the smallest type that holds it. */
  private int narrowed(int by) {
    if (by == 0) {
      return type;
    }
    return switch (type) {
      case FLOAT -> by == 1 ? SHORT : BYTE;
      case DOUBLE -> type - 2 * by + 1;
      default -> type - (type % 2 == 0 ? by : 2 * by);
    };
  }

  private double number(int ofType) {
    return switch (ofType) {
      case 0 -> in.get();
      case BYTE -> Byte.toUnsignedInt(in.get());
      case SHORT -> in.getShort();
      case 3 -> Short.toUnsignedInt(in.getShort());
      case 4 -> in.getInt();
      case 5 -> (double) Integer.toUnsignedLong(in.getInt());
      case FLOAT -> in.getFloat();
      default -> in.getDouble();
    };
  }

  /** Packed directly, or as indices into a table whose first entry, zero, is left out. */
  private long[] steps(int count) {
    int flags = Byte.toUnsignedInt(in.get());
    skip(flags >> 6 == 0 ? 4 : 3 - (flags >> 6)); // the count again
    if ((flags & 32) == 0) {
      return unpacked(count, flags & 31);
    }
    long[] table = unpacked(Byte.toUnsignedInt(in.get()) - 1, flags & 31);
    return Arrays.stream(unpacked(count, Integer.SIZE - Integer.numberOfLeadingZeros(table.length)))
        .map(index -> index == 0 ? 0 : table[(int) index - 1])
        .toArray();
  }

  /** The lowest bit first. */
  private long[] unpacked(int count, int bits) {
    long[] numbers = new long[count];
    long pending = 0;
    int held = 0;
    for (int k = 0; k < count; k++) {
      for (; held < bits; held += 8) {
        pending |= Byte.toUnsignedLong(in.get()) << held;
      }
      numbers[k] = pending & ((1L << bits) - 1);
      pending >>>= bits;
      held -= bits;
    }
    return numbers;
  }
}
