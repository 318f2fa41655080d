package org.undula.process.method;

import java.util.List;
import java.util.function.Supplier;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.process.series.SeriesStep;
import org.undula.process.step.CollocationStep;
import org.undula.process.step.CovarianceInputs;
import org.undula.process.step.Dem;
import org.undula.process.step.GridInputs;
import org.undula.process.step.Gridding;
import org.undula.process.step.Residuals;
import org.undula.process.step.Restoration;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.SolveInputs;
import org.undula.process.step.TerrainInputs;

/**
 * The remove-compute-restore chain, taken as far as the residuals, from where any method can go on.
 */
public record Chain(
    Setting setting,
    Quantity wanted,
    RasterLayout layout,
    List<Position> cells,
    Residuals residuals) {
  public static Chain prepare(
      Setting setting,
      Residuals.Values values,
      Quantity wanted,
      GridInputs grid,
      TerrainInputs terrain,
      Run run) {
    Restoration.requireTerrain(wanted, setting.dem());
    RasterLayout layout = setting.layout(grid, run);
    List<Position> cells = Dem.drape(setting.dem(), layout, run.report());
    setting.checkCoverage(layout, run.report());
    setting.reportUnseenError(run.report());
    return new Chain(setting, wanted, layout, cells, Residuals.of(setting, values, terrain, run));
  }

  /** The gridding is asked for only by the methods that need it. */
  public FittedField fit(Method method, MethodInputs inputs, Supplier<Gridding> gridding, Run run) {
    return switch (method) {
      case COLLOCATION -> collocate(inputs.covariance(), inputs.solve(), run);
      case STOKES -> inputs.stokes().fit(wanted, setting, gridding.get(), inputs.series(), run);
      case SCHA, ASHA, TOSCA, STHA ->
          SeriesStep.fit(
              method.series().orElseThrow(), wanted, setting, gridding, inputs.series(), run);
      case POINT_MASSES, MULTIPOLES ->
          inputs.sources().fit(method, setting, gridding.get(), inputs, run);
    };
  }

  public Gridding gridding(MethodInputs inputs, Run run) {
    return Gridding.of(
        setting,
        residuals.observations(),
        inputs.covariance().settled(setting, wanted, run.report()),
        run);
  }

  public FittedField collocate(CovarianceInputs covariance, SolveInputs solve, Run run) {
    return CollocationStep.fit(
        setting,
        residuals.observations(),
        covariance.settled(setting, wanted, run.report()),
        solve,
        run);
  }

  /** Writes the named raster and "error", and returns the raster's values. */
  public double[] restore(String name, FittedField fitted, Run run) {
    return Restoration.write(
        name, wanted, fitted, residuals.removed(), layout, cells, setting.spacing(), run);
  }
}
