package org.undula.geodesy.collocation.tiled;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
import org.undula.geodesy.collocation.MeanObservation;
import org.undula.geodesy.collocation.OutlierTest;
import org.undula.geodesy.collocation.iterative.IterativeSolution;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;

/**
 * A solution of all the points, with errors from tiles. A tile has its own points, and all the
 * others as means that grow with distance. The detail that those lack changes an error only in the
 * second order, so these tiles are far smaller than those that give values.
 */
public final class TiledErrors implements FittedField {
  /** Neighbouring tiles differ so little in their errors that half the overlap blends them. */
  private static final double BLENDED = 0.5;

  private final List<Observation> observations;
  private final IterativeSolution solution;
  private final boolean withBiases;
  private final Optional<List<Collocation.LeaveOneOutResidual>> screened;
  private final TileRunner runner;

  private final PlacedObservations placed;
  private final ClusterTrees trees;

  /** Takes the observations of the solution, and those screened as {@link OutlierTest#of} does. */
  public TiledErrors(
      List<Observation> observations,
      IterativeSolution solution,
      Optional<List<Collocation.LeaveOneOutResidual>> screened,
      TileRunner runner) {
    this.observations = observations;
    this.solution = solution;
    this.screened = screened;
    this.runner = runner;
    withBiases = !solution.biases().isEmpty();

    placed = PlacedObservations.of(observations);
    trees = ClusterTrees.of(placed, withBiases);
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    return solution.signal().values(quantity, positions, progress);
  }

  @Override
  public Estimate estimate(Quantity quantity, List<Position> positions, Progress progress) {
    double[] values = values(quantity, positions, progress.part(0, 0.05));
    CovarianceRange range = placed.rangeWith(positions);
    // The means need only variances here.
    Covariances variances =
        solution.model().within(new CovarianceRange(1e-6, range.lowest(), range.highest()));
    TileSizes sizes = TileSizes.forErrors(observations.size(), quantity);
    TileLayout layout = new TileLayout(placed, trees, sizes.ownPoints(), BLENDED);
    List<TileLayout.Claim> claims = layout.claims(positions);
    int[][] owned = new int[claims.size()][];
    List<TileSolution> solutions =
        runner.solve(
            claims.size(),
            k -> {
              TileLayout.Cell cell = layout.cell(claims.get(k).tile());
              List<Cluster> clusters = clusters(cell.extent(), sizes.tile());
              owned[k] =
                  clusters.stream().filter(cell::owns).mapToInt(each -> each.index).toArray();
              return TileTask.ofErrors(
                  solution.model(),
                  range,
                  withBiases,
                  ownLast(clusters, cell, variances),
                  owned[k].length,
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
                OutlierTest.of(leaveOneOut(owned, solutions), screened).stream())
            .toList());
  }

  private List<Cluster> clusters(Box tile, int size) {
    int others = trees.roots().size() - 1;
    return trees.seenFrom(
        tile, size + others + Math.min(size / 2, (TileSizes.MEANS_PER_DATA_SET - 1) * others));
  }

  /** The others come first, in runs of one last degree. */
  private static List<MeanObservation> ownLast(
      List<Cluster> clusters, TileLayout.Cell cell, Covariances variances) {
    return Stream.concat(
            clusters.stream()
                .filter(each -> !cell.owns(each))
                .map(each -> each.asLongWaves(variances))
                .sorted(Comparator.comparingDouble(MeanObservation::lastDegree)),
            clusters.stream().filter(cell::owns).map(each -> MeanObservation.of(each.mean())))
        .toList();
  }

  /** A residual is the point's weight in the whole solution, times its variance from its tile. */
  private List<Collocation.LeaveOneOutResidual> leaveOneOut(
      int[][] owned, List<TileSolution> solutions) {
    double[] deviations = new double[observations.size()];
    for (int k = 0; k < owned.length; k++) {
      for (int row = 0; row < owned[k].length; row++) {
        deviations[owned[k][row]] = solutions.get(k).deviations()[row];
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
