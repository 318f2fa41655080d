package org.undula.formats.table;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.undula.geodesy.UndulaException;

/** Splits lines whose cells may be in quotation marks, and may then run over several lines. */
final class QuotedRows extends Reader {
  /** In characters. A mark that is never closed must not draw a whole file into one cell. */
  private static final int LONGEST_ROW = 16 << 20;

  private final Iterator<String> lines;
  private String line = "";
  private int at;
  private long sinceLastRow;

  private QuotedRows(Iterator<String> lines) {
    this.lines = lines;
  }

  /** Leaves out the rows whose cells are all empty. */
  static PackedRows split(String separator, Stream<String> lines) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    PackedRows rows = new PackedRows();
    long number = 1;
    try (QuotedRows text = new QuotedRows(lines.iterator());
        CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord parsed : parser) {
        String[] cells = parsed.stream().map(TableLayout::trimmed).toArray(String[]::new);
        if (!Arrays.stream(cells).allMatch(String::isEmpty)) {
          rows.append(new Table.Row("line " + number, cells));
        }
        number = parser.getCurrentLineNumber() + 1;
        text.sinceLastRow = 0;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new UndulaException(
          "line "
              + number
              + ": a quotation mark is not closed, or text follows it. Mend that cell.",
          e);
    }
    return rows;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (at == line.length()) {
      if (!lines.hasNext()) {
        return -1;
      }
      if (sinceLastRow > LONGEST_ROW) {
        throw new IOException("The row is too long.");
      }
      line = lines.next() + '\n';
      at = 0;
      sinceLastRow += line.length();
    }
    int count = Math.min(length, line.length() - at);
    line.getChars(at, at + count, into, offset);
    at += count;
    return count;
  }

  @Override
  public void close() {
    // The lines are the caller's.
  }
}
