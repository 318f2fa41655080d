package org.undula.process;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.formats.grid.GridMetadata;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.levelling.BenchmarkStatistics;
import org.undula.geodesy.levelling.Benchmarks;
import org.undula.geodesy.method.ResidualMethod;
import org.undula.geodesy.method.ResidualProblem;
import org.undula.geodesy.rcr.ExpectedField;
import org.undula.geodesy.rcr.RemoveComputeRestore;
import org.undula.geodesy.rcr.Solution;
import org.undula.geodesy.reduction.Content;
import org.undula.geodesy.reduction.Residuals;
import org.undula.process.input.DataInputs;
import org.undula.process.input.GridInputs;
import org.undula.process.input.GroundInputs;
import org.undula.process.input.IdentityInputs;
import org.undula.process.input.LoadedData;
import org.undula.process.input.Method;
import org.undula.process.input.MethodInputs;
import org.undula.process.input.OtherObservations;
import org.undula.process.input.TargetInputs;
import org.undula.process.input.TerrainInputs;
import org.undula.process.output.Execution;
import org.undula.process.output.GridPlan;
import org.undula.process.output.ResultGrid;
import org.undula.process.output.ScreenedPoints;

/** The whole remove-compute-restore chain. */
@DescribeProcess(
    title = "Regional geoid",
    description =
        "Computes a quasigeoid or geoid (m) and its standard error. With gravity data it removes a"
            + " global model and the terrain, models the residual and restores both. With a polygon"
            + " alone it gives the whole of EGM2008, plus the terrain of any DEM.")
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
        description = Media.REPORT),
    @DescribeResult(
        name = ScreenedPoints.OUTPUT,
        type = SimpleFeatureCollection.class,
        meta = {Media.CSV, Media.STYLED},
        description = ScreenedPoints.DESCRIPTION)
  })
  public Map<String, Object> execute(
      Execution execution,
      DataInputs inputs,
      GridInputs grid,
      @DescribeParameter(
              name = "method",
              defaultValue = "collocation",
              description = "How the residual is modelled.")
          Method method,
      TargetInputs target,
      TerrainInputs terrain,
      MethodInputs options,
      GroundInputs ground,
      IdentityInputs identity,
      OtherObservations others) {
    execution.rasters().identify(identity.over(GridMetadata.UNSTATED));
    Quantity wanted = target.wanted(execution.report());
    options.check(List.of(method), wanted);
    others.requireUsableBy(method);
    if (!inputs.gravity().isGiven() && others.given().isEmpty()) {
      ModelOnlyGeoid alone = new ModelOnlyGeoid(inputs, grid, target, terrain, ground);
      alone.refuseGravityInputs(method, options);
      alone.run(wanted, execution);
      return execution.finish();
    }
    Run<ResidualProblem> run =
        Run.of(
                method
                    .series()
                    .map(inputs::forSeries)
                    .orElse(inputs)
                    .forCovariance(options.covariance(), execution.data())
                    .load(
                        Content.FULL,
                        area -> others.read(area, execution),
                        terrain,
                        ground.forSurface(wanted),
                        execution),
                wanted,
                target,
                grid,
                method,
                options,
                execution)
            .next((chain, residuals) -> chain.weighted(residuals, wanted, execution));
    ResidualProblem problem = run.data;
    ResultGrid result =
        run.plan.gridFor(
            ExpectedField.of(problem, List.of(run.method), wanted, run.plan.ground()), execution);
    Solution solution = Solution.of(problem, run.method.fit(problem, execution));
    double[] geoid = result.write("geoid", solution, problem.coverage().spacing(), execution);
    run.benchmarks.ifPresent(
        points ->
            execution.notice(
                BenchmarkStatistics.of(points.differences(result.inArea(geoid), execution))));
    ScreenedPoints.write(problem.screening(), execution);
    return execution.finish();
  }

  /**
   * A run with its data at one step. No variable holds those of the step before, so they are freed.
   */
  private record Run<T>(
      Optional<Benchmarks> benchmarks,
      GridPlan plan,
      RemoveComputeRestore chain,
      ResidualMethod method,
      T data) {
    static Run<Residuals> of(
        LoadedData loaded,
        Quantity wanted,
        TargetInputs target,
        GridInputs grid,
        Method method,
        MethodInputs options,
        Execution execution) {
      Optional<Benchmarks> benchmarks =
          target.benchmarks(loaded.area(), loaded.reference(), execution);
      GridPlan plan = loaded.plan(wanted, grid, execution);
      RemoveComputeRestore chain =
          RemoveComputeRestore.of(loaded.reference())
              .withEstimator(options.covariance().estimator());
      return new Run<>(
          benchmarks,
          plan,
          chain,
          options.toMethod(method, execution),
          chain.residuals(loaded.data(), plan.target(wanted), execution));
    }

    <N> Run<N> next(BiFunction<RemoveComputeRestore, T, N> step) {
      return new Run<>(benchmarks, plan, chain, method, step.apply(chain, data));
    }
  }
}
