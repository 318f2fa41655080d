package org.undula.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.undula.formats.Numbers;

/** Writes CSV that a spreadsheet opens without running anything. */
public final class TableWriter {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");

  private TableWriter() {}

  public static String csv(Table table) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      printer.printRecord(table.names().stream().map(TableWriter::inert));
      for (Table.Row row : table.rows()) {
        printer.printRecord(Arrays.stream(row.cells()).map(TableWriter::inert));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String inert(String cell) {
    return FORMULA.matcher(cell).lookingAt() && !Numbers.isNumber(cell) ? "'" + cell : cell;
  }
}
