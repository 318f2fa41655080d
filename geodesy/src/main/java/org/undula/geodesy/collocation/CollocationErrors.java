package org.undula.geodesy.collocation;

import java.util.Arrays;
import java.util.List;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.linear.Backend;
import org.undula.geodesy.linear.Cholesky;
import org.undula.geodesy.linear.NotPositiveDefiniteException;

/**
 * The errors of a small collocation, without its values. They need only Cholesky's factor, which is
 * half the work of a {@link Collocation}'s inverse. The biases enter by their a priori variances.
 *
 * @param atTargets the standard error of each prediction
 * @param leftOut the standard deviation of the leave-one-out residual of each of the last data
 */
public record CollocationErrors(double[] atTargets, double[] leftOut) {
  /** Takes the data in runs of one quantity and last degree, and how many at their end to test. */
  public static CollocationErrors of(
      List<MeanObservation> data,
      int tested,
      Covariances covariances,
      boolean withBiases,
      Quantity quantity,
      List<Position> targets) {
    ObservationBlocks blocks = new ObservationBlocks(data);
    List<Observation> rows = blocks.observations();
    double[] noise = blocks.noiseVariances(covariances);
    DataSetBiases biases =
        new DataSetBiases(
            rows,
            i ->
                noise[i]
                    + covariances
                        .variances(rows.get(i).quantity(), List.of(rows.get(i).position()))[0],
            row -> withBiases ? covariances.biasVariance(row) : 0);
    Cholesky factor;
    try {
      factor =
          new Cholesky(
              rows.size(),
              biases.addedTo(blocks.withNoise(covariances, noise)),
              Backend.best(),
              Progress.NONE);
    } catch (NotPositiveDefiniteException e) {
      throw blocks.singular(e);
    }
    double[] explained =
        factor.quadraticForms(targets.size(), blocks.against(covariances, quantity, targets));
    double[] precisions = factor.endOfInverseDiagonal(tested);
    factor.release();
    double[] errors = covariances.variances(quantity, targets);
    Arrays.setAll(errors, j -> Math.sqrt(Math.max(0, errors[j] - explained[j])));
    return new CollocationErrors(
        errors, Arrays.stream(precisions).map(each -> 1 / Math.sqrt(each)).toArray());
  }
}
