package org.undula.geodesy.rcr;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Option;
import org.undula.geodesy.PublicApi;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.method.LeastSquaresCollocation;
import org.undula.geodesy.method.ResidualMethod;
import org.undula.geodesy.method.ResidualProblem;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.FreeAirReduction;
import org.undula.geodesy.reduction.ReducedData;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.reduction.Residuals;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Outline;
import org.undula.geodesy.stochastic.RemlEstimator;
import org.undula.geodesy.stochastic.StochasticEstimator;

/**
 * The remove-compute-restore technique: takes a global model and the terrain off the data, models
 * the small and smooth residual field, and adds both back. Immutable, and safe for threads.
 */
@PublicApi
public final class RemoveComputeRestore {
  private final ReferenceField reference;
  private final StochasticEstimator estimator;
  private final ResidualMethod method;

  private RemoveComputeRestore(
      ReferenceField reference, StochasticEstimator estimator, ResidualMethod method) {
    this.reference = reference;
    this.estimator = estimator;
    this.method = method;
  }

  /**
   * With the product's defaults: least-squares collocation, under a statistical model that is
   * estimated from the data. Blunders lose their weight.
   */
  @PublicApi
  public static RemoveComputeRestore of(ReferenceField reference) {
    return new RemoveComputeRestore(
        reference, RemlEstimator.DEFAULT, LeastSquaresCollocation.DEFAULT);
  }

  public RemoveComputeRestore withEstimator(StochasticEstimator other) {
    return new RemoveComputeRestore(reference, other, method);
  }

  public RemoveComputeRestore withMethod(ResidualMethod other) {
    return new RemoveComputeRestore(reference, estimator, other);
  }

  /**
   * Solves for the gravity field of an area, from the gravity in it and in a margin round it.
   *
   * @param warnings hears each doubt about the data or the result; pass them on to the user
   * @throws UndulaException if the data or the DEM cannot serve the area
   */
  @PublicApi
  public Solution solve(Dataset gravity, Outline area, Consumer<String> warnings) {
    Monitor monitor = Monitor.ofWarnings(warnings);
    reference.warnIfTideIsUnknown(monitor);
    ReferenceField filled =
        reference.withTerrain(
            reference
                .dem()
                .map(
                    dem ->
                        UndulaException.concerning(
                            Option.DEM, () -> dem.filled(Optional.of(area), monitor))),
            reference.terrain());
    Domain domain =
        Domain.around(area, Domain.Shape.AUTO, Domain.defaultMargin(reference.model().maxDegree()));
    ReducedData data =
        new FreeAirReduction(filled, FreeAirReduction.NegativeHeights.AUTO)
            .reduce(List.of(gravity), area, domain, monitor);
    return new RemoveComputeRestore(filled, estimator, method)
        .solve(data, Target.quasigeoid(area), monitor);
  }

  public Solution solve(ReducedData data, Target target, Monitor monitor) {
    ResidualProblem problem = remove(data, target, monitor);
    return Solution.of(problem, method.fit(problem, monitor));
  }

  /** All that comes before the method: the remove step, and the residuals' statistics. */
  public ResidualProblem remove(ReducedData data, Target target, Monitor monitor) {
    return weighted(residuals(data, target, monitor), target.quantity(), monitor);
  }

  /** The remove step alone. */
  public Residuals residuals(ReducedData data, Target target, Monitor monitor) {
    data.coverage().checkGaps(target.points(), monitor);
    data.coverage().checkLongWavelengths(reference.model(), monitor);
    Residuals residuals =
        OrthometricBenchmarks.asHeightAnomalies(
            reference.remove(data, monitor), estimator, monitor);
    if (target.quantity() == Quantity.GEOID_HEIGHT && residuals.removed().isEmpty()) {
      throw UndulaException.about(
          Option.QUANTITY,
          "residuals give no geoid height. Ask for height-anomaly, or give full values.");
    }
    return residuals;
  }

  /** The residuals' statistics alone. */
  public ResidualProblem weighted(Residuals residuals, Quantity wanted, Monitor monitor) {
    return ResidualProblem.of(residuals, estimator, Solution.functional(wanted), monitor);
  }
}
