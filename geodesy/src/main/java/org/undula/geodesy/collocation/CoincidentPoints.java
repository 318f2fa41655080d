package org.undula.geodesy.collocation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.undula.geodesy.LinePart;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.sphere.Neighbours;

/** Replaces repeated observations of one station by their weighted mean. */
public final class CoincidentPoints {
  /** Points nearer than this (m) are one station. */
  public static final double SAME_PLACE = 1;

  /** Unless they are further apart in height than this (m), as under a flight line. */
  public static final double SAME_LEVEL = 50;

  private CoincidentPoints() {}

  /** Observations of one quantity and data set, and their mean at their centre. */
  public record Group(Observation mean, List<Observation> members) {
    /** Of something else that each member has, with the same weights. */
    public double meanOf(ToDoubleFunction<Observation> value) {
      return group(members.stream().map(each -> each.withValue(value.applyAsDouble(each))).toList())
          .mean
          .value();
    }

    /** The largest value less the smallest. */
    public double spread() {
      Statistics values = Statistics.of(Observation.values(members));
      return values.maximum() - values.minimum();
    }
  }

  public static List<Observation> of(List<Group> groups) {
    return groups.stream().map(Group::mean).toList();
  }

  /** Groups observations of the same quantity and data set at the same place, in their order. */
  public static List<Group> coincident(List<Observation> observations) {
    Neighbours tree = new Neighbours(Observation.positions(observations));
    boolean[] taken = new boolean[observations.size()];
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < taken.length; i++) {
      if (taken[i]) {
        continue;
      }
      Observation first = observations.get(i);
      List<Observation> members = new ArrayList<>(1);
      for (Neighbours.Found found :
          tree.nearest(first.position(), Integer.MAX_VALUE, SAME_PLACE / Units.EARTH_RADIUS)) {
        Observation other = observations.get(found.index());
        if (!taken[found.index()]
            && other.quantity() == first.quantity()
            && other.dataSet().equals(first.dataSet())
            && Math.abs(other.position().height() - first.position().height()) <= SAME_LEVEL) {
          taken[found.index()] = true;
          members.add(other);
        }
      }
      groups.add(group(members));
    }
    return groups;
  }

  /** Weights are 1 / sigma^2 if all sigmas are known, and else equal. */
  static Group group(List<Observation> members) {
    Observation first = members.get(0);
    if (members.size() == 1) {
      return new Group(first, List.of(first));
    }
    boolean weighted = members.stream().allMatch(member -> member.sigma() > 0);
    double total = 0;
    double value = 0;
    double height = 0;
    double noise = 0;
    Vector3 centre = Vector3.ZERO;
    for (Observation member : members) {
      double weight = weighted ? 1 / (member.sigma() * member.sigma()) : 1;
      total += weight;
      value += weight * member.value();
      height += weight * member.position().height();
      noise += Math.pow(weight * member.sigma(), 2);
      centre = centre.plus(member.position().direction().times(weight));
    }
    DoubleSummaryStatistics heights =
        members.stream().mapToDouble(member -> member.position().height()).summaryStatistics();
    // Rounding must not move the mean outside the heights that covariances are tabulated for.
    Position position =
        centre.toPosition(Math.max(heights.getMin(), Math.min(heights.getMax(), height / total)));
    double sum = total;
    double[] weights =
        members.stream()
            .mapToDouble(member -> weighted ? Math.pow(member.sigma(), -2) : 1)
            .toArray();
    String label = first.label() + " and " + (members.size() - 1) + " more";
    return new Group(
        new Observation(
            position,
            first.quantity(),
            value / total,
            Math.sqrt(noise) / total,
            first.dataSet(),
            label,
            LinePart.ofMean(members, i -> weights[i] / sum)),
        members);
  }
}
