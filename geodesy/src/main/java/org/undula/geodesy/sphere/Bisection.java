package org.undula.geodesy.sphere;

import java.util.ArrayList;
import java.util.List;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;
import org.undula.geodesy.Vector3;

/** Cuts a group of points in two, across its longer side. */
public final class Bisection {
  private Bisection() {}

  /** The positions' unit vectors, held so that gathering a group's is quick. */
  public static List<Vector3> directions(List<Position> positions) {
    Directions all = Directions.of(LazyList.mapped(positions, Position::direction));
    return LazyList.of(all.size(), all::get);
  }

  /** The group holds at least two indices into the unit vectors. */
  public static List<int[]> of(int[] group, List<Vector3> points) {
    int[] order = alongLongerSide(Directions.of(LazyList.at(points, group)));
    int half = order.length / 2;
    return List.of(at(group, order, 0, half), at(group, order, half, order.length));
  }

  /** All the points in compact groups of at most a size. */
  public static List<int[]> into(int largest, List<Vector3> points) {
    List<int[]> groups = new ArrayList<>();
    split(Order.natural(points.size()), Directions.of(points), largest, groups);
    return List.copyOf(groups);
  }

  private static void split(int[] group, Directions own, int largest, List<int[]> groups) {
    if (group.length <= largest) {
      groups.add(group);
      return;
    }
    int[] order = alongLongerSide(own);
    int half = order.length / 2;
    split(at(group, order, 0, half), own.at(order, 0, half), largest, groups);
    split(at(group, order, half, order.length), own.at(order, half, order.length), largest, groups);
  }

  private static int[] at(int[] group, int[] order, int from, int to) {
    int[] some = new int[to - from];
    for (int k = 0; k < some.length; k++) {
      some[k] = group[order[from + k]];
    }
    return some;
  }

  private static int[] alongLongerSide(Directions points) {
    double[] xyz = points.xyz();
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0; i < xyz.length; i += 3) {
      x += xyz[i];
      y += xyz[i + 1];
      z += xyz[i + 2];
    }
    Position centre = new Vector3(x, y, z).toPosition(0);
    double[] north = along(centre.north(), points);
    double[] east = along(centre.east(), points);
    return Order.ascending(squares(north) >= squares(east) ? north : east);
  }

  private static double[] along(Vector3 axis, Directions points) {
    double[] offsets = new double[points.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = points.get(i).dot(axis);
    }
    return offsets;
  }

  /** Offsets from the centre have no mean. */
  private static double squares(double[] offsets) {
    double sum = 0;
    for (double offset : offsets) {
      sum += offset * offset;
    }
    return sum;
  }
}
