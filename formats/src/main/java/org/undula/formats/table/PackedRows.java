package org.undula.formats.table;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.PackedTexts;

/** Rows in about the memory of their text. Each is made again when it is asked for. */
public final class PackedRows extends AbstractList<Table.Row> implements RandomAccess {
  /** After the label and the segment. */
  private static final int FIRST_CELL = 2;

  private final PackedTexts texts = new PackedTexts();

  static PackedRows of(List<Table.Row> rows) {
    if (rows instanceof PackedRows packed) {
      return packed;
    }
    PackedRows packed = new PackedRows();
    rows.forEach(packed::append);
    return packed;
  }

  public void append(Table.Row row) {
    texts.append(row.label());
    texts.append(row.segment());
    for (String cell : row.cells()) {
      texts.append(cell);
    }
    texts.endRecord();
  }

  @Override
  public Table.Row get(int index) {
    return new Table.Row(texts.get(index, 0), texts.from(index, FIRST_CELL), texts.get(index, 1));
  }

  /** Takes rows that all have that column. */
  List<String> column(int column) {
    return LazyList.of(size(), row -> texts.get(row, FIRST_CELL + column));
  }

  @Override
  public int size() {
    return texts.size();
  }
}
