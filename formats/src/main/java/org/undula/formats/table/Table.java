package org.undula.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.undula.formats.Angles;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.UndulaException;

/**
 * Rows of text cells, as a file or a feature collection holds them.
 *
 * @param names of the columns; empty when the file has no header
 * @param notes what was assumed or passed over in reading it
 * @param crs the one that its header or its comments name
 * @param layout the kind of file, such as "Geosoft XYZ"
 * @param origin if its places were converted from another CRS
 */
public record Table(
    List<String> names,
    List<Row> rows,
    List<String> notes,
    Optional<String> crs,
    String layout,
    Optional<Origin> origin) {
  public static final String POINTS = "point features";

  /** The layout of features whose column of heights is their geometries' z. */
  public static final String POINTS_WITH_Z = "point features with z";

  /**
   * Where longitudes and latitudes came from.
   *
   * @param datumShift the names of those that were used
   * @param accuracy the worst of them, in metres
   */
  public record Origin(String crs, String datumShift, OptionalDouble accuracy) {}

  /**
   * One row.
   *
   * @param label how a message names it, such as "line 12"
   * @param segment the flight line or track that the file puts it under; else empty
   */
  public record Row(String label, String[] cells, String segment) {
    public Row(String label, String[] cells) {
      this(label, cells, "");
    }

    Row withCells(String[] others) {
      return new Row(label, others, segment);
    }
  }

  public Table {
    rows = PackedRows.of(rows);
  }

  public Table(
      List<String> names, List<Row> rows, List<String> notes, Optional<String> crs, String layout) {
    this(names, rows, notes, crs, layout, Optional.empty());
  }

  public Table(List<String> names, List<Row> rows, List<String> notes, Optional<String> crs) {
    this(names, rows, notes, crs, POINTS);
  }

  public Table(List<String> names, List<Row> rows) {
    this(names, rows, List.of(), Optional.empty());
  }

  public boolean hasHeader() {
    return !names.isEmpty();
  }

  public int width() {
    return hasHeader() ? names.size() : rows.get(0).cells().length;
  }

  public Table withNames(List<String> newNames) {
    if (newNames.size() != width()) {
      throw UndulaException.of(
          "%d {column is|columns are} named, but the table has %d. Name each in order, and write"
              + " skip for one to leave out.",
          newNames.size(), width());
    }
    return new Table(newNames, rows, notes, crs, layout, origin);
  }

  /**
   * Takes every name in order, as in "lat,lon,skip,anomaly", or some, as in "anomaly=FA_2020" or
   * "anomaly=#7". With "dataset=line", each of the file's lines or segments is a data set, and with
   * "line=segment" a line. With "line=legs", the rows are one track, to be cut into lines.
   */
  public Table namedBy(String columns) {
    return ColumnChoice.apply(this, columns, false);
  }

  /** The same for benchmarks, whose z may be one of their two heights. */
  public Table namedForBenchmarksBy(String columns) {
    return ColumnChoice.apply(this, columns, true);
  }

  Table withLayout(String name) {
    return new Table(names, rows, notes, crs, name, origin);
  }

  Table withNote(String note) {
    return new Table(
        names, rows, Stream.concat(notes.stream(), Stream.of(note)).toList(), crs, layout, origin);
  }

  /** Of a table with a header. */
  Table withColumn(String name, Function<Row, String> cell) {
    return new Table(
        Stream.concat(names.stream(), Stream.of(name)).toList(),
        LazyList.mapped(
            rows,
            row -> {
              String[] cells = Arrays.copyOf(row.cells(), width() + 1);
              cells[width()] = cell.apply(row);
              return row.withCells(cells);
            }),
        notes,
        crs,
        layout,
        origin);
  }

  /** One cell of each row; far quicker than the whole rows of a wide table. */
  public List<String> column(int column) {
    return PackedRows.of(rows).column(Objects.checkIndex(column, width()));
  }

  /** A column's numbers or angles; NaN for a cell that holds neither. */
  public DoubleStream numbers(int column) {
    return column(column).stream().mapToDouble(Table::anyNumber);
  }

  static double anyNumber(String cell) {
    double latitude = Angles.degrees(cell, "NS");
    return Double.isNaN(latitude) ? Angles.degrees(cell, "EW") : latitude;
  }
}
