package org.undula.geodesy.collocation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Message;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.sphere.Neighbours;

/**
 * Tests each leave-one-out residual against its expected deviation, and against its neighbours'
 * scores. Those that it finds are flagged and still used.
 *
 * @param scoreRms of the residuals over their expected deviations; 1 if the errors hold
 * @param outliers the worst first
 */
public record OutlierTest(double scoreRms, List<Collocation.LeaveOneOutResidual> outliers)
    implements Diagnostic {
  /** Of 10,000 sound points, fewer than one lies beyond four deviations. */
  private static final double CRITICAL_SCORE = 4;

  private static final int NEIGHBOURS = 40;
  private static final Comparator<Collocation.LeaveOneOutResidual> WORST_FIRST =
      Comparator.comparingDouble(each -> -Math.abs(each.score()));

  /**
   * The residuals' statistics, the test's result and its warnings.
   *
   * @param screened the gravity that has lost weight; if present, gravity is not tested again
   */
  public static List<Diagnostic> of(
      List<Collocation.LeaveOneOutResidual> all,
      Optional<List<Collocation.LeaveOneOutResidual>> screened) {
    if (all.isEmpty()) {
      return List.of();
    }
    double[] scores = all.stream().mapToDouble(each -> Math.abs(each.score())).toArray();
    List<Collocation.LeaveOneOutResidual> outliers =
        beyondTheirNeighbours(
            all.stream()
                .filter(each -> screened.isEmpty() || !each.observation().quantity().isGravity())
                .filter(each -> Math.abs(each.score()) > CRITICAL_SCORE)
                .toList(),
            all,
            scores);
    double rms = Statistics.of(scores).rms();
    List<Diagnostic> found =
        new ArrayList<>(
            Diagnostic.Values.of(
                "Leave-one-out residual",
                LazyList.mapped(all, each -> each.observation().withValue(each.residual()))));
    found.add(
        new OutlierTest(
            rms,
            Stream.concat(outliers.stream(), screened.orElse(List.of()).stream())
                .sorted(WORST_FIRST)
                .toList()));
    if (!outliers.isEmpty()) {
      found.add(
          new Diagnostic.Warning(
              Message.of(
                  "%d {point disagrees|points disagree} with the rest by over %.0f standard"
                      + " deviations, most of all %s. {It is|They are} flagged and still used:"
                      + " check {it|them}.",
                  outliers.size(), CRITICAL_SCORE, outliers.get(0).observation().label())));
    }
    if (rms > 1.5) {
      found.add(
          new Diagnostic.Warning(
              Message.of(
                  "Leave-one-out residuals are %.1f times as large as expected, so the errors given"
                      + " are too small. The sigmas may be too low.",
                  rms)));
    }
    return found;
  }

  private static List<Collocation.LeaveOneOutResidual> beyondTheirNeighbours(
      List<Collocation.LeaveOneOutResidual> suspects,
      List<Collocation.LeaveOneOutResidual> all,
      double[] scores) {
    if (suspects.isEmpty()) {
      return suspects;
    }
    Neighbours tree = new Neighbours(LazyList.mapped(all, each -> each.observation().position()));
    return suspects.stream()
        .filter(
            each -> Math.abs(each.score()) > CRITICAL_SCORE * localDeviation(tree, scores, each))
        .sorted(WORST_FIRST)
        .toList();
  }

  /** From the median of the scores nearby: in mountains all residuals are larger. */
  private static double localDeviation(
      Neighbours tree, double[] scores, Collocation.LeaveOneOutResidual point) {
    return Statistics.quantile(
            tree.nearest(point.observation().position(), NEIGHBOURS).stream()
                .mapToDouble(found -> scores[found.index()])
                .toArray(),
            0.5)
        / 0.6745;
  }
}
