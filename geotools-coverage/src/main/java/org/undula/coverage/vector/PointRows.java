package org.undula.coverage.vector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Crs;
import org.undula.formats.table.Column;
import org.undula.formats.table.Table;
import org.undula.geodesy.UndulaException;

/**
 * Gathers point features into a table. A geometry gives the columns lon and lat, in place of any
 * attributes of those names, and its z gives the height where no attribute does.
 */
final class PointRows {
  private final Set<String> names = new LinkedHashSet<>();
  private final List<Map<String, String>> rows = new ArrayList<>();

  void add(@Nullable Geometry geometry, Crs crs, Map<String, String> attributes) {
    Map<String, String> cells = new LinkedHashMap<>(attributes);
    if (geometry != null && !geometry.isEmpty()) {
      if (geometry.getNumPoints() != 1) {
        throw UndulaException.of(
            "feature %d is a %s. Give a layer of single points.",
            rows.size() + 1, geometry.getGeometryType());
      }
      Coordinate point = geometry.getCoordinate();
      Coordinate degrees = crs.toDegrees(point.x, point.y);
      cells.keySet().removeIf(name -> means(name, Column.LON) || means(name, Column.LAT));
      cells.put("lon", Double.toString(degrees.x));
      cells.put("lat", Double.toString(degrees.y));
      if (!Double.isNaN(point.getZ())
          && cells.keySet().stream()
              .noneMatch(
                  name -> means(name, Column.HEIGHT) || means(name, Column.ELLIPSOIDAL_HEIGHT))) {
        cells.put("height", Double.toString(point.getZ()));
      }
    }
    names.addAll(cells.keySet());
    rows.add(cells);
  }

  private static boolean means(String name, Column column) {
    return Column.named(name).equals(Optional.of(column));
  }

  Table table() {
    if (names.isEmpty()) {
      throw UndulaException.of(
          "there are no features. Give a layer with a point for each station.");
    }
    return new Table(
        List.copyOf(names),
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    new Table.Row(
                        "feature " + (i + 1),
                        names.stream()
                            .map(name -> rows.get(i).getOrDefault(name, "").strip())
                            .toArray(String[]::new)))
            .toList());
  }
}
