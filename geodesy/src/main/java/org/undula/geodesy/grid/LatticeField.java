package org.undula.geodesy.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.geodesy.Field;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;

/**
 * Observations of one quantity on a geographic lattice, as a surface: bilinear between the nodes,
 * with holes filled from their neighbours, and level beyond the edges. It knows no heights.
 *
 * @param grid in radians
 */
public record LatticeField(Grid grid) implements Field {
  public static LatticeField of(Lattice lattice, List<Observation> observations) {
    double[] values = new double[lattice.size()];
    Arrays.fill(values, Double.NaN);
    for (Observation each : observations) {
      long row = Math.round((lattice.north() - each.position().latitude()) / lattice.stepY());
      values[
              (int)
                  (row * lattice.columns()
                      + Math.round(
                          (east(lattice, each.position()) - lattice.west()) / lattice.stepX()))] =
          each.value();
    }
    int[] holes = IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).toArray();
    while (holes.length > 0) {
      int[] open = holes;
      double[] filled =
          Arrays.stream(open).mapToDouble(i -> fromNeighbours(lattice, values, i)).toArray();
      IntStream.range(0, open.length).forEach(k -> values[open[k]] = filled[k]);
      holes = Arrays.stream(open).filter(i -> Double.isNaN(values[i])).toArray();
    }
    return new LatticeField(new Grid(lattice, values));
  }

  /** Opposite neighbours come first, because their mean is right on a slope too. */
  private static double fromNeighbours(Lattice lattice, double[] values, int i) {
    int columns = lattice.columns();
    double west = i % columns > 0 ? values[i - 1] : Double.NaN;
    double east = i % columns < columns - 1 ? values[i + 1] : Double.NaN;
    double north = i >= columns ? values[i - columns] : Double.NaN;
    double south = i + columns < values.length ? values[i + columns] : Double.NaN;
    return DoubleStream.of((west + east) / 2, (north + south) / 2)
        .filter(Double::isFinite)
        .average()
        .orElseGet(
            () ->
                DoubleStream.of(west, east, north, south)
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN));
  }

  private static double east(Lattice lattice, Position position) {
    double middle = (lattice.west() + lattice.east()) / 2;
    return middle + Math.IEEEremainder(position.longitude() - middle, 2 * Math.PI);
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    Lattice lattice = grid.lattice();
    return positions.stream()
        .mapToDouble(
            at ->
                grid.interpolate(
                    Math.max(lattice.west(), Math.min(lattice.east(), east(lattice, at))),
                    Math.max(lattice.south(), Math.min(lattice.north(), at.latitude()))))
        .toArray();
  }
}
