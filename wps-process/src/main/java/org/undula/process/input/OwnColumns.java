package org.undula.process.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.undula.formats.Numbers;
import org.undula.formats.model.ProvenanceText;
import org.undula.formats.table.Table;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.Station;
import org.undula.geodesy.reduction.StationColumns;
import org.undula.geodesy.reference.Surface;

/** The columns by which Undula's own point outputs tell a later process what their numbers mean. */
public final class OwnColumns {
  /** What was removed from residuals. Like the next, it is short enough for a shapefile. */
  public static final String REDUCTION = "reduction";

  /** Whether heights above sea level refer to the geoid or to the quasigeoid. */
  public static final String SURFACE = "surface";

  /** The field's value that a residual lacks, in mGal. */
  public static final String REMOVED = "removed";

  private final Table table;

  OwnColumns(Table table) {
    this.table = table;
  }

  /** A user's column of the same name holds other words, and is left alone. */
  private OptionalInt find(String name, Predicate<String> isOurs) {
    return IntStream.range(0, table.names().size())
        .filter(k -> table.names().get(k).equalsIgnoreCase(name))
        .filter(k -> table.column(k).stream().anyMatch(isOurs))
        .findFirst();
  }

  private OptionalInt reductionColumn() {
    return find(REDUCTION, ProvenanceText::recognises);
  }

  private OptionalInt surfaceColumn() {
    return find(SURFACE, cell -> cell.equals("geoid") || cell.equals("quasigeoid"));
  }

  private Optional<String> sole(OptionalInt column, String remedy) {
    return column.stream()
        .mapToObj(
            k -> {
              Table.Row first = table.rows().get(0);
              for (Table.Row row : table.rows()) {
                if (!row.cells()[k].equals(first.cells()[k])) {
                  throw UndulaException.of(
                      "%s and %s differ in the column %s. %s",
                      first.label(), row.label(), Text.quote(table.names().get(k)), remedy);
                }
              }
              return first.cells()[k];
            })
        .findFirst();
  }

  Optional<Surface> surface() {
    return sole(surfaceColumn(), "Give heights of one kind.")
        .map(word -> Text.choice(Surface.class, word));
  }

  /** The table with these columns marked as of no use to a survey. */
  Table skipped(Table named) {
    List<String> names = new ArrayList<>(named.names());
    IntStream.concat(reductionColumn().stream(), surfaceColumn().stream())
        .forEach(k -> names.set(k, "skip"));
    return named.withNames(names);
  }

  /** Gravity with what its table says of its residuals. */
  Dataset describe(Dataset gravity) {
    Dataset stated =
        sole(reductionColumn(), "Remove one field from all rows, or remove that column.")
            .map(word -> gravity.with(ProvenanceText.read(word)))
            .orElse(gravity);
    OptionalInt removed = find(REMOVED, Numbers::isNumber);
    if (removed.isEmpty()) {
      return stated;
    }
    // Stations keep the order of their rows.
    StationColumns stations = new StationColumns();
    int row = 0;
    for (Station station : stated.stations()) {
      while (!table.rows().get(row).label().equals(station.label())) {
        row++;
      }
      stations.add(
          station.withRemoved(Numbers.parseLoosely(table.column(removed.getAsInt()).get(row))));
    }
    return stated.withStations(stations.finish());
  }
}
