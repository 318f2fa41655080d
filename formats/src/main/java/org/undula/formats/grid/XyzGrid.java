package org.undula.formats.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.formats.Numbers;
import org.undula.formats.table.Column;
import org.undula.formats.table.Header;
import org.undula.formats.table.Table;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/** A grid given as a list of its nodes, in any order. */
public final class XyzGrid {
  /** How far a printed coordinate may lie from its node, as a share of the step. */
  private static final double ROUNDING = 0.05;

  private XyzGrid() {}

  /** The lattice that the points lie on, if they fill at least a quarter of one. */
  public static Optional<Lattice> lattice(double[] x, double[] y) {
    Optional<Axis> across = Axis.of(x);
    Optional<Axis> up = Axis.of(y);
    if (across.isEmpty()
        || up.isEmpty()
        || (double) across.get().nodes * up.get().nodes > 4.0 * x.length) {
      return Optional.empty();
    }
    return Optional.of(
        new Lattice(
            across.get().first,
            up.get().last,
            across.get().step(),
            up.get().step(),
            across.get().nodes,
            up.get().nodes));
  }

  private record Axis(double first, double last, int nodes) {
    double step() {
      return (last - first) / (nodes - 1);
    }

    static Optional<Axis> of(double[] coordinates) {
      double[] sorted = Arrays.stream(coordinates).sorted().distinct().toArray();
      if (sorted.length < 2) {
        return Optional.empty();
      }
      double[] gaps =
          IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]).toArray();
      double usual = Statistics.quantile(gaps, 0.4);
      double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / usual)).sum();
      Axis axis = new Axis(sorted[0], sorted[sorted.length - 1], (int) Math.min(1e9, steps) + 1);
      return Optional.of(axis)
          .filter(
              a ->
                  Arrays.stream(sorted)
                      .allMatch(
                          c ->
                              Math.abs(Math.IEEEremainder((c - a.first) / a.step(), 1))
                                  < ROUNDING));
    }
  }

  /** Three columns; without a header, the first is taken as y. Nodes not listed have no value. */
  public static Grid read(Table table) {
    if (table.width() != 3) {
      throw UndulaException.of(
          "a grid as text has three columns (lat, lon and the value), and this has %d. Remove the"
              + " others, or give a GeoTIFF or a GRAVSOFT grid.",
          table.width());
    }
    List<String> names =
        new ArrayList<>(table.hasHeader() ? table.names() : List.of("lat", "lon", ""));
    new Header(names).require(List.of(Column.LON));
    new Header(names).require(List.of(Column.LAT));
    names.replaceAll(
        name ->
            Column.named(name).filter(c -> c == Column.LON || c == Column.LAT).isPresent()
                ? name
                : "height");
    Header header = new Header(names);
    double[] x =
        table.rows().stream()
            .mapToDouble(row -> Numbers.require(header.text(row, Column.LON), row.label()))
            .toArray();
    double[] y =
        table.rows().stream()
            .mapToDouble(row -> Numbers.require(header.text(row, Column.LAT), row.label()))
            .toArray();
    Lattice lattice =
        lattice(x, y)
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "its points do not lie on a regular grid. Give a GeoTIFF or a GRAVSOFT"
                            + " grid."));
    double[] values = new double[lattice.size()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < x.length; i++) {
      Table.Row row = table.rows().get(i);
      int node =
          (int)
              (Math.round((lattice.north() - y[i]) / lattice.stepY()) * lattice.columns()
                  + Math.round((x[i] - lattice.west()) / lattice.stepX()));
      double value = header.number(row, Column.HEIGHT);
      if (!Double.isNaN(values[node]) && values[node] != value) {
        throw UndulaException.of(
            "%s gives a node a second, different value. Remove one of the two rows.", row.label());
      }
      values[node] = value;
    }
    return new Grid(lattice, values);
  }
}
