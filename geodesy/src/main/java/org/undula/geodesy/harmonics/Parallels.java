package org.undula.geodesy.harmonics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.undula.geodesy.HeightLevels;
import org.undula.geodesy.Position;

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
  record Group(double latitude, HeightLevels levels, int[] members) {}

  static List<Group> group(List<Position> positions, int maxDegree) {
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
