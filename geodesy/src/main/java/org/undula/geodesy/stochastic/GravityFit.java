package org.undula.geodesy.stochastic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Units;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.LineErrors;
import org.undula.geodesy.covariance.Roughness;
import org.undula.geodesy.covariance.SystematicErrors;
import org.undula.geodesy.covariance.TscherningRapp;

/**
 * Fits the statistical model of residual gravity. Screening, the roughness and the variances each
 * depend on the other two, so they are found in turn, in three rounds.
 *
 * @param withSlowError whether the data have an error that is correlated in space
 * @param withLineTrends whether each line has a bias and a drift
 */
record GravityFit(
    GravityData data,
    ErrorBands bands,
    boolean withSlowError,
    boolean withLineTrends,
    boolean terrainReduced) {
  /** The least depth of the Bjerhammar sphere below the lowest point, in metres. */
  private static final double SHALLOWEST = 500;

  /** Deeper than this many radii over the model's degree, the function no longer dies down. */
  private static final double DEEPEST = 4;

  /** By how much a data set's offset from the others may vary from place to place. */
  private static final double BIAS_DRIFT = 3 * Units.MILLIGAL;

  /**
   * The fitted model.
   *
   * @param biases by the number of their data set
   * @param scaleError the standard error of the scale on the global model's whole error variance
   */
  record Result(
      GravityParameters parameters,
      DataSnooping.Result screened,
      Map<Integer, GravityLikelihood.Bias> biases,
      double scaleError) {}

  Result run(Progress progress) {

    DataSnooping snooping = new DataSnooping(data.points(), progress.part(0, 0.1));
    RoughnessFit roughness =
        new RoughnessFit(data.positions(), data.spacing(), bands.modelDegree());
    GravityParameters parameters = firstGuess();
    DataSnooping.Result screened =
        screen(
            snooping.around(data.layout().firstStations()),
            parameters,
            Map.of(),
            progress.part(0.1, 0.2));
    parameters = adopt(likelihood(screened, false, progress).fit(parameters, progress));

    screened = screen(snooping, parameters, Map.of(), progress.part(0.3, 0.4));
    parameters = withRoughness(parameters, roughness, screened);
    parameters = adopt(bestDepth(likelihood(screened, false, progress), parameters, progress));

    screened = screen(snooping, parameters, Map.of(), progress.part(0.6, 0.7));
    parameters = withRoughness(parameters, roughness, screened);
    GravityLikelihood.Fitted last =
        likelihood(screened, true, progress).fit(parameters, progress.part(0.8, 1));
    // The two bands that overlap the slow error in wavelength, and that error.
    int[] longWaves =
        IntStream.concat(
                IntStream.range(1, Math.min(3, bands.count())),
                IntStream.of(parameters.index(GravityParameters.Component.SLOW))
                    .filter(k -> withSlowError))
            .toArray();
    parameters = last.averaged(GravityLikelihood.priors(bands, data.noise(), lines()), longWaves);
    Map<Integer, GravityLikelihood.Bias> biases = last.biases(data.noise().dataSets());
    // While its bias is free, a data set with few stations at a place can hide any blunder there.
    if (biases.size() > 1) {
      screened = screen(snooping, parameters, biases, progress.held());
    }
    return new Result(parameters, screened, biases, last.fit().standardError(bands.shares()));
  }

  /** The signal's function where the roughness is 1. */
  TscherningRapp signal(GravityParameters parameters) {
    int degree = bands.modelDegree();
    TscherningRapp first =
        data.omitted(
            parameters.variance(GravityParameters.Component.OMITTED), parameters.depth(), degree);
    TscherningRapp deep =
        data.omitted(
            parameters.variance(GravityParameters.Component.DEEP),
            parameters.deepTermDepth(degree),
            degree);
    return new TscherningRapp(
        first.amplitude(),
        first.offset(),
        first.ratio(),
        bands.scaled(parameters.variances()),
        new TscherningRapp.DeepTerm(deep.amplitude(), deep.ratio()));
  }

  /** For a collocation of data with a least variance of noise. */
  CompositeCovariance covariance(
      GravityParameters parameters,
      Optional<String> datum,
      boolean everyBias,
      LineErrors lineErrors,
      double leastNoise) {
    TscherningRapp signal = signal(parameters);
    return new CompositeCovariance(
        signal,
        parameters.roughness(),
        new SystematicErrors(slowVariance(parameters), datum, everyBias, lineErrors),
        CompositeCovariance.coarsenessFor(
            Math.sqrt(leastNoise) / signal.omissionError(data.quantity(), 0).applyAsDouble(0)));
  }

  GravityFit withoutSlowError() {
    return new GravityFit(data, bands, false, withLineTrends, terrainReduced);
  }

  LineErrors lineErrors(GravityParameters parameters) {
    return lines().errors(parameters.variances());
  }

  private LineGroups lines() {
    return LineGroups.of(
        data.points(),
        withLineTrends,
        bands.count() + GravityParameters.Component.values().length + data.noise().priors().size());
  }

  double slowVariance(GravityParameters parameters) {
    return withSlowError ? parameters.variance(GravityParameters.Component.SLOW) : 0;
  }

  /** The priors' medians, with the values' robust variance for the omitted signal. */
  private GravityParameters firstGuess() {
    double[] values = data.values(1);
    double median = Statistics.quantile(values, 0.5);
    double spread =
        Statistics.quantile(Arrays.stream(values).map(v -> Math.abs(v - median)).toArray(), 0.68);
    GravityParameters guess =
        new GravityParameters(
            GravityLikelihood.priors(bands, data.noise(), lines()).stream()
                .mapToDouble(VarianceComponents.Prior::median)
                .toArray(),
            bands.count(),
            depthAt(
                Math.max(
                    0,
                    Math.min(
                        rungs(),
                        Math.log(data.spacing() * Units.EARTH_RADIUS / SHALLOWEST) / Math.log(2)))),
            Roughness.UNIFORM,
            1);
    double half = Math.pow(Math.max(spread, 0.1 * Units.MILLIGAL), 2) / 2;
    guess.variances()[guess.index(GravityParameters.Component.OMITTED)] = half;
    guess.variances()[guess.index(GravityParameters.Component.DEEP)] = half;
    return guess;
  }

  /** Takes the biases that are known by now, by the number of their data set. */
  private DataSnooping.Result screen(
      DataSnooping snooping,
      GravityParameters parameters,
      Map<Integer, GravityLikelihood.Bias> biases,
      Progress progress) {
    GravityLikelihood.Bias unknown =
        new GravityLikelihood.Bias(0, Math.sqrt(SystematicErrors.BIAS_VARIANCE));
    IntFunction<GravityLikelihood.Bias> bias =
        i -> biases.getOrDefault(data.noise().dataSets()[i], unknown);
    double[] values = data.values(parameters.terrainShare());
    Arrays.setAll(values, i -> values[i] - bias.apply(i).value());
    return snooping.test(
        values,
        data.noiseVariances(parameters),
        terrainReduced ? parameters.terrainShare() : 0,
        new CompositeCovariance(
            signal(parameters),
            parameters.roughness(),
            new SystematicErrors(
                slowVariance(parameters), Optional.empty(), false, lineErrors(parameters)),
            2),
        i ->
            Math.min(
                SystematicErrors.BIAS_VARIANCE,
                Math.pow(bias.apply(i).error(), 2) + BIAS_DRIFT * BIAS_DRIFT),
        progress);
  }

  private GravityLikelihood likelihood(
      DataSnooping.Result screened, boolean withBlocks, Progress progress) {
    return new GravityLikelihood(
        data, bands, lines(), withSlowError, screened, withBlocks, progress.held());
  }

  private GravityParameters adopt(GravityLikelihood.Fitted fitted) {

    return Arrays.stream(data.terrainEffects()).allMatch(effect -> effect == 0)
        ? fitted.parameters()
        : fitted.parameters().withTerrainShare(fitted.terrainShare(data.terrainEffects()));
  }

  /**
   * What an aircraft misses between its samples is its own noise, and says nothing of the ground.
   */
  private GravityParameters withRoughness(
      GravityParameters parameters, RoughnessFit fit, DataSnooping.Result screened) {

    double[] scores = screened.residuals().clone();
    Arrays.setAll(scores, i -> scores[i] / screened.deviations()[i]);
    double[] weights = screened.weights();
    Arrays.setAll(weights, i -> data.points().get(i).isAloft() ? 0 : weights[i]);
    return Arrays.stream(weights).sum() == 0
        ? parameters
        : parameters.withRoughness(fit.improve(parameters.roughness(), scores, weights));
  }

  private double lowest() {
    return Math.min(0, data.positions().stream().mapToDouble(Position::height).min().orElse(0));
  }

  /** How often the least depth can be doubled. */
  private int rungs() {
    double deepest = DEEPEST * Units.EARTH_RADIUS / bands.stated().length;
    return (int) Math.max(2, Math.round(Math.log(deepest / SHALLOWEST) / Math.log(2)));
  }

  private double depthAt(double rung) {
    return SHALLOWEST * Math.pow(2, rung) - lowest();
  }

  /**
   * Each depth needs its own tables, so the likelihood is climbed by doubling or halving it, and a
   * parabola through the best three gives the rest.
   */
  private GravityLikelihood.Fitted bestDepth(
      GravityLikelihood likelihood, GravityParameters start, Progress progress) {
    int rung = (int) Math.round(Math.log((start.depth() + lowest()) / SHALLOWEST) / Math.log(2));
    Map<Integer, GravityLikelihood.Fitted> tried = new HashMap<>();
    IntFunction<GravityLikelihood.Fitted> at =
        k ->
            tried.computeIfAbsent(
                k, key -> likelihood.fit(start.withDepth(depthAt(k)), progress.held()));
    for (int step : new int[] {1, -1}) {
      while (rung + step >= 0
          && rung + step <= rungs()
          && at.apply(rung + step).cost() < at.apply(rung).cost()) {
        rung += step;
      }
    }
    GravityLikelihood.Fitted best = at.apply(rung);
    if (rung == 0 || rung == rungs()) {
      return best;
    }
    double above = at.apply(rung - 1).cost() - best.cost();
    double below = at.apply(rung + 1).cost() - best.cost();
    double depth = depthAt(rung + (above - below) / (2 * (above + below) + 1e-12));
    return likelihood.fit(best.parameters().withDepth(depth), progress.held());
  }
}
