package org.undula.formats.table;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.PackedTexts;

/** Rows as packed text, which goes to disk if it is long. Each is made when it is asked for. */
public final class PackedRows extends AbstractList<Table.Row> implements RandomAccess {
  /** After the label and the segment. */
  private static final int FIRST_CELL = 2;

  private final PackedTexts texts;
  private final int first;
  private boolean commas;

  /** The last row's width, and how many rows at the end have it. */
  private int lastWidth;

  private int ofLastWidth;

  public PackedRows() {
    this(new PackedTexts(new ScratchPages()), 0);
  }

  private PackedRows(PackedTexts texts, int first) {
    this.texts = texts;
    this.first = first;
  }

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
      commas = commas || cell.indexOf(',') >= 0;
    }
    texts.endRecord();
    ofLastWidth = row.cells().length == lastWidth ? ofLastWidth + 1 : 1;
    lastWidth = row.cells().length;
  }

  @Override
  public Table.Row get(int index) {
    int at = first + Objects.checkIndex(index, size());
    return new Table.Row(texts.get(at, 0), texts.from(at, FIRST_CELL), texts.get(at, 1));
  }

  /** Those from an index on, without a copy. */
  PackedRows from(int index) {
    PackedRows rest = new PackedRows(texts, first + index);
    rest.commas = commas;
    rest.lastWidth = lastWidth;
    rest.ofLastWidth = ofLastWidth;
    return rest;
  }

  boolean allHave(int width) {
    return lastWidth == width && ofLastWidth >= size();
  }

  /** False only if no cell has a comma. */
  boolean mayHaveCommas() {
    return commas;
  }

  /** Takes rows that all have that column. */
  List<String> column(int column) {
    return LazyList.of(size(), row -> texts.get(first + row, FIRST_CELL + column));
  }

  @Override
  public int size() {
    return texts.size() - first;
  }
}
