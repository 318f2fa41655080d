package org.undula.formats.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.undula.formats.Angles;
import org.undula.formats.Numbers;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/** Reads the International Service for the Geoid's format, versions 1 and 2. */
public final class IsgReader {
  private static final Pattern ENTRY = Pattern.compile("([^:=]+)[:=](.*)");
  private static final Pattern MARK = Pattern.compile("(?im)^[ \\t]*nrows[ \\t]*[=:]");

  private final Map<String, String> header = new HashMap<>();
  private final double[] numbers;
  private final boolean projected;

  public static boolean recognises(String text) {
    int end = text.indexOf("end_of_head");
    return end >= 0 && MARK.matcher(text).region(0, end).find();
  }

  public static FileGrid read(String text) {
    return new IsgReader(text).grid();
  }

  private IsgReader(String text) {
    List<String> head =
        text.lines().takeWhile(line -> !line.strip().startsWith("end_of_head")).toList();
    for (String line : head) {
      Matcher entry = ENTRY.matcher(line);
      if (line.strip().startsWith("begin_of_head")) {
        header.keySet().retainAll(List.of("author", "licence"));
      } else if (entry.matches()) {
        header.put(Text.key(entry.group(1)), entry.group(2).strip());
      }
    }
    projected = word("coord type").equals("projected");
    if (word("data format").equals("sparse") && word("coord units").equals("dms")) {
      throw UndulaException.of("a sparse ISG file in dms is not read. Save it in decimal degrees.");
    }
    numbers = FileGrid.numbers(text, head.size() + 1);
  }

  private String word(String key) {
    return asWritten(key).toLowerCase(Locale.ROOT);
  }

  private String asWritten(String key) {
    return header.getOrDefault(Text.key(key), "");
  }

  private double number(String key) {
    if (word(key).isEmpty()) {
      throw UndulaException.of("the ISG header has no '%s'. Add that line.", key);
    }
    double value = Angles.degrees(word(key), "");
    return Double.isNaN(value)
        ? Numbers.require(word(key), "the ISG header's '" + key + "'")
        : value;
  }

  private FileGrid grid() {
    FileGrid.checkSize(number("ncols"), number("nrows"));
    int columns = (int) number("ncols");
    int rows = (int) number("nrows");
    if (numbers.length != (long) rows * columns) {
      throw UndulaException.of(
          "the ISG header promises %d rows of %d values, but %d values follow. Fetch the file"
              + " again.",
          rows, columns, numbers.length);
    }
    Grid raw = word("data format").equals("sparse") ? sparse(columns) : dense(columns, rows);
    double nodata = number("nodata");
    double metres = unitLength();
    Grid grid =
        new Grid(
            raw.lattice(),
            Arrays.stream(raw.values()).map(v -> v == nodata ? Double.NaN : v * metres).toArray());
    GridMetadata conventions =
        GridMetadata.UNSTATED
            .with(Item.SURFACE, Text.key(word("data type")))
            .with(Item.KIND, word("model type"))
            .with(Item.UNIT, "m")
            .with(
                Item.ELLIPSOID,
                (word("ref ellipsoid") + word("reference")).toUpperCase(Locale.ROOT))
            .with(Item.TIDE_SYSTEM, word("tide system"))
            .with(
                Item.NAME,
                asWritten("model name").equals(IsgWriter.UNNAMED) ? "" : asWritten("model name"))
            .with(Item.AUTHOR, asWritten("author"))
            .with(Item.LICENCE, asWritten("licence"))
            .with(Item.REFERENCE_FRAME, asWritten("ref frame"))
            .with(Item.VERTICAL_DATUM, asWritten("height datum"));
    return projected
        ? new FileGrid(grid, (int) number("EPSG code"), conventions)
        : FileGrid.inDegrees(grid, conventions);
  }

  /** In metres, which hold where the header names no unit. */
  private double unitLength() {
    String unit = word("data units").isEmpty() ? word("units") : word("data units");
    return unit.matches("-*|n/a|unknown")
        ? 1
        : GridUnit.named(unit)
            .filter(GridUnit::isLength)
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "the ISG header gives the unit %s, which is no known length. Write meters"
                            + " or feet.",
                        Text.quote(unit)))
            .size();
  }

  private Grid sparse(int columns) {
    if (columns != 3) {
      throw UndulaException.of(
          "a sparse ISG file has 3 columns, and this has %d. Mend its header.", columns);
    }
    boolean eastFirst = word("data ordering").matches("(east|lon).*");
    IntFunction<double[]> column =
        k -> IntStream.range(0, numbers.length / 3).mapToDouble(i -> numbers[3 * i + k]).toArray();
    return XyzGrid.of(
        column.apply(eastFirst ? 0 : 1),
        column.apply(eastFirst ? 1 : 0),
        column.apply(2),
        i -> "point " + (i + 1));
  }

  private Grid dense(int columns, int rows) {
    Span across = span(projected ? "east" : "lon", columns);
    Span up = span(projected ? "north" : "lat", rows);
    String order = Text.key(word("data ordering"));
    if (!order.matches("|(ntos|ston),(wtoe|etow)")) {
      throw UndulaException.of(
          "the ISG data ordering %s is not read. Save the grid as N-to-S, W-to-E.",
          Text.quote(word("data ordering")));
    }
    boolean fromSouth = order.startsWith("ston");
    boolean fromEast = order.endsWith("etow");
    double[] values = new double[numbers.length];
    Arrays.setAll(
        values,
        i ->
            numbers[
                (fromSouth ? rows - 1 - i / columns : i / columns) * columns
                    + (fromEast ? columns - 1 - i % columns : i % columns)]);
    return new Grid(
        new Lattice(
            across.first, up.first + (rows - 1) * up.step, across.step, up.step, columns, rows),
        values);
  }

  private record Span(double first, double step) {}

  /** Published files give the limits as cell edges or as nodes, and print the step rounded. */
  private Span span(String axis, int count) {
    double low = number(axis + " min");
    double extent = number(axis + " max") - low;
    double printed = number("delta " + axis);
    String digits = word("delta " + axis).replaceFirst("^[^.]*\\.?", "");
    double rounding =
        word("coord units").equals("dms") ? 0.5 / 3600 : 0.51 * Math.pow(10, -digits.length());
    boolean asEdges = Math.abs(extent / count - printed) <= rounding;
    boolean asNodes =
        count == 1 ? extent == 0 : Math.abs(extent / (count - 1) - printed) <= rounding;
    if (!asEdges && !asNodes) {
      throw UndulaException.of(
          "the ISG header's %s limits and step do not give %d nodes. Mend the header.",
          axis, count);
    }
    if (asEdges && asNodes) {
      // The rounding hides which: an exact fit decides, and else the version's own rule.
      boolean exact = Math.abs(extent / count - printed) < 1e-12;
      asEdges =
          exact
              || (Math.abs(extent / (count - 1) - printed) >= 1e-12
                  && !word("ISG format").startsWith("2"));
    }
    return asEdges
        ? new Span(low + extent / count / 2, extent / count)
        : new Span(low, count == 1 ? printed : extent / (count - 1));
  }
}
