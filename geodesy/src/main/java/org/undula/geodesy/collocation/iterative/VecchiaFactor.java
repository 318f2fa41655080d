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

  private final int size;
  private final Group[] groups;

  /**
   * Some rows of W.
   *
   * @param members the predecessors, and then the group's own observations
   * @param rows one for each of its own, which ends at that one
   * @param product scratch space, for its part of W'W times a vector
   */
  private record Group(int[] members, float[][] rows, double[] product) {}

  /** Takes the covariances among any few observations, by their indices, in the upper triangle. */
  VecchiaFactor(List<Position> positions, Function<int[], double[][]> among, Progress progress) {
    size = positions.size();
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
  private static int[] addGroups(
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

  private static Group whitened(int[] members, int own, Function<int[], double[][]> among) {
    double[][] last = new SmallCholesky(among.apply(members), 0).lastRowsOfInverse(own);
    float[][] rows = new float[own][];
    for (int r = 0; r < own; r++) {
      rows[r] = new float[members.length - own + r + 1];
      for (int c = 0; c < rows[r].length; c++) {
        rows[r][c] = (float) last[r][c];
      }
    }
    return new Group(members, rows, new double[members.length]);
  }

  /** W'W times a vector. Not safe for threads. */
  double[] times(double[] vector) {
    Parallel.forEach(
        (groups.length - 1) / GROUPS_IN_TASK + 1,
        Progress.NONE,
        task -> {
          for (int g = task * GROUPS_IN_TASK;
              g < Math.min(groups.length, (task + 1) * GROUPS_IN_TASK);
              g++) {
            multiply(groups[g], vector);
          }
        });
    double[] sums = new double[size];
    for (Group group : groups) {
      for (int c = 0; c < group.members.length; c++) {
        sums[group.members[c]] += group.product[c];
      }
    }
    return sums;
  }

  private static void multiply(Group group, double[] vector) {
    double[] values = Vectors.at(vector, group.members);
    double[] product = group.product;
    Arrays.fill(product, 0);
    // A bias's column is zero in most groups.
    if (Arrays.equals(values, product)) {
      return;
    }
    for (float[] row : group.rows) {
      // Two sums, as each addition waits for the one before.
      double even = row.length % 2 == 1 ? row[row.length - 1] * values[row.length - 1] : 0;
      double odd = 0;
      for (int c = 0; c + 1 < row.length; c += 2) {
        even += row[c] * values[c];
        odd += row[c + 1] * values[c + 1];
      }
      double whitened = even + odd;
      for (int c = 0; c < row.length; c++) {
        product[c] += whitened * row[c];
      }
    }
  }
}
