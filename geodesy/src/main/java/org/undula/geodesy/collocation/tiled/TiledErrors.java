package org.undula.geodesy.collocation.tiled;

import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.Field;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.MeanObservation;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;

/**
 * The errors of a collocation of more points than one solve holds. A tile has its own points, and
 * all the others as means that grow with distance. The detail that those lack changes an error only
 * in the second order, so these tiles are far smaller than those that give values.
 */
public final class TiledErrors {
  /** Of a tile's diagonal. With it, a crowd of points in a tile leaves some values for the rest. */
  private static final double LEAST_DISTANCE = 0.02;

  private final List<Position> positions;
  private final CompositeCovariance model;
  private final boolean withBiases;
  private final TileRunner runner;
  private final ClusterTrees trees;
  private final TileLayout layout;
  private final int size;

  /** Takes observations that all have sigmas. */
  public TiledErrors(
      List<Observation> observations,
      CompositeCovariance model,
      boolean withBiases,
      TileSizes sizes,
      TileRunner runner) {
    positions = LazyList.mapped(observations, Observation::position);
    this.model = model;
    this.withBiases = withBiases;
    this.runner = runner;
    PlacedObservations placed = PlacedObservations.of(observations);
    trees = ClusterTrees.of(placed, withBiases);
    layout = new TileLayout(placed, trees, sizes.ownPoints());
    size = sizes.tile() + TileSizes.MEANS_PER_DATA_SET * (trees.roots().size() - 1);
  }

  /** A solution of the same observations, with these errors. */
  public FittedField of(Field solution) {
    return new FittedField() {
      @Override
      public double[] values(Quantity quantity, List<Position> targets, Progress progress) {
        return solution.values(quantity, targets, progress);
      }

      @Override
      public Estimate estimate(Quantity quantity, List<Position> targets, Progress progress) {
        return beside(
            values(quantity, targets, progress.part(0, 0.05)),
            quantity,
            targets,
            progress.part(0.05, 1));
      }
    };
  }

  private Estimate beside(
      double[] values, Quantity quantity, List<Position> targets, Progress progress) {
    CovarianceRange range = CovarianceRange.of(LazyList.joined(List.of(positions, targets)));
    // The means need only variances here.
    Covariances covariances =
        model.within(new CovarianceRange(1e-6, range.lowest(), range.highest()));
    List<TileLayout.Claim> claims = layout.claims(targets);
    List<TileSolution> solutions =
        runner.solve(
            claims.size(),
            k ->
                TileTask.ofErrors(
                    model,
                    range,
                    withBiases,
                    means(layout.cell(claims.get(k).tile()).extent(), covariances),
                    quantity,
                    claims.get(k).among(targets)),
            progress);
    double[] errors = new double[values.length];
    IntStream.range(0, claims.size())
        .forEach(k -> claims.get(k).blend(solutions.get(k).errors(), errors));
    return new Estimate(values, errors, List.of(TileSummary.of(solutions)));
  }

  private List<MeanObservation> means(Box tile, Covariances covariances) {
    return trees.seenFrom(List.of(tile), LEAST_DISTANCE * tile.diagonal(), size).stream()
        .map(cluster -> cluster.asLongWaves(covariances))
        .toList();
  }
}
