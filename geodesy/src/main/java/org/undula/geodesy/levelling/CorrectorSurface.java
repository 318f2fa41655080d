package org.undula.geodesy.levelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.undula.geodesy.Minimizer;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.linear.SmallCholesky;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.sphere.Cap;

/**
 * A surface through the differences between benchmarks and a geoid: a few parameters, and
 * optionally a collocation of what they leave, with a second-order Gauss-Markov function. All is in
 * metres.
 */
public final class CorrectorSurface {
  public static final Set<Integer> PARAMETERS = Set.of(1, 3, 4, 5, 7);

  /** The covariance's two parameters are found from at most this many points. */
  private static final int SAMPLE = 300;

  /** Lower than for gravity, because benchmarks are few and each one counts. */
  private static final double CRITICAL_SCORE = 3.5;

  private final List<Position> places;
  private final List<Vector3> directions;
  private final int parameters;
  private final Optional<Signal> signal;

  /** Turns the parameters' nearly dependent terms into ones that are orthonormal on the points. */
  private final DMatrixRMaj mixing;

  private final double[] amplitudes;
  private final double[] weights;
  private final double[] leftOut;
  private final double[] deviations;
  private final double negativeLogLikelihood;
  private final double unitVariance;

  /**
   * The collocated part.
   *
   * @param distance at which its covariance has fallen to 2 / e, in radians
   * @param ratio of its variance to a benchmark's of the mean weight
   */
  public record Signal(double distance, double ratio) {
    double covariance(Vector3 a, Vector3 b) {
      double x = a.distance(b) / distance;
      return ratio * (1 + x) * Math.exp(-x);
    }
  }

  /**
   * Points are weighted by their sigmas if all have one. With collocation, maximum likelihood finds
   * the signal.
   */
  public static CorrectorSurface fit(
      List<Observation> differences, int parameters, boolean collocate, Progress progress) {
    int fewest = parameters + (collocate ? 10 : 2);
    if (differences.size() < fewest) {
      throw UndulaException.of(
          "%d {benchmark is|benchmarks are} too few to fit and check a %d-parameter surface%s; %d"
              + " are needed. Give more benchmarks, or ask for less.",
          differences.size(), parameters, collocate ? " with collocation" : "", fewest);
    }
    if (!collocate) {
      return new CorrectorSurface(differences, parameters, Optional.empty());
    }
    List<Observation> sample = new ArrayList<>(differences);
    Collections.shuffle(sample, new Random(0));
    List<Observation> some = sample.subList(0, Math.min(SAMPLE, sample.size()));
    DoubleFunction<Signal> best =
        distance -> {
          progress.update(0);
          return new Signal(
              distance,
              Minimizer.search(
                  0.01,
                  1000,
                  ratio ->
                      new CorrectorSurface(
                              some, parameters, Optional.of(new Signal(distance, ratio)))
                          .negativeLogLikelihood));
        };
    double radius = Cap.around(Observation.positions(some)).radius() + 1e-6;
    double distance =
        Minimizer.search(
            radius / Math.sqrt(differences.size()),
            2 * radius,
            each ->
                new CorrectorSurface(some, parameters, Optional.of(best.apply(each)))
                    .negativeLogLikelihood);
    return new CorrectorSurface(differences, parameters, Optional.of(best.apply(distance)));
  }

  private CorrectorSurface(List<Observation> points, int parameters, Optional<Signal> signal) {
    this.parameters = parameters;
    this.signal = signal;
    places = Observation.positions(points);
    directions = places.stream().map(Position::direction).toList();
    mixing = mixing(new DMatrixRMaj(places.stream().map(this::rawTerms).toArray(double[][]::new)));
    DMatrixRMaj design = new DMatrixRMaj(places.stream().map(this::terms).toArray(double[][]::new));
    Precision precision = Precision.of(points, signal);
    DMatrixRMaj gains = precision.times(design);
    DMatrixRMaj normal = CommonOps_DDRM.multTransA(design, gains, null);
    double logDeterminant = precision.logDeterminant() + Math.log(CommonOps_DDRM.det(normal));
    CommonOps_DDRM.invert(normal);
    DMatrixRMaj data = new DMatrixRMaj(Observation.values(points));
    DMatrixRMaj spread = CommonOps_DDRM.mult(gains, normal, null);
    amplitudes = CommonOps_DDRM.multTransA(spread, data, null).data;
    weights =
        CommonOps_DDRM.subtract(
                precision.times(data),
                CommonOps_DDRM.mult(gains, new DMatrixRMaj(amplitudes), null),
                null)
            .data;
    double[] absorbed =
        CommonOps_DDRM.sumRows(CommonOps_DDRM.elementMult(spread, gains, null), null).data;
    double[] diagonal =
        IntStream.range(0, absorbed.length)
            .mapToDouble(i -> Math.max(1e-12, precision.diagonal()[i] - absorbed[i]))
            .toArray();
    int freedom = points.size() - parameters;
    unitVariance = Math.max(1e-30, CommonOps_DDRM.dot(data, new DMatrixRMaj(weights)) / freedom);
    negativeLogLikelihood = freedom * Math.log(unitVariance) + logDeterminant;
    leftOut =
        IntStream.range(0, diagonal.length).mapToDouble(i -> weights[i] / diagonal[i]).toArray();
    deviations = Arrays.stream(diagonal).map(each -> Math.sqrt(unitVariance / each)).toArray();
  }

  /** The inverse of the points' covariance. */
  private record Precision(
      UnaryOperator<double[]> solve, double[] diagonal, double logDeterminant) {
    static Precision of(List<Observation> points, Optional<Signal> signal) {
      boolean weighted = points.stream().allMatch(point -> point.sigma() > 0);
      double usual =
          points.stream()
              .mapToDouble(point -> point.sigma() * point.sigma())
              .average()
              .orElseThrow();
      double[] noise =
          points.stream()
              .mapToDouble(point -> weighted ? point.sigma() * point.sigma() / usual : 1)
              .toArray();
      if (signal.isEmpty()) {
        return new Precision(
            v -> IntStream.range(0, v.length).mapToDouble(i -> v[i] / noise[i]).toArray(),
            Arrays.stream(noise).map(each -> 1 / each).toArray(),
            0);
      }
      List<Vector3> at = points.stream().map(point -> point.position().direction()).toList();
      double[][] matrix = new double[noise.length][noise.length];
      for (int i = 0; i < noise.length; i++) {
        for (int j = i; j < noise.length; j++) {
          matrix[i][j] = signal.get().covariance(at.get(i), at.get(j)) + (i == j ? noise[i] : 0);
        }
      }
      SmallCholesky factor = new SmallCholesky(matrix, 0);
      double[][] inverse = factor.inverse();
      return new Precision(
          factor::solve,
          SmallCholesky.squaredColumns(inverse),
          IntStream.range(0, noise.length).mapToDouble(i -> -2 * Math.log(inverse[i][i])).sum());
    }

    DMatrixRMaj times(DMatrixRMaj matrix) {
      return CommonOps_DDRM.transpose(
          new DMatrixRMaj(
              IntStream.range(0, matrix.numCols)
                  .mapToObj(k -> solve.apply(CommonOps_DDRM.extractColumn(matrix, k, null).data))
                  .toArray(double[][]::new)),
          null);
    }
  }

  /**
   * A bias; a plane; a datum shift; that with sin^2; and the full similarity (Kotsakis and Sideris
   * 1999).
   */
  private double[] rawTerms(Position at) {
    Vector3 n = at.direction();
    if (parameters == 3) {
      return new double[] {1, n.dot(places.get(0).east()), n.dot(places.get(0).north())};
    }
    double w = Math.sqrt(1 - Ellipsoid.GRS80.eccentricitySquared() * n.z() * n.z());
    return Arrays.copyOf(
        new double[] {
          1,
          n.x(),
          n.y(),
          n.z(),
          n.z() * n.z() / (parameters == 7 ? w : 1),
          n.z() * n.x() / w,
          n.z() * n.y() / w
        },
        parameters);
  }

  private double[] terms(Position at) {
    return CommonOps_DDRM.multTransA(mixing, new DMatrixRMaj(rawTerms(at)), null).data;
  }

  private static DMatrixRMaj mixing(DMatrixRMaj design) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(design.numRows, design.numCols, false, true, true);
    boolean found = svd.decompose(design);
    double[] values = Arrays.copyOf(svd.getSingularValues(), design.numCols);
    if (!found || Statistics.of(values).minimum() < 1e-12 * Statistics.of(values).maximum()) {
      throw UndulaException.of(
          "the benchmarks lie too near one line, or in too small an area, to fix %d parameters. Ask"
              + " for fewer.",
          design.numCols);
    }
    DMatrixRMaj mixing = svd.getV(null, false);
    CommonOps_DDRM.divideCols(mixing, values);
    return mixing;
  }

  public double at(Position position) {
    double[] terms = terms(position);
    Vector3 direction = position.direction();
    return IntStream.range(0, parameters).mapToDouble(k -> terms[k] * amplitudes[k]).sum()
        + signal
            .map(
                function ->
                    IntStream.range(0, weights.length)
                        .mapToDouble(
                            i -> weights[i] * function.covariance(direction, directions.get(i)))
                        .sum())
            .orElse(0.0);
  }

  /** Each difference less the surface fitted to all the others. */
  public double[] leftOut() {
    return leftOut.clone();
  }

  /** The same over its expected deviation. */
  public double[] scores() {
    return IntStream.range(0, leftOut.length)
        .mapToDouble(i -> leftOut[i] / deviations[i])
        .toArray();
  }

  /** Judged against the scores' median size, which the outliers themselves do not swell. */
  public BitSet outliers() {
    double[] scores = Arrays.stream(scores()).map(Math::abs).toArray();
    double limit = CRITICAL_SCORE * Math.max(1e-3, Statistics.quantile(scores, 0.5) / 0.6745);
    BitSet found = new BitSet();
    IntStream.range(0, scores.length)
        .filter(i -> scores[i] > limit && Math.abs(leftOut[i]) > 1e-3)
        .forEach(found::set);
    return found;
  }

  /** Each of any differences less the surface. */
  public double[] residuals(List<Observation> differences) {
    return differences.stream().mapToDouble(each -> each.value() - at(each.position())).toArray();
  }

  /** The standard deviation of the collocated part; 0 without one. */
  public double signalDeviation() {
    return signal.map(function -> noise() * Math.sqrt(function.ratio)).orElse(0.0);
  }

  public Optional<Signal> signal() {
    return signal;
  }

  /** The deviation of a benchmark of the mean weight about the surface. */
  public double noise() {
    return Math.sqrt(unitVariance);
  }
}
