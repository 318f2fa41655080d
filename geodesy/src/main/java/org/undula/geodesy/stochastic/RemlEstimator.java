package org.undula.geodesy.stochastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Units;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.EmpiricalCovariance;
import org.undula.geodesy.covariance.LineErrors;
import org.undula.geodesy.covariance.ModelError;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reduction.Residuals;

/**
 * Estimates one statistical model of residual gravity by restricted maximum likelihood (REML): the
 * global model's error, the omitted signal and its roughness, each data set's noise and bias, a
 * slow error of the data, and how much of the terrain helps. Blunders lose their weight.
 *
 * <p>Another covariance function than Tscherning and Rapp's, a given one, or data without gravity
 * take their statistics from {@link EmpiricalEstimator}, and only the screening from here.
 *
 * @param noise in mGal, of the gravity that has no sigma, if it is known
 * @param bias whether the data have systematic errors; empty for those of gravity alone
 */
public record RemlEstimator(
    CovarianceChoice covariance, Optional<Double> noise, Optional<Boolean> bias, Outliers outliers)
    implements StochasticEstimator {
  public static final RemlEstimator DEFAULT =
      new RemlEstimator(
          new CovarianceChoice.TscherningRappFit(),
          Optional.empty(),
          Optional.empty(),
          Outliers.DOWNWEIGHT);

  /**
   * No survey is so wrong. The slow error does not fade with height, so the fit gives it the
   * attraction of mountains that were not removed.
   */
  private static final double GREATEST_SLOW_ERROR = 20 * Units.MILLIGAL;

  /**
   * What the fit found besides the covariance function.
   *
   * @param bandScales on the model's error degree variances, by the degree of each band's peak
   * @param scale on their sum
   * @param stated whether those come from the model's sigmas
   * @param slowError its standard deviation
   * @param roughness of the short wavelengths at the points
   * @param terrainShare of the terrain's effect that is removed and restored, if that was estimated
   */
  public record Parameters(
      Map<Integer, Double> bandScales,
      double scale,
      double scaleError,
      boolean stated,
      double slowError,
      Statistics roughness,
      OptionalDouble terrainShare)
      implements Diagnostic {}

  @Override
  public WeightedResiduals estimate(Residuals residuals, Quantity target, Monitor monitor) {
    Places places = Places.inCanonicalOrder(residuals, monitor);
    List<Observation> gravity =
        places.means().stream().filter(each -> each.quantity().isGravity()).toList();
    boolean enough = gravity.size() >= EmpiricalCovariance.FEWEST_POINTS;
    if (!enough || !(covariance instanceof CovarianceChoice.TscherningRappFit)) {
      return new ScreenedEmpiricalFit(this, residuals, places, target, monitor)
          .run(enough ? gravity : List.of());
    }
    GravityFit fit =
        new GravityFit(
            GravityData.of(
                gravity,
                Arrays.copyOf(places.terrainEffects(), gravity.size()),
                noise.map(Quantity.ANOMALY::toSi)),
            new ErrorBands(ModelError.stated(residuals.reference().model())),
            bias.orElse(true) && !target.isGravity(),
            bias.orElse(true),
            residuals.isTerrainReduced());
    GravityFit.Result result = monitor.during(Stage.FITTING_COVARIANCE, fit::run);
    double slowError = Math.sqrt(fit.slowVariance(result.parameters()));
    if (slowError > GREATEST_SLOW_ERROR) {
      monitor.warn(
          "The gravity fits no smooth field: it would need a slow error of %.0f mGal. That was"
              + " taken as signal, with no biases, and the errors are too small. It happens in"
              + " mountains whose terrain was not removed: give %s, or a fuller model in %s.",
          slowError / Units.MILLIGAL, Option.DEM, Option.MODEL);
      GravityFit plain = fit.withoutSlowError();
      // A bias would take it up in the same way.
      return new RemlEstimator(covariance, noise, Optional.of(bias.orElse(false)), outliers)
          .weighted(
              residuals,
              places,
              plain,
              monitor.during(Stage.FITTING_COVARIANCE, plain::run),
              target,
              monitor);
    }
    return weighted(residuals, places, fit, result, target, monitor);
  }

  private WeightedResiduals weighted(
      Residuals residuals,
      Places places,
      GravityFit fit,
      GravityFit.Result result,
      Quantity target,
      Monitor monitor) {
    GravityParameters parameters = result.parameters();
    GravityData data = fit.data();
    double[] variances = data.noiseVariances(parameters);
    List<Observation> means = means(places, parameters.terrainShare(), variances, monitor);
    means =
        TrackNoise.addedTo(GradientNoise.addedTo(means, fit.signal(parameters), monitor), monitor);
    Weighting weighting = new Weighting(places, means, result.screened(), outliers);
    List<Observation> used = weighting.used();
    Optional<String> datum =
        target.isGravity() && bias.isEmpty() ? largestDataSet(data.points()) : Optional.empty();
    boolean biases =
        bias.orElse(
            used.stream().anyMatch(each -> each.quantity() == Quantity.TZZ || each.isAltimetry())
                || data.points().stream()
                    .anyMatch(each -> !datum.equals(Optional.of(each.dataSet()))));
    LineErrors ofGravity = fit.lineErrors(parameters);
    double noiseRms = noiseRms(data.points(), variances, ofGravity);
    if (bias.isEmpty()) {
      monitor.notice(new EmpiricalEstimator.BiasChosen(biases));
    }
    monitor.notice(new EmpiricalEstimator.Noise(data.quantity(), noiseRms));
    CompositeCovariance composite =
        LineAdjustment.improve(
            fit.covariance(
                parameters,
                datum,
                bias.orElse(false),
                bias.orElse(true) ? LineGroups.withBiasesOf(used, ofGravity) : ofGravity,
                Statistics.of(variances).minimum()),
            used,
            biases,
            monitor);
    report(fit, result, residuals, monitor);
    List<Observation> sound = atOneLevel(used, data.quantity());
    StochasticModel model =
        new StochasticModel(
            composite.stationary(),
            composite,
            true,
            biases,
            HandOverDegree.of(composite, noiseRms, data.spacing(), residuals.coverage().radius()),
            sound.size() < EmpiricalCovariance.FEWEST_POINTS
                ? Optional.empty()
                : Optional.of(
                    monitor.during(
                        Stage.EMPIRICAL_COVARIANCE,
                        progress ->
                            EmpiricalCovariance.forPlot(
                                biases ? Observation.centredByDataSet(sound) : sound,
                                residuals.modelDegree(),
                                progress))),
            weighting.blunders());

    Map<String, GravityLikelihood.Bias> byName = biasesByName(data, result);
    return new WeightedResiduals(
        residuals.withTerrainShare(parameters.terrainShare(), used),
        model,
        weighting.account(
            each ->
                Optional.ofNullable(byName.get(each.dataSet()))
                    .filter(found -> each.quantity().isGravity())));
  }

  private Map<String, GravityLikelihood.Bias> biasesByName(
      GravityData data, GravityFit.Result result) {
    Map<String, GravityLikelihood.Bias> byName = new HashMap<>();
    for (int i = 0; i < data.points().size() && bias.orElse(true); i++) {
      byName.put(data.points().get(i).dataSet(), result.biases().get(data.noise().dataSets()[i]));
    }
    return byName;
  }

  /** With the noise along the lines. */
  private static double noiseRms(List<Observation> points, double[] variances, LineErrors lines) {
    LineErrors along = lines.only(LineErrors.Term.NOISE);
    return Math.sqrt(
        Statistics.of(variances).mean()
            + points.stream().mapToDouble(along::variance).average().orElse(0));
  }

  /**
   * For the empirical function, which has one height: the gravity on the ground, if there is
   * enough.
   */
  private static List<Observation> atOneLevel(List<Observation> used, Quantity quantity) {
    List<Observation> all = used.stream().filter(each -> each.quantity() == quantity).toList();
    List<Observation> low = all.stream().filter(each -> !each.isAloft()).toList();
    return low.size() < EmpiricalCovariance.FEWEST_POINTS ? all : low;
  }

  /** Each place's value with a share of the terrain removed, and its noise. */
  private static List<Observation> means(
      Places places, double terrainShare, double[] gravityVariances, Monitor monitor) {
    double[] effects = places.terrainEffects();
    Map<String, Double> assumed = new HashMap<>();
    List<Observation> means = new ArrayList<>();
    for (int k = 0; k < effects.length; k++) {
      Observation mean = places.means().get(k);
      double sigma = k < gravityVariances.length ? Math.sqrt(gravityVariances[k]) : mean.sigma();
      means.add(
          mean.withValue(mean.value() + (1 - terrainShare) * effects[k])
              .withSigma(
                  Double.isNaN(sigma) && mean.quantity() != Quantity.TZZ && !mean.isAltimetry()
                      ? assumed.computeIfAbsent(
                          mean.quantity().unit(),
                          unit -> EmpiricalEstimator.assumedNoise(mean.quantity(), monitor))
                      : sigma));
    }
    return means;
  }

  /** Predicted gravity is wanted in the data's own datum, which this data set gives. */
  private static Optional<String> largestDataSet(List<Observation> points) {
    return points.stream()
        .collect(Collectors.groupingBy(Observation::dataSet, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  private static void report(
      GravityFit fit, GravityFit.Result result, Residuals residuals, Monitor monitor) {
    GravityParameters parameters = result.parameters();
    Map<Integer, Double> scales = new TreeMap<>();
    IntStream.range(1, fit.bands().count())
        .forEach(band -> scales.put(fit.bands().peak(band), parameters.variances()[band]));
    GravityModel model = residuals.reference().model();
    double share = parameters.terrainShare();
    monitor.notice(
        new Parameters(
            scales,
            ModelError.scaleIn(fit.signal(parameters), model),
            result.scaleError(),
            model.hasErrors(),
            Math.sqrt(fit.slowVariance(parameters)),
            Statistics.of(parameters.roughness().at(fit.data().positions())),
            residuals.adjustableTerrain().isPresent()
                ? OptionalDouble.of(share)
                : OptionalDouble.empty()));
    if (share < 0.5) {
      monitor.warn(
          "The gravity shows only %.0f %% of the DEM's terrain effect, so only that much was"
              + " removed and restored. Check that the gravity is free-air, and that the DEM is"
              + " fine enough and fits the stations' heights. Set %s to rtm to apply it all.",
          100 * share, Option.TERRAIN);
    }
  }
}
