package org.undula.formats.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.undula.formats.FileContent;
import org.undula.formats.Numbers;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/** An ESRI ASCII grid, whose rows run from north to south. The format names no CRS. */
public final class EsriGrid {
  private static final double NODATA = -9999;

  /** The share of a cell by which the last row may move, if the cells are taken as square. */
  private static final double SLACK = 1e-6;

  private static final Pattern MARK = Pattern.compile("(?i)\\s*+n(cols|rows)\\s+\\d");

  private EsriGrid() {}

  public static boolean recognises(String text) {
    return MARK.matcher(text).lookingAt();
  }

  public static Grid read(String text) {
    List<String[]> head =
        text.lines()
            .map(Numbers::words)
            .takeWhile(
                words ->
                    words.length == 0
                        || (words.length == 2
                            && words[0].matches("\\p{Alpha}\\w+")
                            && !words[0].equalsIgnoreCase("nan")))
            .toList();
    Map<String, String> keys = new HashMap<>();
    head.stream()
        .filter(words -> words.length > 0)
        .forEach(words -> keys.put(words[0].toLowerCase(Locale.ROOT), words[1]));
    ToDoubleFunction<String> number =
        key -> {
          double value = Numbers.parseLoosely(keys.getOrDefault(key, ""));
          if (Double.isNaN(value)) {
            throw UndulaException.of(
                "the ESRI ASCII header has no number for %s. Add that line.", key);
          }
          return value;
        };
    FileGrid.checkSize(number.applyAsDouble("ncols"), number.applyAsDouble("nrows"));
    int columns = (int) number.applyAsDouble("ncols");
    int rows = (int) number.applyAsDouble("nrows");
    double stepX = number.applyAsDouble(keys.containsKey("dx") ? "dx" : "cellsize");
    double stepY = number.applyAsDouble(keys.containsKey("dy") ? "dy" : "cellsize");
    double west =
        keys.containsKey("xllcenter")
            ? number.applyAsDouble("xllcenter")
            : number.applyAsDouble("xllcorner") + stepX / 2;
    double south =
        keys.containsKey("yllcenter")
            ? number.applyAsDouble("yllcenter")
            : number.applyAsDouble("yllcorner") + stepY / 2;
    double[] values = FileGrid.numbers(text, head.size());
    if (values.length != (long) rows * columns) {
      throw UndulaException.of(
          "the ESRI ASCII header promises %d rows of %d values, but %d values follow. Give one"
              + " whole grid.",
          rows, columns, values.length);
    }
    float nodata = (float) Numbers.parseLoosely(keys.getOrDefault("nodata_value", "-9999"));
    Arrays.setAll(values, i -> (float) values[i] == nodata ? Double.NaN : values[i]);
    return new Grid(
        new Lattice(west, south + (rows - 1) * stepY, stepX, stepY, columns, rows), values);
  }

  /** Cells that are not square get DX and DY, as GDAL writes them. */
  static FileContent write(Grid grid) {
    Lattice nodes = grid.lattice();

    boolean square = Math.abs(nodes.stepY() / nodes.stepX() - 1) * nodes.rows() < SLACK;
    String header =
        Text.format(
            "NCOLS %d\nNROWS %d\nXLLCORNER %s\nYLLCORNER %s\n%s\nNODATA_VALUE %s\n",
            nodes.columns(),
            nodes.rows(),
            nodes.west() - nodes.stepX() / 2,
            nodes.north() - (nodes.rows() - 0.5) * nodes.stepY(),
            square ? "CELLSIZE " + nodes.stepX() : "DX " + nodes.stepX() + "\nDY " + nodes.stepY(),
            NODATA);
    return FileContent.ofText(
        text -> {
          text.write(header);
          for (int i = 0; i < nodes.size(); i++) {
            double value = grid.values()[i];
            text.write(Double.toString(Double.isNaN(value) ? NODATA : value));
            text.write((i + 1) % nodes.columns() == 0 ? '\n' : ' ');
          }
        });
  }
}
