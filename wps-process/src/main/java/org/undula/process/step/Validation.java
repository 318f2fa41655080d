package org.undula.process.step;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Comparator;
import java.util.List;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.collocation.Collocation.LeftOut;
import org.undula.geodesy.sphere.Neighbours;

/** Reports how well the data agree with one another: their biases and their outliers. */
final class Validation {
  /** Of 10,000 sound points, fewer than one lies beyond four deviations. */
  private static final double OUTLIER_SCORE = 4;

  private static final int LISTED_OUTLIERS = 500;

  private Validation() {}

  static void biases(List<Collocation.Bias> found, Report report) {
    ArrayNode biases = report.section("collocation").putArray("biases");
    found.forEach(
        bias ->
            biases
                .addObject()
                .put("dataset", bias.dataSet())
                .put("quantity", Text.label(bias.quantity()))
                .put("bias", Report.rounded(bias.quantity().fromSi(bias.value())))
                .put("error", Report.rounded(bias.quantity().fromSi(bias.error())))
                .put("unit", bias.quantity().unit()));
  }

  static void leaveOneOut(List<LeftOut> all, Report report) {
    if (all.isEmpty()) {
      return;
    }
    report.statistics(
        "Leave-one-out residual",
        all.stream().map(each -> each.observation().withValue(each.residual())).toList());
    double[] scores = all.stream().mapToDouble(each -> Math.abs(each.score())).toArray();
    Neighbours tree =
        new Neighbours(all.stream().map(each -> each.observation().position()).toList());
    List<LeftOut> outliers =
        all.stream()
            .filter(
                each ->
                    Math.abs(each.score()) > OUTLIER_SCORE
                        && Math.abs(each.score()) > OUTLIER_SCORE * roughness(tree, scores, each))
            .sorted(Comparator.comparingDouble(each -> -Math.abs(each.score())))
            .toList();
    double rms = Statistics.of(scores).rms();
    ArrayNode listed =
        report
            .section("collocation")
            .put("leaveOneOutScoreRms", Report.rounded(rms))
            .put("outlierCount", outliers.size())
            .putArray("outliers");
    for (LeftOut each : outliers.subList(0, Math.min(LISTED_OUTLIERS, outliers.size()))) {
      Observation point = each.observation();
      listed
          .addObject()
          .put("row", point.label())
          .put("lon", Report.rounded(point.position().longitudeDegrees()))
          .put("lat", Report.rounded(point.position().latitudeDegrees()))
          .put("residual", Report.rounded(point.quantity().fromSi(each.residual())))
          .put("unit", point.quantity().unit())
          .put("score", Report.rounded(each.score()));
    }
    if (!outliers.isEmpty()) {
      report.warn(
          "%d points disagree with the rest by over %.0f standard deviations, most of all %s. They"
              + " are flagged and still used: check them.",
          outliers.size(), OUTLIER_SCORE, outliers.get(0).observation().label());
    }
    if (rms > 1.5) {
      report.warn(
          "Leave-one-out residuals are %.1f times as large as expected, so the errors given are too"
              + " small. The sigmas may be too low.",
          rms);
    }
  }

  /**
   * The deviation of the scores nearby, from their median: in mountains all points miss by more.
   */
  private static double roughness(Neighbours tree, double[] scores, LeftOut point) {
    return Statistics.quantile(
            tree.nearest(point.observation().position(), 40).stream()
                .mapToDouble(found -> scores[found.index()])
                .toArray(),
            0.5)
        / 0.6745;
  }
}
