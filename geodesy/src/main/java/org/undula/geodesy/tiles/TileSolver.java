package org.undula.geodesy.tiles;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Progress;
import org.undula.geodesy.collocation.Average;
import org.undula.geodesy.collocation.Collocation;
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

  private final CovarianceModel regional;
  private final Reach reach;
  private final Covariances regionalCovariances;
  private final Map<Double, DoubleFunction<Covariances>> byRatio = new ConcurrentHashMap<>();

  public TileSolver(CovarianceModel regional, Reach reach) {
    this.regional = regional;
    this.reach = reach;
    regionalCovariances = regional.within(reach);
  }

  public TileSolution solve(TileTask task) {
    double[] ownFit = task.fitsOwn() ? fit(task.data()) : new double[0];
    List<Average> rest =
        IntStream.range(0, task.data().size())
            .mapToObj(
                i ->
                    task.data()
                        .get(i)
                        .withValue(task.data().get(i).mean().value() - task.shared()[i]))
            .toList();
    Collocation fitted =
        Collocation.ofAverages(rest, covariances(ownFit), task.withBiases(), Progress.NONE);
    IdentityHashMap<Observation, Collocation.LeftOut> left = new IdentityHashMap<>();
    // Not of the rest: the shared solution has seen the point that is to be left out.
    double[] whole = task.data().stream().mapToDouble(each -> each.mean().value()).toArray();
    fitted.leaveOneOut(whole).forEach(each -> left.put(each.observation(), each));
    List<Collocation.LeftOut> inOrder =
        rest.stream()
            .map(
                each ->
                    left.getOrDefault(
                        each.mean(), new Collocation.LeftOut(each.mean(), Double.NaN, Double.NaN)))
            .toList();
    FittedField.Estimate estimate = fitted.estimate(task.quantity(), task.targets(), Progress.NONE);
    fitted.release();
    return new TileSolution(
        ownFit,
        fitted.weights(),
        inOrder.stream().mapToDouble(Collocation.LeftOut::residual).toArray(),
        inOrder.stream().mapToDouble(Collocation.LeftOut::deviation).toArray(),
        estimate.values(),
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
