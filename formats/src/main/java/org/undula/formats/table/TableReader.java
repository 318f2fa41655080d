package org.undula.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.formats.Numbers;
import org.undula.formats.TextFile;
import org.undula.geodesy.UndulaException;

/**
 * Reads text in columns, whatever separates them. Lines that start with #, % or // are comments,
 * and in Geosoft's files those that start with /.
 */
public final class TableReader {
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"(?!\\H)|(\\H++(?:\\h++[(\\[][^)\\]]{1,20}[)\\]](?!\\H))?)");
  private static final Pattern JOINED = Pattern.compile("\\d[,;\\t|]|[,;\\t|]\\d");

  private static final Pattern GAP = Pattern.compile("\\h{2,}+|\t");
  private static final String SPACES = " ";
  private static final String TAB = "\t";
  static final int SAMPLE = 300;

  private TableReader() {}

  public static Table read(String text) {
    return read(new TextLines(text::lines));
  }

  /** Holds neither the text nor, if they are many, the rows in the heap. */
  public static Table read(TextFile file) {
    return read(new TextLines(file::lines));
  }

  private static Table read(TextLines lines) {
    List<String> sample =
        lines.pass(all -> all.filter(line -> !line.isBlank()).limit(SAMPLE).toList());
    if (sample.isEmpty()) {
      throw UndulaException.of("the file is empty. Give one with a row for each point.");
    }
    if (AsegGdf.isDefinition(sample.get(0))) {
      throw AsegGdf.alone();
    }
    return Mgd77t.recognises(sample)
        ? lines.pass(all -> Mgd77t.read(sample, all))
        : arranged(lines, sample);
  }

  private static Table arranged(TextLines lines, List<String> sample) {
    // Of equally good separators, the first wins.
    String separator =
        Stream.of(";", TAB, "|", ",", SPACES)
            .max(Comparator.comparingLong(each -> fitness(each, sample)))
            .orElseThrow();
    BiFunction<List<Table.Row>, String, Table> arrange =
        (rows, between) ->
            TableLayout.arrange(
                    lines.segments().assign(rows),
                    split(
                        lines.comments(),
                        between,
                        lines.layout().isPresent() || !between.equals(separator)),
                    lines.isGeosoft())
                .withLayout(lines.layout().orElse(layoutOf(between)));
    boolean spaces = separator.equals(SPACES);
    Optional<Function<String, String[]>> tabbed =
        spaces || separator.equals(TAB) ? TabbedLines.splitter(sample, spaces) : Optional.empty();
    if (tabbed.isPresent()) {
      return arrange.apply(lines.pass(all -> rows(all, tabbed.get())), TAB);
    }
    if (!spaces) {
      boolean quoted = lines.has(TableReader::hasQuotes);
      return arrange.apply(lines.pass(all -> splitAt(separator, all, quoted)), separator);
    }
    try {
      return arrange.apply(
          TableLayout.withNamesJoined(lines.pass(all -> rows(all, TableReader::words))), SPACES);
    } catch (UndulaException fault) {
      // Cells may have single spaces in them, where wider gaps part the columns.
      List<Table.Row> aligned = lines.pass(all -> rows(all, line -> GAP.split(line.strip(), -1)));
      if (!isPlain(aligned)) {
        throw fault;
      }
      return arrange.apply(aligned, SPACES);
    }
  }

  /** Whether there is a header, and no two numbers share a cell. */
  private static boolean isPlain(List<Table.Row> rows) {
    int header = TableLayout.headerRow(rows);
    return header >= 0
        && TableLayout.namesPlace(rows.get(header).cells())
        && rows.stream()
            .skip(header + 1L)
            .flatMap(row -> Arrays.stream(row.cells()))
            .noneMatch(cell -> Double.isNaN(Table.anyNumber(cell)) && numbers(words(cell)) > 1);
  }

  private static String layoutOf(String separator) {
    return switch (separator) {
      case "," -> "CSV";
      case ";" -> "CSV with semicolons";
      case "|" -> "text with vertical bars";
      case TAB -> "tab-separated text";
      default -> "space-separated text";
    };
  }

  /** Some programs write the names with spaces, whatever parts the data. */
  private static List<String[]> split(List<String> comments, String separator, boolean alsoWords) {
    return comments.stream()
        .flatMap(
            comment ->
                alsoWords
                    ? Stream.of(words(comment), split(separator, comment))
                    : Stream.<String[]>of(split(separator, comment)))
        .toList();
  }

  /** The numbers that a separator sets free in rows of the usual width, less those left joined. */
  private static long fitness(String separator, List<String> sample) {
    if (!separator.equals(SPACES) && sample.stream().noneMatch(line -> line.contains(separator))) {
      return Long.MIN_VALUE;
    }
    List<String[]> rows = sample.stream().map(line -> split(separator, line)).toList();
    int usual = TableLayout.usualWidth(rows);
    long fitness = 0;
    for (String[] row : rows) {
      fitness +=
          (row.length == usual && usual > 1 ? numbers(row) : 0)
              + TableLayout.knownNames(row)
              - 3
                  * Arrays.stream(row)
                      .filter(
                          cell ->
                              Double.isNaN(Table.anyNumber(cell)) && JOINED.matcher(cell).find())
                      .count();
    }
    return fitness;
  }

  static long numbers(String[] cells) {
    return Arrays.stream(cells).filter(cell -> !Double.isNaN(Table.anyNumber(cell))).count();
  }

  static String[] split(String separator, String line) {
    if (separator.equals(SPACES)) {
      return words(line);
    }
    try {
      return splitAt(separator, Stream.of(line), hasQuotes(line)).stream()
          .findFirst()
          .map(Table.Row::cells)
          .orElse(new String[0]);
    } catch (UndulaException e) {
      // A quoted cell may go on in the next line.
      return new String[0];
    }
  }

  /** The cells between spaces and tabs, up to a remark. */
  static String[] words(String line) {
    return line.chars().allMatch(c -> (c >= '+' && c <= '9') || c == ' ' || c == '\t')
        ? Numbers.words(line)
        : WORD.matcher(line)
            .results()
            .takeWhile(word -> !word.group().equals("#"))
            .map(word -> word.group(word.group(1) == null ? 2 : 1))
            .toArray(String[]::new);
  }

  /** A row for each line that is not blank and has cells. */
  static List<Table.Row> rows(Stream<String> lines, Function<String, String[]> splitter) {
    PackedRows rows = new PackedRows();
    AtomicInteger count = new AtomicInteger();
    lines.forEachOrdered(
        line -> {
          int number = count.incrementAndGet();
          String[] cells = line.isBlank() ? new String[0] : splitter.apply(line);
          if (cells.length > 0) {
            rows.append(new Table.Row("line " + number, cells));
          }
        });
    return rows;
  }

  private static boolean hasQuotes(String line) {
    return line.indexOf('"') >= 0;
  }

  private static List<Table.Row> splitAt(String separator, Stream<String> lines, boolean quoted) {
    return quoted
        ? QuotedRows.split(separator, lines)
        : rows(lines, line -> unquoted(separator.charAt(0), line));
  }

  /** The cells of a line that has no quotation mark; none if all are empty. */
  private static String[] unquoted(char separator, String line) {
    List<String> cells = new ArrayList<>();
    boolean filled = false;
    for (int start = 0; start <= line.length(); ) {
      int next = line.indexOf(separator, start);
      int end = next < 0 ? line.length() : next;
      String cell = TableLayout.trimmed(line.substring(start, end));
      cells.add(cell);
      filled |= !cell.isEmpty();
      start = end + 1;
    }
    return filled ? cells.toArray(String[]::new) : new String[0];
  }
}
