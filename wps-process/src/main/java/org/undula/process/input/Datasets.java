package org.undula.process.input;

import static java.lang.Math.toRadians;

import java.util.List;
import java.util.Optional;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.undula.coverage.Area;
import org.undula.coverage.vector.Features;
import org.undula.coverage.vector.Projected;
import org.undula.formats.table.PlainColumns;
import org.undula.formats.table.PointKind;
import org.undula.formats.table.Survey;
import org.undula.formats.table.Table;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.DistantStations;
import org.undula.process.report.CrsReport;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;

/** Turns an input's features or coverage into a data set that is named for that input. */
public final class Datasets {
  /** How near (rad) to the area a point must lie to speak for one order of the columns. */
  private static final double NEAR = toRadians(0.25);

  private Datasets() {}

  /** A data set, and what its table says of its heights. */
  record Points(Dataset dataset, StatedSurface stated) {}

  public static Dataset ofPoints(
      TableInputs options,
      SimpleFeatureCollection points,
      PointKind kind,
      Optional<Area> area,
      Report report) {
    return read(options, points, kind, area, report).dataset;
  }

  static Points read(
      TableInputs options,
      SimpleFeatureCollection points,
      PointKind kind,
      Optional<Area> area,
      Report report) {
    String input = options.input();
    return InputNames.naming(
        input,
        () -> {
          Table given = Features.toTable(points);
          Table table =
              options
                  .columns()
                  .map(kind == PointKind.BENCHMARKS ? given::namedForBenchmarksBy : given::namedBy)
                  .orElse(given);
          if (!table.hasHeader()) {
            table =
                PlainColumns.named(
                    table, kind, area.map(polygon -> position -> polygon.isWithin(NEAR, position)));
            report.warn(
                "Input '%s' has no header. Its columns were read as %s.",
                input, String.join(", ", table.names()));
          }
          report.rows(input).put("columns", String.join(",", table.names()));
          OwnColumns own = new OwnColumns(given);
          Table located = Projected.inDegrees(own.skipped(table), options.crs());
          CrsReport.write(input, located, report);
          DistantStations distant = new DistantStations(options.near());
          Dataset dataset =
              recorded(input, Survey.of(located, kind, distant), report)
                  .withDistantRows(distant.dropped());
          return kind == PointKind.GRAVITY
              ? new Points(own.describe(dataset), StatedSurface.NONE)
              : new Points(dataset, StatedSurface.of(given, table));
        });
  }

  static Dataset recorded(String input, Survey survey, Report report) {
    report.rows(input).put("rowsRead", survey.rows());
    report.add(new Diagnostic.RowsLeftOut(input, "no value", survey.emptyRows()));
    report.add(
        new Diagnostic.RowsLeftOut(
            input, "an impossible or unreadable cell", survey.impossibleRows()));
    survey.warnings().forEach(warning -> report.warn("Input '%s': %s", input, warning));
    return survey.named(input);
  }

  public static Area extent(List<Dataset> datasets) {
    return Area.of(Dataset.extent(datasets));
  }
}
