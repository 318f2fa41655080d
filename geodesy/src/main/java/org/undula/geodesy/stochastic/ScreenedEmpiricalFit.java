package org.undula.geodesy.stochastic;

import java.util.List;
import java.util.Optional;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.reduction.Residuals;

/**
 * The statistics for a covariance function that the likelihood does not fit: those of {@link
 * EmpiricalEstimator}, found again once the blunders that they reveal are left out.
 */
record ScreenedEmpiricalFit(
    RemlEstimator options, Residuals residuals, Places places, Quantity target, Monitor monitor) {
  /** Takes the gravity to screen, with which the places begin. */
  WeightedResiduals run(List<Observation> gravity) {
    List<Observation> all = places.means();
    boolean biases = options.bias().orElse(EmpiricalEstimator.showsBiases(residuals, target));
    if (options.bias().isEmpty()) {
      monitor.notice(new EmpiricalEstimator.BiasChosen(biases));
    }
    EmpiricalEstimator empirical =
        new EmpiricalEstimator(options.covariance(), options.noise(), Optional.of(biases));
    DataSnooping.Result screened = DataSnooping.Result.NONE;
    if (!gravity.isEmpty()) {
      EmpiricalEstimator.Fitted first = empirical.fit(residuals.with(all), target, Monitor.NONE);
      screened =
          monitor.during(
              Stage.SCREENING,
              progress ->
                  new DataSnooping(gravity, progress.part(0, 0.3))
                      .test(
                          Observation.values(gravity),
                          first.weighted(gravity).stream()
                              .mapToDouble(each -> each.sigma() * each.sigma())
                              .toArray(),
                          residuals.isTerrainReduced() ? 1 : 0,
                          first.model().signal(),
                          progress.part(0.3, 1)));
    }
    List<Observation> sound = new Weighting(places, all, screened, options.outliers()).used();
    EmpiricalEstimator.Fitted fitted = empirical.fit(residuals.with(sound), target, monitor);
    Weighting weighting = new Weighting(places, fitted.weighted(all), screened, options.outliers());
    return new WeightedResiduals(
        residuals.with(weighting.used()),
        fitted.model().with(weighting.blunders()),
        weighting.account(each -> Optional.empty()));
  }
}
