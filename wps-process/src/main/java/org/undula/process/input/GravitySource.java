package org.undula.process.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.geotools.coverage.grid.GridCoverage2D;
import org.undula.coverage.Area;
import org.undula.coverage.Coverages;
import org.undula.formats.table.PointKind;
import org.undula.geodesy.Position;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.Dataset;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;

/**
 * One table or grid of gravity.
 *
 * @param name of its data set: the input's, with a number from the second on
 */
record GravitySource(String name, TableOrGrid content) {
  /** Stands for a source that describes itself. */
  private static final String AUTO = "auto";

  boolean isTable() {
    return content instanceof TableOrGrid.Points;
  }

  /**
   * Deals the values of an input such as columns to the sources: one to each, one to each table, or
   * the only one to all the tables, or else to all the grids.
   */
  static Map<String, String> deal(String input, List<String> values, List<GravitySource> sources) {
    List<GravitySource> tables = sources.stream().filter(GravitySource::isTable).toList();
    List<GravitySource> takers =
        values.size() == sources.size() || tables.isEmpty() ? sources : tables;
    boolean shared = values.size() == 1 && canShare(takers);
    if (!values.isEmpty() && !takers.isEmpty() && values.size() != takers.size() && !shared) {
      throw UndulaException.of(
          "Input '%s': it is given %s, for %s. Give it once for each, in that order, with %s for a"
              + " file that needs none.",
          input,
          values.size() == 1 ? "once" : values.size() + " times",
          sources.stream().map(GravitySource::name).collect(Collectors.joining(", ")),
          AUTO);
    }
    Map<String, String> dealt = new HashMap<>();
    for (int i = 0; i < takers.size() && !values.isEmpty(); i++) {
      String value = values.get(shared ? 0 : i);
      if (!value.isBlank() && !value.strip().equalsIgnoreCase(AUTO)) {
        dealt.put(takers.get(i).name, value);
      }
    }
    return dealt;
  }

  /** Names meant for one table would misread another. A named survey has always shared them. */
  private static boolean canShare(List<GravitySource> takers) {
    return takers.stream()
            .filter(each -> !each.name.equals("gravityName"))
            .map(GravitySource::header)
            .distinct()
            .count()
        <= 1;
  }

  private List<String> header() {
    return content instanceof TableOrGrid.Points points
        ? points.features().getSchema().getAttributeDescriptors().stream()
            .map(column -> column.getLocalName())
            .toList()
        : List.of();
  }

  Dataset read(
      Optional<String> columns,
      Optional<String> crs,
      Optional<Area> area,
      Predicate<Position> near,
      Report report) {
    if (content instanceof TableOrGrid.Points points) {
      return Datasets.ofPoints(
          new TableInputs.OfGravity(name, columns, crs, near),
          points.features(),
          PointKind.GRAVITY,
          area,
          report);
    }
    GridCoverage2D grid = ((TableOrGrid.Cells) content).coverage();
    return InputNames.naming(
        name,
        () -> {
          TerrainRasters.refuseAsGravity(Coverages.read(grid).conventions());
          return GridDatasets.ofGravity(name, grid, columns, area, report);
        });
  }
}
