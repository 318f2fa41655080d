package org.undula.process.step;

import java.util.List;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.collocation.BlockMeans;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.Reach;
import org.undula.geodesy.linear.Backend;
import org.undula.geodesy.tiles.TileSizes;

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
    List<Observation> used = stochastics.observations();
    Backend backend = Backend.best();
    report
        .section("collocation")
        .put("points", used.size())
        .put("tiled", used.size() > limit)
        .put("linearAlgebra", Text.label(backend));
    report
        .section("conventions")
        .put(
            "error",
            "one standard error of the collocation, under the covariance function reported"
                + (used.size() > limit ? " or each tile's own" : ""));
    if (used.size() > limit) {
      int degree = setting.reference().model().maxDegree();
      return new TiledStep(
          stochastics, covariance, TileSizes.of(Observation.positions(used), limit, degree), run);
    }

    Collocation fitted =
        run.step(
            "Solving",
            0.45,
            progress ->
                new Collocation(
                    used, stochastics.model(), covariance.withBiases(), backend, progress));
    report.section("collocation").put("sigmasRaisedToFloor", fitted.raisedSigmas());
    Validation.biases(fitted.biases(), report);
    Validation.leaveOneOut(
        run.step("Leaving one out", 0.46, progress -> fitted.leaveOneOut()), report);
    return fitted;
  }

  /** The observations, or their block means if they are more than the limit. */
  public static List<Observation> thinned(
      Setting setting, List<Observation> all, CovarianceModel model, int limit, Run run) {
    if (all.size() <= limit) {
      return all;
    }
    Report report = run.report();
    BlockMeans blocks =
        run.step(
            "Averaging in blocks",
            0.2,
            progress ->
                BlockMeans.of(
                    all,
                    limit,
                    setting.domain().inner(),
                    model.within(Reach.of(Observation.positions(all))),
                    progress));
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
