package org.undula.process;

import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.geodesy.Quantity;
import org.undula.process.method.Chain;
import org.undula.process.step.CovarianceInputs;
import org.undula.process.step.GridInputs;
import org.undula.process.step.MixInputs;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.SolveInputs;
import org.undula.process.step.TerrainInputs;

/** Prediction of any quantity from any mix of observations. */
@DescribeProcess(
    title = "Collocation",
    description =
        "Predicts a quantity (m, mGal or arcsec) and its standard error from any mix of gravity,"
            + " height anomalies and deflections. Full values give a full result, and residuals a"
            + " residual one.")
final class CollocationProcess {
  @DescribeResults({
    @DescribeResult(
        name = "prediction",
        type = GridCoverage2D.class,
        description = "The quantity, in metres, mGal or arcseconds."),
    @DescribeResult(
        name = "error",
        type = GridCoverage2D.class,
        description = "Its standard error, in the same unit."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(
      Run run,
      Setting.Inputs inputs,
      MixInputs mix,
      TerrainInputs terrain,
      GridInputs grid,
      @DescribeParameter(
              name = "quantity",
              defaultValue = "height-anomaly",
              description = "What to predict.")
          Quantity quantity,
      CovarianceInputs covariance,
      SolveInputs solve) {
    Chain chain =
        Chain.prepare(mix.prepare(inputs, run), mix.values(), quantity, grid, terrain, run);
    chain.restore("prediction", chain.collocate(covariance, solve, run), run);
    return run.finish();
  }
}
