package org.undula.process.series;

import org.undula.geodesy.Quantity;
import org.undula.geodesy.series.Series;
import org.undula.process.step.CovarianceInputs;
import org.undula.process.step.Report;
import org.undula.process.step.Residuals;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;

/** The data and the choices from which a fit is planned. */
record FitRequest(
    Setting setting,
    Residuals residuals,
    FitInputs fit,
    SeriesInputs size,
    CovarianceInputs covariance,
    boolean marginGiven,
    Run run) {
  Series series() {
    return fit.series();
  }

  Quantity quantity() {
    return residuals.observations().get(0).quantity();
  }

  Report report() {
    return run.report();
  }

  /** Gravity that is to become a potential needs distant data, and care for its long waves. */
  boolean converts() {
    return series().isHarmonic() && quantity().isGravity();
  }
}
