package org.undula.formats.grid;

import java.util.Arrays;
import java.util.StringTokenizer;
import java.util.stream.DoubleStream;
import org.undula.formats.FileContent;
import org.undula.formats.Numbers;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/**
 * A GRAVSOFT text grid: south, north, west, east and the two steps in degrees, then the values from
 * north to south. The limits are nodes, line breaks mean nothing, and 9999 or more is unknown.
 */
public final class GravsoftGrid {
  private static final int LABEL = 6;
  private static final double UNKNOWN = 9999;

  private GravsoftGrid() {}

  /** Whether the text starts with a label, and is not simply a table of such rows. */
  public static boolean recognises(String text) {
    StringTokenizer words = new StringTokenizer(text);
    double[] label = label(words);
    if (!isLabel(label)) {
      return false;
    }
    boolean even =
        text.lines()
                .filter(line -> !line.isBlank())
                .limit(1000)
                .map(line -> Numbers.words(line).length)
                .distinct()
                .count()
            == 1;
    return !even
        || words.countTokens()
            == (long) nodes(label[1] - label[0], label[4]) * nodes(label[3] - label[2], label[5]);
  }

  /** Whether a text that starts so may prove to be such a grid. */
  static boolean mayStart(String start) {
    return isLabel(label(new StringTokenizer(start)));
  }

  private static double[] label(StringTokenizer words) {
    return DoubleStream.generate(
            () -> words.hasMoreTokens() ? Numbers.parseLoosely(words.nextToken()) : Double.NaN)
        .limit(LABEL)
        .toArray();
  }

  private static boolean isLabel(double[] label) {
    return isWhole(label[1] - label[0], label[4]) && isWhole(label[3] - label[2], label[5]);
  }

  /** Labels print rounded steps, such as 0.0167 for one minute. */
  private static boolean isWhole(double extent, double step) {
    double steps = extent / step;
    return step > 0
        && steps > 0.99
        && Math.abs(steps - Math.rint(steps)) < Math.min(0.45, 0.005 * steps + 0.01);
  }

  private static int nodes(double extent, double step) {
    return (int) Math.min(1e9, Math.rint(extent / step)) + 1;
  }

  /** A geoid in millimetres is not taken for one gap. */
  public static FileGrid read(String text) {
    FileGrid raw = FileGrid.withoutCrs(numbers(text));
    return Millimetres.assumed(raw).orElseGet(() -> raw.with(withGaps(raw.grid())));
  }

  private static Grid withGaps(Grid numbers) {
    return new Grid(
        numbers.lattice(),
        Arrays.stream(numbers.values())
            .map(value -> value >= UNKNOWN ? Double.NaN : value)
            .toArray());
  }

  private static Grid numbers(String text) {
    double[] numbers = FileGrid.numbers(text, 0);
    if (Math.max(Math.abs(numbers[0]), Math.abs(numbers[1])) > 90) {
      throw UndulaException.of(
          "line 1: this GRAVSOFT grid is not in degrees, and UTM grids are not read. Save it as a"
              + " GeoTIFF.");
    }
    int rows = nodes(numbers[1] - numbers[0], numbers[4]);
    int columns = nodes(numbers[3] - numbers[2], numbers[5]);
    FileGrid.checkSize(columns, rows);
    if (numbers.length - LABEL != (long) rows * columns) {
      throw UndulaException.of(
          "the GRAVSOFT label on line 1 promises %d rows of %d values, but %d values follow. Give"
              + " one whole grid.",
          rows, columns, numbers.length - LABEL);
    }
    Lattice lattice =
        new Lattice(
            numbers[2],
            numbers[1],
            (numbers[3] - numbers[2]) / (columns - 1),
            (numbers[1] - numbers[0]) / (rows - 1),
            columns,
            rows);
    return new Grid(lattice, Arrays.copyOfRange(numbers, LABEL, numbers.length));
  }

  /**
   * Takes a grid in degrees. The label has all its digits, since readers count the nodes from it.
   */
  static FileContent write(Grid grid) {
    for (double value : grid.values()) {
      if (value >= UNKNOWN) {
        throw UndulaException.of(
            "GRAVSOFT takes 9999 or more as unknown, and this raster holds %.0f. Ask for GeoTIFF.",
            value);
      }
    }
    Lattice nodes = grid.lattice();
    double[] label = {
      nodes.south(), nodes.north(), nodes.west(), nodes.east(), nodes.stepY(), nodes.stepX()
    };
    return FileContent.ofText(
        text -> {
          for (double number : label) {
            text.write(FileGrid.fixed(number, 12, 18));
          }
          for (int i = 0; i < nodes.size(); i++) {
            int column = i % nodes.columns();
            double value = grid.values()[i];
            text.write(column == 0 ? "\n\n" : column % 8 == 0 ? "\n" : "");
            text.write(FileGrid.fixed(Double.isNaN(value) ? UNKNOWN : value, 5, 11));
          }
          text.write('\n');
        });
  }
}
