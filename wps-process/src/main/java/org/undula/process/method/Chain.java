package org.undula.process.method;

import java.util.List;
import java.util.function.Supplier;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.process.series.SeriesStep;
import org.undula.process.step.CollocationStep;
import org.undula.process.step.Dem;
import org.undula.process.step.GridInputs;
import org.undula.process.step.Gridding;
import org.undula.process.step.Residuals;
import org.undula.process.step.Restoration;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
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
      Setting setting, Quantity wanted, GridInputs grid, TerrainInputs terrain, Run run) {
    Restoration.requireTerrain(wanted, setting.dem());
    RasterLayout layout = setting.layout(grid, run);
    List<Position> cells = Dem.drape(setting.dem(), layout, run.report());
    setting.checkCoverage(layout, run.report());
    setting.reportUnseenError(run.report());
    return new Chain(
        setting, wanted, layout, cells, Residuals.of(setting, Residuals.Values.FULL, terrain, run));
  }

  /** The gridding is asked for only by the methods that need it. */
  public FittedField fit(Method method, MethodInputs inputs, Supplier<Gridding> gridding, Run run) {
    return switch (method) {
      case COLLOCATION ->
          CollocationStep.fit(
              setting,
              residuals.observations(),
              inputs.covariance().settled(setting, wanted, run.report()),
              inputs.solve(),
              run);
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
}
