package org.undula.geodesy.stochastic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.covariance.SystematicErrors;
import org.undula.geodesy.linear.SmallCholesky;
import org.undula.geodesy.linear.Vectors;
import org.undula.geodesy.sphere.Bisection;
import org.undula.geodesy.sphere.Neighbours;

/**
 * Baarda's data snooping of gravity: each point is predicted from its neighbours, the worst is
 * taken out, and the rest are tested again. A few neighbours that share one offset hide one
 * another, so such clusters are tested too.
 */
final class DataSnooping {
  private static final int LARGEST_CORE = 32;

  /** Each point is tested with at least its nearest so many. */
  private static final int NEIGHBOURS = 12;

  /** Scores below the first keep their weight, and those above the second have none. */
  static final double SOUND = 4;

  private static final double REJECTED = 7;

  private final List<Observation> points;
  private final List<int[]> cores;

  /** Each core's points, and then those round it. */
  private final int[][] neighbourhoods;

  private final CovarianceRange range;

  /**
   * The outcome for each point.
   *
   * @param residuals its value less its prediction from the sound neighbours
   * @param deviations of those, under the covariance function
   * @param scores what height does not explain of them, over its deviation
   */
  record Result(double[] residuals, double[] deviations, double[] scores) {
    static final Result NONE = new Result(new double[0], new double[0], new double[0]);

    /** The IGG III function (Yang 1994). */
    double weight(int point) {
      double size = Math.min(REJECTED, Math.abs(scores[point]));
      return size <= SOUND ? 1 : SOUND / size * Math.pow((REJECTED - size) / (REJECTED - SOUND), 2);
    }

    double[] weights() {
      return IntStream.range(0, scores.length).mapToDouble(this::weight).toArray();
    }

    /** What is added to a point's noise to give it its weight. */
    double addedVariance(int point) {
      return Math.pow(deviations[point], 2) * (1 / weight(point) - 1);
    }
  }

  /** Takes the gravity's places, quantity and data sets; its values come with each test. */
  DataSnooping(List<Observation> points, Progress progress) {
    this.points = points;
    List<Position> positions = Observation.positions(points);
    Neighbours tree = new Neighbours(positions);
    cores = Bisection.into(LARGEST_CORE, LazyList.mapped(positions, Position::direction));
    neighbourhoods = new int[cores.size()][];
    Parallel.forEach(
        cores.size(),
        progress,
        c ->
            neighbourhoods[c] =
                IntStream.concat(
                        Arrays.stream(cores.get(c)),
                        Arrays.stream(cores.get(c))
                            .flatMap(
                                i ->
                                    tree.nearest(positions.get(i), NEIGHBOURS + 1).stream()
                                        .mapToInt(Neighbours.Found::index)))
                    .distinct()
                    .toArray());
    range = CovarianceRange.amongEach(Arrays.asList(neighbourhoods), positions);
  }

  private DataSnooping(DataSnooping all, int[] kept) {
    points = all.points;
    range = all.range;
    cores = LazyList.at(all.cores, kept);
    neighbourhoods = Arrays.stream(kept).mapToObj(c -> all.neighbourhoods[c]).toArray(int[][]::new);
  }

  /** A quicker test of some points and those beside them. The others pass. */
  DataSnooping around(IntStream some) {
    BitSet wanted = some.collect(BitSet::new, BitSet::set, BitSet::or);
    return new DataSnooping(
        this,
        IntStream.range(0, cores.size())
            .filter(c -> Arrays.stream(cores.get(c)).anyMatch(wanted::get))
            .toArray());
  }

  /** Takes each point's value and noise variance, and the share of the terrain that was removed. */
  Result test(
      double[] values,
      double[] noise,
      double terrainShare,
      CovarianceModel model,
      Progress progress) {
    return test(
        values, noise, terrainShare, model, point -> SystematicErrors.BIAS_VARIANCE, progress);
  }

  /** The same, with the variance of each point's bias against the other data sets. */
  Result test(
      double[] values,
      double[] noise,
      double terrainShare,
      CovarianceModel model,
      IntToDoubleFunction biasVariances,
      Progress progress) {
    Covariances all = model.within(range);
    Covariances covariances = all.observed();
    Result result =
        new Result(new double[values.length], new double[values.length], new double[values.length]);
    Parallel.forEach(
        cores.size(),
        progress,
        c -> {
          int[] members = neighbourhoods[c];
          List<Observation> near = Arrays.stream(members).mapToObj(points::get).toList();
          double[][] matrix =
              covariances.among(points.get(0).quantity(), Observation.positions(near));
          for (int i = 0; i < members.length; i++) {
            matrix[i][i] +=
                Math.max(noise[members[i]], Math.pow(Collocation.NOISE_FLOOR, 2) * matrix[i][i]);
            addBiases(matrix[i], i, near, biasVariances.applyAsDouble(members[i]));
          }
          if (!all.lineErrors().isEmpty()) {
            double[][] ofLines = all.lineErrors().among(near);
            IntStream.range(0, members.length).forEach(i -> Vectors.add(matrix[i], 1, ofLines[i]));
          }
          NeighbourhoodTest test =
              new NeighbourhoodTest(
                  new SmallCholesky(matrix, 0).precision(),
                  Vectors.at(values, members),
                  Observation.positions(near),
                  terrainShare);
          for (int i = 0; i < cores.get(c).length; i++) {
            result.residuals[members[i]] = test.residual(i);
            result.deviations[members[i]] = test.deviation(i);
            result.scores[members[i]] = test.score(i);
          }
        });
    return result;
  }

  /** To the upper triangle's row. The first term frees the level that all the points share. */
  private static void addBiases(double[] row, int point, List<Observation> near, double variance) {
    String dataSet = near.get(point).dataSet();
    for (int j = point; j < row.length; j++) {
      row[j] +=
          SystematicErrors.BIAS_VARIANCE + (dataSet.equals(near.get(j).dataSet()) ? variance : 0);
    }
  }
}
