package org.undula.formats.grid;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.undula.formats.FileContent;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.Text;
import org.undula.geodesy.grid.Lattice;

/** Writes ISG 2.0, with the outermost nodes as limits, as the service's own writer does. */
final class IsgWriter {
  static final String UNNAMED = "Undula";

  private static final double NODATA = -9999;
  private static final String UNKNOWN = "---";

  private IsgWriter() {}

  /** The projection is empty for a grid in degrees; otherwise the grid is in metres. */
  static FileContent write(FileGrid file, Optional<String> projection, LocalDate today) {
    int columns = file.grid().lattice().columns();
    double[] values = file.grid().values();
    return FileContent.ofText(
        text -> {
          text.write(header(file, projection, today));
          for (int i = 0; i < values.length; i++) {
            text.write(
                FileGrid.fixed(
                    Double.isNaN(values[i]) ? NODATA : values[i], 4, i % columns == 0 ? 10 : 11));
            text.write((i + 1) % columns == 0 ? "\n" : "");
          }
        });
  }

  private static String header(FileGrid file, Optional<String> projection, LocalDate today) {
    GridMetadata said = file.conventions();
    StringBuilder text = new StringBuilder();
    for (Item item :
        List.of(Item.AUTHOR, Item.LICENCE, Item.GLOBAL_MODEL, Item.ZERO_DEGREE, Item.W0)) {
      said.get(item).ifPresent(value -> text.append(Text.label(item) + ": " + inert(value) + "\n"));
    }
    text.append("begin_of_head ").append("=".repeat(48)).append('\n');
    String[][] words = {
      {"model name", said.get(Item.NAME).orElse(UNNAMED)},
      {"model year", Integer.toString(today.getYear())},
      {"model type", said.get(Item.KIND).orElse(UNKNOWN)},
      {"data type", said.get(Item.SURFACE).orElse(UNKNOWN).replace("quasi", "quasi-")},
      {"data units", "meters"},
      {"data format", "grid"},
      {"data ordering", "N-to-S, W-to-E"},
      {"ref ellipsoid", said.get(Item.ELLIPSOID).orElse(UNKNOWN)},
      {"ref frame", said.get(Item.REFERENCE_FRAME).orElse(UNKNOWN)},
      {"height datum", said.get(Item.VERTICAL_DATUM).orElse(UNKNOWN)},
      {"tide system", said.get(Item.TIDE_SYSTEM).orElse(UNKNOWN)},
      {"coord type", projection.isPresent() ? "projected" : "geodetic"},
      {"coord units", projection.isPresent() ? "meters" : "deg"},
      {"map projection", projection.orElse(UNKNOWN)},
      {"EPSG code", Integer.toString(file.epsg())}
    };
    Arrays.stream(words)
        .forEach(entry -> text.append(Text.format("%-14s : %s\n", entry[0], inert(entry[1]))));
    Lattice nodes = file.grid().lattice();
    String up = projection.isPresent() ? "north" : "lat";
    String across = projection.isPresent() ? "east" : "lon";
    Function<Double, String> place =
        value -> Text.format(projection.isPresent() ? "%.3f" : "%.6f", value);
    String[][] numbers = {
      {up + " min", place.apply(nodes.south())},
      {up + " max", place.apply(nodes.north())},
      {across + " min", place.apply(nodes.west())},
      {across + " max", place.apply(nodes.east())},
      {"delta " + up, place.apply(nodes.stepY())},
      {"delta " + across, place.apply(nodes.stepX())},
      {"nrows", Integer.toString(nodes.rows())},
      {"ncols", Integer.toString(nodes.columns())},
      {"nodata", Text.format("%.4f", NODATA)},
      {"creation date", today.format(DateTimeFormatter.ofPattern("dd/MM/uuuu", Locale.ROOT))},
      {"ISG format", "2.0"}
    };
    Arrays.stream(numbers)
        .forEach(entry -> text.append(Text.format("%-14s = %11s\n", entry[0], entry[1])));
    text.append("end_of_head ").append("=".repeat(50)).append('\n');
    return text.toString();
  }

  /** Readers look for begin_of_head and end_of_head anywhere in a line. */
  private static String inert(String value) {
    return value.replace("_of_head", " of head");
  }
}
