package org.undula.geodesy.collocation.tiled;

import org.jspecify.annotations.Nullable;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.collocation.CollocationErrors;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.covariance.TscherningRapp;

/** Solves the tiles of one region, from any thread, and shares covariance tables among them. */
public final class TileSolver {
  /** A function is clearly better if it cuts the leave-one-out residuals to this share. */
  private static final double CLEARLY_BETTER = 0.9;

  private final Covariances regional;
  private final @Nullable LocalCovarianceFit fitter;

  public TileSolver(CovarianceModel model, CovarianceRange range) {
    regional = model.within(range);
    fitter = model instanceof TscherningRapp kernel ? new LocalCovarianceFit(kernel, range) : null;
  }

  /**
   * The tile's own function gives the errors. It gives the values only if it is clearly better than
   * the region's: any other only makes the long wavelengths differ from tile to tile.
   */
  public TileSolution solve(TileTask task) {
    if (task.wantsErrorsAlone()) {
      CollocationErrors errors =
          CollocationErrors.of(
              task.data(),
              task.tested(),
              regional,
              task.withBiases(),
              task.quantity(),
              task.targets());
      double[] none = {};
      return new TileSolution(none, false, none, none, errors.leftOut(), none, errors.atTargets());
    }
    double[] localFit =
        task.fitsLocalCovariance() && fitter != null ? fitter.fit(task.data()) : new double[0];
    TileFit plain = new TileFit(task, regional);
    TileFit own = plain;
    if (localFit.length > 0) {
      plain.release();
      own = new TileFit(task, covariances(localFit));
    }
    Estimate estimate = own.estimate();
    own.release();
    double[] deviations = own.deviations();
    TileFit chosen =
        own.meanAbsoluteScore(deviations) < CLEARLY_BETTER * plain.meanAbsoluteScore(deviations)
            ? own
            : plain;
    return new TileSolution(
        localFit,
        chosen != plain,
        chosen.weights(),
        chosen.residuals(),
        deviations,
        chosen == own ? estimate.values() : chosen.values(),
        estimate.errors());
  }

  Covariances covariances(double[] localFit) {
    return localFit.length == 0 || fitter == null ? regional : fitter.covariances(localFit);
  }
}
