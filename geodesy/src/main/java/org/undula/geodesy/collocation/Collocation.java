package org.undula.geodesy.collocation;

import static org.undula.geodesy.linear.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.Field;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.LinePart;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.covariance.LineErrors;
import org.undula.geodesy.linear.Backend;
import org.undula.geodesy.linear.InverseCholesky;
import org.undula.geodesy.linear.MatrixRows;
import org.undula.geodesy.linear.NotPositiveDefiniteException;
import org.undula.geodesy.linear.Vectors;

/**
 * Least-squares collocation (LSC) with parameters (Moritz, Advanced Physical Geodesy, sections 14
 * to 17). With C the covariance of signal plus noise, A the biases' design and N = A' inverse(C) A
 * plus the biases' a priori weights:
 *
 * <pre>
 * biases  x = inverse(N) A' inverse(C) y
 * signal  s = c' inverse(C) (y - A x)
 * error^2   = c0 - c' inverse(C) c + g' inverse(N) g,  g = A' inverse(C) c
 * </pre>
 *
 * Cost: 2 n^3 / 3 to fit, n for each value and n^2 for each error. Heights are above sea level.
 */
public final class Collocation implements FittedField {
  /**
   * The floor on an observation's noise, as a share of the signal's standard deviation at its
   * position. It is a numerical safeguard, not a noise model: it keeps C well conditioned, so that
   * rounding is not fitted.
   */
  public static final double NOISE_FLOOR = 0.003;

  private static final int TARGETS_PER_TASK = 512;

  /** Gives covariances that hold among the observations and some targets. */
  private final Function<List<Position>, Covariances> model;

  private final ObservationBlocks blocks;
  private final InverseCholesky factor;
  private final List<BiasGroup> groups;

  /** The columns of inverse(C) A. */
  private final double[][] weightedDesign;

  private final double[][] biasCovariance;
  private final double[] biases;
  private final double[] weights;
  private final int raisedSigmas;

  private record BiasGroup(String dataSet, Quantity quantity) {
    static BiasGroup of(Observation observation) {
      return new BiasGroup(observation.dataSet(), observation.quantity());
    }
  }

  /** The constant estimated for one quantity of one data set, in SI units. */
  public record Bias(String dataSet, Quantity quantity, double value, double error) {}

  /**
   * A leave-one-out residual (an observation less its prediction from all the others), and its
   * standard deviation.
   */
  public record LeaveOneOutResidual(Observation observation, double residual, double deviation) {
    public double score() {
      return residual / deviation;
    }
  }

  /** Fits observations that all have sigmas; with biases, each data set and quantity gets one. */
  public Collocation(
      List<Observation> observations,
      CovarianceModel model,
      boolean withBiases,
      Backend backend,
      Progress progress) {
    this(
        ObservationBlocks.of(observations),
        targets -> within(model, observations, targets),
        withBiases,
        backend,
        progress);
  }

  /** Fits mean observations. The covariances must hold for every later prediction point too. */
  public static Collocation ofMeans(
      List<MeanObservation> means, Covariances covariances, boolean withBiases, Progress progress) {
    return new Collocation(
        ObservationBlocks.byQuantity(means),
        targets -> covariances,
        withBiases,
        Backend.best(),
        progress);
  }

  private Collocation(
      ObservationBlocks blocks,
      Function<List<Position>, Covariances> model,
      boolean withBiases,
      Backend backend,
      Progress progress) {
    this.model = model;
    this.blocks = blocks;
    List<Observation> rows = blocks.observations();
    Covariances covariances = model.apply(List.of());
    double[] noise = blocks.noiseVariances(covariances);
    raisedSigmas =
        (int)
            IntStream.range(0, noise.length)
                .filter(i -> noise[i] > Math.pow(rows.get(i).sigma(), 2))
                .count();
    try {
      factor =
          new InverseCholesky(rows.size(), blocks.withNoise(covariances, noise), backend, progress);
    } catch (NotPositiveDefiniteException e) {
      throw blocks.singular(e);
    }

    Map<BiasGroup, Double> priors = new LinkedHashMap<>();
    rows.stream()
        .filter(row -> withBiases && covariances.biasVariance(row) > 0)
        .forEach(row -> priors.put(BiasGroup.of(row), covariances.biasVariance(row)));
    groups = List.copyOf(priors.keySet());
    double[][] design =
        groups.stream()
            .map(
                group ->
                    rows.stream()
                        .mapToDouble(row -> BiasGroup.of(row).equals(group) ? 1 : 0)
                        .toArray())
            .toArray(double[][]::new);
    weightedDesign = Arrays.stream(design).map(factor::solve).toArray(double[][]::new);
    double[][] normal =
        Arrays.stream(design)
            .map(column -> Vectors.times(weightedDesign, column))
            .toArray(double[][]::new);
    for (int b = 0; b < normal.length; b++) {
      normal[b][b] += 1 / Objects.requireNonNull(priors.get(groups.get(b)));
    }
    biasCovariance = invert(normal);
    double[] values = Observation.values(rows);
    biases = Vectors.times(biasCovariance, Vectors.times(weightedDesign, values));
    weights = weightsOf(values);
  }

  private double[] weightsOf(double[] values) {
    double[] found = Vectors.times(biasCovariance, Vectors.times(weightedDesign, values));
    double[] solution = factor.solve(values);
    Arrays.setAll(solution, i -> solution[i] - dot(found, column(weightedDesign, i)));
    return solution;
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    return values(blocks, weights, model.apply(positions), quantity, positions, progress);
  }

  /**
   * The fitted signal plus the slow error and the lines' errors that observations share with those
   * fitted.
   */
  public double[] observedAt(List<Observation> observations, Progress progress) {
    Field observed =
        (quantity, positions, part) ->
            values(blocks, weights, model.apply(positions).observed(), quantity, positions, part);
    double[] values = observed.valuesAt(observations, progress);
    add(values, 0, values.length, 1, lineErrors(lineErrors(), Observation.lines(observations)));
    return values;
  }

  /**
   * The observations less their biases, that slow error, and their lines' biases and drifts. They
   * then lie on no line, and the noise along it is in their sigmas.
   */
  public List<Observation> lessSystematicErrors(List<Observation> observations, Progress progress) {
    double[] trends =
        lineErrors(lineErrors().only(LineErrors.Term.TREND), Observation.lines(observations));
    LineErrors noise = lineErrors().only(LineErrors.Term.NOISE);
    List<Observation> unbiased =
        IntStream.range(0, trends.length)
            .mapToObj(i -> offLine(lessBias(observations.get(i)), trends[i], noise))
            .toList();
    Field slow =
        (quantity, positions, part) ->
            quantity.isGravity()
                ? values(
                    blocks, weights, model.apply(positions).slowError(), quantity, positions, part)
                : new double[positions.size()];
    return slow.removeFrom(unbiased, progress);
  }

  private static Observation offLine(Observation each, double trend, LineErrors noise) {
    return each.isOnLine()
        ? each.withValue(each.value() - trend)
            .withSigma(Math.hypot(each.sigma(), Math.sqrt(noise.variance(each))))
            .withLines(List.of())
        : each;
  }

  private LineErrors lineErrors() {
    return model.apply(List.of()).lineErrors();
  }

  /** Some terms of the lines' errors, as they are predicted at places on the lines. */
  public double[] lineErrors(LineErrors terms, List<List<LinePart>> places) {
    double[] values = new double[places.size()];
    if (!terms.isEmpty()) {
      MatrixRows cross = terms.between(Observation.lines(blocks.observations()), places);
      double[] entries = new double[values.length];
      for (int row = 0; row < weights.length; row++) {
        if (blocks.observations().get(row).isOnLine()) {
          cross.fill(row, 0, entries.length, entries);
          add(values, 0, entries.length, weights[row], entries);
        }
      }
    }
    return values;
  }

  /** The standard error of such a prediction at one place. */
  public double lineErrorDeviation(LineErrors terms, LinePart place) {
    List<List<LinePart>> row = List.of(List.of(place));
    double[] variance = new double[1];
    terms.between(row, row).fill(0, 0, 1, variance);
    double[] cross = new double[weights.length];
    terms.between(row, Observation.lines(blocks.observations())).fill(0, 0, cross.length, cross);
    return Math.sqrt(
        Math.max(0, variance[0] - dot(cross, factor.solve(cross)))
            + biasForm(Vectors.times(weightedDesign, cross)));
  }

  /** The part of the fitted field that belongs to a part of its covariance function. */
  public Field part(CovarianceModel part) {
    return (quantity, positions, progress) ->
        values(
            blocks,
            weights,
            part.within(
                CovarianceRange.of(Stream.concat(blocks.places(), positions.stream()).toList())),
            quantity,
            positions,
            progress);
  }

  /** The field of an earlier fit, from its {@link #weights}. */
  public static Field field(
      List<MeanObservation> means, double[] weights, Covariances covariances) {
    ObservationBlocks blocks = ObservationBlocks.byQuantity(means);
    return (quantity, positions, progress) ->
        values(blocks, weights, covariances, quantity, positions, progress);
  }

  /** inverse(C) (y - A x), for the observations sorted by quantity. */
  public double[] weights() {
    return weights.clone();
  }

  /** Gives up the matrix. Afterwards there are values, but no errors. */
  public void release() {
    factor.release();
  }

  private static double[] values(
      ObservationBlocks blocks,
      double[] weights,
      Covariances covariances,
      Quantity quantity,
      List<Position> positions,
      Progress progress) {
    MatrixRows cross = blocks.against(covariances, quantity, positions);
    double[] values = new double[positions.size()];
    Parallel.forEach(
        (values.length + TARGETS_PER_TASK - 1) / TARGETS_PER_TASK,
        progress,
        task -> {
          int first = task * TARGETS_PER_TASK;
          double[] entries = new double[Math.min(TARGETS_PER_TASK, values.length - first)];
          for (int row = 0; row < weights.length; row++) {
            cross.fill(row, first, entries.length, entries);
            add(values, first, entries.length, weights[row], entries);
          }
        });
    return values;
  }

  @Override
  public Estimate estimate(Quantity quantity, List<Position> positions, Progress progress) {
    Covariances covariances = model.apply(positions);
    MatrixRows cross = blocks.against(covariances, quantity, positions);
    double[] values = new double[positions.size()];
    double[][] biasEffects = new double[weightedDesign.length][values.length];
    double[] variances = covariances.variances(quantity, positions);
    Function<int[], MatrixRows> columnsOf =
        some ->
            blocks.against(
                covariances, quantity, Arrays.stream(some).mapToObj(positions::get).toList());
    double[] explained =
        new ExplainedVariances(factor, variances, columnsOf)
            .of(
                (row, first, count, entries) -> {
                  cross.fill(row, first, count, entries);
                  add(values, first, count, weights[row], entries);
                  for (int b = 0; b < weightedDesign.length; b++) {
                    add(biasEffects[b], first, count, weightedDesign[b][row], entries);
                  }
                },
                progress);

    double[] errors = new double[values.length];
    Arrays.setAll(
        errors,
        j ->
            Math.sqrt(Math.max(0, variances[j] - explained[j]) + biasForm(column(biasEffects, j))));
    return new Estimate(values, errors);
  }

  /**
   * The leave-one-out residuals, from the diagonal of the inverse, with no refit. A bias's only
   * observation has no entry.
   */
  public List<LeaveOneOutResidual> leaveOneOut() {
    return leftOut(weights);
  }

  /** Likewise for other values of the same observations, sorted by quantity. */
  public List<LeaveOneOutResidual> leaveOneOut(double[] values) {
    return leftOut(weightsOf(values));
  }

  private List<LeaveOneOutResidual> leftOut(double[] solution) {
    double[] diagonal = factor.inverseDiagonal();
    List<LeaveOneOutResidual> all = new ArrayList<>();
    for (int i = 0; i < diagonal.length; i++) {
      double precision = diagonal[i] - biasForm(column(weightedDesign, i));
      if (precision > 1e-9 * diagonal[i]) {
        all.add(
            new LeaveOneOutResidual(
                blocks.observations().get(i), solution[i] / precision, 1 / Math.sqrt(precision)));
      }
    }
    return all;
  }

  public List<Bias> biases() {
    return IntStream.range(0, biases.length)
        .mapToObj(
            b ->
                new Bias(
                    groups.get(b).dataSet,
                    groups.get(b).quantity,
                    biases[b],
                    Math.sqrt(biasCovariance[b][b])))
        .toList();
  }

  /** An observation without the bias estimated for its kind, if there is one. */
  public Observation lessBias(Observation observation) {
    int group = groups.indexOf(BiasGroup.of(observation));
    return group < 0 ? observation : observation.withValue(observation.value() - biases[group]);
  }

  /** An observation's sigma squared, or the {@link #NOISE_FLOOR} under a variance of the signal. */
  public static double noiseVariance(Observation observation, double signalVariance) {
    return Math.max(Math.pow(observation.sigma(), 2), NOISE_FLOOR * NOISE_FLOOR * signalVariance);
  }

  /** How many sigmas were below {@link #NOISE_FLOOR}. */
  public int raisedSigmas() {
    return raisedSigmas;
  }

  private static Covariances within(
      CovarianceModel model, List<Observation> observations, List<Position> targets) {
    return model.within(
        CovarianceRange.of(
            Stream.concat(observations.stream().map(Observation::position), targets.stream())
                .toList()));
  }

  private double biasForm(double[] vector) {
    return dot(vector, Vectors.times(biasCovariance, vector));
  }

  private static double[][] invert(double[][] matrix) {
    double[][] inverse = new double[matrix.length][];
    if (matrix.length > 0) {
      InverseCholesky small =
          new InverseCholesky(
              matrix.length,
              (row, first, count, entries) ->
                  System.arraycopy(matrix[row], first, entries, 0, count),
              Backend.JAVA,
              Progress.NONE);
      Arrays.setAll(
          inverse,
          b ->
              small.solve(
                  IntStream.range(0, matrix.length).mapToDouble(k -> k == b ? 1 : 0).toArray()));
    }
    return inverse;
  }

  private static void add(double[] sums, int first, int count, double weight, double[] entries) {
    for (int j = 0; j < count; j++) {
      sums[first + j] += weight * entries[j];
    }
  }

  private static double[] column(double[][] matrix, int index) {
    return Arrays.stream(matrix).mapToDouble(row -> row[index]).toArray();
  }
}
