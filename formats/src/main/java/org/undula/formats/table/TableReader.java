package org.undula.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.undula.formats.Numbers;
import org.undula.geodesy.UndulaException;

/**
 * Reads CSV, or columns between spaces, with or without a header. Lines that start with # are
 * comments.
 */
public final class TableReader {
  private TableReader() {}

  public static Table read(String text) {
    List<String> lines =
        text.lines().map(line -> line.stripLeading().startsWith("#") ? "" : line).toList();
    String first =
        lines.stream()
            .filter(line -> !line.isBlank())
            .findFirst()
            .orElseThrow(
                () -> UndulaException.of("the file is empty. Give one with a row for each point."));
    Optional<String> delimiter = Stream.of(";", "\t", ",").filter(first::contains).findFirst();
    // Tabs that merely align numbers are white space; only under a header can a cell be empty.
    boolean aligned =
        delimiter.isEmpty() || Arrays.stream(Numbers.words(first)).allMatch(Numbers::isNumber);
    List<Table.Row> rows = aligned ? splitAtSpaces(lines) : splitAt(delimiter.get(), lines);
    boolean header =
        !rows.isEmpty() && Arrays.stream(rows.get(0).cells()).noneMatch(Numbers::isNumber);
    if (rows.size() <= (header ? 1 : 0)) {
      throw UndulaException.of("the file has no rows of data. Give one with a row for each point.");
    }
    int width = rows.get(0).cells().length;
    for (Table.Row row : rows) {
      if (row.cells().length != width) {
        throw UndulaException.of(
            "%s has %d columns, but %s has %d. Give every row the same columns, write decimals with"
                + " a point, and start comments with #.",
            row.label(), row.cells().length, rows.get(0).label(), width);
      }
    }
    return header
        ? new Table(List.of(rows.get(0).cells()), rows.subList(1, rows.size()))
        : new Table(List.of(), rows);
  }

  private static List<Table.Row> splitAtSpaces(List<String> lines) {
    return IntStream.range(0, lines.size())
        .filter(i -> !lines.get(i).isBlank())
        .mapToObj(i -> new Table.Row("line " + (i + 1), Numbers.words(lines.get(i))))
        .toList();
  }

  private static List<Table.Row> splitAt(String delimiter, List<String> lines) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrim(true)
            .get();
    List<Table.Row> rows = new ArrayList<>();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(String.join("\n", lines) + "\n", format)) {
      for (CSVRecord cells : parser) {
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(new Table.Row("line " + line, cells.values()));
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
