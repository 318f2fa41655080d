package org.undula.geodesy.collocation.tiled;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.collocation.MeanObservation;
import org.undula.geodesy.collocation.OutlierTest;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;

/**
 * Collocation of more points than one solve holds. One solution from large means gives all tiles
 * the same long waves. Each tile then fits what that leaves of all the data: point by point nearby,
 * and in means that grow with distance. Overlapping tiles are blended.
 *
 * <p>The cost grows with the count of points, not its cube. A tile is solved when a position first
 * needs it.
 */
public final class TiledCollocation implements FittedField {

  private final List<Observation> observations;
  private final Settings settings;
  private final TileRunner runner;
  private final PlacedObservations placed;

  private final ClusterTrees trees;
  private final TileLayout layout;
  private final Covariances regional;
  private final Collocation shared;
  private final double[] sharedAtPoints;
  private final Map<Cluster, Double> sharedMeans = new HashMap<>();

  /** Only saves time: no result depends on what is in it. */
  private final Map<Integer, TileSolution> solved = new ConcurrentHashMap<>();

  /**
   * How the tiles are solved.
   *
   * @param fitsLocalCovariance whether each fits a covariance function of its own
   * @param screened see {@link OutlierTest#of}
   */
  public record Settings(
      CovarianceModel model,
      boolean fitsLocalCovariance,
      boolean withBiases,
      TileSizes sizes,
      Optional<List<Collocation.LeaveOneOutResidual>> screened) {}

  /** Takes observations that all have sigmas. */
  public TiledCollocation(
      List<Observation> observations, Settings settings, TileRunner runner, Progress progress) {
    this.observations = observations;
    this.settings = settings;
    this.runner = runner;
    placed = PlacedObservations.of(observations);
    trees = ClusterTrees.of(placed, settings.withBiases);
    progress.update(0.1);
    layout = new TileLayout(placed, trees, settings.sizes.ownPoints(), 1);
    regional = settings.model.within(placed.range());

    int size =
        Math.max(
            settings.sizes.shared(),
            Math.min(settings.sizes.tile(), TileSizes.MEANS_PER_DATA_SET * trees.roots().size()));
    List<Cluster> large = trees.seenFrom(layout.whole(), size);
    shared =
        Collocation.ofMeans(
            large.stream().map(each -> each.atStations(regional)).toList(),
            regional,
            settings.withBiases,
            progress.part(0.2, 0.6));
    shared.release();
    sharedAtPoints = shared.observedAt(observations, progress.part(0.6, 1));
    // What it took for noise comes off too, or the tiles would fit that a second time.
    double[] weights = shared.weights();
    IntStream.range(0, weights.length)
        .forEach(k -> large.get(k).addNoise(weights[k], sharedAtPoints));
    trees.roots().forEach(root -> root.meanOf(sharedAtPoints, sharedMeans));
  }

  @Override
  public Estimate estimate(Quantity quantity, List<Position> positions, Progress progress) {
    CovarianceRange range = placed.rangeWith(positions);
    List<TileLayout.Claim> claims = layout.claims(positions);
    double[] values =
        shared.part(settings.model).values(quantity, positions, progress.part(0, 0.04));
    double[] errors = new double[values.length];
    List<TileSolution> solutions =
        runner.solve(
            claims.size(),
            k -> task(claims.get(k).tile(), range, quantity, claims.get(k).among(positions)),
            progress.part(0.04, 1));
    Map<Integer, TileSolution> byTile = new TreeMap<>();
    for (int k = 0; k < claims.size(); k++) {
      byTile.put(claims.get(k).tile(), solutions.get(k));
      claims.get(k).blend(solutions.get(k).values(), values);
      claims.get(k).blend(solutions.get(k).errors(), errors);
    }
    solved.putAll(byTile);
    return new Estimate(
        values,
        errors,
        Stream.concat(
                Stream.of(TileSummary.of(byTile.values())),
                OutlierTest.of(leaveOneOut(byTile), settings.screened).stream())
            .toList());
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    List<TileLayout.Claim> claims = layout.claims(positions);
    CovarianceRange range = placed.rangeWith(positions);
    int[] open =
        claims.stream()
            .mapToInt(TileLayout.Claim::tile)
            .filter(tile -> !solved.containsKey(tile))
            .toArray();
    List<TileSolution> late =
        runner.solve(open.length, k -> task(open[k], range, quantity, List.of()), progress.held());
    IntStream.range(0, open.length).forEach(k -> solved.put(open[k], late.get(k)));

    TileSolver solver = new TileSolver(settings.model, range);
    double[][] parts = new double[claims.size()][];
    Parallel.forEach(
        parts.length,
        progress.part(0, 0.7),
        k -> {
          TileSolution solution = Objects.requireNonNull(solved.get(claims.get(k).tile()));
          parts[k] =
              Collocation.field(
                      means(clusters(claims.get(k).tile())),
                      solution.weights(),
                      solver.covariances(
                          solution.usesLocalCovariance() ? solution.localFit() : new double[0]))
                  .values(quantity, claims.get(k).among(positions), Progress.NONE);
        });
    double[] values =
        shared.part(settings.model).values(quantity, positions, progress.part(0.7, 1));
    IntStream.range(0, parts.length).forEach(k -> claims.get(k).blend(parts[k], values));
    return values;
  }

  /** As the shared solution finds them; each tile allows for them again. */
  public List<Collocation.Bias> biases() {
    return shared.biases();
  }

  /** For the observations in some tiles, each from its own tile. */
  private List<Collocation.LeaveOneOutResidual> leaveOneOut(Map<Integer, TileSolution> byTile) {
    Collocation.LeaveOneOutResidual[] all =
        new Collocation.LeaveOneOutResidual[observations.size()];
    byTile.forEach(
        (tile, solution) -> {
          List<Cluster> clusters = clusters(tile);
          for (int i = 0; i < clusters.size(); i++) {
            Cluster each = clusters.get(i);
            if (layout.cell(tile).owns(each) && !Double.isNaN(solution.leftOut()[i])) {
              all[each.index] =
                  new Collocation.LeaveOneOutResidual(
                      observations.get(each.index),
                      solution.leftOut()[i],
                      solution.deviations()[i]);
            }
          }
        });
    return Arrays.stream(all).filter(Objects::nonNull).toList();
  }

  private List<Cluster> clusters(int tile) {
    return trees.seenFrom(layout.cell(tile).extent(), settings.sizes.tile());
  }

  private List<MeanObservation> means(List<Cluster> clusters) {
    return clusters.stream().map(cluster -> cluster.asMean(regional)).toList();
  }

  /**
   * The shared biases are taken off, so that they do not pass for signal in a tile's covariance
   * fit.
   */
  private TileTask task(
      int tile, CovarianceRange range, Quantity quantity, List<Position> targets) {
    List<Cluster> clusters = clusters(tile);
    List<MeanObservation> data =
        means(clusters).stream()
            .map(each -> each.withValue(shared.lessBias(each.mean()).value()))
            .toList();
    double[] known =
        clusters.stream().mapToDouble(each -> each.meanOf(sharedAtPoints, sharedMeans)).toArray();
    return new TileTask(
        settings.model,
        range,
        settings.fitsLocalCovariance,
        settings.withBiases,
        data,
        known,
        0,
        quantity,
        targets);
  }
}
