package org.undula.process.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.undula.coverage.vector.LazyPoints;
import org.undula.geodesy.Position;

/**
 * Builds an output of points. It repeats lon and lat as attributes, which GeoServer's CSV needs.
 */
public final class PointOutput {
  private final String name;
  private final Map<String, Class<?>> columns = new LinkedHashMap<>();

  /** By column, since a map for each row would take ten times the memory. */
  private final Map<String, Cells> values = new HashMap<>();

  private int count;
  private boolean allPlaced = true;

  public PointOutput(String name) {
    this.name = name;
  }

  /** Starts a point. */
  public PointOutput add(String id, Position position) {
    count++;
    return put("id", id)
        .put("lon", position.longitudeDegrees())
        .put("lat", position.latitudeDegrees());
  }

  /** Starts a row that may have no place, and then has an empty geometry. */
  public PointOutput add(String id, Optional<Position> position) {
    if (position.isPresent()) {
      return add(id, position.get());
    }
    count++;
    allPlaced = false;
    put("id", id);
    List.of("lon", "lat").forEach(axis -> columns.putIfAbsent(axis, Double.class));
    return this;
  }

  /**
   * Sets an attribute of the last point; NaN leaves it empty. Nine decimals hide rounding noise.
   */
  public PointOutput put(String column, Object value) {
    if (!value.equals(Double.NaN)) {
      columns.putIfAbsent(column, value.getClass());
      values.computeIfAbsent(column, key -> new Cells()).set(count - 1, value);
    }
    return this;
  }

  /** Sets attributes of the last point from one row of some columns. */
  public void putRow(Map<String, List<String>> others, int row) {
    others.forEach((column, cells) -> put(column, cells.get(row)));
  }

  public SimpleFeatureCollection features() {
    List<Cells> inOrder =
        columns.keySet().stream().map(column -> values.getOrDefault(column, new Cells())).toList();
    return new LazyPoints(
        name,
        columns,
        count,
        row -> inOrder.stream().map(cells -> cells.get(row)).toArray(),
        allPlaced);
  }

  /** One column, whose numbers are not boxed. */
  private static final class Cells {
    private double[] numbers = new double[0];
    private final List<@Nullable Object> others = new ArrayList<>();

    void set(int row, Object value) {
      if (value instanceof Double number) {
        int filled = numbers.length;
        if (row >= filled) {
          numbers = Arrays.copyOf(numbers, row + row / 2 + 16);
          Arrays.fill(numbers, filled, numbers.length, Double.NaN);
        }
        numbers[row] = Math.rint(number * 1e9) / 1e9;
      } else {
        while (others.size() <= row) {
          others.add(null);
        }
        others.set(row, value);
      }
    }

    @Nullable Object get(int row) {
      if (row < others.size() && others.get(row) != null) {
        return others.get(row);
      }
      return row < numbers.length && !Double.isNaN(numbers[row]) ? (Object) numbers[row] : null;
    }
  }
}
