package org.undula.geodesy.collocation.tiled;

import java.util.List;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.MeanObservation;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;

/**
 * All that the solve of one tile needs, so that it can be done anywhere.
 *
 * @param regional the covariance function of the whole region
 * @param range the distances and heights for which it is needed
 * @param fitsLocalCovariance whether the tile fits a function of its own
 * @param data sorted by quantity; for errors alone, as {@link CollocationErrors} takes them
 * @param shared the shared solution's value of each of the data; empty for errors alone
 * @param tested for errors alone, how many at the end of the data get a leave-one-out deviation
 */
public record TileTask(
    CovarianceModel regional,
    CovarianceRange range,
    boolean fitsLocalCovariance,
    boolean withBiases,
    List<MeanObservation> data,
    double[] shared,
    int tested,
    Quantity quantity,
    List<Position> targets) {

  /** Asks for the errors alone. */
  static TileTask ofErrors(
      CovarianceModel regional,
      CovarianceRange range,
      boolean withBiases,
      List<MeanObservation> data,
      int tested,
      Quantity quantity,
      List<Position> targets) {
    return new TileTask(
        regional, range, false, withBiases, data, new double[0], tested, quantity, targets);
  }

  boolean wantsErrorsAlone() {
    return shared.length == 0;
  }
}
