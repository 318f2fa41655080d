package org.undula.formats.table;

import static java.lang.Math.toDegrees;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.undula.geodesy.Message;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/**
 * How a table would be read.
 *
 * @param layout the kind of file, such as "CSV with semicolons"
 * @param kind the one asked for, else the one that it seems to be; empty for mere places
 * @param doubts what a run would warn of, and last what it would be refused for
 */
public record TableDescription(
    String layout,
    int rows,
    List<Field> columns,
    Optional<PointKind> kind,
    Optional<String> crs,
    List<String> doubts) {

  /**
   * One column.
   *
   * @param unit the one that its name gives, else the one that its meaning implies
   * @param least of its numbers or angles, in that unit; empty if it has none
   */
  public record Field(
      String name,
      Optional<Column> meaning,
      Optional<String> unit,
      OptionalDouble least,
      OptionalDouble most,
      int emptyCells) {}

  /** Never refuses a table. Where its places are x and y, its rows are not judged. */
  public static TableDescription of(Table table, Optional<PointKind> kind) {
    return of(table, kind, Message.Vocabulary.PLAIN, UnaryOperator.identity());
  }

  /**
   * The same, with refusals in a front end's own names.
   *
   * @param toDegrees gives the named table its lon and lat, as a run would; it may refuse
   */
  public static TableDescription of(
      Table table,
      Optional<PointKind> kind,
      Message.Vocabulary vocabulary,
      UnaryOperator<Table> toDegrees) {
    Table named = table;
    List<String> doubts = new ArrayList<>(table.notes());
    Optional<PointKind> seeming = kind;
    try {
      if (!table.hasHeader()) {
        named = PlainColumns.named(table, kind.orElse(PointKind.GRAVITY), Optional.empty());
        doubts.add("it has no header, so its columns were named by their order and their values.");
      }
      seeming = new Header(named, kind).kind();
      doubts.addAll(warnings(toDegrees.apply(named), seeming));
    } catch (UndulaException refusal) {
      doubts.add(refusal.text(vocabulary));
    }
    Table shown = named;
    Header header = new Header(shown, seeming);
    return new TableDescription(
        table.layout(),
        table.rows().size(),
        IntStream.range(0, shown.width()).mapToObj(k -> field(shown, header, k)).toList(),
        seeming,
        table.crs(),
        doubts.stream().distinct().toList());
  }

  private static List<String> warnings(Table table, Optional<PointKind> kind) {
    Cells cells = new Cells(table, kind);
    if (cells.header().isPlanar()) {
      return cells.notes();
    }
    if (kind.isEmpty()) {
      cells.header().require(List.of(Column.LON));
      cells.header().require(List.of(Column.LAT));
      List<String> unplaced = new ArrayList<>();
      for (Table.Row row : table.rows()) {
        Header.HEIGHTS.forEach(height -> cells.number(row, height));
        if (cells.lacksPlace(row)) {
          unplaced.add(row.label());
        } else {
          cells.place(row);
        }
      }
      return with(cells.notes(), unplaced, "no position");
    }
    Survey survey = Survey.of(table, kind.get());
    return with(survey.warnings(), survey.emptyRows(), "no value");
  }

  private static List<String> with(List<String> warnings, List<String> rows, String lack) {
    List<String> all = new ArrayList<>(warnings);
    if (!rows.isEmpty()) {
      all.add(Text.format("rows with %s: %d, the first at %s.", lack, rows.size(), rows.get(0)));
    }
    return all;
  }

  private static Field field(Table table, Header header, int index) {
    DoubleSummaryStatistics range =
        table.numbers(index).filter(Double::isFinite).summaryStatistics();
    Optional<Column> meaning = header.meaning(index);
    // The unit of x and y is that of their CRS.
    Optional<Unit> implied =
        meaning
            .filter(column -> column != Column.EASTING && column != Column.NORTHING)
            .flatMap(Column::unit);
    return new Field(
        table.hasHeader() ? table.names().get(index) : "#" + (index + 1),
        meaning,
        (table.hasHeader() ? header.unit(index).or(() -> implied) : implied).map(Unit::symbol),
        range.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(range.getMin()),
        range.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(range.getMax()),
        (int) table.column(index).stream().filter(Cells::isEmpty).count());
  }
}
