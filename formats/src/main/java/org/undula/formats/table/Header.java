package org.undula.formats.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Finds the meaning of each named column. */
public final class Header {
  private final List<String> names;
  private final List<ColumnName> parsed;
  private final Map<Column, Integer> indices = new EnumMap<>(Column.class);
  private final Map<Integer, Column> meanings = new TreeMap<>();

  public Header(List<String> names) {
    this.names = names;
    parsed = names.stream().map(ColumnName::of).toList();
    for (boolean weakly : List.of(false, true)) {
      for (int i = 0; i < names.size(); i++) {
        Optional<Column> column = parsed.get(i).meaning(weakly);
        if (column.isPresent() && !(weakly && has(column.get()))) {
          assign(i, column.get());
        }
      }
    }
    // N is a northing beside an easting, and else a geoid height; a small n only ever the first.
    for (int i = 0; i < names.size(); i++) {
      boolean northing = has(Column.EASTING) && !has(Column.NORTHING);
      if (northing
          ? parsed.get(i).name().equalsIgnoreCase("n")
          : parsed.get(i).name().equals("N") && !has(Column.SEPARATION)) {
        assign(i, northing ? Column.NORTHING : Column.SEPARATION);
      }
    }
  }

  private void assign(int index, Column column) {
    Integer earlier = indices.putIfAbsent(column, index);
    meanings.put(index, column);
    boolean part =
        (column == Column.LON || column == Column.LAT)
            && unit(index)
                .filter(unit -> unit == Unit.ARCMINUTE || unit == Unit.ARCSECOND)
                .isPresent()
            && columns(column).stream().filter(other -> unit(other).equals(unit(index))).count()
                == 1;
    if (earlier != null && !part && column != Column.SKIP && column != Column.ID) {
      throw UndulaException.of(
          "the columns %s and %s both mean %s. Rename or remove one.",
          Text.quote(names.get(earlier)), Text.quote(names.get(index)), Text.label(column));
    }
  }

  public boolean has(Column column) {
    return indices.containsKey(column);
  }

  /** Where a meaning stands: in several columns only as degrees, minutes and seconds, or as ids. */
  public List<Integer> columns(Column column) {
    return meanings.keySet().stream().filter(index -> meanings.get(index) == column).toList();
  }

  public Optional<Column> meaning(int index) {
    return Optional.ofNullable(meanings.get(index));
  }

  Optional<Unit> unit(int index) {
    return parsed.get(index).unit();
  }

  /** Whether the places are given as x and y, which need a CRS. */
  public boolean isPlanar() {
    return !has(Column.LON) && !has(Column.LAT) && has(Column.EASTING) && has(Column.NORTHING);
  }

  /** The names that mean nothing here, in quotes. */
  public List<String> unknown() {
    return IntStream.range(0, names.size())
        .filter(i -> !meanings.containsKey(i))
        .mapToObj(i -> Text.quote(names.get(i)))
        .toList();
  }

  /** Fails unless there is at least one of the columns. */
  public void require(List<Column> anyOf) {
    if (anyOf.stream().noneMatch(this::has)) {
      throw UndulaException.of(
          "there is no column named %s; the header has %s. Rename the column, or (for gravity) name"
              + " it in the input 'columns'.",
          anyOf.stream().map(Text::label).collect(Collectors.joining(" or ")),
          names.stream().limit(12).map(Text::quote).collect(Collectors.joining(", ")));
    }
  }
}
