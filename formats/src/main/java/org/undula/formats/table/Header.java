package org.undula.formats.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.undula.formats.Numbers;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Finds the meaning of each named column, and reads cells by meaning. */
public final class Header {
  /** What programs write for a missing value. */
  private static final Set<String> EMPTY = Set.of("", "nan", "na", "n/a", "null");

  private final List<String> names;
  private final Map<Column, Integer> indices = new EnumMap<>(Column.class);
  private final List<String> unknown = new ArrayList<>();

  public Header(List<String> names) {
    this.names = names;
    for (int i = 0; i < names.size(); i++) {
      Optional<Column> column = Column.named(names.get(i));
      Integer earlier = column.isPresent() ? indices.putIfAbsent(column.get(), i) : null;
      if (column.isEmpty()) {
        unknown.add(Text.quote(names.get(i)));
      } else if (earlier != null && column.get() != Column.SKIP && column.get() != Column.ID) {
        throw UndulaException.of(
            "the columns %s and %s both mean %s. Rename or remove one.",
            Text.quote(names.get(earlier)), Text.quote(names.get(i)), Text.label(column.get()));
      }
    }
  }

  public boolean has(Column column) {
    return indices.containsKey(column);
  }

  /** The names that mean nothing here, in quotes. */
  public List<String> unknown() {
    return unknown;
  }

  /** Fails unless there is at least one of the columns. */
  public void require(List<Column> anyOf) {
    if (anyOf.stream().noneMatch(this::has)) {
      throw UndulaException.of(
          "there is no column named %s; the header has %s. Rename the column, or (for gravity) name"
              + " them all in the input 'columns'.",
          anyOf.stream().map(Text::label).collect(Collectors.joining(" or ")),
          names.stream().limit(12).map(Text::quote).collect(Collectors.joining(", ")));
    }
  }

  /** Empty if there is no such column. */
  public String text(Table.Row row, Column column) {
    Integer index = indices.get(column);
    return index == null ? "" : row.cells()[index];
  }

  /** NaN if the cell is empty or there is no such column. */
  public double number(Table.Row row, Column column) {
    String cell = text(row, column);
    if (EMPTY.contains(cell.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    double value = Numbers.parse(cell);
    return Double.isNaN(value)
        ? Numbers.require(cell, row.label() + ", column " + Text.label(column))
        : value;
  }

  /** As {@link #number}, within limits; the remedy ends the error's message. */
  public double number(Table.Row row, Column column, double least, double most, String remedy) {
    double value = number(row, column);
    if (value < least || value > most) {
      throw UndulaException.of(
          "%s: %s %s is outside %s to %s. %s",
          row.label(),
          Text.label(column),
          text(row, column),
          Text.number(least, 7),
          Text.number(most, 7),
          remedy);
    }
    return value;
  }
}
