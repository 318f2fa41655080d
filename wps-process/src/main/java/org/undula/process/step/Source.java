package org.undula.process.step;

import static java.lang.Math.toRadians;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.undula.coverage.Area;
import org.undula.coverage.Raster;
import org.undula.coverage.vector.Features;
import org.undula.coverage.vector.Projected;
import org.undula.formats.Limit;
import org.undula.formats.grid.XyzGrid;
import org.undula.formats.table.Measure;
import org.undula.formats.table.PlainColumns;
import org.undula.formats.table.PointKind;
import org.undula.formats.table.Station;
import org.undula.formats.table.Survey;
import org.undula.formats.table.Table;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.sphere.Neighbours;
import org.undula.geodesy.sphere.Trapezoid;

/** The stations of one input. */
public record Source(String input, Survey survey) {
  /** How near (rad) to the area a point must lie to speak for one order of the columns. */
  private static final double NEAR = toRadians(0.25);

  /** Reads points whose columns and CRS the file itself gives. */
  public static Source ofPoints(
      String input,
      SimpleFeatureCollection points,
      PointKind kind,
      Optional<Area> area,
      Report report) {
    return ofPoints(input, points, kind, Optional.empty(), Optional.empty(), area, report);
  }

  static Source ofPoints(
      String input,
      SimpleFeatureCollection points,
      PointKind kind,
      Optional<String> columns,
      Optional<String> crs,
      Optional<Area> area,
      Report report) {
    return UndulaException.naming(
        input,
        () -> {
          Table table = Features.toTable(points);
          if (columns.isPresent()) {
            table = table.namedBy(columns.get());
          } else if (!table.hasHeader()) {
            table =
                PlainColumns.named(
                    table, kind, area.map(polygon -> position -> polygon.isWithin(NEAR, position)));
            report.warn(
                "Input '%s' has no header. Its columns were read as %s.",
                input, String.join(", ", table.names()));
          }
          report.rows(input).put("columns", String.join(",", table.names()));
          return recorded(input, Survey.of(Projected.inDegrees(table, crs), kind), report);
        });
  }

  public static Source ofGrid(
      String input, GridCoverage2D coverage, Measure measure, Optional<Area> area, Report report) {
    return UndulaException.naming(
        input,
        () -> {
          Raster raster = Rasters.read(coverage, area, input, report);
          Lattice lattice = raster.grid().lattice();
          Limit.POINTS.check(lattice.size(), "the grid");
          List<Station> stations = new ArrayList<>();
          List<String> empty = new ArrayList<>();
          for (int i = 0; i < lattice.size(); i++) {
            String label =
                "row " + (i / lattice.columns() + 1) + ", column " + (i % lattice.columns() + 1);
            double value = raster.grid().values()[i];
            if (Double.isNaN(value)) {
              empty.add(label);
            } else if (measure.admits(value)) {
              Coordinate node =
                  raster.degrees(i % lattice.columns(), Math.floorDiv(i, lattice.columns()));
              stations.add(
                  new Station(
                      "",
                      label,
                      Position.ofDegrees(node.x, node.y, 0),
                      Double.NaN,
                      Double.NaN,
                      measure,
                      value,
                      Double.NaN,
                      Double.NaN,
                      ""));
            } else {
              throw UndulaException.of(
                  "%s holds %s, which is no %s. Check the unit, the nodata value, and what the grid"
                      + " is said to hold (columns, or quantity).",
                  label, value, Text.label(measure));
            }
          }
          if (stations.isEmpty()) {
            throw UndulaException.of("the grid has no values. Check its nodata value.");
          }
          report.rows(input).put("holds", Text.label(measure));
          return recorded(
              input,
              new Survey(lattice.size(), stations, empty, OptionalInt.empty(), List.of()),
              report);
        });
  }

  private static Source recorded(String input, Survey survey, Report report) {
    report.rows(input).put("rowsRead", survey.rows());
    report.leftOut(input, "no value", survey.emptyRows());
    survey.warnings().forEach(warning -> report.warn("Input '%s': %s", input, warning));
    return new Source(input, survey);
  }

  public List<Position> places() {
    return survey.stations().stream().map(Station::place).toList();
  }

  private Optional<Lattice> lattice() {
    return latticeOf(places());
  }

  /** The lattice that some places lie on, in radians, if they lie on one. */
  public static Optional<Lattice> latticeOf(List<Position> places) {
    // Longitudes may jump by a turn inside the data; a full ring is left as it is.
    double middle = places.isEmpty() ? 0 : places.get(0).longitude();
    Optional<Lattice> asGiven =
        XyzGrid.lattice(
            places.stream().mapToDouble(Position::longitude).toArray(),
            places.stream().mapToDouble(Position::latitude).toArray());
    return asGiven.isPresent()
        ? asGiven
        : XyzGrid.lattice(
            places.stream()
                .mapToDouble(
                    at ->
                        at.longitude()
                            - 2 * Math.PI * Math.rint((at.longitude() - middle) / (2 * Math.PI)))
                .toArray(),
            places.stream().mapToDouble(Position::latitude).toArray());
  }

  /** For gridded data it takes in whole cells, so that the result's nodes are the data's. */
  public static Area extent(List<Source> sources) {
    Trapezoid box =
        Trapezoid.around(sources.stream().flatMap(source -> source.places().stream()).toList());
    Optional<Lattice> lattice = sources.get(0).lattice();
    double across =
        box.isFullRing()
            ? 0
            : lattice.map(nodes -> nodes.stepX() / 2).orElse(box.width() > 1e-6 ? 0 : 1e-4);
    double up =
        lattice.map(nodes -> nodes.stepY() / 2).orElse(box.north() - box.south() > 1e-6 ? 0 : 1e-4);
    return Area.of(
        new Trapezoid(
            box.west() - across,
            box.east() + across,
            Math.max(-Math.PI / 2, box.south() - up),
            Math.min(Math.PI / 2, box.north() + up)));
  }

  /** The spacing (rad) of this source's lattice, or else of the places given. */
  public double spacing(List<Position> used) {
    return lattice().map(Lattice::stepY).orElseGet(() -> Neighbours.spacing(used));
  }
}
