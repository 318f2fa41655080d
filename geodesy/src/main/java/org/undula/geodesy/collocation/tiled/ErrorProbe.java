package org.undula.geodesy.collocation.tiled;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.covariance.BandCovariance;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.SystematicErrors;
import org.undula.geodesy.linear.SmallCholesky;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.sphere.StereographicPlane;

/**
 * Splits the error of a height anomaly by collocation, or of a difference of two, by its sources.
 * With the weights w of the data, each independent part of the covariance adds c0 - 2 w'c + w'C w
 * to the variance. The weights come from a small solve, which holds the gravity near the places
 * point by point, and the rest as means that grow with distance. Safe for threads.
 */
public final class ErrorProbe {
  private static final int VALUES = 400;
  private static final int VALUES_PER_DATA_SET = 3;
  private static final int MOST_DATA_SETS = 200;

  /**
   * A mean's Gaussian weights have this share of its diagonal as their standard deviation. Narrower
   * ones would leave troughs between neighbouring means, which would pass for gaps in the data.
   * This one agrees best with solves of every point.
   */
  private static final double SPREAD = 0.4;

  private final CompositeCovariance model;
  private final boolean withBiases;
  private final StereographicPlane plane;
  private final ClusterTrees trees;
  private final BandCovariance commission;
  private final BandCovariance omission;

  /**
   * Error variances, in m2.
   *
   * @param commission what the data leave of the global model's error
   * @param omission what they leave of the signal above its last degree
   * @param systematic from their slow error, their biases and their lines' errors
   */
  public record Variances(double commission, double omission, double systematic, double noise) {
    public double total() {
      return commission + omission + systematic + noise;
    }
  }

  /** A value in the plane, as each of the two parts of the signal sees it. */
  private record Site(Box place, BandCovariance.Value commission, BandCovariance.Value omission) {
    double squaredDistance(Site other) {
      double x = place.west() - other.place.west();
      double y = place.south() - other.place.south();
      return x * x + y * y;
    }
  }

  /**
   * Empty unless all the observations are gravity, in no more data sets than a small solve holds.
   */
  public static Optional<ErrorProbe> of(
      List<Observation> observations, CompositeCovariance model, boolean withBiases) {
    return observations.stream().allMatch(each -> each.quantity().isGravity())
        ? Optional.of(new ErrorProbe(observations, model, withBiases))
            .filter(probe -> probe.trees.roots().size() <= MOST_DATA_SETS)
        : Optional.empty();
  }

  private ErrorProbe(
      List<Observation> observations, CompositeCovariance model, boolean withBiases) {
    this.model = model;
    this.withBiases = withBiases;
    PlacedObservations placed = PlacedObservations.of(observations);
    plane = placed.plane();
    trees = ClusterTrees.of(placed, withBiases);
    commission = BandCovariance.ofCommission(model);
    omission = BandCovariance.ofOmission(model);
  }

  /** First for the height anomaly at a position, and then for its difference from each other. */
  public List<Variances> at(Position position, List<Position> others) {
    List<Site> targets =
        Stream.concat(Stream.of(position), others.stream()).map(at -> site(at, false, 0)).toList();
    List<Cluster> clusters =
        trees.seenFrom(
            targets.stream().map(Site::place).toList(),
            VALUES + VALUES_PER_DATA_SET * trees.roots().size());
    Solve solve = new Solve(clusters, targets);
    double gravity = Ellipsoid.GRS80.normalGravity(position.latitude(), position.height());
    return IntStream.range(0, targets.size())
        .mapToObj(
            k -> {
              double[] functional = new double[targets.size()];
              functional[k] = -1 / gravity;
              functional[0] = 1 / gravity;
              return solve.split(functional);
            })
        .toList();
  }

  private Site site(Position position, boolean gravity, double spread) {
    double roughness = model.roughness().at(List.of(position))[0];
    return new Site(
        Box.at(position, plane),
        commission.value(gravity, spread, position.height(), 1),
        omission.value(gravity, spread, position.height(), roughness));
  }

  /** The upper triangle of each part's covariances, among the data and then the targets. */
  private final class Solve {
    private final int count;
    private final double[][] ofCommission;
    private final double[][] ofOmission;
    private final double[][] ofSystematic;
    private final double[] noise;
    private final SmallCholesky factor;

    Solve(List<Cluster> clusters, List<Site> targets) {
      count = clusters.size();
      List<Site> sites =
          Stream.concat(clusters.stream().map(this::siteOf), targets.stream()).toList();
      int size = sites.size();
      ofCommission = new double[size][size];
      ofOmission = new double[size][size];
      ofSystematic = new double[size][size];
      noise = new double[count];
      for (int i = 0; i < size; i++) {
        fillRow(i, sites, clusters);
      }
      double[][] ofLines =
          model.errors().lines().among(clusters.stream().map(Cluster::mean).toList());
      double[][] sum = new double[count][count];
      for (int i = 0; i < count; i++) {
        Cluster cluster = clusters.get(i);
        noise[i] = Collocation.noiseVariance(cluster.mean(), signal(i, i));
        if (cluster.count > 1) {
          // Waves too short for the points' spacing do not average out, but act as noise.
          double degree = Math.PI * Math.sqrt(2.0 * cluster.count) / cluster.areaDiagonal();
          Site site = sites.get(i);
          ofCommission[i][i] += commission.varianceAbove(degree, site.commission) / cluster.count;
          ofOmission[i][i] += omission.varianceAbove(degree, site.omission) / cluster.count;
        }
        for (int j = i; j < count; j++) {
          ofSystematic[i][j] += ofLines[i][j];
          sum[i][j] = signal(i, j) + ofSystematic[i][j];
        }
        sum[i][i] += noise[i];
      }
      factor = new SmallCholesky(sum, 0);
    }

    private Site siteOf(Cluster cluster) {
      return site(cluster.mean().position(), true, Math.pow(SPREAD * cluster.areaDiagonal(), 2));
    }

    private void fillRow(int i, List<Site> sites, List<Cluster> clusters) {
      Site first = sites.get(i);
      for (int j = i; j < sites.size(); j++) {
        Site second = sites.get(j);
        double square = first.squaredDistance(second);
        ofCommission[i][j] = commission.between(first.commission, second.commission, square);
        ofOmission[i][j] = omission.between(first.omission, second.omission, square);
        if (j < count) {
          double spreads = first.omission.spread() + second.omission.spread();
          double meanDistance = Math.sqrt(square + spreads * Math.PI / 2);
          boolean oneBias =
              withBiases
                  && clusters.get(i).mean().dataSet().equals(clusters.get(j).mean().dataSet());
          ofSystematic[i][j] =
              model.errors().covariance(meanDistance)
                  + (oneBias ? SystematicErrors.BIAS_VARIANCE : 0);
        }
      }
    }

    private double signal(int i, int j) {
      return ofCommission[i][j] + ofOmission[i][j];
    }

    /** Takes a factor on the potential at each target. */
    Variances split(double[] functional) {
      double[] cross = new double[count];
      Arrays.setAll(
          cross,
          i ->
              IntStream.range(0, functional.length)
                  .mapToDouble(k -> functional[k] * signal(i, count + k))
                  .sum());
      double[] weights = factor.solve(cross);
      double[] error = new double[count + functional.length];
      Arrays.setAll(error, i -> i < count ? weights[i] : -functional[i - count]);
      return new Variances(
          form(ofCommission, error),
          form(ofOmission, error),
          form(ofSystematic, error),
          IntStream.range(0, count).mapToDouble(i -> noise[i] * weights[i] * weights[i]).sum());
    }

    private static double form(double[][] upper, double[] vector) {
      double sum = 0;
      for (int i = 0; i < vector.length; i++) {
        double row = upper[i][i] * vector[i];
        for (int j = i + 1; j < vector.length; j++) {
          row += 2 * upper[i][j] * vector[j];
        }
        sum += row * vector[i];
      }
      return Math.max(0, sum);
    }
  }
}
