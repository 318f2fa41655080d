package org.undula.geodesy.ground;

import org.undula.geodesy.Position;

/**
 * Coarse heights of the land and the ice above sea level, in metres, for the whole Earth. The sea
 * is at zero. It places the ground, and is too coarse to serve as a terrain model.
 */
public final class GlobalElevations {
  /** The nodes each way that the error at one place draws on. */
  private static final int SPAN = 6;

  private final int columns;
  private final int rows;
  private final short[] heights;

  /**
   * Takes over the nodes' heights: rows from pole to pole, north first, each eastward from
   * Greenwich.
   */
  public GlobalElevations(int columns, short[] heights) {
    this.columns = columns;
    this.heights = heights;
    rows = columns / 2 + 1;
    if (heights.length != columns * rows) {
      throw new IllegalArgumentException(heights.length + " heights in " + columns + " columns");
    }
  }

  /** Between nodes, in radians. */
  public double spacing() {
    return 2 * Math.PI / columns;
  }

  public double height(Position at) {
    return bilinear(at, this::node);
  }

  /**
   * The standard error of {@link #height}. The ground between nodes departs from their bilinear
   * surface about as much as the nodes nearby depart from the mean of their neighbours.
   */
  public double heightError(Position at) {
    int west = (int) Math.floor(column(at)) - 2;
    int north = (int) Math.floor(row(at)) - 2;
    double[] near = new double[SPAN * SPAN];
    for (int c = 0; c < SPAN; c++) {
      int column = Math.floorMod(west + c, columns);
      for (int r = 0; r < SPAN; r++) {
        near[c * SPAN + r] = heights[Math.max(0, Math.min(rows - 1, north + r)) * columns + column];
      }
    }
    return bilinear(at, (column, row) -> roughness(near, (column - west) * SPAN + row - north));
  }

  /** The rms departure of nine nodes from the means of their neighbours. */
  private static double roughness(double[] near, int middle) {
    double squares = 0;
    for (int column = middle - SPAN; column <= middle + SPAN; column += SPAN) {
      for (int k = column - 1; k <= column + 1; k++) {
        double departure =
            near[k] - (near[k - SPAN] + near[k + SPAN] + near[k - 1] + near[k + 1]) / 4;
        squares += departure * departure;
      }
    }
    return Math.sqrt(squares / 9);
  }

  private double column(Position at) {
    return at.longitude() / spacing();
  }

  private double row(Position at) {
    return (Math.PI / 2 - at.latitude()) / spacing();
  }

  private interface NodeValues {
    double at(int column, int row);
  }

  private double bilinear(Position at, NodeValues nodes) {
    double x = column(at);
    double y = row(at);
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    double east = x - column;
    double south = y - row;
    return (1 - south) * ((1 - east) * nodes.at(column, row) + east * nodes.at(column + 1, row))
        + south * ((1 - east) * nodes.at(column, row + 1) + east * nodes.at(column + 1, row + 1));
  }

  private double node(int column, int row) {
    return heights[Math.max(0, Math.min(rows - 1, row)) * columns + Math.floorMod(column, columns)];
  }
}
