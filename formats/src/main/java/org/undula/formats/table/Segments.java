package org.undula.formats.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.undula.formats.Limit;
import org.undula.formats.Numbers;
import org.undula.geodesy.LazyList;

/** The marks between flight lines or tracks: Geosoft's "Line 10" and "Tie 900", and GMT's ">". */
final class Segments {
  static final String GEOSOFT = "Geosoft XYZ";
  static final String GMT = "GMT segments";

  private static final Pattern LINE =
      Pattern.compile(
          "(?i)\\h*+(?:line|tie|trend|base|test|random|special)\\h++[a-z]{0,3}+-?\\d[\\w.:-]{0,30}+[\\h,]*+");
  private static final Pattern ARROW = Pattern.compile(">(?:\\h.*+|[^,;\t|]*+)");

  /** By the number of the line that opens each. */
  private final TreeMap<Integer, String> names = new TreeMap<>();

  private Optional<String> layout = Optional.empty();

  /** Whether the line is such a mark. Its number counts from 1. */
  boolean takes(String line, int number) {
    if (line.startsWith(">") && ARROW.matcher(line).matches()) {
      // GMT's own words after the mark are optional, and may repeat.
      open(number, "segment " + (names.size() + 1), GMT);
      return true;
    }
    if (LINE.matcher(line).matches()) {
      open(number, String.join(" ", Numbers.words(line.replace(',', ' '))), GEOSOFT);
      return true;
    }
    return false;
  }

  Optional<String> layout() {
    return layout;
  }

  private void open(int number, String name, String kind) {
    Limit.POINTS.check(names.size(), "the file");
    names.put(number, name);
    layout = Optional.of(kind);
  }

  /** Takes rows whose labels end with their line's number. */
  List<Table.Row> assign(List<Table.Row> rows) {
    return names.isEmpty() ? rows : LazyList.mapped(rows, this::assigned);
  }

  private Table.Row assigned(Table.Row row) {
    Map.Entry<Integer, String> mark =
        names.floorEntry(Integer.parseInt(row.label().substring(row.label().indexOf(' ') + 1)));
    return mark == null ? row : new Table.Row(row.label(), row.cells(), mark.getValue());
  }
}
