package org.undula.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.formats.Numbers;
import org.undula.geodesy.Option;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.Legs;

/** Applies the names that a user gives to a table's columns. */
final class ColumnChoice {
  private static final String SKIP = "skip";

  private ColumnChoice() {}

  /** How the text refers to a column: by its number if its name would not survive a shell. */
  static String reference(List<String> names, int index) {
    String name = names.get(index);
    return name.matches("[^,=\"$`!\\\\#\\p{Cc}]{1,60}")
            && name.equals(name.strip())
            && Collections.frequency(names, name) == 1
        ? name
        : "#" + (index + 1);
  }

  static Table apply(Table table, String columns, boolean bothHeights) {
    List<String> entries =
        new ArrayList<>(
            Arrays.stream(
                    columns.contains(",") || columns.contains("=")
                        ? columns.split(",", -1)
                        : Numbers.words(columns))
                .map(String::strip)
                .toList());
    Map<String, Function<Table.Row, String>> added = new LinkedHashMap<>();
    boolean segmented = table.rows().stream().anyMatch(row -> !row.segment().isEmpty());
    for (String meaning : List.of("dataset", "line")) {
      if (segmented && takes(entries, meaning + " *= *(?:line|segment)", table)) {
        added.put(meaning, Table.Row::segment);
      }
    }
    if (takes(entries, "line *= *" + Legs.UNCUT, table)) {
      added.put("line", row -> Legs.UNCUT);
    }
    if (added.isEmpty()) {
      return named(table, entries, bothHeights);
    }
    Table named = entries.isEmpty() ? table : named(table, entries, bothHeights);
    if (!named.hasHeader()) {
      throw UndulaException.of(
          "the file has no header, so %#s must name all its columns. Write, for example,"
              + " \"lon,lat,height,anomaly,%s\".",
          Option.COLUMNS, columns.strip());
    }
    for (Map.Entry<String, Function<Table.Row, String>> each : added.entrySet()) {
      named =
          some(
              named.withColumn(each.getKey(), each.getValue()),
              Map.of(named.width(), each.getKey()),
              bothHeights);
    }
    return named;
  }

  /** Takes out the entries of a form, unless the table has a column of the name that they give. */
  private static boolean takes(List<String> entries, String form, Table table) {
    return entries.removeIf(
        entry ->
            entry.matches("(?i)" + form)
                && !table.names().contains(entry.split("=", 2)[1].strip()));
  }

  private static Table named(Table table, List<String> entries, boolean bothHeights) {
    if (entries.stream().noneMatch(entry -> entry.contains("="))) {
      return table.withNames(Mgd77t.withShipsHeight(table, entries));
    }
    Table headed =
        table.hasHeader() ? table : table.withNames(Collections.nCopies(table.width(), SKIP));
    Map<Integer, String> chosen = new HashMap<>();
    for (String entry : entries) {
      String[] sides = entry.split("=", 2);
      int index = sides.length < 2 ? -1 : index(table, sides[1].strip());
      if (index < 0
          || !ColumnName.of(sides[0]).isKnown()
          || chosen.put(index, sides[0].strip()) != null) {
        throw UndulaException.of(
            "%s in %#s does not give one column a meaning. Write, for example, anomaly=NAME, or"
                + " anomaly=#3 for the third column; %s.",
            Text.quote(entry),
            Option.COLUMNS,
            table.hasHeader()
                ? "the header has "
                    + table.names().stream()
                        .limit(40)
                        .map(Text::quote)
                        .collect(Collectors.joining(", "))
                : "the file has no header");
      }
    }
    return some(headed, chosen, bothHeights);
  }

  /** Negative if there is no such column. A unit in square brackets may be left off. */
  private static int index(Table table, String reference) {
    List<String> names = table.names();
    if (names.contains(reference)) {
      return names.indexOf(reference);
    }
    if (reference.matches("#\\d{1,4}")) {
      int number = Integer.parseInt(reference.substring(1));
      return number <= table.width() ? number - 1 : -1;
    }
    int[] found =
        IntStream.range(0, names.size())
            .filter(k -> names.get(k).startsWith(reference + " ["))
            .toArray();
    return found.length == 1 ? found[0] : -1;
  }

  private static Table some(Table table, Map<Integer, String> chosen, boolean bothHeights) {
    Set<Column> taken =
        chosen.values().stream()
            .flatMap(name -> ColumnName.of(name).meaning(false).stream())
            .collect(Collectors.toSet());
    // A value that the user chose must not lose to another kind of value in the same row.
    boolean gravity = Header.GRAVITY_VALUES.stream().anyMatch(taken::contains);
    if (gravity) {
      taken.addAll(Header.GRAVITY_VALUES);
    }
    // Nor must a height lose to a geometry's z, which only stands in for one.
    if (!bothHeights
        && table.layout().equals(Table.POINTS_WITH_Z)
        && Header.HEIGHTS.stream().anyMatch(taken::contains)) {
      taken.addAll(Header.HEIGHTS);
    }
    boolean separation = taken.contains(Column.SEPARATION);
    Header header = new Header(table.names());
    List<String> names = new ArrayList<>(table.names());
    for (int i = 0; i < names.size(); i++) {
      ColumnName own = ColumnName.of(names.get(i));
      if (chosen.containsKey(i)) {
        names.set(i, withUnit(chosen.get(i), own, header.wording(i)));
      } else if (own.meaning(false).filter(taken::contains).isPresent()
          || (gravity && own.meaning(true).filter(Header.GRAVITY_VALUES::contains).isPresent())
          || (separation && header.wordedAs(i).equals(Optional.of(Column.ELLIPSOIDAL_HEIGHT)))) {
        names.set(i, SKIP);
      }
    }
    return table.withNames(names);
  }

  /** A column keeps the unit in its own name, unless the user gives another. */
  private static String withUnit(String name, ColumnName own, Wording wording) {
    ColumnName given = ColumnName.of(name);
    Optional<Unit> unit =
        own.unit()
            .or(
                () ->
                    wording
                        .unit()
                        .filter(each -> given.meaning(false).filter(wording::fits).isPresent()));
    return given.unit().isPresent()
        ? name
        : name + unit.map(each -> " [" + each.symbol() + "]").orElse("");
  }
}
