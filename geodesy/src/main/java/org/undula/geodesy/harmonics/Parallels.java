package org.undula.geodesy.harmonics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.undula.geodesy.HeightLevels;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;

/** Groups positions that share a latitude, so that a few rings serve them all. */
final class Parallels {
  /** The error allowed in the highest degree, as a share of that degree. */
  private static final double TOLERANCE = 1e-8;

  /** The positions whose rings are held at once. */
  private static final int BATCH = 1 << 19;

  private Parallels() {}

  /**
   * Positions on one parallel, and the heights of the rings between which they are interpolated.
   *
   * @param members indices of the positions
   */
  private record Group(double latitude, HeightLevels levels, int[] members) {}

  static double[] values(Synthesis synthesis, List<Position> positions, Progress progress) {
    List<Group> groups = group(positions, synthesis.field().coefficients().maxDegree());
    double[] values = new double[positions.size()];
    int first = 0;
    int members = 0;
    for (int end = 1; end <= groups.size(); end++) {
      members += groups.get(end - 1).members.length;
      if (members >= BATCH || end == groups.size()) {
        add(
            synthesis,
            groups.subList(first, end),
            positions,
            values,
            progress.part((double) first / groups.size(), (double) end / groups.size()));
        first = end;
        members = 0;
      }
    }
    return values;
  }

  private static void add(
      Synthesis synthesis,
      List<Group> groups,
      List<Position> positions,
      double[] values,
      Progress progress) {
    List<Synthesis.Ring> rings = new ArrayList<>();
    for (Group group : groups) {
      double[] cos =
          Arrays.stream(group.members)
              .mapToDouble(i -> Math.cos(positions.get(i).longitude()))
              .toArray();
      double[] sin =
          Arrays.stream(group.members)
              .mapToDouble(i -> Math.sin(positions.get(i).longitude()))
              .toArray();
      Arrays.stream(group.levels.heights())
          .forEach(height -> rings.add(new Synthesis.Ring(group.latitude, height, cos, sin)));
    }
    double[][] onRings = synthesis.values(rings, progress);
    int ring = 0;
    for (Group group : groups) {
      for (int level = 0; level < group.levels.count(); level++, ring++) {
        for (int k = 0; k < group.members.length; k++) {
          values[group.members[k]] +=
              group.levels.weight(level, positions.get(group.members[k]).height())
                  * onRings[ring][k];
        }
      }
    }
  }

  private static List<Group> group(List<Position> positions, int maxDegree) {
    Map<Double, IntStream.Builder> byLatitude = new TreeMap<>();
    for (int i = 0; i < positions.size(); i++) {
      byLatitude.computeIfAbsent(positions.get(i).latitude(), key -> IntStream.builder()).add(i);
    }
    List<Group> groups = new ArrayList<>();
    byLatitude.forEach(
        (latitude, indices) -> {
          int[] members = indices.build().toArray();
          HeightLevels levels =
              HeightLevels.spanning(
                  Arrays.stream(members)
                      .mapToDouble(i -> positions.get(i).height())
                      .summaryStatistics(),
                  maxDegree,
                  TOLERANCE);
          if (levels.count() < members.length) {
            groups.add(new Group(latitude, levels, members));
          } else {
            Arrays.stream(members)
                .forEach(
                    i ->
                        groups.add(
                            new Group(
                                latitude,
                                new HeightLevels(new double[] {positions.get(i).height()}),
                                new int[] {i})));
          }
        });
    return groups;
  }
}
