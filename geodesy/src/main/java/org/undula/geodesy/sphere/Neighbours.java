package org.undula.geodesy.sphere;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Vector3;

/** A k-d tree of positions on the unit sphere; heights play no part. Distances are chords. */
public final class Neighbours {
  /** The most points in a branch that is not cut. */
  private static final int LEAF = 12;

  /** About so many points of a branch choose the axis that cuts it. */
  private static final int AXIS_SAMPLE = 16;

  private static final Comparator<Found> NEAREST_FIRST =
      Comparator.comparingDouble(Found::distance).thenComparingInt(Found::index);

  /** In the tree's own order, so that a leaf lies together in memory. */
  private final Directions points;

  private final int[] indices;

  /** By branch: the root is 1, and the halves of n are 2n and 2n + 1. */
  private final byte[] axes;

  private final double[] cuts;

  /** A position found, by its index in the list given. */
  public record Found(int index, double distance) {}

  /** Hears of a position, by its index in the list given. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int index, double distance);
  }

  public Neighbours(List<Position> positions) {
    points = Directions.of(LazyList.mapped(positions, Position::direction));
    indices = Order.natural(positions.size());
    axes = new byte[2 * Integer.highestOneBit(indices.length / LEAF + 1)];
    cuts = new double[axes.length];
    build(1, 0, indices.length);
  }

  private void build(int branch, int from, int to) {
    if (to - from <= LEAF) {
      return;
    }
    int middle = (from + to) >>> 1;
    byte axis = widestAxis(from, to);
    select(axis, from, to - 1, middle);
    axes[branch] = axis;
    cuts[branch] = points.xyz()[3 * middle + axis];
    build(2 * branch, from, middle);
    build(2 * branch + 1, middle, to);
  }

  private byte widestAxis(int from, int to) {
    double[] xyz = points.xyz();
    int stride = Math.max(1, (to - from) / AXIS_SAMPLE);
    double widest = -1;
    byte best = 0;
    for (byte axis = 0; axis < 3; axis++) {
      double least = 1;
      double most = -1;
      // An uneven step, as an even one could stay in one column of a grid.
      for (int i = from, k = 0; i < to; i += stride + (k++ % 3) * (stride / 7)) {
        least = Math.min(least, xyz[3 * i + axis]);
        most = Math.max(most, xyz[3 * i + axis]);
      }
      if (most - least > widest) {
        widest = most - least;
        best = axis;
      }
    }
    return best;
  }

  /**
   * Hoare's selection: afterwards nothing before the target is larger and nothing after smaller.
   */
  private void select(int axis, int first, int last, int target) {
    double[] xyz = points.xyz();
    while (first < last) {
      double pivot = xyz[3 * target + axis];
      int i = first;
      int j = last;
      while (i <= j) {
        while (xyz[3 * i + axis] < pivot) {
          i++;
        }
        while (xyz[3 * j + axis] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      first = j < target ? i : first;
      last = target < i ? j : last;
    }
  }

  private void swap(int i, int j) {
    int index = indices[i];
    indices[i] = indices[j];
    indices[j] = index;
    double[] xyz = points.xyz();
    for (int axis = 0; axis < 3; axis++) {
      double held = xyz[3 * i + axis];
      xyz[3 * i + axis] = xyz[3 * j + axis];
      xyz[3 * j + axis] = held;
    }
  }

  /** The nearest positions, nearest first; fewer if there are not so many. */
  public List<Found> nearest(Position position, int count) {
    return nearest(position, count, Double.POSITIVE_INFINITY);
  }

  public List<Found> nearest(Position position, int count, double reach) {
    if (count >= indices.length) {
      List<Found> all = new ArrayList<>(1);
      within(reach, position, (index, distance) -> all.add(new Found(index, distance)));
      all.sort(NEAREST_FIRST);
      return all;
    }
    NearestSoFar best = new NearestSoFar(count, reach);
    search(position.direction(), 1, 0, indices.length, best);
    return best.found();
  }

  private void search(Vector3 point, int branch, int from, int to, NearestSoFar best) {
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        double squared = points.chordSquared(i, point);
        if (squared <= best.reachSquared()) {
          best.offer(indices[i], Math.sqrt(squared));
        }
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double offset = offset(point, branch);
    boolean low = offset < 0;
    search(point, 2 * branch + (low ? 0 : 1), low ? from : middle, low ? middle : to, best);
    if (offset * offset <= best.reachSquared()) {
      search(point, 2 * branch + (low ? 1 : 0), low ? middle : from, low ? to : middle, best);
    }
  }

  private double offset(Vector3 point, int branch) {
    return (axes[branch] == 0 ? point.x() : axes[branch] == 1 ? point.y() : point.z())
        - cuts[branch];
  }

  /** Visits every position within a reach, in no particular order. */
  public void within(double reach, Position position, Visitor visitor) {
    within(reach, position.direction(), 1, 0, indices.length, visitor);
  }

  private void within(double reach, Vector3 point, int branch, int from, int to, Visitor visitor) {
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        double squared = points.chordSquared(i, point);
        if (squared <= reach * reach) {
          visitor.visit(indices[i], Math.sqrt(squared));
        }
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double offset = offset(point, branch);
    if (offset <= reach) {
      within(reach, point, 2 * branch, from, middle, visitor);
    }
    if (-offset <= reach) {
      within(reach, point, 2 * branch + 1, middle, to, visitor);
    }
  }

  /**
   * The side (rad) of the square that a typical point has to itself. It counts 20 neighbours, so
   * stations strung along roads do not pass for a dense survey.
   */
  public static double spacing(List<Position> positions) {
    return new Neighbours(positions).spacingOf(positions);
  }

  /** The same for the positions of this tree. */
  public double spacingOf(List<Position> positions) {
    // The sample must not depend on the order of a file's rows.
    double[] latitudes = new double[positions.size()];
    double[] longitudes = new double[latitudes.length];
    for (int i = 0; i < latitudes.length; i++) {
      Position at = positions.get(i);
      latitudes[i] = at.latitude();
      longitudes[i] = at.longitude();
    }
    int[] order = Order.ascending(latitudes, Comparator.comparingDouble(i -> longitudes[i]));
    int stride = 1 + order.length / 1000;
    return Statistics.quantile(
        IntStream.iterate(0, i -> i < order.length, i -> i + stride)
            .mapToDouble(
                i -> {
                  List<Found> found = nearest(positions.get(order[i]), 21);
                  return found.get(found.size() - 1).distance()
                      * Math.sqrt(Math.PI / Math.max(1, found.size() - 1));
                })
            .toArray(),
        0.5);
  }
}
