package org.undula.geodesy.collocation.tiled;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.collocation.OutlierTest;
import org.undula.geodesy.collocation.iterative.IterativeSolution;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;

/**
 * A solution of all the points, with errors from tiles. A tile has its own points, and all the
 * others as means that grow with distance. The detail that those lack changes an error only in the
 * second order, so these tiles are far smaller than those that give values.
 */
public final class TiledErrors implements FittedField {
  private final List<Observation> observations;
  private final IterativeSolution solution;
  private final TiledCollocation.Settings settings;
  private final CompositeCovariance model;
  private final TileRunner runner;
  private final CovarianceRange dataRange;
  private final ClusterTrees trees;
  private final TileLayout layout;

  /** Takes the observations of the solution. */
  public TiledErrors(
      List<Observation> observations,
      IterativeSolution solution,
      TiledCollocation.Settings settings,
      TileRunner runner) {
    this.observations = observations;
    this.solution = solution;
    this.settings = settings;
    this.runner = runner;
    model = CompositeCovariance.of(settings.model()).orElseThrow();
    dataRange = CovarianceRange.of(Observation.positions(observations));
    PlacedObservations placed = PlacedObservations.of(observations);
    trees = ClusterTrees.of(placed, settings.withBiases());
    layout = new TileLayout(placed, trees, settings.sizes().ownPoints());
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    return solution.signal().values(quantity, positions, progress);
  }

  @Override
  public Estimate estimate(Quantity quantity, List<Position> positions, Progress progress) {
    double[] values = values(quantity, positions, progress.part(0, 0.05));
    CovarianceRange range =
        dataRange.and(
            CovarianceRange.of(
                LazyList.joined(List.of(Observation.positions(observations), positions))));
    // The means need only variances here.
    Covariances variances =
        model.within(new CovarianceRange(1e-6, range.lowest(), range.highest()));
    List<TileLayout.Claim> claims = layout.claims(positions);
    int[][] owned = new int[claims.size()][];
    List<TileSolution> solutions =
        runner.solve(
            claims.size(),
            k -> {
              TileLayout.Cell cell = layout.cell(claims.get(k).tile());
              List<Cluster> clusters = clusters(cell.extent());
              owned[k] =
                  clusters.stream().mapToInt(each -> cell.owns(each) ? each.index : -1).toArray();
              return TileTask.ofErrors(
                  model,
                  range,
                  settings.withBiases(),
                  clusters.stream().map(each -> each.asLongWaves(variances)).toList(),
                  quantity,
                  claims.get(k).among(positions));
            },
            progress.part(0.05, 1));
    double[] errors = new double[values.length];
    IntStream.range(0, claims.size())
        .forEach(k -> claims.get(k).blend(solutions.get(k).errors(), errors));
    return new Estimate(
        values,
        errors,
        Stream.concat(
                Stream.of(TileSummary.of(solutions)),
                OutlierTest.of(leaveOneOut(owned, solutions), settings.screened()).stream())
            .toList());
  }

  private List<Cluster> clusters(Box tile) {
    int size = settings.sizes().tile();
    int others = trees.roots().size() - 1;
    return trees.seenFrom(
        tile, size + others + Math.min(size / 2, (TileSizes.MEANS_PER_DATA_SET - 1) * others));
  }

  /** A residual is the point's weight in the whole solution, times its variance from its tile. */
  private List<Collocation.LeaveOneOutResidual> leaveOneOut(
      int[][] owned, List<TileSolution> solutions) {
    double[] deviations = new double[observations.size()];
    for (int k = 0; k < owned.length; k++) {
      for (int row = 0; row < owned[k].length; row++) {
        if (owned[k][row] >= 0) {
          deviations[owned[k][row]] = solutions.get(k).deviations()[row];
        }
      }
    }
    int[] tested = IntStream.range(0, deviations.length).filter(i -> deviations[i] > 0).toArray();
    return LazyList.of(
        tested.length,
        k -> {
          int i = tested[k];
          return new Collocation.LeaveOneOutResidual(
              observations.get(i),
              solution.weights()[i] * deviations[i] * deviations[i],
              deviations[i]);
        });
  }
}
