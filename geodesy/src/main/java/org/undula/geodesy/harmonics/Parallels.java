package org.undula.geodesy.harmonics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.undula.geodesy.Position;
import org.undula.geodesy.Units;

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
  record Group(double latitude, double[] levels, int[] members) {
    /** The Lagrange weight of one ring at a height. */
    double weight(int level, double height) {
      double weight = 1;
      for (int k = 0; k < levels.length; k++) {
        if (k != level) {
          weight *= (height - levels[k]) / (levels[level] - levels[k]);
        }
      }
      return weight;
    }
  }

  static List<Group> group(List<Position> positions, int maxDegree) {
    Map<Double, List<Integer>> byLatitude = new TreeMap<>();
    for (int i = 0; i < positions.size(); i++) {
      byLatitude.computeIfAbsent(positions.get(i).latitude(), key -> new ArrayList<>()).add(i);
    }
    List<Group> groups = new ArrayList<>();
    byLatitude.forEach(
        (latitude, members) -> {
          double[] levels =
              levels(
                  members.stream().mapToDouble(i -> positions.get(i).height()).summaryStatistics(),
                  maxDegree);
          if (levels.length < members.size()) {
            groups.add(new Group(latitude, levels, members.stream().mapToInt(i -> i).toArray()));
          } else {
            members.forEach(
                i ->
                    groups.add(
                        new Group(
                            latitude, new double[] {positions.get(i).height()}, new int[] {i})));
          }
        });
    return groups;
  }

  /** As many Chebyshev nodes as the remainder term for exp(-n h / R) asks for. */
  private static double[] levels(DoubleSummaryStatistics heights, int maxDegree) {
    double half = (heights.getMax() - heights.getMin()) / 2;
    double reach = (maxDegree + 10) * half / Units.EARTH_RADIUS;
    int count = 1;
    for (double error = reach * Math.exp(reach);
        error > TOLERANCE && count < heights.getCount();
        error *= reach / (2 * count)) {
      count++;
    }
    double[] levels = new double[count];
    Arrays.setAll(
        levels, k -> heights.getMin() + half * (1 + Math.cos(Math.PI * (k + 0.5) / levels.length)));
    return levels;
  }
}
