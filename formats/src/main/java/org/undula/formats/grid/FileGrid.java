package org.undula.formats.grid;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import org.undula.formats.FileContent;
import org.undula.formats.Limit;
import org.undula.formats.Numbers;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/**
 * A grid as a file has it.
 *
 * @param epsg the code of its CRS, taken east first
 * @param crs what the file has in place of a bare code; it goes before the code
 * @param heights of the nodes, for a grid of gravity
 */
public record FileGrid(
    Grid grid,
    int epsg,
    GridMetadata conventions,
    Optional<FileCrs> crs,
    Optional<NodeHeights> heights) {
  public static final int DEGREES = 4326;

  /** For a {@link #crs} that states none. */
  public static final int NO_CODE = 0;

  public FileGrid(Grid grid, int epsg, GridMetadata conventions) {
    this(grid, epsg, conventions, Optional.empty(), Optional.empty());
  }

  FileGrid(Grid grid, FileCrs crs, GridMetadata conventions) {
    this(grid, crs.code(), conventions, Optional.of(crs), Optional.empty());
  }

  FileGrid with(Grid other) {
    return new FileGrid(other, epsg, conventions, crs, heights);
  }

  FileGrid with(GridMetadata stated) {
    return new FileGrid(grid, epsg, stated, crs, heights);
  }

  FileGrid with(Optional<NodeHeights> ofNodes) {
    return new FileGrid(grid, epsg, conventions, crs, ofNodes);
  }

  /** For a format that names no CRS: the grid is taken to be in degrees, if it can be. */
  public static FileGrid withoutCrs(Grid grid) {
    if (!holdsLatitudes(grid)) {
      throw UndulaException.of(
          "this grid is not in degrees, and its format names no CRS. Save it as a GeoTIFF, or zip"
              + " an ESRI ASCII or Surfer grid with its .prj.");
    }
    return new FileGrid(grid, DEGREES, GridMetadata.UNSTATED);
  }

  /** Whether the grid's y could be a latitude in degrees. */
  public static boolean holdsLatitudes(Grid grid) {
    return Math.max(grid.lattice().north(), -grid.lattice().south()) <= 90 + 1e-6;
  }

  static FileGrid inDegrees(Grid grid, GridMetadata conventions) {
    Lattice nodes = grid.lattice();
    if (!(holdsLatitudes(grid) && Math.max(nodes.east(), -nodes.west()) <= 720)) {
      throw UndulaException.of(
          "its limits are not longitudes and latitudes in degrees. Check its header, or save it as"
              + " a GeoTIFF.");
    }
    return new FileGrid(grid, DEGREES, conventions);
  }

  /** A west limit in degrees, for the formats that count longitudes from 0 to 360. */
  static double signedLongitude(double west) {
    return west >= 180 ? west - 360 : west;
  }

  /** Takes the values in a file's order, whose rows run from south to north. */
  static Grid fromSouth(Lattice nodes, IntToDoubleFunction value) {
    int columns = nodes.columns();
    double[] values = new double[nodes.size()];
    Arrays.setAll(
        values, i -> value.applyAsDouble((nodes.rows() - 1 - i / columns) * columns + i % columns));
    return new Grid(nodes, values);
  }

  /** Refuses a file whose length is not what its header promises. */
  static void checkLength(String format, int columns, int rows, long promised, long found) {
    if (promised != found) {
      throw UndulaException.of(
          "the %s header promises %d rows of %d values, which %d bytes do not hold. Fetch the file"
              + " again.",
          format, rows, columns, found);
    }
  }

  /** Checks a header's counts before anything of that size is made. */
  static void checkSize(double columns, double rows) {
    if (!(columns >= 1 && rows >= 1 && columns == Math.rint(columns) && rows == Math.rint(rows))) {
      throw UndulaException.of(
          "its header gives %s rows of %s values. Mend the header.", count(rows), count(columns));
    }
    Limit.RASTER_CELLS.check(columns * rows, "the grid");
  }

  private static String count(double number) {
    return Double.toString(number).replaceFirst("\\.0$", "");
  }

  /** All the numbers after so many lines, however the lines are broken. */
  static double[] numbers(String text, int skipped) {
    DoubleStream.Builder all = DoubleStream.builder();
    int number = skipped;
    for (Iterator<String> lines = text.lines().skip(skipped).iterator(); lines.hasNext(); ) {
      number++;
      for (String word : Numbers.words(lines.next())) {
        double value = Numbers.parseLoosely(word);
        all.add(
            Double.isNaN(value) && !word.equalsIgnoreCase("nan")
                ? Numbers.require(word, "line " + number)
                : value);
      }
    }
    return all.build().toArray();
  }

  /** A value with so many decimals, ending in the given column. */
  static String fixed(double value, int decimals, int width) {
    String digits =
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    return " ".repeat(Math.max(1, width - digits.length())) + digits;
  }

  /** A header, then rows of four-byte numbers in its byte order, from the south or the north. */
  static FileContent binary(
      ByteBuffer header, Grid grid, boolean fromSouth, ObjDoubleConsumer<ByteBuffer> number) {
    Lattice nodes = grid.lattice();
    return stream -> {
      stream.write(header.array(), header.arrayOffset(), header.limit());
      byte[] line = new byte[4 * nodes.columns()];
      for (int k = 0; k < nodes.rows(); k++) {
        ByteBuffer numbers = ByteBuffer.wrap(line).order(header.order());
        for (int column = 0; column < nodes.columns(); column++) {
          number.accept(numbers, grid.value(column, fromSouth ? nodes.rows() - 1 - k : k));
        }
        stream.write(line);
      }
    };
  }
}
