package org.undula.geodesy.stochastic;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Stage;
import org.undula.geodesy.collocation.CoincidentPoints;
import org.undula.geodesy.collocation.LineMeans;

/**
 * Places with several observations, each of which is replaced by their mean.
 *
 * @param groups those places, with the widest spread first
 * @param left how many observations remain in all
 */
public record MergedPoints(List<CoincidentPoints.Group> groups, int left) implements Diagnostic {
  public static List<Observation> merge(List<Observation> observations, Monitor monitor) {
    if (observations.stream().anyMatch(Observation::isOnLine)) {
      monitor.warn(
          "The lines were averaged, but a direct fit gives them no biases, drifts or noise along"
              + " them.");
    }
    return CoincidentPoints.of(groups(observations, monitor));
  }

  /** With the means along lines too. Gravity that came first stays so. */
  static List<CoincidentPoints.Group> groups(List<Observation> observations, Monitor monitor) {
    List<CoincidentPoints.Group> points =
        monitor.during(
            Stage.MERGING,
            progress ->
                CoincidentPoints.coincident(
                    observations.stream().filter(each -> !each.isOnLine()).toList()));
    List<CoincidentPoints.Group> means = LineMeans.of(observations);
    List<CoincidentPoints.Group> all =
        means.isEmpty()
            ? points
            : Stream.concat(points.stream(), means.stream())
                .sorted(Comparator.comparing(group -> !group.mean().quantity().isGravity()))
                .toList();
    List<CoincidentPoints.Group> several =
        points.stream()
            .filter(group -> group.members().size() > 1)
            .sorted(Comparator.comparingDouble(CoincidentPoints.Group::spread).reversed())
            .toList();
    monitor.notice(new MergedPoints(several, all.size()));
    if (!several.isEmpty()) {
      monitor.warn(
          "%d {place has|places have} several values, which were merged to their {mean|means}.",
          several.size());
    }
    return all;
  }
}
