package org.undula.geodesy.harmonics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.undula.geodesy.HeightLevels;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;

/** Groups positions that share a latitude, so that a few rings serve them all. */
final class Parallels {
  /** The error allowed in the highest degree, as a share of that degree. */
  private static final double TOLERANCE = 1e-8;

  private Parallels() {}

  /**
   * Positions on one parallel, and the heights of the rings between which they are interpolated.
   *
   * @param members indices of the positions
   */
  private record Group(double latitude, HeightLevels levels, int[] members) {}

  static double[] values(Synthesis synthesis, List<Position> positions, Progress progress) {
    List<Group> groups = group(positions, synthesis.field().coefficients().maxDegree());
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
    double[] values = new double[positions.size()];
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
    return values;
  }

  private static List<Group> group(List<Position> positions, int maxDegree) {
    Map<Double, List<Integer>> byLatitude = new TreeMap<>();
    for (int i = 0; i < positions.size(); i++) {
      byLatitude.computeIfAbsent(positions.get(i).latitude(), key -> new ArrayList<>()).add(i);
    }
    List<Group> groups = new ArrayList<>();
    byLatitude.forEach(
        (latitude, members) -> {
          HeightLevels levels =
              HeightLevels.spanning(
                  members.stream().mapToDouble(i -> positions.get(i).height()).summaryStatistics(),
                  maxDegree,
                  TOLERANCE);
          if (levels.count() < members.size()) {
            groups.add(new Group(latitude, levels, members.stream().mapToInt(i -> i).toArray()));
          } else {
            members.forEach(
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
