package org.undula.geodesy.collocation.iterative;

/**
 * A periodic square lattice in the stereographic plane, with the data in its middle.
 *
 * @param step between nodes, in radians
 * @param lastDegree the highest wavenumber that it carries
 */
record Lattice(double west, double south, double step, int columns, int rows, int lastDegree) {
  /** A spline reaches two nodes each way, and a deflection's differences a little more. */
  private static final int SPARE_NODES = 6;

  /**
   * Takes the least distance between the data and their periodic images, and the factor on the
   * fewest nodes that carry the last degree.
   */
  static Lattice over(Extent data, double clearance, int lastDegree, double oversampling) {
    double step = Math.PI / (oversampling * lastDegree);
    int columns = quickLength((data.width() + clearance) / step + SPARE_NODES);
    int rows = quickLength((data.height() + clearance) / step + SPARE_NODES);
    return new Lattice(
        data.west() + (data.width() - (columns - 1) * step) / 2,
        data.south() + (data.height() - (rows - 1) * step) / 2,
        step,
        columns,
        rows,
        lastDegree);
  }

  /** The next multiple of four with no prime factor above five. */
  private static int quickLength(double least) {
    for (int quarter = (int) Math.ceil(least / 4); ; quarter++) {
      int left = quarter;
      for (int prime : new int[] {2, 3, 5}) {
        while (left % prime == 0) {
          left /= prime;
        }
      }
      if (left == 1) {
        return 4 * quarter;
      }
    }
  }

  double nodes() {
    return (double) columns * rows;
  }

  /** The step in wavenumber along an axis of so many nodes. */
  double wavenumberStep(int nodes) {
    return 2 * Math.PI / (nodes * step);
  }
}
