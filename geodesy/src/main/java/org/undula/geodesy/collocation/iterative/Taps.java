package org.undula.geodesy.collocation.iterative;

import static org.undula.geodesy.FusedArithmetic.multiplyAdd;

/**
 * How the values at some sites enter two real fields on a lattice, which one complex transform
 * carries. A site touches the 4 x 4 nodes round it, by cubic B-splines. One off the lattice touches
 * none.
 *
 * @param x the places, which lie within a step of their sites, as does y
 * @param weights of each site in each of the two fields
 * @param gains of each field, by degree
 */
record Taps(Sites sites, double[] x, double[] y, float[][] weights, double[][] gains) {
  /** Adds the weighted values to the rows of a grid from one up to another. */
  void spread(double[] vector, Lattice lattice, double[][] grid, int fromRow, int toRow) {
    double perStep = 1 / lattice.step();
    int end = sites.start(sites.stripAt(lattice.south() + (toRow + 2) * lattice.step()) + 1);
    double[] across = new double[4];
    double[] up = new double[4];
    for (int i = sites.start(sites.stripAt(lattice.south() + (fromRow - 3) * lattice.step()));
        i < end;
        i++) {
      int row = splines((y[i] - lattice.south()) * perStep, lattice.rows(), up);
      int column = splines((x[i] - lattice.west()) * perStep, lattice.columns(), across);
      if (row < 0 || column < 0) {
        continue;
      }
      double real = weights[0][i] * vector[sites.offset + i];
      double imaginary = weights[1][i] * vector[sites.offset + i];
      for (int r = Math.max(row, fromRow); r < Math.min(row + 4, toRow); r++) {
        addFour(grid[r], 2 * column, across, real * up[r - row]);
        addFour(grid[r], 2 * column + 1, across, imaginary * up[r - row]);
      }
    }
  }

  /** Adds the weighted fields of a grid to the sums of the sites from one up to another. */
  void gather(double[][] grid, Lattice lattice, double[] sums, int from, int to) {
    double perStep = 1 / lattice.step();
    double[] across = new double[4];
    double[] up = new double[4];
    for (int i = from; i < to; i++) {
      int row = splines((y[i] - lattice.south()) * perStep, lattice.rows(), up);
      int column = splines((x[i] - lattice.west()) * perStep, lattice.columns(), across);
      if (row < 0 || column < 0) {
        continue;
      }
      double real = 0;
      double imaginary = 0;
      for (int r = 0; r < 4; r++) {
        real += up[r] * dotFour(grid[row + r], 2 * column, across);
        imaginary += up[r] * dotFour(grid[row + r], 2 * column + 1, across);
      }
      sums[sites.offset + i] += weights[0][i] * real + weights[1][i] * imaginary;
    }
  }

  /** The first row that a site can touch. */
  int firstRow(Lattice lattice) {
    return rowAt(sites.firstStrip(), -3, lattice);
  }

  /** One beyond the last. */
  int endRow(Lattice lattice) {
    return rowAt(sites.firstStrip() + sites.strips(), 5, lattice);
  }

  private int rowAt(int strip, int added, Lattice lattice) {
    double row = (strip * sites.stripHeight - lattice.south()) / lattice.step() + added;
    return (int) Math.max(0, Math.min(lattice.rows(), row));
  }

  /** Fills in the four weights, and returns the first node; or -1 if they are off the axis. */
  private static int splines(double place, int nodes, double[] four) {
    if (!(place >= 1 && place < nodes - 2)) {
      return -1;
    }
    double below = Math.floor(place);
    double t = place - below;
    double s = 1 - t;
    four[0] = s * s * s * (1.0 / 6);
    four[3] = t * t * t * (1.0 / 6);
    four[1] = 2.0 / 3 - t * t + 3 * four[3];
    four[2] = 2.0 / 3 - s * s + 3 * four[0];
    return (int) below - 1;
  }

  private static void addFour(double[] row, int at, double[] four, double value) {
    row[at] = multiplyAdd(four[0], value, row[at]);
    row[at + 2] = multiplyAdd(four[1], value, row[at + 2]);
    row[at + 4] = multiplyAdd(four[2], value, row[at + 4]);
    row[at + 6] = multiplyAdd(four[3], value, row[at + 6]);
  }

  private static double dotFour(double[] row, int at, double[] four) {
    return multiplyAdd(four[0], row[at], four[1] * row[at + 2])
        + multiplyAdd(four[2], row[at + 4], four[3] * row[at + 6]);
  }
}
