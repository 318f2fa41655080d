package org.undula.formats.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.formats.Limit;
import org.undula.formats.table.Cells;
import org.undula.formats.table.Column;
import org.undula.formats.table.Header;
import org.undula.formats.table.Table;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.LatticeDetection;

/** A grid given as a list of its nodes, in any order. */
public final class XyzGrid {

  private static final Set<Double> NODATA = Set.of(9999.0, -9999.0, 99_999.0, -99_999.0, -32_768.0);

  private XyzGrid() {}

  /**
   * Without a header, three columns of which the first is taken as y. Nodes not listed have no
   * value.
   */
  public static Grid read(Table table) {
    if (table.width() < 3 || (table.width() > 3 && !table.hasHeader())) {
      throw notThreeColumns(table);
    }
    Limit.POINTS.check(table.rows().size(), "the file");
    Cells cells =
        new Cells(table.hasHeader() ? table : table.withNames(List.of("lat", "lon", "value")));
    Header header = cells.header();
    Column east = header.isPlanar() ? Column.EASTING : Column.LON;
    Column north = header.isPlanar() ? Column.NORTHING : Column.LAT;
    header.require(List.of(east));
    header.require(List.of(north));
    int last = valueColumn(table, header, Set.of(east, north, Column.ID, Column.SKIP));
    Function<ToDoubleFunction<Table.Row>, double[]> column =
        cell -> table.rows().stream().mapToDouble(cell).toArray();
    double[] values =
        column.apply(
            row ->
                header.meaning(last).isPresent()
                    ? cells.number(row, header.meaning(last).get())
                    : cells.written(row, last));
    // Such a list has nowhere to declare its nodata value.
    Arrays.setAll(values, i -> NODATA.contains(values[i]) ? Double.NaN : values[i]);
    return of(
        unwrapped(column.apply(row -> cells.number(row, east))),
        unwrapped(column.apply(row -> cells.number(row, north))),
        values,
        i -> table.rows().get(i).label());
  }

  /** Ids and remarks may stand beside it, but no other numbers. */
  private static int valueColumn(Table table, Header header, Set<Column> others) {
    int[] candidates =
        IntStream.range(0, table.width())
            .filter(k -> header.meaning(k).filter(others::contains).isEmpty())
            .filter(k -> table.width() == 3 || table.numbers(k).anyMatch(Double::isFinite))
            .toArray();
    if (candidates.length != 1) {
      throw notThreeColumns(table);
    }
    return candidates[0];
  }

  private static UndulaException notThreeColumns(Table table) {
    return UndulaException.of(
        "a grid as text has lat, lon and one column of values, and this has %d {column|columns}."
            + " Keep those three, or give a GeoTIFF or a GRAVSOFT grid.",
        table.width());
  }

  /** Takes the nodes' coordinates and values, and how a message names each. */
  static Grid of(double[] x, double[] y, double[] given, IntFunction<String> label) {
    IntStream.range(0, x.length)
        .filter(i -> Double.isNaN(x[i] + y[i]))
        .findFirst()
        .ifPresent(
            i -> {
              throw UndulaException.of(
                  "%s lacks a coordinate. Fill it in, or remove the row.", label.apply(i));
            });
    Lattice lattice =
        LatticeDetection.of(x, y)
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "its points do not lie on a regular grid. Give a GeoTIFF or a GRAVSOFT"
                            + " grid."));
    double[] values = new double[lattice.size()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < x.length; i++) {

      int node =
          (int)
              (Math.round((lattice.north() - y[i]) / lattice.stepY()) * lattice.columns()
                  + Math.round((x[i] - lattice.west()) / lattice.stepX()));
      double value = given[i];
      if (!Double.isNaN(values[node]) && values[node] != value) {
        throw UndulaException.of(
            "%s gives a node a second, different value. Remove one of the two rows.",
            label.apply(i));
      }
      values[node] = value;
    }
    return new Grid(lattice, values);
  }

  /** Longitudes that jump by a turn inside the grid, at 0 or at 180, made to run on. */
  private static double[] unwrapped(double[] degrees) {
    double[] sorted = Arrays.stream(degrees).sorted().toArray();
    double jump =
        IntStream.range(1, sorted.length)
            .filter(i -> sorted[i] - sorted[i - 1] > 180)
            .mapToDouble(i -> sorted[i])
            .findFirst()
            .orElse(Double.NaN);
    if (Double.isNaN(jump) || sorted[0] < -180 || sorted[sorted.length - 1] > 360) {
      return degrees;
    }
    double turn = sorted[0] < 0 ? 360 : 0;
    return Arrays.stream(degrees).map(x -> (x >= jump ? x - 360 : x) + turn).toArray();
  }
}
