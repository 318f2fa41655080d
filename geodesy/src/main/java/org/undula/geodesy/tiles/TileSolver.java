package org.undula.geodesy.tiles;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Progress;
import org.undula.geodesy.collocation.Average;
import org.undula.geodesy.covariance.CovarianceFit;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.covariance.EmpiricalCovariance;
import org.undula.geodesy.covariance.Reach;
import org.undula.geodesy.covariance.TscherningRapp;

/** Solves the tiles of one region, from any thread, and shares covariance tables among them. */
public final class TileSolver {
  /** Fewer points say too little of a covariance function. */
  private static final int FEWEST_TO_FIT = 200;

  /** The depths that a tile may choose, as multiples of the region's. Each needs its own tables. */
  private static final double[] DEPTHS = {1, 0.5, 2};

  /** The mean size of a standard normal variable. */
  private static final double EXPECTED_MISS = Math.sqrt(2 / Math.PI);

  /** Four times the scatter of that mean over a thousand points, as a share of it. */
  private static final double CHANCE = 0.1;

  /** A function is clearly better if it cuts the leave-one-out misses to this share. */
  private static final double CLEARLY_BETTER = 0.9;

  private final CovarianceModel regional;
  private final Reach reach;
  private final Covariances regionalCovariances;
  private final Map<Double, DoubleFunction<Covariances>> byRatio = new ConcurrentHashMap<>();

  public TileSolver(CovarianceModel regional, Reach reach) {
    this.regional = regional;
    this.reach = reach;
    regionalCovariances = regional.within(reach);
  }

  /**
   * The region's function stands if the tile's points, left out, are missed by as much as it
   * expects. If not, the tile's own gives the errors. That gives the values only if it is clearly
   * better: any other only makes the long waves differ from tile to tile.
   */
  public TileSolution solve(TileTask task) {
    TileFit plain = new TileFit(task, regionalCovariances);
    boolean holds = Math.abs(plain.miss(plain.deviations()) / EXPECTED_MISS - 1) < CHANCE;
    double[] ownFit = task.fitsOwn() && !holds ? fit(task.data()) : new double[0];
    TileFit own = plain;
    if (ownFit.length > 0) {
      plain.release();
      own = new TileFit(task, covariances(ownFit));
    }
    FittedField.Estimate estimate = own.estimate();
    own.release();
    double[] deviations = own.deviations();
    TileFit chosen = own.miss(deviations) < CLEARLY_BETTER * plain.miss(deviations) ? own : plain;
    return new TileSolution(
        ownFit,
        chosen != plain,
        chosen.weights(),
        chosen.residuals(),
        deviations,
        chosen == own ? estimate.values() : chosen.values(),
        estimate.errors());
  }

  Covariances covariances(double[] ownFit) {
    return ownFit.length == 0 || !(regional instanceof TscherningRapp kernel)
        ? regionalCovariances
        : byRatio
            .computeIfAbsent(
                ownFit[1], ratio -> kernel.with(kernel.amplitude(), ratio).byAmplitude(reach))
            .apply(ownFit[0]);
  }

  /** A and s for the commonest gravity at the tile's single points. */
  private double[] fit(List<Average> data) {
    List<Observation> points =
        data.stream()
            .filter(Average::isPoint)
            .map(Average::mean)
            .filter(each -> each.quantity().isGravity())
            .collect(
                Collectors.groupingBy(Observation::quantity, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    if (!(regional instanceof TscherningRapp kernel) || points.size() < FEWEST_TO_FIT) {
      return new double[0];
    }
    EmpiricalCovariance empirical =
        EmpiricalCovariance.of(points, kernel.modelDegree(), Progress.NONE);
    if (!CovarianceFit.isPossible(empirical)) {
      return new double[0];
    }
    double lowest = Math.min(0, reach.lowest());
    double[] ratios =
        Arrays.stream(DEPTHS)
            .map(times -> TscherningRapp.ratioAtDepth(times * (kernel.depth() + lowest) - lowest))
            .toArray();
    TscherningRapp own = new CovarianceFit(empirical).tscherningRapp(kernel, ratios);
    return new double[] {own.amplitude(), own.ratio()};
  }
}
