package org.undula.process.step;

import java.util.List;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.collocation.BlockMeans;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.covariance.Reach;
import org.undula.geodesy.linear.Backend;

/** Fits the residuals by collocation, and reports on the solve. */
public final class CollocationStep {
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

    report
        .section("collocation")
        .put("points", used.size())
        .put("blockAveraged", used.size() < stochastics.observations().size())
        .put("linearAlgebra", Text.label(backend))
        .put("sigmasRaisedToFloor", fitted.raisedSigmas());
    Validation.biases(fitted.biases(), report);
    Validation.leaveOneOut(
        run.step("Leaving one out", 0.46, progress -> fitted.leaveOneOut()), report);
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
}
