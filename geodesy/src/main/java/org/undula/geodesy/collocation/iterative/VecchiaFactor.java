package org.undula.geodesy.collocation.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Order;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.linear.SmallCholesky;
import org.undula.geodesy.linear.Vectors;
import org.undula.geodesy.sphere.Bisection;
import org.undula.geodesy.sphere.Neighbours;

/**
 * A sparse W with W'W near the inverse of a covariance matrix, after Vecchia (1988). The
 * observations are ordered from a coarse sample to the whole. Each small group is whitened given
 * its nearest predecessors, which lie far apart in a coarse sample and so carry the long waves.
 */
final class VecchiaFactor {
  private static final int GROUP = 24;
  private static final int PREDECESSORS = 56;

  /** Each sample has one point of every so many in the next. */
  private static final int THINNING = 4;

  /** The coarsest is one group of at most so many. */
  private static final int COARSEST = 200;

  private static final int GROUPS_IN_TASK = 32;

  /** So many groups' products are held before they are summed. */
  private static final int GROUPS_AT_ONCE = 8192;

  private final double[] deviations;
  private final Group[] groups;

  /**
   * Some rows of W, for values in units of their standard deviations. Sixteen bits do: the rounding
   * can only slow the iteration, and is far below the error of the approximation.
   *
   * @param members the predecessors, and then the group's own observations
   * @param entries a row for each of its own in turn, which ends at that one
   * @param squaredUnits of each row's entries
   */
  private record Group(int[] members, short[] entries, float[] squaredUnits) {}

  /**
   * Takes the observations' standard deviations, which may be rough, and the upper triangle of the
   * covariances among any few, by their indices.
   */
  VecchiaFactor(
      List<Position> positions,
      double[] deviations,
      Function<int[], double[][]> among,
      Progress progress) {
    this.deviations = deviations;
    int size = positions.size();
    List<Group> all = new ArrayList<>();
    int[] sample = Order.natural(size);
    while (sample.length > COARSEST) {
      sample =
          addGroups(
              sample,
              positions,
              among,
              all,
              progress.part(
                  1 - (double) sample.length / size, 1 - sample.length / (double) THINNING / size));
    }
    all.add(whitened(sample, sample.length, among));
    groups = all.toArray(Group[]::new);
  }

  /** Whitens those of a sample that the next coarser lacks, and returns that one. */
  private int[] addGroups(
      int[] sample,
      List<Position> all,
      Function<int[], double[][]> among,
      List<Group> groups,
      Progress progress) {
    List<Position> positions = LazyList.at(all, sample);
    List<Vector3> directions = LazyList.mapped(positions, Position::direction);
    // Halves of halves, so any stretch of this order is compact.
    int[] order =
        Bisection.into(THINNING, directions).stream().flatMapToInt(Arrays::stream).toArray();
    int[] rank = new int[sample.length];
    for (int k = 0; k < order.length; k++) {
      rank[order[k]] = k % THINNING == 1 ? -1 : k;
    }
    int count = Integer.highestOneBit(2 * (sample.length * (THINNING - 1) / THINNING / GROUP) + 1);
    Neighbours tree = new Neighbours(positions);
    Group[] found = new Group[count];
    Parallel.forEach(
        count,
        progress,
        g -> {
          int from = boundary(g, count, order.length);
          int[] own =
              Arrays.stream(order, from, boundary(g + 1, count, order.length))
                  .filter(i -> rank[i] >= 0)
                  .toArray();
          Vector3 centre =
              Arrays.stream(own).mapToObj(directions::get).reduce(Vector3.ZERO, Vector3::plus);
          IntStream earlier =
              tree.nearest(centre.toPosition(0), 3 * PREDECESSORS + own.length).stream()
                  .mapToInt(Neighbours.Found::index)
                  .filter(i -> rank[i] < from)
                  .limit(PREDECESSORS);
          found[g] =
              whitened(
                  IntStream.concat(earlier, Arrays.stream(own)).map(i -> sample[i]).toArray(),
                  own.length,
                  among);
        });
    groups.addAll(Arrays.asList(found));
    return Arrays.stream(order).filter(i -> rank[i] < 0).map(i -> sample[i]).toArray();
  }

  /** Where a part starts, when a length is halved until there are so many. */
  private static int boundary(int part, int parts, int length) {
    if (parts == 1) {
      return part * length;
    }
    return part < parts / 2
        ? boundary(part, parts / 2, length / 2)
        : length / 2 + boundary(part - parts / 2, parts / 2, length - length / 2);
  }

  private Group whitened(int[] members, int own, Function<int[], double[][]> among) {
    double[][] rows = new SmallCholesky(among.apply(members), 0).lastRowsOfInverse(own);
    short[] entries = new short[own * (2 * members.length - own + 1) / 2];
    float[] squaredUnits = new float[own];
    int next = 0;
    for (int r = 0; r < own; r++) {
      double[] row = rows[r];
      int length = members.length - own + r + 1;
      double unit = 0;
      for (int c = 0; c < length; c++) {
        row[c] *= deviations[members[c]];
        unit = Math.max(unit, Math.abs(row[c]) / Short.MAX_VALUE);
      }
      for (int c = 0; c < length; c++) {
        entries[next++] = (short) Math.rint(row[c] / unit);
      }
      squaredUnits[r] = (float) (unit * unit);
    }
    return new Group(members, entries, squaredUnits);
  }

  /** W'W times a vector. */
  double[] times(double[] vector) {
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, i -> vector[i] / deviations[i]);
    double[] sums = new double[vector.length];
    for (int start = 0; start < groups.length; start += GROUPS_AT_ONCE) {
      int first = start;
      double[][] products = new double[Math.min(GROUPS_AT_ONCE, groups.length - first)][];
      Parallel.forEach(
          (products.length - 1) / GROUPS_IN_TASK + 1,
          Progress.NONE,
          task -> {
            for (int g = task * GROUPS_IN_TASK;
                g < Math.min(products.length, (task + 1) * GROUPS_IN_TASK);
                g++) {
              products[g] = product(groups[first + g], scaled);
            }
          });
      for (int g = 0; g < products.length; g++) {
        int[] members = groups[first + g].members;
        for (int c = 0; c < members.length; c++) {
          sums[members[c]] += products[g][c];
        }
      }
    }
    Arrays.setAll(sums, i -> sums[i] / deviations[i]);
    return sums;
  }

  /** One group's part of W'W times a vector, at its members. */
  private static double[] product(Group group, double[] vector) {
    double[] values = Vectors.at(vector, group.members);
    double[] product = new double[values.length];
    // A bias's column is zero in most groups.
    if (Arrays.equals(values, product)) {
      return product;
    }
    double[] row = new double[values.length];
    int length = values.length - group.squaredUnits.length;
    int next = 0;
    for (float squaredUnit : group.squaredUnits) {
      length++;
      for (int c = 0; c < length; c++) {
        row[c] = group.entries[next + c];
      }
      next += length;
      Vectors.add(product, squaredUnit * Vectors.dot(row, values), row);
    }
    return product;
  }
}
