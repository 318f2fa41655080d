package org.undula.coverage.tiff;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.formats.Limit;
import org.undula.geodesy.Text;

/** The samples of one image. Only the strips or tiles under a window are decoded. */
public final class TiffImage {
  private static final int SIGNED = 2;
  private static final int FLOAT = 3;
  private static final int HORIZONTAL_PREDICTOR = 2;
  private static final int FLOAT_PREDICTOR = 3;

  private final TiffDirectory directory;
  private final int width;
  private final int height;
  private final int bands;
  private final int bits;
  private final int format;
  private final int predictor;

  /** The bands in each block: all of them, or one. */
  private final int interleaved;

  private final int blockWidth;
  private final int blockHeight;
  private final double[] offsets;
  private final double[] counts;
  private final Compression compression;

  /** Refuses what cannot be decoded, and a file that was cut short. The numbers are TIFF's tags. */
  public TiffImage(TiffDirectory directory) throws IOException {
    this.directory = directory;
    width = directory.integer(256, 0);
    height = directory.integer(257, 0);
    bands = directory.integer(277, 1);
    bits = directory.integer(258, 1);
    format = directory.integer(339, 1);
    interleaved = directory.integer(284, 1) == 1 ? bands : 1;
    boolean tiled = directory.has(322);
    blockWidth = tiled ? directory.integer(322, 0) : width;
    blockHeight =
        tiled ? directory.integer(323, 0) : Math.min(height, directory.integer(278, height));
    offsets = directory.numbers(directory.has(324) ? 324 : 273);
    counts = directory.numbers(directory.has(325) ? 325 : 279);
    compression = new Compression(directory);
    predictor = compression.takesPredictor() ? directory.integer(317, 1) : 1;
    if (IntStream.of(width, height, bands, bits, blockWidth, blockHeight).anyMatch(size -> size < 1)
        || predictor < 1
        || predictor > (format == FLOAT ? FLOAT_PREDICTOR : HORIZONTAL_PREDICTOR)
        || Math.min(offsets.length, counts.length)
            < (double) across() * down() * bands / interleaved) {
      throw new IOException("The directory is not that of an image.");
    }
    if (format > FLOAT
        || (format == FLOAT
            ? bits != 32 && bits != 64
            : bits > 64 || (bits % 8 != 0 && predictor != 1))) {
      throw Compression.unread(Text.format("samples of %d bits in format %d", bits, format));
    }
    Limit.RASTER_CELLS.check(
        (double) blockWidth * blockHeight * interleaved, "one strip or tile of the raster");
    for (int k = 0; k < Math.min(offsets.length, counts.length); k++) {
      directory.requireWithinFile((long) offsets[k], counts[k]);
    }
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int bands() {
    return bands;
  }

  private int across() {
    return (width - 1) / blockWidth + 1;
  }

  private int down() {
    return (height - 1) / blockHeight + 1;
  }

  /**
   * Row by row.
   *
   * @param absent the value in a block that a sparse file leaves out
   */
  public double[] read(Rectangle pixels, int band, double absent) throws IOException {
    double[] samples = new double[Math.multiplyExact(pixels.width, pixels.height)];
    for (int j = pixels.y / blockHeight; j <= (pixels.y + pixels.height - 1) / blockHeight; j++) {
      for (int i = pixels.x / blockWidth; i <= (pixels.x + pixels.width - 1) / blockWidth; i++) {
        Rectangle block = new Rectangle(i * blockWidth, j * blockHeight, blockWidth, blockHeight);
        int index = (band / interleaved * down() + j) * across() + i;
        IntToDoubleFunction values =
            counts[index] == 0
                ? sample -> absent
                : block(index, Math.min(blockHeight, height - block.y));
        Rectangle part = block.intersection(pixels);
        for (int y = part.y; y < part.y + part.height; y++) {
          for (int x = part.x; x < part.x + part.width; x++) {
            samples[(y - pixels.y) * pixels.width + x - pixels.x] =
                values.applyAsDouble(
                    ((y - block.y) * blockWidth + x - block.x) * interleaved + band % interleaved);
          }
        }
      }
    }
    return samples;
  }

  /** The samples by their index in a block, of which so many rows lie in the image. */
  private IntToDoubleFunction block(int index, int rows) throws IOException {
    byte[] stored = directory.bytes((long) offsets[index], counts[index]);
    int perRow = blockWidth * interleaved;
    int rowBytes = Math.toIntExact(((long) perRow * bits + 7) / 8);
    int most = Math.multiplyExact(rowBytes, blockHeight);
    if (compression.isLerc()) {
      double[] values =
          new Lerc(compression.decode(stored, 0, Math.addExact(most, most / 2 + 1024)))
              .values(blockWidth, blockHeight);
      return sample -> values[sample];
    }
    byte[] bytes = compression.decode(stored, rowBytes * rows, most);
    if (bits % 8 != 0 || Integer.bitCount(bits) != 1) {
      return sample ->
          packed(bytes, 8L * rowBytes * (sample / perRow) + (long) bits * (sample % perRow));
    }
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes)
            .order(predictor == FLOAT_PREDICTOR ? ByteOrder.BIG_ENDIAN : directory.order());
    for (int row = 0; row < rows && predictor != 1; row++) {
      if (predictor == HORIZONTAL_PREDICTOR) {
        accumulate(buffer, row * perRow, perRow);
      } else {
        regroup(bytes, row * rowBytes, perRow);
      }
    }
    return sample -> value(word(buffer, sample));
  }

  private void accumulate(ByteBuffer buffer, int first, int count) {
    for (int k = first + interleaved; k < first + count; k++) {
      long sum = word(buffer, k) + word(buffer, k - interleaved);
      switch (bits) {
        case 8 -> buffer.put(k, (byte) sum);
        case 16 -> buffer.putShort(2 * k, (short) sum);
        case 32 -> buffer.putInt(4 * k, (int) sum);
        default -> buffer.putLong(8 * k, sum);
      }
    }
  }

  /** Adobe's TIFF Technical Note 3: a row has its samples' first bytes first, as differences. */
  private void regroup(byte[] bytes, int start, int count) {
    int size = bits / 8;
    byte[] planes = Arrays.copyOfRange(bytes, start, start + size * count);
    for (int k = interleaved; k < planes.length; k++) {
      planes[k] = (byte) (planes[k] + planes[k - interleaved]);
    }
    for (int plane = 0; plane < size; plane++) {
      for (int k = 0; k < count; k++) {
        bytes[start + size * k + plane] = planes[plane * count + k];
      }
    }
  }

  private long word(ByteBuffer buffer, int sample) {
    return switch (bits) {
      case 8 -> buffer.get(sample);
      case 16 -> buffer.getShort(2 * sample);
      case 32 -> buffer.getInt(4 * sample);
      default -> buffer.getLong(8 * sample);
    };
  }

  private double value(long word) {
    if (format == FLOAT) {
      return bits == 32 ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
    }
    int spare = Long.SIZE - bits;
    return (double) (format == SIGNED ? word << spare >> spare : word << spare >>> spare);
  }

  private double packed(byte[] bytes, long firstBit) {
    long word = 0;
    for (long bit = firstBit; bit < firstBit + bits; bit++) {
      word = (word << 1) | ((bytes[(int) (bit >> 3)] >> (7 - (int) (bit & 7))) & 1);
    }
    return value(word);
  }
}
