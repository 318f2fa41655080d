package org.undula.geodesy.stochastic;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.collocation.LocalPredictions;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.EmpiricalCovariance;
import org.undula.geodesy.covariance.ModelError;
import org.undula.geodesy.covariance.TscherningRapp;
import org.undula.geodesy.reduction.Residuals;
import org.undula.geodesy.series.HighPassFilter;

/**
 * Fits a covariance function to the empirical one of the commonest kind of data, and then finds the
 * white noise that best predicts those data from their neighbours.
 *
 * @param noise of that kind of data, in its usual unit, if it is known
 * @param bias whether each data set gets a constant; empty to decide from the data
 */
public record EmpiricalEstimator(
    CovarianceChoice covariance, Optional<Double> noise, Optional<Boolean> bias)
    implements StochasticEstimator {
  public static final EmpiricalEstimator DEFAULT =
      new EmpiricalEstimator(
          new CovarianceChoice.TscherningRappFit(), Optional.empty(), Optional.empty());

  /** What the default for biases came to. */
  public record BiasChosen(boolean estimated) implements Diagnostic {}

  /** The noise of the kind of data that the covariance function describes. */
  public record Noise(Quantity quantity, double sigma) implements Diagnostic {}

  /** With the standard deviation of each quantity's observations that state none. */
  record Fitted(StochasticModel model, Map<Quantity, Double> noise) {
    List<Observation> weighted(List<Observation> observations) {
      return observations.stream()
          .map(
              each ->
                  each.hasSigma() ? each : each.withSigma(noise.getOrDefault(each.quantity(), 0.0)))
          .toList();
    }
  }

  @Override
  public WeightedResiduals estimate(Residuals residuals, Quantity target, Monitor monitor) {
    Places places = Places.inGivenOrder(residuals, monitor);
    List<Observation> merged = places.means();
    Fitted fitted = fit(residuals.with(merged), target, monitor);
    Weighting weighting =
        new Weighting(places, fitted.weighted(merged), DataSnooping.Result.NONE, Outliers.KEEP);
    return new WeightedResiduals(
        residuals.with(weighting.used()),
        fitted.model,
        weighting.account(each -> Optional.empty()));
  }

  /** Takes residuals among which no two coincide. */
  Fitted fit(Residuals residuals, Quantity target, Monitor monitor) {
    boolean biases =
        bias.orElseGet(
            () ->
                showsBiases(residuals, target)
                    && residuals.observations().stream()
                            .map(Observation::dataSet)
                            .distinct()
                            .count()
                        == 1);
    if (bias.isEmpty()) {
      monitor.notice(new BiasChosen(biases));
    }
    checkLines(residuals.observations(), monitor);
    List<Observation> primary = primary(residuals.observations(), biases);
    Quantity quantity = primary.get(0).quantity();
    boolean fitted = covariance instanceof CovarianceChoice.Fitted;
    if (fitted && (quantity.isDeflection() || quantity == Quantity.TZZ)) {
      throw UndulaException.about(
          Option.COVARIANCE,
          "a function cannot be fitted to %s alone. Give gravity too, or the parameters.",
          quantity.isDeflection() ? "deflections" : "gradients");
    }
    int degree = residuals.modelDegree();
    boolean estimable =
        fitted || (primary.size() >= EmpiricalCovariance.FEWEST_POINTS && !quantity.isDeflection());
    Optional<EmpiricalCovariance> empirical =
        monitor.during(
            Stage.EMPIRICAL_COVARIANCE,
            progress ->
                estimable
                    ? Optional.of(EmpiricalCovariance.of(primary, degree, progress))
                    : Optional.empty());
    CovarianceModel signal =
        monitor.during(
            Stage.FITTING_COVARIANCE,
            progress ->
                covariance instanceof CovarianceChoice.Fitted family
                    ? family.fit(empirical.orElseThrow(), residuals, monitor)
                    : ((CovarianceChoice.Given) covariance)
                        .forQuantityAndModelDegree()
                        .apply(quantity, degree));
    if (signal instanceof TscherningRapp kernel && kernel.modelDegree() != degree) {
      monitor.warn(
          "The covariance function starts above degree %d, but the global model ends at %d.",
          kernel.modelDegree(), degree);
    }
    Map<Quantity, Double> sigmas =
        monitor.during(
            Stage.ESTIMATING_NOISE,
            progress -> sigmas(residuals.observations(), primary, signal, monitor, progress));
    int handOver =
        HighPassFilter.usualDegree(
            degree, ModelError.scaleIn(signal, residuals.reference().model()));
    return new Fitted(
        new StochasticModel(signal, signal, fitted, biases, handOver, empirical, Optional.empty()),
        sigmas);
  }

  private static void checkLines(List<Observation> all, Monitor monitor) {
    if (all.stream().anyMatch(Observation::isAltimetry)) {
      throw UndulaException.of(
          "Altimetry needs its tracks' biases, which only the likelihood gives. Give at least %d"
              + " values of gravity too, and leave the estimator and %s at their defaults.",
          EmpiricalCovariance.FEWEST_POINTS, Option.COVARIANCE);
    }
    if (all.stream().anyMatch(Observation::isOnLine)) {
      monitor.warn(
          "The lines were averaged, but got no biases, drifts or noise along them, and all heights"
              + " share one empirical function. Only the likelihood models lines: it needs %d"
              + " values of gravity, the default estimator and the default for %s.",
          EmpiricalCovariance.FEWEST_POINTS, Option.COVARIANCE);
    }
  }

  /**
   * Over a wide region the residual field averages to nothing, so a constant in the gravity is the
   * datum's or the atmosphere's, and must not bend the geoid.
   */
  static boolean showsBiases(Residuals residuals, Quantity target) {
    List<Observation> data = residuals.observations();
    return !target.isGravity()
        && data.stream().allMatch(each -> each.quantity().isGravity())
        && residuals.coverage().radius() >= 2 * Math.PI / residuals.modelDegree();
  }

  /**
   * The commonest kind of gravity, else the heights; with biases, each data set about its own mean.
   */
  private static List<Observation> primary(List<Observation> all, boolean biases) {
    List<Observation> chosen =
        Collections.max(
            Observation.byQuantity(all).values(),
            Comparator.comparing((List<Observation> kind) -> kind.get(0).quantity().isGravity())
                .thenComparing(kind -> kind.get(0).quantity() != Quantity.TZZ)
                .thenComparing(kind -> !kind.get(0).quantity().isDeflection())
                .thenComparing(List::size));
    return biases ? Observation.centredByDataSet(chosen) : chosen;
  }

  /** Quantities of one unit share a noise. */
  private Map<Quantity, Double> sigmas(
      List<Observation> all,
      List<Observation> primary,
      CovarianceModel signal,
      Monitor monitor,
      Progress progress) {
    Map<String, Double> byUnit = new HashMap<>();
    Map<Quantity, Double> sigmas = new EnumMap<>(Quantity.class);
    all.stream()
        .filter(each -> !each.hasSigma())
        .map(Observation::quantity)
        .distinct()
        .forEachOrdered(
            quantity ->
                sigmas.put(
                    quantity,
                    byUnit.computeIfAbsent(
                        quantity.unit(),
                        unit -> sigma(quantity, primary, signal, monitor, progress))));
    return Collections.unmodifiableMap(sigmas);
  }

  private double sigma(
      Quantity quantity,
      List<Observation> primary,
      CovarianceModel signal,
      Monitor monitor,
      Progress progress) {
    boolean isPrimary = quantity.unit().equals(primary.get(0).quantity().unit());
    double sigma;
    if (isPrimary && noise.isPresent()) {
      sigma = quantity.toSi(noise.get());
    } else if (isPrimary && primary.size() >= EmpiricalCovariance.FEWEST_POINTS) {
      sigma = LocalPredictions.noise(primary, signal, progress);
    } else {
      sigma = assumedNoise(quantity, monitor);
    }
    if (isPrimary) {
      monitor.notice(new Noise(quantity, sigma));
    }
    return sigma;
  }

  /** For values of which nothing better is known; the user is told. */
  static double assumedNoise(Quantity quantity, Monitor monitor) {
    monitor.warn(
        "Some %s values have no sigma, so %s %s was assumed.",
        Text.label(quantity), typicalNoise(quantity), quantity.unit());
    return quantity.toSi(typicalNoise(quantity));
  }

  /** In the quantity's usual unit. */
  private static double typicalNoise(Quantity quantity) {
    return switch (quantity) {
      case ANOMALY, DISTURBANCE -> 1;
      case XI, ETA -> 0.5;
      case TZZ -> 5;
      case HEIGHT_ANOMALY, GEOID_HEIGHT -> 0.02;
      case POTENTIAL -> 0.2;
    };
  }
}
