package org.undula.geodesy.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.undula.geodesy.Position;
import org.undula.geodesy.sphere.Region;

/**
 * Where a grid's cells lie on the Earth. Its nodes are as a {@link Lattice}'s, but they may be more
 * than an array holds.
 */
public record GridFrame(
    double west,
    double north,
    double stepX,
    double stepY,
    int columns,
    int rows,
    Projection projection) {

  /** The share of a cell that is rounding. A round area's edge often lies on cells' centres. */
  private static final double ROUNDING = 1e-6;

  public static GridFrame of(Lattice nodes, Projection projection) {
    return new GridFrame(
        nodes.west(),
        nodes.north(),
        nodes.stepX(),
        nodes.stepY(),
        nodes.columns(),
        nodes.rows(),
        projection);
  }

  public Lattice lattice() {
    return new Lattice(west, north, stepX, stepY, columns, rows);
  }

  public Window whole() {
    return new Window(0, 0, columns, rows);
  }

  public double x(double column) {
    return west + column * stepX;
  }

  public double y(double row) {
    return north - row * stepY;
  }

  public GridFrame part(Window window) {
    return new GridFrame(
        x(window.column()),
        y(window.row()),
        stepX,
        stepY,
        window.columns(),
        window.rows(),
        projection);
  }

  /** The frame of its blocks of so many cells a side. The last ones may overhang. */
  public GridFrame inBlocks(int side) {
    Window blocks = whole().inBlocks(side);
    return new GridFrame(
        x((side - 1) / 2.0),
        y((side - 1) / 2.0),
        side * stepX,
        side * stepY,
        blocks.columns(),
        blocks.rows(),
        projection);
  }

  /** A full turn of longitude, in a geographic frame's unit. */
  double turn() {
    return 2 * Math.PI / projection.unitSize();
  }

  /** The columns in one turn, if the grid goes round the Earth; else 0. */
  int period() {
    double count = turn() / stepX;
    boolean closes = Math.abs(count - Math.rint(count)) < 0.01 && Math.rint(count) <= columns;
    return projection.isGeographic() && closes ? (int) Math.rint(count) : 0;
  }

  /** A position's x and y, in the turn of longitude that is nearest to the grid. */
  double[] project(Position position) {
    double[] point =
        projection.fromDegrees(position.longitudeDegrees(), position.latitudeDegrees());
    if (projection.isGeographic()) {
      double middle = (west + x(columns - 1)) / 2;
      point[0] = middle + Math.IEEEremainder(point[0] - middle, turn());
    }
    return point;
  }

  /** A position's column and row, counted from the first cell's centre. */
  public double[] cell(Position position) {
    double[] point = project(position);
    return new double[] {(point[0] - west) / stepX, (north - point[1]) / stepY};
  }

  public boolean spans(Position position) {
    double[] cell = cell(position);
    return whole().contains(cell[0], cell[1]);
  }

  public boolean meets(Region region, List<Position> rim) {
    double[] centre = projection.toDegrees(x((columns - 1) / 2.0), y((rows - 1) / 2.0));
    return (Math.abs(centre[1]) <= 90
            && region.contains(Position.ofDegrees(centre[0], centre[1], 0)))
        || rim.stream().anyMatch(this::spans);
  }

  /**
   * The rows and columns that an area's rim reaches, and one more on each side. Across the seam of
   * a grid that goes round the Earth, the first column is negative.
   */
  public Window around(List<Position> rim) {
    List<double[]> cells =
        rim.stream().map(this::cell).filter(cell -> Double.isFinite(cell[0] + cell[1])).toList();
    double[] reached = cells.stream().mapToDouble(cell -> cell[0]).sorted().toArray();
    int[] across = range(Arrays.stream(reached).summaryStatistics(), columns);
    int[] down = range(cells.stream().mapToDouble(cell -> cell[1]).summaryStatistics(), rows);
    int period = period();
    for (int k = 1; k < reached.length && period > 0; k++) {
      if (reached[k] - reached[k - 1] > period / 2.0) {
        across =
            new int[] {
              (int) (reached[k] + ROUNDING) - 1 - period, (int) (reached[k - 1] + 3 - ROUNDING)
            };
      }
    }
    return Window.between(across[0], down[0], across[1], down[1]);
  }

  /** The first index, and the first beyond. */
  private static int[] range(DoubleSummaryStatistics reached, int total) {
    int first = (int) Math.max(0, Math.min(total - 1, reached.getMin() - 1 + ROUNDING));
    return new int[] {
      first, (int) Math.max(first + 1, Math.min(total, reached.getMax() + 3 - ROUNDING))
    };
  }
}
