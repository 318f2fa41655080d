package org.undula.coverage.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.undula.coverage.Crs;
import org.undula.coverage.Raster;
import org.undula.coverage.crs.CrsName;
import org.undula.coverage.crs.Epsg;
import org.undula.formats.table.Cells;
import org.undula.formats.table.Column;
import org.undula.formats.table.Header;
import org.undula.formats.table.PackedRows;
import org.undula.formats.table.Table;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Option;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.reduction.ImpossibleRows;

/** Gives longitudes and latitudes to a table whose places are in another CRS. */
public final class Projected {
  private Projected() {}

  /** The CRS is the one that the user states, else the one that the file names. */
  public static Table inDegrees(Table table, Optional<String> stated) {
    Header header = new Header(table.names());
    Optional<Crs> named = stated.map(Crs::ofText).or(() -> own(table, header));
    if (!header.isPlanar() && named.isEmpty()) {
      return table;
    }
    Column east = header.isPlanar() ? Column.EASTING : Column.LON;
    Column north = header.isPlanar() ? Column.NORTHING : Column.LAT;
    header.require(List.of(east));
    header.require(List.of(north));
    Crs crs = named.orElseGet(Crs::degrees);
    Supplier<Function<Table.Row, Coordinate>> reader = coordinates(table, east, north, crs);
    // Every row is read, so that too many unreadable ones are refused first.
    boolean small =
        table.rows().stream()
                .map(reader.get())
                .filter(at -> Math.abs(at.x) > 400 || Math.abs(at.y) > 400)
                .count()
            == 0;
    if (named.isEmpty() && !small) {
      if (header.offers(Column.LON) && header.offers(Column.LAT)) {
        // Its refusal gives the text that chooses those columns.
        header.require(List.of(Column.LON));
      }
      throw UndulaException.of(
          "its x and y are not degrees, and it names no CRS. Add a line such as '# EPSG:32635', or"
              + " give %#s.",
          Option.TABLE_CRS);
    }
    if (small && !crs.isGeographic()) {
      throw UndulaException.of(
          "its places look like degrees, and %s is projected. Check the CRS, or leave it out.",
          crs.name());
    }
    PlanarAxes axes = PlanarAxes.of(table, LazyList.mapped(table.rows(), reader.get()), crs);
    Function<Table.Row, Coordinate> given = reader.get();
    Placement placement = new Placement();
    PackedRows rows = new PackedRows();
    for (Table.Row row : table.rows()) {
      Coordinate at = axes.apply(given.apply(row));
      Coordinate degrees = crs.toDegrees(at.x, at.y);
      placement.add(crs, degrees);
      rows.append(located(row, degrees));
    }
    List<String> notes = new ArrayList<>(table.notes());
    if (!crs.isGeographic()
        && crs.unitSize() != 1
        && Stream.of(Column.HEIGHT, Column.ELLIPSOIDAL_HEIGHT)
            .anyMatch(height -> header.has(height) && header.unitSize(height).isEmpty())) {
      notes.add(
          "its CRS is not in metres, and its heights name no unit. They were taken as metres; if"
              + " they are feet, write 'height (ft)'.");
    }
    if (named.isEmpty()) {
      notes.add("x was read as longitude and y as latitude.");
    }
    axes.note(crs).ifPresent(notes::add);

    List<String> names = new ArrayList<>(table.names());
    if (!header.isPlanar()) {
      Stream.of(east, north)
          .flatMap(axis -> header.columns(axis).stream())
          .forEach(k -> names.set(k, "skip"));
    }
    names.addAll(List.of("lon", "lat"));
    return placement.table(names, rows, notes, table.layout());
  }

  /**
   * The grid of a table's nodes in the CRS that the table names; empty if it names none that
   * counts.
   */
  public static Optional<Raster> placed(Grid grid, Table table) {
    Header header = new Header(table.names());
    return own(table, header)
        .map(
            crs -> {
              Lattice nodes = grid.lattice();
              double unit = perUnit(header, header.isPlanar() ? Column.EASTING : Column.LON, crs);
              PlanarAxes axes =
                  PlanarAxes.of(
                      table,
                      List.of(
                          new Coordinate(
                              unit * (nodes.west() + nodes.east()) / 2,
                              unit * (nodes.south() + nodes.north()) / 2)),
                      crs);
              if (axes.sign() < 0) {
                throw UndulaException.of(
                    "its coordinates have the opposite signs to those of %s. Change them, or name"
                        + " the CRS that has these.",
                    crs.name());
              }
              Grid scaled =
                  new Grid(
                      new Lattice(
                          nodes.west() * unit,
                          nodes.north() * unit,
                          nodes.stepX() * unit,
                          nodes.stepY() * unit,
                          nodes.columns(),
                          nodes.rows()),
                      grid.values());
              return new Raster(axes.swapped() ? scaled.transposed() : scaled, crs);
            });
  }

  /** Longitudes and latitudes beside a projected CRS are those that a GIS adds, on WGS 84. */
  private static Optional<Crs> own(Table table, Header header) {
    if (header.isPlanar()) {
      return table.crs().map(Crs::ofText);
    }
    return table
        .crs()
        .filter(name -> header.has(Column.LON) && header.has(Column.LAT))
        .filter(name -> Epsg.isGeographic(CrsName.parse(name).code()))
        .map(Crs::inGisOrder)
        .filter(crs -> !crs.isWgs84());
  }

  /**
   * Gives a reader for each pass over the rows, in the CRS's unit. A few rows may stay without a
   * place: whoever reads the table decides on them.
   */
  private static Supplier<Function<Table.Row, Coordinate>> coordinates(
      Table table, Column east, Column north, Crs crs) {
    Cells cells = new Cells(table);
    double eastUnit = perUnit(cells.header(), east, crs);
    double northUnit = perUnit(cells.header(), north, crs);
    Function<Table.Row, Coordinate> read =
        row ->
            new Coordinate(
                cells.number(row, east) * eastUnit, cells.number(row, north) * northUnit);
    return () -> {
      ImpossibleRows unreadable = new ImpossibleRows(table.rows().size());
      return row ->
          unreadable
              .attempt(row.label(), () -> read.apply(row))
              .orElseGet(() -> new Coordinate(Double.NaN, Double.NaN));
    };
  }

  /**
   * A column that names its unit comes in metres or degrees; any other is in the CRS's own unit.
   */
  private static double perUnit(Header header, Column axis, Crs crs) {
    OptionalDouble size = header.unitSize(axis);
    if (size.isEmpty() || (crs.isGeographic() && header.isPlanar())) {
      return 1;
    }
    double own = crs.isGeographic() ? Math.toDegrees(crs.unitSize()) : crs.unitSize();
    // A header says "ft" for either foot, and the CRS knows which.
    return 1 / (Math.abs(size.getAsDouble() / own - 1) < 1e-5 ? size.getAsDouble() : own);
  }

  private static Table.Row located(Table.Row row, Coordinate degrees) {
    String[] cells = Arrays.copyOf(row.cells(), row.cells().length + 2);
    cells[cells.length - 2] = Double.toString(degrees.x);
    cells[cells.length - 1] = Double.toString(degrees.y);
    return new Table.Row(row.label(), cells, row.segment());
  }
}
