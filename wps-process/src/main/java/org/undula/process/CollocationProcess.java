package org.undula.process;

import java.util.List;
import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.process.step.CollocationStep;
import org.undula.process.step.CovarianceInputs;
import org.undula.process.step.Dem;
import org.undula.process.step.GridInputs;
import org.undula.process.step.MixInputs;
import org.undula.process.step.Residuals;
import org.undula.process.step.Restoration;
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
    Setting setting = mix.prepare(inputs, run);
    Restoration.requireTerrain(quantity, setting.dem());
    RasterLayout layout = setting.layout(grid, run);
    List<Position> cells = Dem.drape(setting.dem(), layout, run.report());
    setting.checkCoverage(layout, run.report());
    Residuals residuals = Residuals.of(setting, mix.values(), terrain, run);
    FittedField fitted =
        CollocationStep.fit(
            setting,
            residuals.observations(),
            covariance.settled(setting, quantity, run.report()),
            solve,
            run);
    Restoration.write(
        "prediction", quantity, fitted, residuals.removed(), layout, cells, setting.spacing(), run);
    return run.finish();
  }
}
