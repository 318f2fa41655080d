package org.undula.geodesy.collocation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.linear.MatrixRows;
import org.undula.geodesy.linear.NotPositiveDefiniteException;
import org.undula.geodesy.linear.SmallCholesky;
import org.undula.geodesy.sphere.Bisection;
import org.undula.geodesy.sphere.Neighbours;

/**
 * Local least-squares collocation (LSC), from the nearest observations only: targets are split into
 * small patches, and each patch is predicted from the points round its centre. Its cost grows in
 * step with the data, so all of them are used. It suits gravity, which is local. For a height
 * anomaly from gravity it gives only an upper bound on the error.
 */
public final class PatchCollocation implements FittedField {
  private static final int NEIGHBOURS = 200;

  /**
   * A patch's radius as a share of the radius of its data, so that every target has data all round.
   */
  private static final double CORE = 0.5;

  private static final int MOST_TARGETS = 2000;

  private final List<Observation> observations;
  private final CovarianceModel model;
  private final Neighbours tree;

  private record Patch(int[] targets, List<Observation> near) {}

  /** A patch's factored covariance, and inverse(C) y. */
  private record Solved(ObservationBlocks blocks, SmallCholesky factor, double[] weights) {}

  /** Every observation has a sigma. */
  public PatchCollocation(List<Observation> observations, CovarianceModel model) {
    this.observations = observations;
    this.model = model;
    tree = new Neighbours(Observation.positions(observations));
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    return predict(quantity, positions, false, progress).values();
  }

  @Override
  public Estimate estimate(Quantity quantity, List<Position> positions, Progress progress) {
    return predict(quantity, positions, true, progress);
  }

  private Estimate predict(
      Quantity quantity, List<Position> positions, boolean withErrors, Progress progress) {
    Covariances covariances =
        model.within(
            CovarianceRange.of(
                Stream.concat(Observation.positions(observations).stream(), positions.stream())
                    .toList()));
    List<Patch> patches = patches(positions, progress);
    Estimate estimate = new Estimate(new double[positions.size()], new double[positions.size()]);
    Parallel.forEach(
        patches.size(),
        progress,
        p -> {
          int[] targets = patches.get(p).targets;
          List<Position> places = Arrays.stream(targets).mapToObj(positions::get).toList();
          Solved solved = solve(patches.get(p).near, covariances);
          MatrixRows rows = solved.blocks.against(covariances, quantity, places);
          double[][] cross = new double[solved.weights.length][targets.length];
          for (int i = 0; i < cross.length; i++) {
            rows.fill(i, 0, targets.length, cross[i]);
            for (int j = 0; j < targets.length; j++) {
              estimate.values()[targets[j]] += solved.weights[i] * cross[i][j];
            }
          }
          if (withErrors) {
            double[] explained = SmallCholesky.squaredColumns(solved.factor.whiten(cross));
            double[] variances = covariances.variances(quantity, places);
            IntStream.range(0, targets.length)
                .forEach(
                    j ->
                        estimate.errors()[targets[j]] =
                            Math.sqrt(Math.max(0, variances[j] - explained[j])));
          }
        });
    return estimate;
  }

  /** The leave-one-out residuals: each observation less its prediction from its neighbours. */
  public List<Collocation.LeaveOneOutResidual> leaveOneOut(Progress progress) {
    List<Position> positions = Observation.positions(observations);
    Covariances covariances = model.within(CovarianceRange.of(positions));
    List<Patch> patches = patches(positions, progress);
    Collocation.LeaveOneOutResidual[] all = new Collocation.LeaveOneOutResidual[positions.size()];
    Parallel.forEach(
        patches.size(),
        progress,
        p -> {
          Solved solved = solve(patches.get(p).near, covariances);
          double[] precisions = SmallCholesky.squaredColumns(solved.factor.inverse());
          for (int target : patches.get(p).targets) {
            int i = solved.blocks.observations().indexOf(observations.get(target));
            if (i >= 0) {
              all[target] =
                  new Collocation.LeaveOneOutResidual(
                      observations.get(target),
                      solved.weights[i] / precisions[i],
                      1 / Math.sqrt(precisions[i]));
            }
          }
        });
    return Arrays.stream(all).filter(Objects::nonNull).toList();
  }

  private static Solved solve(List<Observation> near, Covariances covariances) {
    ObservationBlocks blocks = ObservationBlocks.of(near);
    double[][] matrix = SmallMatrices.among(blocks.observations(), covariances);
    try {
      SmallCholesky factor = new SmallCholesky(matrix, 0);
      return new Solved(blocks, factor, factor.solve(Observation.values(blocks.observations())));
    } catch (NotPositiveDefiniteException e) {
      throw blocks.singular(e);
    }
  }

  private List<Patch> patches(List<Position> positions, Progress progress) {
    List<Vector3> points = positions.stream().map(Position::direction).toList();
    List<Patch> patches = new ArrayList<>();
    Deque<int[]> open =
        new ArrayDeque<>(
            positions.isEmpty() ? List.of() : List.of(IntStream.range(0, points.size()).toArray()));
    while (!open.isEmpty()) {
      progress.update(0);
      int[] group = open.pop();
      Vector3 centre =
          Arrays.stream(group).mapToObj(points::get).reduce(Vector3.ZERO, Vector3::plus).unit();
      double radius =
          Arrays.stream(group).mapToDouble(i -> points.get(i).distance(centre)).max().orElseThrow();
      List<Neighbours.Found> near = tree.nearest(centre.toPosition(0), NEIGHBOURS);
      // Far from all data that radius is large, but the neighbours are still only those nearest the
      // centre.
      double dataRadius = near.get(near.size() - 1).distance() - near.get(0).distance() / 2;
      if (group.length == 1
          || (group.length <= MOST_TARGETS
              && (radius <= CORE * dataRadius || near.size() < NEIGHBOURS))) {
        patches.add(
            new Patch(group, near.stream().map(found -> observations.get(found.index())).toList()));
      } else {
        Bisection.of(group, points).forEach(open::push);
      }
    }
    return patches;
  }
}
