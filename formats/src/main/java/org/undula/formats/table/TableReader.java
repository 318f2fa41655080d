package org.undula.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.undula.formats.Limit;
import org.undula.formats.Numbers;
import org.undula.geodesy.UndulaException;

/**
 * Reads text in columns, whatever separates them. Lines that start with #, % or // are comments,
 * and in Geosoft's files those that start with /.
 */
public final class TableReader {
  private static final Pattern COMMENT =
      Pattern.compile("[\\h\"]*+(?:#(?!N/A)|%|//|(?i:sep=).\"?$)");
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"(?!\\H)|(\\H++(?:\\h++[(\\[][^)\\]]{1,20}[)\\]](?!\\H))?)");
  private static final Pattern JOINED = Pattern.compile("\\d[,;\\t|]|[,;\\t|]\\d");

  /** Geosoft's comments, above its first row. */
  private static final Pattern SLASHED = Pattern.compile("\\s*+(?://[^\\r\\n]*+\\s*+)*+/");

  private static final Pattern GAP = Pattern.compile("\\h{2,}+|\t");
  private static final String SPACES = " ";
  private static final String TAB = "\t";
  static final int SAMPLE = 300;

  private TableReader() {}

  public static Table read(String text) {
    long mostLines = Limit.POINTS.value() + SAMPLE;
    List<String> all = TextLines.of(text, mostLines + 1);
    if (all.size() > mostLines) {
      throw new UndulaException(Limit.POINTS.excess("the file"));
    }
    List<String> comments = new ArrayList<>();
    Segments segments = new Segments();
    boolean slashed = SLASHED.matcher(text).lookingAt();
    BitSet remarks = new BitSet();
    for (int i = 0; i < all.size(); i++) {
      String line = all.get(i);
      // No remark starts with a digit, and nearly every other line does.
      if (line.isEmpty() || !Character.isDigit(line.charAt(0))) {
        boolean geosoft = slashed || segments.layout().equals(Optional.of(Segments.GEOSOFT));
        Optional<String> comment = comment(line, geosoft);
        if (comment.isPresent() && i < SAMPLE) {
          comments.add(comment.get().strip());
        }
        remarks.set(i, comment.isPresent() || segments.takes(line, i + 1));
      }
    }
    List<String> lines = TextLines.without(remarks, all);
    List<String> sample = lines.stream().filter(line -> !line.isBlank()).limit(SAMPLE).toList();
    if (sample.isEmpty()) {
      throw UndulaException.of("the file is empty. Give one with a row for each point.");
    }
    if (AsegGdf.isDefinition(sample.get(0))) {
      throw AsegGdf.alone();
    }
    if (Mgd77t.recognises(sample)) {
      return Mgd77t.read(lines);
    }
    return arranged(
        lines,
        sample,
        comments,
        segments,
        slashed ? Optional.of(Segments.GEOSOFT) : segments.layout());
  }

  private static Optional<String> comment(String line, boolean geosoft) {
    Matcher mark = COMMENT.matcher(line);
    if (!mark.lookingAt()) {
      return geosoft && line.stripLeading().startsWith("/")
          ? Optional.of(line.stripLeading().substring(1))
          : Optional.empty();
    }
    // A first column may be named "#", and spreadsheets mark errors with it.
    return line.startsWith("#")
            && numbers(split(",", line.replace(';', ',').replace('\t', ','))) > 2
            && line.matches("#\\w+[!?]?[,;\t].*")
        ? Optional.empty()
        : Optional.of(line.substring(mark.end()));
  }

  private static Table arranged(
      List<String> lines,
      List<String> sample,
      List<String> comments,
      Segments segments,
      Optional<String> layout) {
    // Of equally good separators, the first wins.
    String separator =
        Stream.of(";", TAB, "|", ",", SPACES)
            .max(Comparator.comparingLong(each -> fitness(each, sample)))
            .orElseThrow();
    BiFunction<List<Table.Row>, String, Table> arrange =
        (rows, between) ->
            TableLayout.arrange(
                    segments.assign(rows),
                    split(comments, between, layout.isPresent() || !between.equals(separator)),
                    layout.equals(Optional.of(Segments.GEOSOFT)))
                .withLayout(layout.orElse(layoutOf(between)));
    boolean spaces = separator.equals(SPACES);
    Optional<Function<String, String[]>> tabbed =
        spaces || separator.equals(TAB) ? TabbedLines.splitter(sample, spaces) : Optional.empty();
    if (tabbed.isPresent()) {
      return arrange.apply(rows(lines, tabbed.get()), TAB);
    }
    if (!spaces) {
      return arrange.apply(splitAt(separator, lines), separator);
    }
    try {
      return arrange.apply(TableLayout.withNamesJoined(rows(lines, TableReader::words)), SPACES);
    } catch (UndulaException fault) {
      // Cells may have single spaces in them, where wider gaps part the columns.
      List<Table.Row> aligned = rows(lines, line -> GAP.split(line.strip(), -1));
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
      return splitAt(separator, List.of(line)).stream()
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
  static List<Table.Row> rows(List<String> lines, Function<String, String[]> splitter) {
    PackedRows rows = new PackedRows();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String[] cells = line.isBlank() ? new String[0] : splitter.apply(line);
      if (cells.length > 0) {
        rows.append(new Table.Row("line " + (i + 1), cells));
      }
    }
    return rows;
  }

  private static List<Table.Row> splitAt(String separator, List<String> lines) {
    return lines.stream().anyMatch(line -> line.indexOf('"') >= 0)
        ? splitQuoted(separator, lines)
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

  private static List<Table.Row> splitQuoted(String separator, List<String> lines) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    StringBuilder text = new StringBuilder();
    lines.forEach(each -> text.append(each).append('\n'));
    PackedRows rows = new PackedRows();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(text.toString(), format)) {
      for (CSVRecord parsed : parser) {
        String[] cells = parsed.stream().map(TableLayout::trimmed).toArray(String[]::new);
        if (!Arrays.stream(cells).allMatch(String::isEmpty)) {
          rows.append(new Table.Row("line " + line, cells));
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new UndulaException(
          "line " + line + ": a quotation mark is not closed, or text follows it. Mend that cell.",
          e);
    }
    return rows;
  }
}
