package org.undula.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.undula.formats.Limit;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.Content;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.DistantStations;
import org.undula.geodesy.reduction.ImpossibleRows;
import org.undula.geodesy.reduction.Legs;
import org.undula.geodesy.reduction.Measure;
import org.undula.geodesy.reduction.SeaSurface;
import org.undula.geodesy.reduction.Station;
import org.undula.geodesy.reduction.StationColumns;

/**
 * The stations of a point table.
 *
 * @param emptyRows the labels of the rows that hold no value
 * @param impossibleRows those of the few gravity rows that cannot be read or cannot be right, and
 *     of any that have no position
 * @param residualDegree the last degree removed from the residuals, where the table says
 * @param warnings what was assumed or ignored in reading it
 */
public record Survey(
    int rows,
    List<Station> stations,
    List<String> emptyRows,
    List<String> impossibleRows,
    OptionalInt residualDegree,
    List<String> warnings) {
  /** From the deepest sea floor to a survey aircraft, in metres. */
  private static final double LOWEST = -11_000;

  private static final double HIGHEST = 25_000;

  /** Reads a table whose columns have names. */
  public static Survey of(Table table, PointKind kind) {
    return of(table, kind, new DistantStations(place -> true));
  }

  /** The same, without the stations that are dropped. Their rows are still checked. */
  public static Survey of(Table table, PointKind kind, DistantStations distant) {
    Cells cells = new Cells(table, Optional.of(kind));
    HeaderChecks.require(table, cells.header(), kind);
    Optional<BenchmarkHeights> heights =
        kind == PointKind.BENCHMARKS
            ? Optional.of(new BenchmarkHeights(table, cells))
            : Optional.empty();
    StationColumns columns = new StationColumns();
    BitSet withoutValue = new BitSet();
    BitSet withoutPlace = new BitSet();
    ImpossibleRows impossible = new ImpossibleRows(table.rows().size());
    long most = Limit.POINTS.value();

    for (int i = 0; i < table.rows().size(); i++) {
      int index = i;
      Table.Row row = table.rows().get(i);
      Supplier<Optional<List<Station>>> reader = () -> stations(cells, row, kind, heights);
      // Benchmarks and deflections are few, and each one counts.
      (kind != PointKind.BENCHMARKS && kind != PointKind.DEFLECTIONS
              ? impossible.attempt(row.label(), reader)
              : Optional.of(reader.get()))
          .ifPresent(
              read -> {
                if (read.isEmpty()) {
                  withoutPlace.set(index);
                } else if (read.get().isEmpty()) {
                  withoutValue.set(index);
                } else if (!distant.drops(read.get().get(0))) {
                  read.get().forEach(columns::add);
                }
              });
      if (columns.size() > most) {
        throw tooMany(distant);
      }
    }
    List<Station> stations = columns.finish();
    List<String> empty = labels(table, withoutValue);
    List<String> unplaced = labels(table, withoutPlace);
    impossible.requireFewAmong(table.rows().size() - empty.size() - unplaced.size());
    if (stations.isEmpty()) {
      throw unplaced.isEmpty()
          ? UndulaException.of("no row has a value. Check the names of the columns.")
          : UndulaException.of(
              "%s has no longitude or no latitude, nor has any other row with a value. Check the"
                  + " names of the columns.",
              unplaced.get(0));
    }
    requirePlausibleUnit(stations);
    requireEotvos(stations);
    List<String> warnings = new ArrayList<>(cells.notes());
    impossible.warning().ifPresent(warnings::add);
    if (!unplaced.isEmpty()) {
      warnings.add(
          Text.format(
              "%d of %d rows {has|have} no position and {was|were} left out, first %s.",
              unplaced.size(), table.rows().size(), unplaced.get(0)));
    }
    heights.flatMap(each -> each.warning(table)).ifPresent(warnings::add);
    warnings.addAll(HeaderChecks.warnings(table, cells, kind));
    return new Survey(
        table.rows().size(),
        Legs.cut(stations),
        empty,
        LazyList.joined(List.of(impossible.labels(), unplaced)),
        residualDegree(cells, table),
        warnings);
  }

  private static List<String> labels(Table table, BitSet rows) {
    return LazyList.at(LazyList.mapped(table.rows(), Table.Row::label), rows.stream().toArray());
  }

  private static UndulaException tooMany(DistantStations distant) {
    return new UndulaException(
        distant.dropped() == 0
            ? Limit.POINTS.excess("the file")
            : Limit.POINTS.excess("the part of the file near the area")
                + " Unless a margin is given, the widest default counts here.");
  }

  public Dataset named(String name) {
    return new Dataset(name, stations, Content.FULL, residualDegree);
  }

  /** Anomalies in m/s2 pass every check on their range. */
  private static void requirePlausibleUnit(List<Station> stations) {
    DoubleSummaryStatistics sizes =
        stations.stream()
            .filter(station -> station.measure().quantity().isGravity())
            .mapToDouble(station -> Math.abs(station.value()))
            .filter(size -> size > 0)
            .summaryStatistics();
    if (sizes.getCount() > 10 && sizes.getMax() < 0.01) {
      throw UndulaException.of(
          "no value is over %s, so they seem to be in m/s2. Write the unit in the header, as in"
              + " 'anomaly [m/s2]', or give mGal.",
          Text.number(sizes.getMax(), 2));
    }
  }

  /** So do gradients in 1/s2. */
  private static void requireEotvos(List<Station> stations) {
    if (stations.size() > 10
        && stations.stream()
            .allMatch(each -> each.measure() == Measure.TZZ && Math.abs(each.value()) < 1e-5)) {
      throw UndulaException.of(
          "no value is over 1e-5, so they seem to be in 1/s2. Give Eotvos, which are 1e-9/s2.");
    }
  }

  private static double topography(Cells cells, Table.Row row) {
    return cells.number(
        row,
        Column.MDT,
        -SeaSurface.MOST_TOPOGRAPHY,
        SeaSurface.MOST_TOPOGRAPHY,
        "Give it in metres.");
  }

  static double height(Cells cells, Table.Row row, Column column) {
    return cells.number(
        row, column, LOWEST, HIGHEST, "Give heights in metres, and leave missing ones empty.");
  }

  /** None for a row without a value; empty for one that has a value and no position. */
  private static Optional<List<Station>> stations(
      Cells cells, Table.Row row, PointKind kind, Optional<BenchmarkHeights> heights) {
    double height = height(cells, row, Column.HEIGHT);
    // A column that was only guessed at must not cost a row that has no need of it.
    double ellipsoidal =
        heights.isEmpty()
                && !Double.isNaN(height)
                && cells.header().isWorded(Column.ELLIPSOIDAL_HEIGHT)
            ? Double.NaN
            : height(cells, row, Column.ELLIPSOIDAL_HEIGHT);
    double residual =
        kind == PointKind.GRAVITY
            ? cells.number(row, Column.RESIDUAL, -998, 998, "Give residuals in mGal.")
            : Double.NaN;
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    for (Measure measure : kind.measures()) {
      double value =
          heights.isPresent()
              ? heights.get().separation(row)
              : ValueColumns.read(measure, cells, row);
      if (!Double.isNaN(value) && (values.isEmpty() || kind == PointKind.DEFLECTIONS)) {
        values.put(measure, value);
      }
    }
    if (values.isEmpty() && !Double.isNaN(residual)) {
      values.put(Measure.ANOMALY, Double.NaN);
    }
    if (values.isEmpty()) {
      return Optional.of(List.of());
    }
    if (cells.lacksPlace(row)) {
      return Optional.empty();
    }
    Position place = cells.place(row);
    List<Station> stations = new ArrayList<>(values.size());
    values.forEach(
        (measure, value) -> {
          Station station =
              new Station(
                      cells.text(row, Column.ID),
                      row.label(),
                      place,
                      height,
                      ellipsoidal,
                      measure,
                      value,
                      residual,
                      cells.sigma(row, ValueColumns.of(measure)),
                      cells.text(row, Column.DATASET))
                  .onLine(kind.hasLines() ? cells.text(row, Column.LINE) : "");
          stations.add(
              kind == PointKind.ALTIMETRY
                  ? SeaSurface.less(station, topography(cells, row))
                  : station);
        });
    return Optional.of(stations);
  }

  private static OptionalInt residualDegree(Cells cells, Table table) {
    if (!cells.header().has(Column.MAX_DEGREE)) {
      return OptionalInt.empty();
    }
    int[] degrees =
        table.rows().stream()
            .mapToDouble(
                row ->
                    cells.number(
                        row, Column.MAX_DEGREE, 2, 100_000, "Give the last degree removed."))
            .filter(Double::isFinite)
            .mapToInt(degree -> (int) degree)
            .distinct()
            .toArray();
    if (degrees.length > 1) {
      throw UndulaException.of(
          "its residuals come from models of degree %d and %d. Remove one model from all of them.",
          degrees[0], degrees[1]);
    }
    return Arrays.stream(degrees).findFirst();
  }
}
