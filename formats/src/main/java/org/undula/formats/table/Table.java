package org.undula.formats.table;

import java.util.List;
import org.undula.formats.Numbers;
import org.undula.geodesy.UndulaException;

/**
 * Rows of text cells, as a file or a feature collection holds them.
 *
 * @param names of the columns; empty when the file has no header
 */
public record Table(List<String> names, List<Row> rows) {
  /**
   * One row.
   *
   * @param label how a message names it, such as "line 12"
   */
  public record Row(String label, String[] cells) {}

  public boolean hasHeader() {
    return !names.isEmpty();
  }

  public int width() {
    return hasHeader() ? names.size() : rows.get(0).cells().length;
  }

  public Table withNames(List<String> newNames) {
    if (newNames.size() != width()) {
      throw UndulaException.of(
          "%d columns are named, but the table has %d. Name each in order, and write skip for one"
              + " to leave out.",
          newNames.size(), width());
    }
    return new Table(newNames, rows);
  }

  /** A column's values; NaN for a cell that holds no number. */
  public double[] numbers(int column) {
    return rows.stream().mapToDouble(row -> Numbers.parse(row.cells()[column])).toArray();
  }
}
