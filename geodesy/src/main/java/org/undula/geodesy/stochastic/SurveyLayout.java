package org.undula.geodesy.stochastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.undula.geodesy.Position;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.sphere.Bisection;

/**
 * The points of a survey in the groups on which its statistics are worked out, so that the cost
 * grows only in step with their count. The groups depend on the positions alone: setting a blunder
 * aside changes none of them.
 *
 * @param blocks a few stations from each of some blocks that tile each data set. Their means show
 *     the long wavelengths, and as they are means of real stations, their covariance is exact.
 * @param patches a sample of compact groups, which show the short wavelengths and the noise; none
 *     if every station is a block of its own
 */
record SurveyLayout(List<int[]> blocks, List<int[]> patches) {
  private static final int MOST_BLOCKS = 300;
  private static final int STATIONS_IN_BLOCK = 8;
  private static final int LARGEST_PATCH = 64;
  private static final int USUAL_PATCHES = 128;
  private static final int MOST_PATCHES = 512;

  /** So many points fix a data set's noise to about a tenth. */
  private static final int SAMPLE_OF_DATA_SET = 150;

  private record Block(int[] members, double priority) {}

  /** Takes the number of each point's data set. */
  static SurveyLayout of(List<Position> positions, int[] dataSets) {
    List<Vector3> points = Bisection.directions(positions);
    return new SurveyLayout(
        blocks(points, dataSets),
        points.size() <= MOST_BLOCKS
            ? List.of()
            : sample(Bisection.into(LARGEST_PATCH, points), dataSets));
  }

  /** Those of the patches, or if there are none, of the blocks. They serve the first fits. */
  IntStream firstStations() {
    return (patches.isEmpty() ? blocks : patches).stream().flatMapToInt(Arrays::stream);
  }

  private static List<int[]> blocks(List<Vector3> points, int[] dataSets) {
    PriorityQueue<Block> open =
        new PriorityQueue<>(Comparator.comparingDouble(block -> -block.priority));
    Map<Integer, IntStream.Builder> bySet = new TreeMap<>();
    IntStream.range(0, dataSets.length)
        .forEach(i -> bySet.computeIfAbsent(dataSets[i], set -> IntStream.builder()).add(i));
    bySet.values().stream()
        .map(members -> members.build().toArray())
        .sorted(Comparator.comparingInt(members -> -members.length))
        .limit(MOST_BLOCKS)
        .forEach(members -> open.add(block(members, points)));
    while (open.size() < MOST_BLOCKS && open.element().members.length > 1) {
      Bisection.of(open.remove().members, points).forEach(half -> open.add(block(half, points)));
    }
    return open.stream().map(block -> spread(block.members, STATIONS_IN_BLOCK, points)).toList();
  }

  /** Wide blocks are halved first, unless their stations are too few to average the noise. */
  private static Block block(int[] members, List<Vector3> points) {
    Vector3 sum = Vector3.ZERO;
    for (int i : members) {
      sum = sum.plus(points.get(i));
    }
    Vector3 mean = sum.times(1.0 / members.length);
    double[] distances = new double[members.length];
    for (int k = 0; k < members.length; k++) {
      distances[k] = points.get(members[k]).distance(mean);
    }
    double radius = Arrays.stream(distances).average().orElse(0);
    return new Block(
        members,
        members.length == 1 ? -1 : radius * Math.min(members.length, 2 * STATIONS_IN_BLOCK));
  }

  /** So many of the members, a power of two, from all over their block. */
  private static int[] spread(int[] members, int count, List<Vector3> points) {
    if (members.length <= count) {
      return members;
    }
    return count == 1
        ? new int[] {members[members.length / 2]}
        : Bisection.of(members, points).stream()
            .flatMapToInt(half -> Arrays.stream(spread(half, count / 2, points)))
            .toArray();
  }

  /** Patches from all over the survey, and more where a data set would have too few points. */
  private static List<int[]> sample(List<int[]> all, int[] dataSets) {
    List<int[]> chosen = new ArrayList<>();
    int[] sampled = new int[Arrays.stream(dataSets).max().orElse(0) + 1];
    // Reversed bits visit the branches of the bisection evenly.
    int[] order =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparingInt(k -> Integer.reverse(k) >>> 1))
            .mapToInt(k -> k)
            .toArray();
    for (int k : order) {
      int[] patch = all.get(k);
      if (chosen.size() < USUAL_PATCHES
          || (chosen.size() < MOST_PATCHES
              && Arrays.stream(patch).anyMatch(i -> sampled[dataSets[i]] < SAMPLE_OF_DATA_SET))) {
        chosen.add(patch);
        Arrays.stream(patch).forEach(i -> sampled[dataSets[i]]++);
      }
    }
    return chosen;
  }
}
