package org.undula.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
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
 * Reads text in columns, whatever separates them. Lines that start with #, % or // are comments.
 */
public final class TableReader {
  private static final Pattern COMMENT =
      Pattern.compile("[\\h\"]*+(?:#(?!N/A)|%|//|(?i:sep=).\"?$)");
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"(?!\\H)|(\\H++(?:\\h++[(\\[][^)\\]]{1,20}[)\\]](?!\\H))?)");
  private static final Pattern JOINED = Pattern.compile("\\d[,;\\t|]|[,;\\t|]\\d");
  private static final String SPACES = " ";
  private static final int SAMPLE = 300;

  private TableReader() {}

  public static Table read(String text) {
    List<String> lines = new ArrayList<>();
    List<String> comments = new ArrayList<>();
    long mostLines = Limit.POINTS.value() + SAMPLE;
    for (Iterator<String> each = text.lines().iterator(); each.hasNext(); ) {
      String line = each.next();
      Matcher mark = COMMENT.matcher(line);
      // A first column may be named "#", and spreadsheets mark errors with it.
      boolean comment =
          mark.lookingAt()
              && !(line.startsWith("#")
                  && numbers(split(",", line.replace(';', ',').replace('\t', ','))) > 2
                  && line.matches("#\\w+[!?]?[,;\t].*"));
      if (comment && lines.size() < SAMPLE) {
        comments.add(line.substring(mark.end()));
      }
      lines.add(comment ? "" : line);
      if (lines.size() > mostLines) {
        throw new UndulaException(Limit.POINTS.excess("the file"));
      }
    }
    List<String> sample = lines.stream().filter(line -> !line.isBlank()).limit(SAMPLE).toList();
    if (sample.isEmpty()) {
      throw UndulaException.of("the file is empty. Give one with a row for each point.");
    }
    // Of equally good separators, the first wins.
    String separator =
        Stream.of(";", "\t", "|", ",", SPACES)
            .max(Comparator.comparingLong(each -> fitness(each, sample)))
            .orElseThrow();
    return TableLayout.arrange(
        separator.equals(SPACES) ? splitAtSpaces(lines) : splitAt(separator, lines),
        comments.stream().map(comment -> split(separator, comment.strip())).toList());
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

  private static String[] split(String separator, String line) {
    try {
      return (separator.equals(SPACES)
              ? splitAtSpaces(List.of(line))
              : splitAt(separator, List.of(line)))
          .stream().findFirst().map(Table.Row::cells).orElse(new String[0]);
    } catch (UndulaException e) {
      // A quoted cell may go on in the next line.
      return new String[0];
    }
  }

  private static List<Table.Row> splitAtSpaces(List<String> lines) {
    List<Table.Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String[] cells =
          line.chars().allMatch(c -> (c >= '+' && c <= '9') || c == ' ' || c == '\t')
              ? Numbers.words(line)
              : WORD.matcher(line)
                  .results()
                  .takeWhile(word -> !word.group().equals("#"))
                  .map(word -> word.group(word.group(1) == null ? 2 : 1))
                  .toArray(String[]::new);
      if (cells.length > 0) {
        rows.add(new Table.Row("line " + (i + 1), cells));
      }
    }
    return rows;
  }

  private static List<Table.Row> splitAt(String separator, List<String> lines) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Table.Row> rows = new ArrayList<>();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(String.join("\n", lines) + "\n", format)) {
      for (CSVRecord parsed : parser) {
        String[] cells = parsed.stream().map(TableLayout::trimmed).toArray(String[]::new);
        if (!Arrays.stream(cells).allMatch(String::isEmpty)) {
          rows.add(new Table.Row("line " + line, cells));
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
