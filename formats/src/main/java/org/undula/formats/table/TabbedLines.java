package org.undula.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.undula.formats.Numbers;

/**
 * Tells tabs that part cells from tabs that align them. Where each tab parts two cells, spaces do
 * not: "BM 12" is one name, and an empty cell keeps its place.
 */
final class TabbedLines {
  private static final Pattern REMARK = Pattern.compile("\\h#(?: [^\t]*+)?$");

  private final List<String> data;
  private final List<String[]> rows;

  private TabbedLines(List<String> data) {
    this.data = data;
    rows = data.stream().map(TabbedLines::cells).toList();
  }

  /**
   * How to split each line; empty if the separator that frees most numbers is right.
   *
   * @param sample the first lines that are not blank
   * @param spaces whether that separator is white space, and not the tab
   */
  static Optional<Function<String, String[]>> splitter(List<String> sample, boolean spaces) {
    if (sample.stream().noneMatch(line -> line.strip().indexOf('\t') >= 0)) {
      return Optional.empty();
    }
    List<Table.Row> byWords =
        TableReader.rows(sample.stream(), line -> nonEmpty(TableReader.words(line)));
    List<Table.Row> byTabs = TableReader.rows(sample.stream(), TabbedLines::cells);
    int tabbed = TableLayout.headerRow(byTabs);
    int worded = TableLayout.headerRow(byWords);
    // A row of data that tabs leave in one piece looks like a header of unknown names.
    int header = worded >= 0 && (tabbed < 0 || worded < tabbed) ? worded : tabbed;
    TabbedLines lines =
        new TabbedLines(
            sample.subList(
                header >= 0 ? header + 1 : TableLayout.firstData(byWords), sample.size()));
    if (lines.data.stream().noneMatch(line -> line.strip().indexOf('\t') >= 0)) {
      return Optional.empty();
    }
    return header >= 0
        ? lines.under(sample.get(header), spaces)
        : lines.withoutHeader().filter(way -> spaces);
  }

  private static String[] nonEmpty(String[] cells) {
    return cells.length > 0 ? cells : new String[] {""};
  }

  private Optional<Function<String, String[]>> withoutHeader() {
    boolean named =
        rows.stream().flatMap(Arrays::stream).anyMatch(TabbedLines::isName)
            && rows.stream()
                .flatMap(Arrays::stream)
                .allMatch(cell -> Numbers.words(cell).length < 2 || isName(cell));
    if (named && rows.stream().allMatch(row -> filled(row).length == filled(rows.get(0)).length)) {
      return Optional.of(
          rows.stream().allMatch(row -> sameGaps(row, rows.get(0)))
              ? TabbedLines::cells
              : line -> filled(cells(line)));
    }
    return named && rows.stream().allMatch(row -> row.length == rows.get(0).length)
        ? Optional.of(TabbedLines::cells)
        : Optional.empty();
  }

  private static boolean sameGaps(String[] row, String[] other) {
    return row.length == other.length
        && IntStream.range(0, row.length).allMatch(k -> row[k].isEmpty() == other[k].isEmpty());
  }

  private Optional<Function<String, String[]>> under(String head, boolean spaces) {
    String[] words = TableReader.words(head);
    boolean tabbed = head.strip().indexOf('\t') >= 0;
    String[] names = tabbed ? cells(head) : TableLayout.joined(words, TableLayout.usualWidth(rows));
    String[] given = filled(names);
    boolean wordsFit =
        data.stream().allMatch(line -> TableReader.words(line).length == words.length);
    boolean whole =
        !(wordsFit && (hasSeveralInOne(given) || rows.stream().anyMatch(TabbedLines::isCrowded)));
    if (whole && rows.stream().allMatch(row -> standsUnder(names, row))) {
      return spaces || !tabbed
          ? Optional.of(line -> line.equals(head) ? names : fitted(line, names.length))
          : Optional.empty();
    }
    if (whole && rows.stream().allMatch(row -> filled(row).length == given.length)) {
      return Optional.of(line -> line.equals(head) ? given : filled(cells(line)));
    }
    if (wordsFit && !(whole && rows.stream().anyMatch(row -> hasNumberedName(row, given.length)))) {
      return spaces ? Optional.empty() : Optional.of(TableReader::words);
    }
    // Nothing fits. The row at fault is then named by what its tabs make of it.
    return spaces && tabbed
        ? Optional.of(
            given.length + 1 < names.length ? line -> filled(cells(line)) : TabbedLines::cells)
        : Optional.empty();
  }

  /** The first column may have no name, as pandas writes its index. */
  private static boolean standsUnder(String[] names, String[] row) {
    for (int k = 0; k < Math.max(names.length, row.length); k++) {
      boolean named = k < names.length && !names[k].isEmpty();
      boolean index = k == 0 && !hasDecimals(row[0]);
      if (k >= row.length ? named : !(named || index || row[k].isEmpty())) {
        return false;
      }
    }
    return true;
  }

  /** Whether a cell of the header is two names, over two values. */
  private boolean hasSeveralInOne(String[] names) {
    return IntStream.range(0, names.length)
        .filter(k -> TableReader.words(names[k]).length > 1 && !TableLayout.hasMeaning(names[k]))
        .anyMatch(
            k ->
                rows.stream()
                    .map(TabbedLines::filled)
                    .noneMatch(row -> row.length == names.length && isName(row[k])));
  }

  /** Whether two numbers share a cell, and are no angle. */
  private static boolean isCrowded(String[] row) {
    return Arrays.stream(row)
        .filter(cell -> cell.indexOf(' ') > 0 && Double.isNaN(Table.anyNumber(cell)))
        .anyMatch(cell -> !isName(cell) && TableReader.numbers(Numbers.words(cell)) > 1);
  }

  /** The number in a name must not make up for a cell that is missing. */
  private static boolean hasNumberedName(String[] row, int width) {
    return filled(row).length < width
        && Arrays.stream(row).anyMatch(TabbedLines::isName)
        && Arrays.stream(row).anyMatch(TabbedLines::hasDecimals);
  }

  /** Far down a file, a row may have been typed with spaces. */
  private static String[] fitted(String line, int width) {
    String[] cells = cells(line);
    if (cells.length == width) {
      return cells;
    }
    String[] words = TableReader.words(line);
    return cells.length == 1 || (words.length == width && !hasNumberedName(cells, width))
        ? words
        : cells;
  }

  private static String[] cells(String line) {
    String text = line.indexOf('#') > 0 ? REMARK.matcher(line).replaceFirst("") : line;
    String[] quoted = text.indexOf('"') < 0 ? new String[0] : TableReader.split("\t", text);
    return quoted.length > 0
        ? quoted
        : Arrays.stream(text.split("\t", -1)).map(TableLayout::trimmed).toArray(String[]::new);
  }

  private static String[] filled(String[] cells) {
    return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toArray(String[]::new);
  }

  /** Several words, none of them a measurement: "BM 12" or "Red Hill", but not "P1 45.5". */
  private static boolean isName(String cell) {
    String[] words = Numbers.words(cell);
    return words.length > 1
        && Double.isNaN(Table.anyNumber(cell))
        && TableReader.numbers(words) < words.length
        && Arrays.stream(words).noneMatch(TabbedLines::hasDecimals);
  }

  private static boolean hasDecimals(String cell) {
    return (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)
        && !Double.isNaN(Table.anyNumber(cell));
  }
}
