package org.undula.geodesy.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;

/** Finds the regular grid that listed points lie on, if they fill at least a quarter of one. */
public final class LatticeDetection {
  /** How far a printed coordinate may lie from its node, as a share of the step. */
  private static final double ROUNDING = 0.05;

  private LatticeDetection() {}

  /** In radians. */
  public static Optional<Lattice> of(List<Position> positions) {
    // Longitudes may jump by a turn inside the data; a full ring is left as it is.
    double middle = positions.isEmpty() ? 0 : positions.get(0).longitude();
    double[] longitudes = positions.stream().mapToDouble(Position::longitude).toArray();
    double[] latitudes = positions.stream().mapToDouble(Position::latitude).toArray();
    double[] unwrapped =
        Arrays.stream(longitudes)
            .map(x -> x - 2 * Math.PI * Math.rint((x - middle) / (2 * Math.PI)))
            .toArray();
    return of(longitudes, latitudes)
        .or(
            () ->
                Arrays.equals(unwrapped, longitudes) ? Optional.empty() : of(unwrapped, latitudes));
  }

  public static Optional<Lattice> of(double[] x, double[] y) {
    Optional<Axis> up = Axis.of(y);
    Optional<Axis> across = up.flatMap(any -> Axis.of(x));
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

    /** In ascending order. */
    private static double[] distinct(double[] coordinates) {
      double[] sorted = new double[coordinates.length];
      int count = 0;
      for (int i : Order.ascending(coordinates)) {
        if (count == 0 || Double.compare(coordinates[i], sorted[count - 1]) != 0) {
          sorted[count++] = coordinates[i];
        }
      }
      return Arrays.copyOf(sorted, count);
    }

    static Optional<Axis> of(double[] coordinates) {
      double[] sorted = distinct(coordinates);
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
}
