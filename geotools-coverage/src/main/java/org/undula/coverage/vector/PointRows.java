package org.undula.coverage.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Crs;
import org.undula.coverage.crs.HeightAxis;
import org.undula.formats.Limit;
import org.undula.formats.table.Column;
import org.undula.formats.table.Header;
import org.undula.formats.table.PackedRows;
import org.undula.formats.table.Table;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reference.HeightDatum;

/**
 * Gathers point features into a table. A geometry gives the columns lon and lat, in place of any
 * attributes of those names, and its z gives the height where no attribute does, in the unit and
 * above the datum of a vertical CRS.
 */
final class PointRows {
  private final Set<String> names = new LinkedHashSet<>();

  /** Each with the columns that were known when it came. */
  private final PackedRows rows = new PackedRows();

  private final Map<List<String>, Naming> namings = new HashMap<>();
  private final Placement placement = new Placement();
  private final long most = Limit.POINTS.value();
  private boolean tookZ;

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
      Naming naming = namings.computeIfAbsent(List.copyOf(cells.keySet()), Naming::of);
      cells.keySet().removeAll(naming.places);
      cells.put("lon", Double.toString(degrees.x));
      cells.put("lat", Double.toString(degrees.y));
      if (!Double.isNaN(point.getZ()) && !naming.hasHeight) {
        tookZ = true;
        Optional<HeightAxis> axis = crs.heights();
        cells.put(
            axis.filter(known -> known.datum() == HeightDatum.ELLIPSOID).isPresent()
                ? "ellipsoidal_height"
                : "height",
            Double.toString(point.getZ() * axis.map(HeightAxis::metres).orElse(1.0)));
      }
      placement.add(crs, degrees);
    }
    names.addAll(cells.keySet());
    rows.append(
        new Table.Row(
            "feature " + (rows.size() + 1),
            names.stream()
                .map(name -> cells.getOrDefault(name, "").strip())
                .toArray(String[]::new)));
    if (rows.size() > most) {
      throw new UndulaException(Limit.POINTS.excess("the layer"));
    }
  }

  private record Naming(Set<String> places, boolean hasHeight) {
    static Naming of(List<String> names) {
      Map<Column, List<String>> meant = new EnumMap<>(Column.class);
      for (String name : names) {
        new Header(List.of(name))
            .meaning(0)
            .ifPresent(
                column -> meant.computeIfAbsent(column, none -> new ArrayList<>()).add(name));
      }
      return new Naming(
          Stream.of(Column.LON, Column.LAT)
              .flatMap(axis -> meant.getOrDefault(axis, List.of()).stream())
              .collect(Collectors.toSet()),
          meant.containsKey(Column.HEIGHT) || meant.containsKey(Column.ELLIPSOIDAL_HEIGHT));
    }
  }

  Table table() {
    if (names.isEmpty()) {
      throw UndulaException.of(
          "there are no features. Give a layer with a point for each station.");
    }
    return placement.table(
        List.copyOf(names),
        LazyList.mapped(rows, this::padded),
        List.of(),
        tookZ ? Table.POINTS_WITH_Z : Table.POINTS);
  }

  private Table.Row padded(Table.Row row) {
    String[] cells = Arrays.copyOf(row.cells(), names.size());
    Arrays.fill(cells, row.cells().length, cells.length, "");
    return new Table.Row(row.label(), cells);
  }
}
