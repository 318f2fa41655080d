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

  /** Parameters within this factor of the region's give the same values, near enough. */
  private static final double ALIKE = 1.25;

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
   * The tile's own function gives the errors. It gives the values too, unless it is unlike the
   * region's without being clearly better: such a one only makes the long waves differ from tile to
   * tile.
   */
  public TileSolution solve(TileTask task) {
    double[] ownFit = task.fitsOwn() ? fit(task.data()) : new double[0];
    TileFit own = new TileFit(task, covariances(ownFit));
    FittedField.Estimate estimate = own.estimate();
    own.release();
    double[] deviations = own.deviations();
    TileFit chosen = own;
    if (isUnlikeRegional(ownFit)) {
      TileFit plain = new TileFit(task, regionalCovariances);
      plain.release();

      chosen = own.miss(deviations) < CLEARLY_BETTER * plain.miss(deviations) ? own : plain;
    }
    return new TileSolution(
        ownFit,
        chosen == own,
        chosen.weights(),
        chosen.residuals(),
        deviations,
        chosen == own ? estimate.values() : chosen.values(),
        estimate.errors());
  }

  private boolean isUnlikeRegional(double[] ownFit) {
    return ownFit.length > 0
        && regional instanceof TscherningRapp kernel
        && Math.max(
                Math.abs(Math.log(ownFit[0] / kernel.amplitude())),
                Math.abs(Math.log((1 - ownFit[1]) / (1 - kernel.ratio()))))
            > Math.log(ALIKE);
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
