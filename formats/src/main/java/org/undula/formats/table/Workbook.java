package org.undula.formats.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.undula.formats.Limit;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Reads the table of an xlsx file. A formula gives the value that was saved with it. */
public final class Workbook {
  /** Room for what stands above the data. */
  private static final int TITLE_ROWS = 100;

  private Workbook() {}

  /** Of several sheets with rows, exactly one must name coordinates. */
  public static Table read(byte[] bytes) {
    Map<String, List<Table.Row>> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
      for (Sheet sheet :
          book.getSheets()
              .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
              .toList()) {
        sheets.put(sheet.getName(), rows(sheet));
      }
    } catch (UndulaException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new UndulaException("the workbook is damaged. Save it again as xlsx or CSV.", e);
    }
    sheets.values().removeIf(List::isEmpty);
    List<String> chosen =
        sheets.keySet().stream()
            .filter(
                name ->
                    sheets.size() == 1
                        || sheets.getOrDefault(name, List.of()).stream()
                            .limit(60)
                            .anyMatch(row -> TableLayout.knownNames(row.cells()) > 2))
            .toList();
    if (chosen.size() != 1) {
      throw UndulaException.of(
          "the workbook has %d sheets with a table of points, among %s. Keep one, with a header.",
          chosen.size(), sheets.keySet().stream().limit(12).map(Text::quote).toList());
    }
    Table table = TableLayout.arrange(sheets.getOrDefault(chosen.get(0), List.of()), List.of());
    List<String> notes = new ArrayList<>(table.notes());
    if (sheets.size() > 1) {
      notes.add("only the sheet " + Text.quote(chosen.get(0)) + " was read.");
    }
    return new Table(table.names(), table.rows(), notes, table.crs(), "xlsx workbook");
  }

  private static List<Table.Row> rows(Sheet sheet) throws IOException {
    List<Table.Row> rows;
    try (Stream<Row> stream = sheet.openStream()) {
      rows =
          stream
              .map(row -> new Table.Row("row " + row.getRowNum(), cells(row)))
              .filter(row -> row.cells().length > 0 && !row.cells()[0].matches("(?s)#(?!N/A)\\s.*"))
              .limit(Limit.POINTS.value() + TITLE_ROWS + 1)
              .toList();
    }
    Limit.POINTS.check(rows.size() - TITLE_ROWS, "the file");
    // A sheet does not store the empty cells that end a row.
    int width =
        Math.min(
            TableLayout.MOST_COLUMNS + 1,
            rows.stream().mapToInt(row -> row.cells().length).max().orElse(0));
    return rows.stream()
        .map(
            row ->
                new Table.Row(
                    row.label(),
                    IntStream.range(0, width)
                        .mapToObj(k -> k < row.cells().length ? row.cells()[k] : "")
                        .toArray(String[]::new)))
        .toList();
  }

  private static String[] cells(Row row) {
    List<String> cells = new ArrayList<>();
    for (Cell cell : row) {
      cells.add(cell == null ? "" : text(cell));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells.toArray(String[]::new);
  }

  /** A formula with no saved value is shown as it is, and so is refused as a number. */
  private static String text(Cell cell) {
    String text =
        TableLayout.trimmed(
            Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), "")));
    return text.isEmpty() && cell.getFormula() != null && cell.getRawValue() == null
        ? "=" + cell.getFormula()
        : text;
  }
}
