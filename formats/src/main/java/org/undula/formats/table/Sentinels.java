package org.undula.formats.table;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undula.formats.Numbers;
import org.undula.geodesy.Text;

/** Finds the numbers that stand for a missing value in one column, such as 9999 or -32768. */
final class Sentinels {
  private static final Pattern MARKS =
      Pattern.compile(
          "[-−]?9{3,}+(?:[.,](?:9*+0*+))?|[-−]3276[78](?:[.,]0*+)?|[-−]?\\d(?:[.,]\\d*+)?[eE]\\+?0?3\\d");

  private final Column column;
  private final List<String> cells;
  private final Set<String> found = new TreeSet<>();
  private @Nullable DoubleSummaryStatistics range;
  private int count;

  Sentinels(Table table, int index, Column column) {
    this.column = column;
    cells = table.column(index);
  }

  /** Of the other cells. Most columns never need it. */
  private DoubleSummaryStatistics others() {
    if (range == null) {
      range =
          cells.stream()
              .filter(cell -> !looksLikeOne(cell))
              .mapToDouble(Numbers::parseLoosely)
              .filter(Double::isFinite)
              .summaryStatistics();
    }
    return range;
  }

  private static boolean looksLikeOne(String cell) {
    return (cell.contains("999")
            || cell.contains("3276")
            || cell.indexOf('e') > 0
            || cell.indexOf('E') > 0)
        && MARKS.matcher(cell).matches();
  }

  /** A possible value counts only if it stands well apart from the others. A hill may be 999 m. */
  boolean takes(String cell, boolean impossible) {
    if (!looksLikeOne(cell)) {
      return false;
    }
    double value = Numbers.parseLoosely(cell);
    DoubleSummaryStatistics others = others();
    boolean apart =
        value > Math.max(1000, 1.1 * others.getMax()) || value < Math.min(0, 1.1 * others.getMin());
    if (impossible || apart) {
      found.add(cell);
      count++;
    }
    return impossible || apart;
  }

  Optional<String> note() {
    return Optional.of(
            Text.format(
                "%d {cell|cells} of %s {holds|hold} %s, and {was|were} taken as empty.",
                count,
                Text.label(column),
                found.stream().limit(3).map(Text::quote).collect(Collectors.joining(" or "))))
        .filter(note -> count > 0);
  }
}
