package org.undula.formats.grid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.undula.formats.FileContent;
import org.undula.formats.Numbers;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/**
 * The grids of the US National Geodetic Survey, as .bin in either byte order or as text. The header
 * has the south-west node's latitude and east longitude, the two steps, the rows, the columns and
 * the kind of number. Rows run from south to north.
 */
final class NgsGrid {
  private static final int HEADER = 44;
  private static final int LABEL = 7;
  private static final int FLOATS = 1;

  private NgsGrid() {}

  static boolean recognises(byte[] bytes) {
    return ordered(bytes).isPresent();
  }

  /** Where GTX has its first value, no float is the whole number 1. */
  private static Optional<ByteBuffer> ordered(byte[] bytes) {
    return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
        .map(order -> ByteBuffer.wrap(bytes).order(order))
        .filter(file -> bytes.length >= HEADER && GtxGrid.hasHeader(file))
        .filter(
            file ->
                file.getInt(40) == FLOATS
                    || (file.getInt(40) == 0
                        && bytes.length == HEADER + 4L * file.getInt(32) * file.getInt(36)))
        .findFirst();
  }

  static FileGrid read(byte[] bytes) {
    ByteBuffer file = ordered(bytes).orElseThrow();
    if (file.getInt(40) != FLOATS) {
      throw UndulaException.of(
          "this NGS .bin holds whole numbers, and the format gives them no unit. Ask for the grid"
              + " in floats, or as text.");
    }
    int rows = file.getInt(32);
    int columns = file.getInt(36);
    FileGrid.checkSize(columns, rows);
    FileGrid.checkLength("NGS", columns, rows, HEADER + 4L * rows * columns, bytes.length);
    double[] label = new double[4];
    Arrays.setAll(label, k -> file.getDouble(8 * k));
    return grid(label, rows, columns, i -> file.getFloat(HEADER + 4 * i));
  }

  /** A table's first row may look like the label, but then so does its second. */
  static boolean recognises(String text) {
    List<String[]> lines = firstLines(text);
    if (lines.size() < 2 || !isLabel(lines.get(0))) {
      return false;
    }
    double nodes = Numbers.parse(lines.get(0)[4]) * Numbers.parse(lines.get(0)[5]);
    return new StringTokenizer(text).countTokens() - LABEL == nodes
        || (lines.get(1).length != LABEL && !GravsoftGrid.recognises(text));
  }

  /** Whether a text that starts so may prove to be such a grid. */
  static boolean mayStart(String start) {
    return firstLines(start).stream().limit(1).anyMatch(NgsGrid::isLabel);
  }

  private static List<String[]> firstLines(String text) {
    return text.lines().filter(line -> !line.isBlank()).limit(2).map(Numbers::words).toList();
  }

  private static boolean isLabel(String[] words) {
    double[] label = Arrays.stream(words).mapToDouble(Numbers::parse).toArray();
    return words.length == LABEL
        && Math.abs(label[0]) <= 90
        && Math.abs(label[1]) <= 360
        && Math.min(label[2], label[3]) > 0
        && String.join(" ", words[4], words[5], words[6]).matches("[1-9]\\d{0,6} [1-9]\\d{0,6} 1")
        && label[0] + (label[4] - 1) * label[2] <= 90.01;
  }

  static FileGrid read(String text) {
    double[] numbers = FileGrid.numbers(text, 0);
    int rows = (int) numbers[4];
    int columns = (int) numbers[5];
    FileGrid.checkSize(columns, rows);
    if (numbers.length - LABEL != (long) rows * columns) {
      throw UndulaException.of(
          "the NGS header on line 1 promises %d rows of %d values, but %d values follow. Fetch the"
              + " file again.",
          rows, columns, numbers.length - LABEL);
    }
    return grid(numbers, rows, columns, i -> numbers[LABEL + i]);
  }

  private static FileGrid grid(double[] label, int rows, int columns, IntToDoubleFunction number) {
    double north = label[0] + (rows - 1) * label[2];
    return FileGrid.inDegrees(
        FileGrid.fromSouth(
            new Lattice(
                FileGrid.signedLongitude(label[1]),
                // A rounded step can carry the last row past the pole.
                north > 90 && north < 90 + label[2] / 100 ? 90 : north,
                label[3],
                label[2],
                columns,
                rows),
            i -> known(number.applyAsDouble(i))),
        GridMetadata.UNSTATED);
  }

  /** The format has no mark for a gap, so producers use these. */
  private static double known(double value) {
    return value == -999 || (float) value == GtxGrid.NODATA || !(Math.abs(value) < 9999)
        ? Double.NaN
        : value;
  }

  /** Little-endian, from a grid in degrees. A gap is NaN, which no program takes for a height. */
  static FileContent write(Grid grid) {
    Lattice nodes = grid.lattice();
    // NGS counts east to 360. A grid across Greenwich has to start below 0.
    double west = nodes.west() + (nodes.east() + nodes.stepX() < 0 ? 360 : 0);
    ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
    GtxGrid.putHeader(header, nodes, west).putInt(FLOATS);
    return FileGrid.binary(
        header, grid, true, (row, value) -> row.putFloat(GtxGrid.unlikeGap(value)));
  }
}
