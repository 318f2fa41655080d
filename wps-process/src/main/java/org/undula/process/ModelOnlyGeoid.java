package org.undula.process;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.undula.coverage.Area;
import org.undula.formats.model.CovarianceText;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GridSpacing;
import org.undula.geodesy.grid.GroundField;
import org.undula.geodesy.levelling.BenchmarkStatistics;
import org.undula.geodesy.levelling.Benchmarks;
import org.undula.geodesy.rcr.Solution;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.stochastic.Outliers;
import org.undula.geodesy.stochastic.Screening;
import org.undula.process.input.CovarianceInputs;
import org.undula.process.input.DataInputs;
import org.undula.process.input.GridInputs;
import org.undula.process.input.GroundInputs;
import org.undula.process.input.Method;
import org.undula.process.input.MethodInputs;
import org.undula.process.input.TargetInputs;
import org.undula.process.input.TerrainInputs;
import org.undula.process.output.Execution;
import org.undula.process.output.GridPlan;
import org.undula.process.output.ResultGrid;
import org.undula.process.output.ScreenedPoints;
import org.undula.process.report.Report;
import org.undula.process.report.Section;

/** RegionalGeoid without gravity: the whole global model, plus the residual terrain of any DEM. */
record ModelOnlyGeoid(
    DataInputs inputs,
    GridInputs grid,
    TargetInputs target,
    TerrainInputs terrain,
    GroundInputs ground) {
  void run(Quantity wanted, Execution execution) {
    Report report = execution.report();
    Area area =
        inputs
            .area()
            .given()
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "Input 'area': it is missing. Give a polygon, or gravity data."));
    ReferenceField global =
        inputs.conventions().apply(inputs.model().loadWhole(execution), execution);
    int degree = global.model().maxDegree();
    Domain domain = inputs.area().domainOf(area, degree, report);
    ReferenceField withDem =
        terrain.addTo(
            global,
            inputs.dem().load(area, terrain.reach(domain, degree), execution),
            area,
            execution);
    boolean bySeries = wanted == Quantity.GEOID_HEIGHT && Solution.takesModelSeries(withDem);
    ReferenceField reference = bySeries ? withDem : ground.addTo(withDem);
    if (!bySeries) {
      ResultGrid.requireTerrain(wanted, reference);
    }
    Optional<Benchmarks> benchmarks = target.benchmarks(area, reference, execution);
    GridPlan plan =
        GridPlan.of(
            grid,
            area,
            Double.POSITIVE_INFINITY,
            GridSpacing.degreeToStartFrom(wanted, degree),
            ResultGrid.ground(reference, execution),
            execution);
    Section stated =
        report
            .section("conventions")
            .put("gravityUsed", false)
            .put(
                "error",
                "the global model's commission error as a global average, and its omission error"
                    + " from the local roughness of the field");
    if (wanted == Quantity.GEOID_HEIGHT) {
      stated.put(
          "separation",
          bySeries ? Solution.Separation.MODEL_SERIES : Solution.Separation.BOUGUER_PLATE);
    }
    Solution solution = Solution.withoutData(reference, domain, execution);
    ResultGrid result = plan.gridFor(GroundField.of(wanted, solution, plan.ground()), execution);
    double[] geoid = result.write("geoid", solution, GridSpacing.halfWavelength(degree), execution);
    benchmarks.ifPresent(
        points ->
            execution.notice(
                BenchmarkStatistics.of(points.differences(result.inArea(geoid), execution))));
    ScreenedPoints.write(Screening.EMPTY, execution);
  }

  /** An input that acts only on gravity is refused, lest a survey that went missing pass unseen. */
  void refuseGravityInputs(Method method, MethodInputs options) {
    CovarianceInputs covariance = options.covariance();
    Map<String, Boolean> given = new LinkedHashMap<>();
    given.put("columns", !inputs.gravity().columns().isEmpty());
    given.put("gravityCrs", !inputs.gravity().crs().isEmpty());
    given.put("corrections", inputs.gravity().corrections().isPresent());
    given.put("method", method != Method.COLLOCATION);
    given.put("terrainCorrection", terrain.terrainCorrection().isPresent());
    given.put("atmosphere", terrain.atmosphere());
    given.put(
        "covariance",
        !Text.key(covariance.covariance()).equals(Text.key(CovarianceText.TSCHERNING_RAPP)));
    given.put("noise", covariance.noise().isPresent());
    given.put("bias", covariance.bias().orElse(false));
    given.put("outliers", covariance.outliers() != Outliers.DOWNWEIGHT);
    given.put("estimator", covariance.kind() != CovarianceInputs.Estimator.REML);
    given.forEach(
        (input, isGiven) -> {
          if (isGiven) {
            throw UndulaException.of(
                "Input 'gravity': it is missing, and %s acts only on gravity. Give gravity, or"
                    + " leave %1$s out for the global model alone.",
                input);
          }
        });
  }
}
