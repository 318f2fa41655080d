package org.undula.process;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.series.Series;
import org.undula.geodesy.sphere.Domain;
import org.undula.process.levelling.Benchmarks;
import org.undula.process.levelling.TargetInputs;
import org.undula.process.method.Chain;
import org.undula.process.method.Method;
import org.undula.process.method.MethodInputs;
import org.undula.process.series.Frame;
import org.undula.process.step.GridInputs;
import org.undula.process.step.Report;
import org.undula.process.step.Residuals;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.TerrainInputs;

/** The whole remove-compute-restore chain. */
@DescribeProcess(
    title = "Regional geoid",
    description =
        "Computes a quasigeoid or geoid (m) and its standard error from gravity data: removes a"
            + " global model and the terrain, models the residual and restores both.")
final class RegionalGeoidProcess {
  @DescribeResults({
    @DescribeResult(
        name = "geoid",
        type = GridCoverage2D.class,
        description = "The surface in metres above the ellipsoid, or the quantity asked for."),
    @DescribeResult(
        name = "error",
        type = GridCoverage2D.class,
        description = "Its standard error, in the same unit."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(
      Run run,
      Setting.Inputs inputs,
      GridInputs grid,
      @DescribeParameter(
              name = "method",
              defaultValue = "collocation",
              description = "How the residual is modelled.")
          Method method,
      TargetInputs target,
      TerrainInputs terrain,
      MethodInputs options) {
    Report report = run.report();
    Quantity wanted = target.wanted(report);
    options.check(List.of(method), wanted);
    Optional<Series> series = method.series();
    series.ifPresent(
        chosen ->
            inputs.area().given().ifPresent(area -> Frame.requireHemisphere(chosen, area, 0)));
    Setting setting =
        series
            .map(
                chosen ->
                    inputs.preferring(chosen.isOnCap() ? Domain.Shape.CAP : Domain.Shape.TRAPEZOID))
            .orElse(inputs)
            .prepare(run);
    Optional<Benchmarks> benchmarks = target.benchmarks(setting, inputs.conventions(), report);
    Chain chain = Chain.prepare(setting, Residuals.Values.FULL, wanted, grid, terrain, run);
    FittedField fitted = chain.fit(method, options, () -> chain.gridding(options, run), run);
    double[] values = chain.restore("geoid", fitted, run);
    benchmarks.ifPresent(
        points ->
            Benchmarks.validate(
                points.differences(chain.layout().raster(values), report),
                report.section("benchmarks")));
    return run.finish();
  }
}
