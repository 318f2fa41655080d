package org.undula.geodesy.collocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.linear.SmallCholesky;

/**
 * The negative log-likelihood, per point, of observations of one quantity under a covariance
 * function. Compact patches are taken as independent, so the cost is linear in the points.
 */
public final class PatchLikelihood {
  private static final int LARGEST_PATCH = 100;

  private final int count;
  private final List<List<Observation>> patches;

  public PatchLikelihood(List<Observation> points) {
    count = points.size();
    patches = split(points).toList();
  }

  private static Stream<List<Observation>> split(List<Observation> points) {
    if (points.size() <= LARGEST_PATCH) {
      return Stream.of(points);
    }
    Position origin = points.get(0).position();
    ToDoubleFunction<Observation> widest =
        Stream.of(origin.east(), origin.north())
            .map(PatchLikelihood::along)
            .max(Comparator.comparingDouble(axis -> extent(points, axis)))
            .orElseThrow();
    List<Observation> sorted = points.stream().sorted(Comparator.comparingDouble(widest)).toList();
    int half = sorted.size() / 2;
    return Stream.concat(
        split(sorted.subList(0, half)), split(sorted.subList(half, sorted.size())));
  }

  private static ToDoubleFunction<Observation> along(Vector3 axis) {
    return point -> point.position().direction().dot(axis);
  }

  private static double extent(List<Observation> points, ToDoubleFunction<Observation> axis) {
    var range = points.stream().mapToDouble(axis).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** As a function of t, for the covariances from + t (to - from) with t above zero. */
  public DoubleUnaryOperator between(Covariances from, Covariances to) {
    List<double[][]> starts = matrices(from);
    List<double[][]> ends = matrices(to);
    return share ->
        IntStream.range(0, patches.size())
                .mapToDouble(
                    k ->
                        negativeLogLikelihood(
                            patches.get(k), mix(starts.get(k), ends.get(k), share)))
                .sum()
            / count;
  }

  private List<double[][]> matrices(Covariances covariances) {
    return patches.stream()
        .map(patch -> covariances.among(patch.get(0).quantity(), Observation.positions(patch)))
        .toList();
  }

  private static double[][] mix(double[][] from, double[][] to, double share) {
    double[][] mixed = new double[from.length][from.length];
    for (int i = 0; i < mixed.length; i++) {
      for (int j = i; j < mixed.length; j++) {
        mixed[i][j] = from[i][j] + share * (to[i][j] - from[i][j]);
      }
    }
    return mixed;
  }

  /** Each point is predicted from those before it, and the residuals follow Student's t. */
  private static double negativeLogLikelihood(List<Observation> patch, double[][] signal) {
    for (int i = 0; i < signal.length; i++) {
      signal[i][i] += Collocation.noiseVariance(patch.get(i), signal[i][i]);
    }
    SmallCholesky factor = new SmallCholesky(signal, 0);
    double deviance =
        Arrays.stream(factor.whiten(Observation.values(patch)))
            .map(score -> LocalPredictions.studentDeviance(score * score))
            .sum();
    return (factor.logDeterminant() + deviance) / 2;
  }
}
