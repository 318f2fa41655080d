package org.undula.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.undula.formats.Numbers;

/** Writes CSV that a spreadsheet opens without running anything. */
public final class TableWriter {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");

  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final Appendable out;
  private final StringBuilder line = new StringBuilder();

  /** Starts a table that comes row by row. */
  public TableWriter(List<String> names, Appendable out) {
    this.out = out;
    add(names.toArray());
  }

  public static String csv(Table table) {
    StringBuilder text = new StringBuilder();
    TableWriter writer = new TableWriter(table.names(), text);
    table.rows().forEach(row -> writer.add(row.cells()));
    return text.toString();
  }

  /** Null and NaN leave a cell empty. */
  public void add(@Nullable Object[] cells) {
    line.setLength(0);
    try {
      for (int k = 0; k < cells.length; k++) {
        Object cell = cells[k];
        if (cell instanceof Double number && Double.isFinite(number)) {
          Numbers.append(number, k == 0 ? line : line.append(','));
        } else {
          FORMAT.print(
              cell == null || cell.equals(Double.NaN) ? "" : inert(cell.toString()), line, k == 0);
        }
      }
      out.append(line.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String inert(String cell) {
    return !cell.isEmpty()
            && !Character.isLetterOrDigit(cell.charAt(0))
            && FORMULA.matcher(cell).lookingAt()
            && !Numbers.isNumber(cell)
        ? "'" + cell
        : cell;
  }
}
