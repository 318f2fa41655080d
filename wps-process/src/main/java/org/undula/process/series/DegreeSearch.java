package org.undula.process.series;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.undula.coverage.Area;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.SeriesModel;
import org.undula.process.step.Report;
import org.undula.process.step.Run;

/**
 * Fits a ladder of degrees, reports each, and keeps the one given or the one that predicts best.
 */
final class DegreeSearch {
  /**
   * A higher degree must predict better by more than this, which is within the check's own scatter.
   */
  private static final double WORTHWHILE = 0.98;

  private DegreeSearch() {}

  static SeriesModel run(FitPlan plan, boolean degreeGiven, Area area, Run run) {
    List<Integer> ladder = new ArrayList<>();
    for (int degree = plan.lastDegree();
        degree >= 1;
        degree = (int) (degree / (degreeGiven ? 2 : 1.3))) {
      ladder.add(0, degree);
    }
    ObjectNode section =
        run.report()
            .section("fit")
            .put("crossValidation", plan.fitter().validation())
            .put("degreeFrom", degreeGiven ? "the input" : "cross-validation");
    ArrayNode rows = section.putArray("byDegree");
    Fitter.Trial chosen =
        run.step(
            "Fitting the series",
            0.85,
            progress -> {
              Fitter.Trial best = null;
              for (int degree : ladder) {
                double share = Math.pow((double) degree / plan.lastDegree(), 2);
                Fitter.Trial trial =
                    plan.fitter()
                        .fit(
                            new Basis(plan.shapes().apply(degree)),
                            progress.part(0.55 * share, share));
                Quantity quantity = trial.model().series().fitted();
                ObjectNode row =
                    rows.addObject()
                        .put("degree", degree)
                        .put("coefficients", trial.model().series().basis().shape().unknowns());
                describe(row.putObject("fit"), quantity, trial.misfits());
                describe(row.putObject("crossValidated"), quantity, trial.leftOut());
                best =
                    best == null || degreeGiven || trial.score() < WORTHWHILE * best.score()
                        ? trial
                        : best;
              }
              return requireNonNull(best);
            });
    Quantity quantity = chosen.model().series().fitted();
    section.put("quantity", Text.label(quantity)).put("unit", quantity.unit());
    describe(section.putObject("fit"), quantity, chosen.misfits());
    describe(section.putObject("crossValidated"), quantity, chosen.leftOut());
    if (!Double.isNaN(chosen.damping())) {
      run.report().used("damping", chosen.damping());
    }
    plan.frame().report(chosen.model().series().basis().shape(), area, run.report());
    return chosen.model();
  }

  private static void describe(ObjectNode json, Quantity quantity, double[] values) {
    Report.describe(json, quantity, values)
        .put("skewness", Report.rounded(Statistics.standardMoment(values, 3)))
        .put("excessKurtosis", Report.rounded(Statistics.standardMoment(values, 4) - 3));
  }
}
