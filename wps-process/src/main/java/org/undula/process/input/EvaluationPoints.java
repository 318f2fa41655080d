package org.undula.process.input;

import static java.lang.Math.toRadians;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.undula.coverage.Area;
import org.undula.coverage.vector.Features;
import org.undula.coverage.vector.Projected;
import org.undula.formats.Limit;
import org.undula.formats.table.Cells;
import org.undula.formats.table.Column;
import org.undula.formats.table.Header;
import org.undula.formats.table.Table;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reference.HeightDatum;
import org.undula.geodesy.sphere.Trapezoid;
import org.undula.process.output.PointOutput;
import org.undula.process.report.CrsReport;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;

/** Points at which a field is wanted. */
public record EvaluationPoints(Table table, Header header, List<Place> all, StatedSurface stated) {
  public static final String INPUT =
      "Places with lon, lat, and height or ellipsoidal_height (m); without either, they lie where"
          + " the grid does.";

  private static final Set<Column> READ =
      EnumSet.of(Column.ID, Column.LON, Column.LAT, Column.HEIGHT, Column.ELLIPSOIDAL_HEIGHT);

  /** One quantity of a field, at heights above either datum. */
  @FunctionalInterface
  public interface Evaluator {
    double[] values(List<Position> positions, HeightDatum datum, Progress progress);
  }

  /** One row; a height that is not given is NaN. */
  public record Place(
      String id,
      String label,
      Optional<Position> position,
      double height,
      double ellipsoidalHeight) {
    boolean hasHeight() {
      return !Double.isNaN(height) || !Double.isNaN(ellipsoidalHeight);
    }

    Place at(double newHeight, double newEllipsoidalHeight) {
      return new Place(id, label, position, newHeight, newEllipsoidalHeight);
    }
  }

  public static Optional<EvaluationPoints> of(
      Optional<SimpleFeatureCollection> points, TableInputs options, Report report) {
    return options
        .describing(points)
        .map(features -> InputNames.naming("points", () -> read(features, options, report)));
  }

  private static EvaluationPoints read(
      SimpleFeatureCollection features, TableInputs options, Report report) {
    Table given = Features.toTable(features);
    Limit.POINTS.check(given.rows().size(), "the file");
    Table named = options.columns().map(given::namedBy).orElse(given);
    if (!named.hasHeader()) {
      throw UndulaException.of(
          "the file has no header. Add a line such as 'lat lon ellipsoidal_height', or name the"
              + " columns in %s.",
          Option.COLUMNS);
    }
    Table table = Projected.inDegrees(named, options.crs());
    CrsReport.write("points", table, report);
    Cells cells = new Cells(table);
    Header header = cells.header();
    header.require(List.of(Column.LON));
    header.require(List.of(Column.LAT));
    if (!header.has(Column.HEIGHT)
        && !header.has(Column.ELLIPSOIDAL_HEIGHT)
        && !header.unknown().isEmpty()) {
      report.warn(
          "Input 'points': none of %s was read as a height. Name one height or ellipsoidal_height"
              + " if it is.",
          String.join(", ", header.unknown()));
    }
    report
        .rows("points")
        .put("rowsRead", table.rows().size())
        .put("columns", String.join(",", named.names()));
    List<Place> all =
        table.rows().stream()
            .map(
                row ->
                    new Place(
                        header.has(Column.ID) ? cells.text(row, Column.ID) : row.label(),
                        row.label(),
                        position(cells, row),
                        height(cells, row, Column.HEIGHT),
                        height(cells, row, Column.ELLIPSOIDAL_HEIGHT)))
            .toList();
    cells.notes().forEach(note -> report.warn("Input 'points': %s", note));
    if (all.stream().allMatch(place -> place.position.isEmpty())) {
      throw UndulaException.of(
          "no row has a longitude and a latitude. Check the names of the columns.");
    }
    return new EvaluationPoints(table, header, all, StatedSurface.of(given, named));
  }

  /** Empty for an empty cell. One that cannot be read is refused, in x and y too. */
  private static Optional<Position> position(Cells cells, Table.Row row) {
    boolean whole = !Double.isNaN(cells.number(row, Column.LON) + cells.number(row, Column.LAT));
    return whole
            || !Double.isNaN(cells.number(row, Column.EASTING) + cells.number(row, Column.NORTHING))
        ? Optional.of(cells.place(row))
        : Optional.empty();
  }

  /** Reports the rows that can get no value, for want of a position or of the height needed. */
  public void count(Predicate<Place> hasHeight, Report report) {
    leftEmpty("no position", place -> place.position.isEmpty(), report);
    leftEmpty("no height", place -> place.position.isPresent() && !hasHeight.test(place), report);
    report.add(
        new Diagnostic.RowsUsed(
            "points",
            all.stream()
                .filter(place -> place.position.isPresent() && hasHeight.test(place))
                .count()));
  }

  private void leftEmpty(String reason, Predicate<Place> which, Report report) {
    List<String> labels = all.stream().filter(which).map(Place::label).toList();
    report.add(new Diagnostic.RowsLeftOut("points", reason, labels));
    if (!labels.isEmpty()) {
      report.warn(
          "Input 'points': %d of %d rows {has|have} %s, first %s. {It is|They are} kept, with an"
              + " empty result.",
          labels.size(), all.size(), reason, labels.get(0));
    }
  }

  private static double height(Cells cells, Table.Row row, Column column) {
    return cells.number(row, column, -11_000, 40_000_000, "Give metres.");
  }

  /**
   * The cells of the columns that mean nothing here, under names that every format takes. No two
   * share a name, and none has that of a coordinate or of the column for the results.
   */
  public Map<String, List<String>> otherColumns(String results) {
    Set<String> taken =
        new HashSet<>(List.of("id", "lon", "lat", "height", "ellipsoidal_height", results));
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (int k = 0; k < table.width(); k++) {
      if (header.meaning(k).filter(READ::contains).isEmpty()) {
        String name =
            table
                .names()
                .get(k)
                .replaceAll("[^\\p{L}\\d_]", "_")
                .replaceFirst("^(?=\\d|$|geometry$|separation(_error)?$)", "_");
        while (!taken.add(name)) {
          name += "_given";
        }
        columns.put(name, table.column(k));
      }
    }
    return columns;
  }

  /** The name of the column for a quantity's values. */
  public static String column(Quantity quantity) {
    return Text.label(quantity).replace('-', '_');
  }

  public List<Position> positions() {
    return all.stream().flatMap(place -> place.position.stream()).toList();
  }

  public Area extent() {
    return Area.of(Trapezoid.around(positions()).widened(toRadians(0.1)));
  }

  /**
   * A point without a height lies on the ground, or else at the level given above the ellipsoid, or
   * if that is NaN at sea level. Where the table has a column for heights, that is reported.
   */
  public SimpleFeatureCollection evaluate(
      Evaluator field,
      Quantity quantity,
      String column,
      Optional<ToDoubleFunction<Position>> ground,
      double level,
      Report report,
      Progress progress) {
    count(place -> true, report);
    Predicate<Place> usable = place -> place.position.isPresent();
    List<Place> gaps = all.stream().filter(usable.and(place -> !place.hasHeight())).toList();
    if (!gaps.isEmpty() && (header.has(Column.HEIGHT) || header.has(Column.ELLIPSOIDAL_HEIGHT))) {
      report.rows("points").put("heightsAssumed", gaps.size());
      report.warn(
          "Input 'points': %d of %d rows {has|have} no height, first %s. {It was|They were}"
              + " evaluated where the grid lies, at the height that the output shows.",
          gaps.size(), all.size(), gaps.get(0).label);
    }
    List<Place> onGround =
        all.stream()
            .map(place -> usable.test(place) ? onGround(place, quantity, ground) : place)
            .toList();
    int[] used = IntStream.range(0, all.size()).filter(i -> usable.test(all.get(i))).toArray();
    int[] unplaced = Arrays.stream(used).filter(i -> !onGround.get(i).hasHeight()).toArray();
    if (ground.isPresent() && unplaced.length > 0) {
      report.warn(
          "Input 'points': %d {row lies|rows lie} off the DEM, first %s, and {was|were} evaluated"
              + " at height zero. Give {its height|their heights}, or a DEM that covers {it|them}.",
          unplaced.length, all.get(unplaced[0]).label);
    }
    List<Place> placed = new ArrayList<>(onGround);
    Arrays.stream(unplaced)
        .forEach(i -> placed.set(i, all.get(i).at(Double.isNaN(level) ? 0 : Double.NaN, level)));
    double[] values = new double[placed.size()];
    Arrays.fill(values, Double.NaN);
    for (HeightDatum datum : List.of(HeightDatum.ELLIPSOID, HeightDatum.SEA_LEVEL)) {
      boolean aboveSea = datum == HeightDatum.SEA_LEVEL;
      int[] rows =
          Arrays.stream(used)
              .filter(i -> Double.isNaN(placed.get(i).ellipsoidalHeight) == aboveSea)
              .toArray();
      List<Position> positions =
          Arrays.stream(rows)
              .mapToObj(placed::get)
              .map(
                  place ->
                      place
                          .position
                          .orElseThrow()
                          .withHeight(aboveSea ? place.height : place.ellipsoidalHeight))
              .toList();
      double[] part = field.values(positions, datum, progress);
      for (int k = 0; k < rows.length; k++) {
        values[rows[k]] = part[k];
      }
    }
    PointOutput output = new PointOutput("values");
    Map<String, List<String>> others = otherColumns(column);
    for (int i = 0; i < values.length; i++) {
      Place place = placed.get(i);
      output
          .add(place.id, place.position)
          .put("height", place.height)
          .put("ellipsoidal_height", place.ellipsoidalHeight)
          .put(column, quantity.fromSi(values[i]))
          .putRow(others, i);
    }
    return output.features();
  }

  /** For a geoid height only the height above sea level counts: it is that of the terrain. */
  private static Place onGround(
      Place place, Quantity quantity, Optional<ToDoubleFunction<Position>> ground) {
    Place own = quantity == Quantity.GEOID_HEIGHT ? place.at(place.height, Double.NaN) : place;
    return own.hasHeight()
        ? own
        : own.at(
            ground
                .flatMap(heights -> place.position.map(heights::applyAsDouble))
                .orElse(Double.NaN),
            Double.NaN);
  }
}
