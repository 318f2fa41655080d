package org.undula.geodesy.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.Position;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.sphere.StereographicPlane;

/**
 * How the short-wavelength signal's standard deviation varies from place to place, as a factor on a
 * square grid in the stereographic plane. Beyond the grid, its edge holds.
 *
 * @param centre of the plane and of the grid
 * @param step between nodes, in radians
 * @param factors row by row from the south-west
 * @param degree above which the signal is scaled. Longer waves are not: a factor that changed
 *     within a wavelength would break the relation between gravity and the geoid.
 */
public record Roughness(Position centre, double step, double[] factors, int degree) {
  public static final Roughness UNIFORM =
      new Roughness(new Position(0, 0, 0), 1, new double[] {1, 1, 1, 1}, 0);

  public boolean isUniform() {
    return degree == 0;
  }

  /** The nodes along one side. */
  public int side() {
    return (int) Math.round(Math.sqrt(factors.length));
  }

  /** The nearest node to each position. */
  public int[] nodes(List<Position> positions) {
    double[] cells = cells(PositionArrays.flatten(positions, Position::direction));
    return IntStream.range(0, positions.size())
        .map(i -> (int) (Math.round(cells[2 * i + 1]) * side() + Math.round(cells[2 * i])))
        .toArray();
  }

  /** The factor at each position, by bilinear interpolation. */
  public double[] at(List<Position> positions) {
    return at(PositionArrays.flatten(positions, Position::direction));
  }

  /** Takes x, y and z of each unit vector in turn. */
  double[] at(double[] directions) {
    double[] found = new double[directions.length / 3];
    if (isUniform()) {
      Arrays.fill(found, 1);
      return found;
    }
    int side = side();
    double[] cells = cells(directions);
    for (int i = 0; i < found.length; i++) {
      int column = (int) cells[2 * i];
      int row = (int) cells[2 * i + 1];
      int node = row * side + column;
      double x = cells[2 * i] - column;
      double below = factors[node] + x * (factors[node + 1] - factors[node]);
      double above = factors[node + side] + x * (factors[node + side + 1] - factors[node + side]);
      found[i] = below + (cells[2 * i + 1] - row) * (above - below);
    }
    return found;
  }

  /** The column and the row of each direction in turn, with their fractions. */
  private double[] cells(double[] directions) {
    StereographicPlane plane = StereographicPlane.at(centre);
    double last = side() - 1 - 1e-9;
    double[] cells = new double[directions.length / 3 * 2];
    for (int i = 0; i < directions.length / 3; i++) {
      StereographicPlane.Point at =
          plane.place(new Vector3(directions[3 * i], directions[3 * i + 1], directions[3 * i + 2]));
      cells[2 * i] = Math.max(0, Math.min(last, last / 2 + at.x() / step));
      cells[2 * i + 1] = Math.max(0, Math.min(last, last / 2 + at.y() / step));
    }
    return cells;
  }
}
