package org.undula.process.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Units;
import org.undula.geodesy.collocation.OutlierTest;
import org.undula.geodesy.collocation.tiled.TileSummary;
import org.undula.geodesy.method.LeastSquaresCollocation;
import org.undula.geodesy.method.LscInterpolator;
import org.undula.geodesy.method.SolveLimit;

/** The report on a collocation, whether it is the method or only grids for another. */
final class CollocationReport {
  private static final int LISTED_OUTLIERS = 500;
  private static final String ERROR =
      "one standard error, by collocation under the covariance function reported";

  private CollocationReport() {}

  static void register(DiagnosticWriters writers) {
    writers.on(SolveLimit.class, (limit, report) -> report.used("maxPoints", limit.points()));
    writers.on(LeastSquaresCollocation.Size.class, CollocationReport::size);
    writers.on(
        LeastSquaresCollocation.SigmasRaised.class,
        (raised, report) ->
            report.section("collocation").put("sigmasRaisedToFloor", raised.count()));
    writers.on(
        LeastSquaresCollocation.Iterations.class,
        (iterations, report) ->
            report.section("collocation").put("iterations", iterations.count()));
    writers.on(LeastSquaresCollocation.Biases.class, CollocationReport::biases);
    writers.on(OutlierTest.class, CollocationReport::outliers);
    writers.on(TileSummary.class, CollocationReport::tiles);
    writers.on(
        LscInterpolator.Size.class,
        (size, report) ->
            report
                .section("collocation")
                .put("points", size.points())
                .put("role", "grids the residuals, patch by patch"));
    writers.on(
        LscInterpolator.PropagatedErrors.class,
        (errors, report) ->
            report
                .section("conventions")
                .put(
                    "error",
                    "propagated: the collocation error of these data under the covariance function"
                        + " reported, and the signal above the method's degree"));
  }

  private static void size(LeastSquaresCollocation.Size size, Report report) {
    report
        .section("collocation")
        .put("points", size.points())
        .put("tiled", size.tiling().isPresent())
        .put("linearAlgebra", size.backend());
    report.section("conventions").put("error", ERROR);
    size.tiling()
        .ifPresent(
            sizes ->
                report
                    .section("tiles")
                    .put("valuesInEach", sizes.tile())
                    .put("valuesShared", sizes.shared()));
  }

  private static void biases(LeastSquaresCollocation.Biases biases, Report report) {
    Section section = report.section("collocation").withList("biases");
    biases
        .all()
        .forEach(
            bias ->
                section
                    .addRow("biases")
                    .put("dataset", bias.dataSet())
                    .put("quantity", bias.quantity())
                    .put("bias", bias.quantity().fromSi(bias.value()))
                    .put("error", bias.quantity().fromSi(bias.error()))
                    .put("unit", bias.quantity().unit()));
  }

  private static void outliers(OutlierTest test, Report report) {
    Section section =
        report
            .section("collocation")
            .put("leaveOneOutScoreRms", test.scoreRms())
            .put("outlierCount", test.outliers().size())
            .withList("outliers");
    test.outliers().stream()
        .limit(LISTED_OUTLIERS)
        .forEach(
            each -> {
              Observation point = each.observation();
              section
                  .addRow("outliers")
                  .put("row", point.label())
                  .put("lon", point.position().longitudeDegrees())
                  .put("lat", point.position().latitudeDegrees())
                  .put("residual", point.quantity().fromSi(each.residual()))
                  .put("unit", point.quantity().unit())
                  .put("score", each.score());
            });
  }

  private static void tiles(TileSummary tiles, Report report) {
    List<double[]> fits = tiles.localFits();
    Section section =
        report
            .section("tiles")
            .put("count", tiles.count())
            .put("withOwnCovariance", fits.size())
            .put("valuesByRegionalCovariance", tiles.valuesByRegional());
    if (!fits.isEmpty()) {
      report.section("conventions").put("error", ERROR + " or each tile's own");
      DoubleSummaryStatistics amplitudes =
          fits.stream()
              .mapToDouble(fit -> fit[0] / (Units.MILLIGAL * Units.MILLIGAL))
              .summaryStatistics();
      DoubleSummaryStatistics ratios = fits.stream().mapToDouble(fit -> fit[1]).summaryStatistics();
      section
          .put("leastA", amplitudes.getMin())
          .put("greatestA", amplitudes.getMax())
          .putExactly("leastS", ratios.getMin())
          .putExactly("greatestS", ratios.getMax());
    }
  }
}
