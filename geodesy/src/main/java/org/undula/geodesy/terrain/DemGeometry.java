package org.undula.geodesy.terrain;

import java.util.function.IntToDoubleFunction;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.reference.Ellipsoid;

/**
 * Where a DEM's cells lie on the ellipsoid, whatever its CRS. Cell coordinates count columns and
 * rows from the first cell's centre. Positions are interpolated between knots about 2 km apart.
 */
final class DemGeometry {
  /** The share of a cell that is rounding in a DEM's georeferencing. */
  static final double ROUNDING = 1e-6;

  private static final double KNOT_SPACING = 2000;

  private final int stride;
  private final double knotsPerCell;
  private final int knotColumns;
  private final int knotRows;
  private final double[] knots;

  /** The row at which the columns would meet, as at a pole. Far off if they are parallel. */
  final double apexRow;

  /** The place of any cell coordinates. */
  @FunctionalInterface
  interface CellPositions {
    Position at(double column, double row);
  }

  DemGeometry(int columns, int rows, CellPositions positions) {
    double cell =
        cartesian(positions.at(columns / 2.0, rows / 2.0 - 1))
                .distance(cartesian(positions.at(columns / 2.0, rows / 2.0 - 0.5)))
            * 2;
    stride = (int) Math.max(1, Math.min(KNOT_SPACING / cell, Math.min(columns, rows) - 1));
    knotsPerCell = 1.0 / stride;
    knotColumns = Math.max(2, (columns - 1) / stride + 1);
    knotRows = Math.max(2, (rows - 1) / stride + 1);
    apexRow = apexRow(columns, rows, positions);
    knots = new double[3 * knotColumns * knotRows];
    Parallel.forEach(
        knotRows,
        Progress.NONE,
        row -> {
          for (int column = 0; column < knotColumns; column++) {
            Vector3 knot = cartesian(positions.at((double) stride * column, (double) stride * row));
            int at = 3 * (row * knotColumns + column);
            knots[at] = knot.x();
            knots[at + 1] = knot.y();
            knots[at + 2] = knot.z();
          }
        });
  }

  private static double apexRow(int columns, int rows, CellPositions positions) {
    IntToDoubleFunction width =
        row ->
            cartesian(positions.at(columns / 2.0 - 1, row))
                .distance(cartesian(positions.at(columns / 2.0, row)));
    int end = width.applyAsDouble(0) < width.applyAsDouble(rows - 1) ? 0 : rows - 1;
    int inward = end == 0 ? 1 : -1;
    double narrowest = width.applyAsDouble(end);
    double growth = width.applyAsDouble(end + inward) - narrowest;
    return growth > 0 ? end - inward * narrowest / growth : Double.NEGATIVE_INFINITY;
  }

  /** On the ellipsoid, in metres. */
  static Vector3 cartesian(Position at) {
    Ellipsoid.Geocentric point = Ellipsoid.GRS80.geocentric(at.latitude(), 0);
    return new Vector3(
            point.cos() * Math.cos(at.longitude()),
            point.cos() * Math.sin(at.longitude()),
            point.sin())
        .times(point.radius());
  }

  /**
   * Writes a place's component along one axis with its change per column and per row, and then the
   * same along another.
   */
  void project(double column, double row, Vector3 axisX, Vector3 axisY, double[] into) {
    double across = column / stride;
    double down = row / stride;
    int i = Math.max(0, Math.min(knotColumns - 2, (int) across));
    int j = Math.max(0, Math.min(knotRows - 2, (int) down));
    project(j * knotColumns + i, across - i, down - j, axisX, into, 0);
    project(j * knotColumns + i, across - i, down - j, axisY, into, 3);
  }

  private void project(int knot, double s, double t, Vector3 axis, double[] into, int at) {
    double first = along(knot, axis);
    double byColumn = along(knot + 1, axis) - first;
    double byRow = along(knot + knotColumns, axis) - first;
    double twist = along(knot + knotColumns + 1, axis) - first - byColumn - byRow;
    into[at] = first + s * byColumn + t * (byRow + s * twist);
    into[at + 1] = (byColumn + t * twist) * knotsPerCell;
    into[at + 2] = (byRow + s * twist) * knotsPerCell;
  }

  private double along(int knot, Vector3 axis) {
    return knots[3 * knot] * axis.x()
        + knots[3 * knot + 1] * axis.y()
        + knots[3 * knot + 2] * axis.z();
  }

  /**
   * The cell that holds a place. Round grids put many on an edge, where rounding must not decide.
   */
  static int nearest(double at) {
    return (int) Math.floor(at + 0.5 + ROUNDING);
  }
}
