package org.undula.geodesy.collocation.tiled;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Progress;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.collocation.MeanObservation;
import org.undula.geodesy.covariance.Covariances;

/**
 * The collocation of one tile's residuals from the shared solution, under one covariance function.
 */
final class TileFit {
  private final TileTask task;
  private final Collocation fitted;

  /** In the data's order; NaN for a value that cannot be left out. */
  private final List<Collocation.LeaveOneOutResidual> leftOut;

  TileFit(TileTask task, Covariances covariances) {
    this.task = task;
    double[] whole = task.data().stream().mapToDouble(each -> each.mean().value()).toArray();
    List<MeanObservation> residuals =
        IntStream.range(0, whole.length)
            .mapToObj(i -> task.data().get(i).withValue(whole[i] - task.shared()[i]))
            .toList();
    fitted = Collocation.ofMeans(residuals, covariances, task.withBiases(), Progress.NONE);
    var found = new IdentityHashMap<Observation, Collocation.LeaveOneOutResidual>();
    // Of the whole values: the shared solution has seen the point that is to be left out.
    fitted.leaveOneOut(whole).forEach(each -> found.put(each.observation(), each));
    leftOut =
        residuals.stream()
            .map(MeanObservation::mean)
            .map(
                each ->
                    found.getOrDefault(
                        each, new Collocation.LeaveOneOutResidual(each, Double.NaN, Double.NaN)))
            .toList();
  }

  Estimate estimate() {
    return fitted.estimate(task.quantity(), task.targets(), Progress.NONE);
  }

  double[] values() {
    return fitted.values(task.quantity(), task.targets(), Progress.NONE);
  }

  double[] weights() {
    return fitted.weights();
  }

  double[] residuals() {
    return leftOut.stream().mapToDouble(Collocation.LeaveOneOutResidual::residual).toArray();
  }

  double[] deviations() {
    return leftOut.stream().mapToDouble(Collocation.LeaveOneOutResidual::deviation).toArray();
  }

  /**
   * The mean size of the single points' leave-one-out residuals, each in units of a given
   * deviation.
   */
  double meanAbsoluteScore(double[] deviations) {
    return IntStream.range(0, deviations.length)
        .filter(i -> task.data().get(i).isPoint())
        .mapToDouble(i -> Math.abs(leftOut.get(i).residual()) / deviations[i])
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** Gives up the matrix, and with it the errors. */
  void release() {
    fitted.release();
  }
}
