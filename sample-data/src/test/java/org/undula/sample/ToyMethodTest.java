package org.undula.sample;

import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.undula.formats.DataFiles;
import org.undula.formats.grid.GridFormat;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.Projection;
import org.undula.geodesy.method.LeastSquaresCollocation;
import org.undula.geodesy.method.ResidualMethod;
import org.undula.geodesy.method.ResidualProblem;
import org.undula.geodesy.rcr.RemoveComputeRestore;
import org.undula.geodesy.rcr.Solution;
import org.undula.geodesy.rcr.Target;
import org.undula.geodesy.reduction.FreeAirReduction;
import org.undula.geodesy.reduction.ReducedData;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.reduction.Residuals;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Outline;
import org.undula.geodesy.stochastic.EmpiricalEstimator;
import org.undula.geodesy.terrain.Dem;
import org.undula.geodesy.validation.CrossValidation;
import org.undula.testing.TestFiles;

/**
 * A method that exists only here runs through the chain and cross-validation like the product's
 * own.
 */
class ToyMethodTest {
  private static final Outline AREA = Outline.ofDegrees(23.6, 24.4, 48.5, 49);
  private static final Path SAMPLE = TestFiles.project("sample-data/synthetic");
  private static final Dem DEM = DataFiles.readDem(SAMPLE.resolve("dem.gri"));
  private static final ReferenceField REFERENCE =
      ReferenceField.of(SampleData.model()).withResidualTerrain(DEM);
  private static final ReducedData DATA =
      new FreeAirReduction(REFERENCE, FreeAirReduction.NegativeHeights.AUTO)
          .reduce(
              List.of(DataFiles.readGravity(SAMPLE.resolve("gravity.csv"), warning -> {})),
              AREA,
              Domain.around(AREA, Domain.Shape.AUTO, toRadians(1)),
              Monitor.NONE);
  private static final Target TARGET =
      new Target(
          Quantity.HEIGHT_ANOMALY,
          DEM.drape(
              IntStream.range(0, 40)
                  .mapToObj(
                      i ->
                          Position.ofDegrees(
                              23.65 + 0.1 * (i % 8), 48.55 + 0.1 * Math.floorDiv(i, 8), 0))
                  .toList(),
              0,
              Monitor.NONE));
  private static final ResidualProblem PROBLEM =
      RemoveComputeRestore.of(REFERENCE).remove(DATA, TARGET, Monitor.NONE);

  private static FittedField nothing(ResidualProblem problem, Monitor monitor) {
    return FittedField.withoutErrors((quantity, at, progress) -> new double[at.size()]);
  }

  /**
   * Vertical dipoles 25 km deep on a fixed grid, fitted to the anomalies by damped least squares.
   */
  private static FittedField dipoles(ResidualProblem problem, Monitor monitor) {
    List<Position> sources =
        IntStream.range(0, 23 * 19)
            .mapToObj(
                i ->
                    Position.ofDegrees(
                        21.8 + 0.2 * (i % 23), 47.4 + 0.15 * Math.floorDiv(i, 23), -25_000))
            .toList();
    BiFunction<Quantity, List<Position>, DMatrixRMaj> design =
        (quantity, points) ->
            new DMatrixRMaj(
                points.stream()
                    .map(
                        at ->
                            sources.stream()
                                .mapToDouble(source -> dipole(quantity, source, at))
                                .toArray())
                    .toArray(double[][]::new));
    DMatrixRMaj rows =
        design.apply(Quantity.ANOMALY, Observation.positions(problem.observations()));
    DMatrixRMaj normal = CommonOps_DDRM.multTransA(rows, rows, null);
    CommonOps_DDRM.addEquals(
        normal, 1e-3 * CommonOps_DDRM.elementMax(normal), CommonOps_DDRM.identity(sources.size()));
    DMatrixRMaj moments = new DMatrixRMaj(sources.size(), 1);
    CommonOps_DDRM.solve(
        normal,
        CommonOps_DDRM.multTransA(
            rows, new DMatrixRMaj(Observation.values(problem.observations())), null),
        moments);
    return FittedField.withoutErrors(
        (quantity, at, progress) ->
            CommonOps_DDRM.mult(design.apply(quantity, at), moments, null).data);
  }

  /** On a flat Earth, T = z / r^3. */
  private static double dipole(Quantity quantity, Position source, Position at) {
    double z = at.height() - source.height();
    double r = Math.hypot(z, Units.EARTH_RADIUS * source.direction().distance(at.direction()));
    return (quantity.isGravity() ? 3 * z * z / (r * r) - 1 : z / 9.81) / (r * r * r);
  }

  /** The standard deviation of the result less the sample's true quasigeoid. */
  private static double error(ResidualMethod method) {
    GeoGrid truth =
        new GeoGrid(
            GridFormat.read(SAMPLE.resolve("true-quasigeoid.gri")).grid(), Projection.DEGREES);
    Solution solution =
        RemoveComputeRestore.of(REFERENCE).withMethod(method).solve(DATA, TARGET, Monitor.NONE);
    Statistics errors =
        Statistics.ofDifferences(
            solution.estimate(TARGET.quantity(), TARGET.points(), warning -> {}).values(),
            TARGET.points().stream().mapToDouble(truth::at).toArray());
    assertThat(errors.count()).isEqualTo(TARGET.points().size());
    return errors.deviation();
  }

  @Test
  void itsQuasigeoidBeatsTheReferenceFieldAlone() {
    double toy = error(ToyMethodTest::dipoles);
    double alone = error(ToyMethodTest::nothing);
    System.out.println(
        Text.format(
            "A toy method: %.1f cm; the reference field alone: %.1f cm", 100 * toy, 100 * alone));
    assertThat(toy).isLessThan(alone / 3);
  }

  @Test
  void crossValidationRanksItBetweenCollocationAndNothing() {
    CrossValidation validation = new CrossValidation(PROBLEM, Progress.NONE);
    ToDoubleFunction<ResidualMethod> rms =
        method ->
            Observation.rms(validation.predictionErrors(method, Progress.NONE)) / Units.MILLIGAL;
    double nothing = rms.applyAsDouble(ToyMethodTest::nothing);
    double collocation = rms.applyAsDouble(LeastSquaresCollocation.DEFAULT);
    assertThat(nothing).isEqualTo(Observation.rms(validation.heldOut()) / Units.MILLIGAL);
    assertThat(collocation)
        .as("no better than the sample's noise of 1 mGal")
        .isBetween(0.9, nothing / 2);
    assertThat(rms.applyAsDouble(ToyMethodTest::dipoles)).isBetween(collocation, nothing / 2);
  }

  @Test
  void noMethodSeesThePointsThatItIsJudgedBy() {
    CrossValidation validation = new CrossValidation(PROBLEM, Progress.NONE);
    ResidualMethod byHeart =
        (fold, monitor) -> {
          Map<Position, Double> seen =
              fold.observations().stream()
                  .collect(Collectors.toMap(Observation::position, Observation::value));
          return FittedField.withoutErrors(
              (quantity, at, progress) ->
                  at.stream().mapToDouble(each -> seen.getOrDefault(each, 0.0)).toArray());
        };
    assertThat(validation.predictionErrors(byHeart, Progress.NONE)).isEqualTo(validation.heldOut());
    assertThat(Observation.positions(validation.heldOut()))
        .containsExactlyInAnyOrderElementsOf(
            Observation.positions(PROBLEM.observations()).stream().filter(AREA::contains).toList());
  }

  @Test
  void aDataSetsBiasIsNoPredictionError() {
    ToDoubleFunction<Double> rms =
        bias -> {
          Residuals residuals = PROBLEM.residuals();
          ResidualProblem shifted =
              ResidualProblem.of(
                  residuals.with(
                      residuals.observations().stream()
                          .map(each -> each.withValue(each.value() + bias))
                          .toList()),
                  EmpiricalEstimator.DEFAULT,
                  Quantity.HEIGHT_ANOMALY,
                  Monitor.NONE);
          return Observation.rms(
              new CrossValidation(shifted, Progress.NONE)
                  .predictionErrors(LeastSquaresCollocation.DEFAULT, Progress.NONE));
        };
    assertThat(rms.applyAsDouble(14 * Units.MILLIGAL))
        .isCloseTo(rms.applyAsDouble(0.0), within(1e-3 * Units.MILLIGAL));
  }
}
