package org.undula.formats.table;

import java.util.BitSet;
import java.util.regex.Pattern;
import org.undula.formats.Numbers;

/** Tells a table's decimal marks from its thousands marks, by the cells that leave no doubt. */
final class Notation {
  private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final BitSet points = new BitSet();
  private final BitSet commas = new BitSet();

  Notation(Table table) {
    // Without a comma, no point is in doubt.
    if (!PackedRows.of(table.rows()).mayHaveCommas()) {
      return;
    }
    for (Table.Row row : table.rows()) {
      for (int k = 0; k < row.cells().length; k++) {
        String cell = row.cells()[k];
        int point = cell.lastIndexOf('.');
        int comma = cell.lastIndexOf(',');
        BitSet seen = point > comma ? points : commas;
        if (point != comma
            && !seen.get(k)
            && !EITHER.matcher(cell).matches()
            && !Double.isNaN(Numbers.parseLoosely(cell))) {
          seen.set(k);
        }
      }
    }
  }

  /** Whether a cell such as 1,234 could be a thousand times what it seems. */
  boolean isDoubtful(String cell, int column) {
    boolean comma = cell.indexOf(',') >= 0;
    BitSet own = comma ? commas : points;
    BitSet other = comma ? points : commas;
    return !other.isEmpty()
        && (other.get(column) || (comma ? !own.get(column) : own.isEmpty()))
        && EITHER.matcher(cell).matches();
  }
}
