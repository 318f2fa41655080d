package org.undula.process.step;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.collocation.BlockMeans;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.collocation.Collocation.LeftOut;
import org.undula.geodesy.covariance.Reach;
import org.undula.geodesy.linear.Backend;

/** Fits the residuals by collocation, and reports how well each point agrees with the rest. */
public final class CollocationStep {
  /** Of 10,000 sound points, fewer than one lies beyond four deviations. */
  private static final double OUTLIER_SCORE = 4;

  private static final int LISTED_OUTLIERS = 500;

  private CollocationStep() {}

  public static FittedField fit(
      Setting setting,
      List<Observation> residuals,
      CovarianceInputs covariance,
      SolveInputs solve,
      Run run) {
    Report report = run.report();
    int limit = solve.limit(report);
    Stochastics stochastics = Stochastics.of(setting, residuals, covariance, run);
    List<Observation> used =
        stochastics.observations().size() <= limit
            ? stochastics.observations()
            : run.step(
                "Averaging in blocks",
                0.2,
                progress -> averaged(setting, stochastics, limit, report, progress));
    Backend backend = Backend.best();
    Collocation fitted =
        run.step(
            "Solving",
            0.45,
            progress ->
                new Collocation(used, stochastics.model(), covariance.bias(), backend, progress));
    ObjectNode section =
        report
            .section("collocation")
            .put("points", used.size())
            .put("blockAveraged", used.size() < stochastics.observations().size())
            .put("linearAlgebra", Text.label(backend))
            .put("sigmasRaisedToFloor", fitted.raisedSigmas());
    ArrayNode biases = section.putArray("biases");
    fitted
        .biases()
        .forEach(
            bias ->
                biases
                    .addObject()
                    .put("dataset", bias.dataSet())
                    .put("quantity", Text.label(bias.quantity()))
                    .put("bias", Report.rounded(bias.quantity().fromSi(bias.value())))
                    .put("error", Report.rounded(bias.quantity().fromSi(bias.error())))
                    .put("unit", bias.quantity().unit()));
    validate(run.step("Leaving one out", 0.46, progress -> fitted.leaveOneOut()), report);
    report
        .section("conventions")
        .put(
            "error",
            "one standard error of the collocation, under the covariance function reported");
    return fitted;
  }

  private static List<Observation> averaged(
      Setting setting, Stochastics stochastics, int limit, Report report, Progress progress) {
    List<Observation> all = stochastics.observations();
    BlockMeans blocks =
        BlockMeans.of(
            all,
            limit,
            setting.domain().inner(),
            stochastics.model().within(Reach.of(Observation.positions(all))),
            progress);
    double side = blocks.side() / Units.KILOMETRE_OF_ARC;
    report.section("collocation").put("blockSideKm", Report.rounded(side));
    report.warn(
        "%d points are more than one solve holds (maxPoints), so they were block-averaged to %d"
            + " means, over %.1f km in the area and %.1f km in the margin.",
        all.size(), blocks.means().size(), side, 2 * side);
    report.statistics("Block means", blocks.means());
    return blocks.means();
  }

  private static void validate(List<LeftOut> all, Report report) {
    if (all.isEmpty()) {
      return;
    }
    report.statistics(
        "Leave-one-out residual",
        all.stream().map(each -> each.observation().withValue(each.residual())).toList());
    double[] scores = all.stream().mapToDouble(each -> Math.abs(each.score())).toArray();
    // The median absolute score of a normal distribution is 0.6745.
    double threshold = OUTLIER_SCORE * Math.max(1, Statistics.quantile(scores, 0.5) / 0.6745);
    List<LeftOut> outliers =
        all.stream()
            .filter(each -> Math.abs(each.score()) > threshold)
            .sorted(Comparator.comparingDouble(each -> -Math.abs(each.score())))
            .toList();
    double rms = Statistics.of(scores).rms();
    ArrayNode listed =
        report
            .section("collocation")
            .put("leaveOneOutScoreRms", Report.rounded(rms))
            .put("outlierScore", Report.rounded(threshold))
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
          "%d points disagree with the rest by over %.1f standard deviations, most of all %s. They"
              + " are flagged and still used: check them.",
          outliers.size(), threshold, outliers.get(0).observation().label());
    }
    if (rms > 1.5) {
      report.warn(
          "Leave-one-out residuals are %.1f times as large as expected, so the errors given are too"
              + " small. The sigmas may be too low.",
          rms);
    }
  }
}
