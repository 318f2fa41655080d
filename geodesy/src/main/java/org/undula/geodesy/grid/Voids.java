package org.undula.geodesy.grid;

import java.util.Arrays;

/** Fills the cells of a grid that have no value, smoothly, from ever coarser means round them. */
public final class Voids {
  private Voids() {}

  /** The grid itself if it has no void. At least one cell must have a value. */
  public static Grid filled(Grid grid) {
    if (Arrays.stream(grid.values()).noneMatch(Double::isNaN)) {
      return grid;
    }
    Lattice fine = grid.lattice();
    Lattice half =
        new Lattice(
            fine.west() + fine.stepX() / 2,
            fine.north() - fine.stepY() / 2,
            2 * fine.stepX(),
            2 * fine.stepY(),
            (fine.columns() + 1) / 2,
            (fine.rows() + 1) / 2);
    double[] sums = new double[half.size()];
    int[] counts = new int[half.size()];
    double[] values = grid.values().clone();
    for (int i = 0; i < values.length; i++) {
      int cell = i / fine.columns() / 2 * half.columns() + i % fine.columns() / 2;
      if (!Double.isNaN(values[i])) {
        sums[cell] += values[i];
        counts[cell]++;
      }
    }
    Arrays.setAll(sums, cell -> sums[cell] / counts[cell]);
    Grid coarse = filled(new Grid(half, sums));
    Arrays.setAll(
        values,
        i ->
            Double.isNaN(values[i])
                ? coarse.interpolate(fine.x(i % fine.columns()), fine.y(i / fine.columns()))
                : values[i]);
    return new Grid(fine, values);
  }
}
