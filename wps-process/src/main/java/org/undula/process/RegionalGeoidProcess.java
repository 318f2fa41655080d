package org.undula.process;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.series.Series;
import org.undula.geodesy.sphere.Domain;
import org.undula.process.series.Frame;
import org.undula.process.series.SeriesInputs;
import org.undula.process.series.SeriesStep;
import org.undula.process.step.CollocationStep;
import org.undula.process.step.CovarianceInputs;
import org.undula.process.step.Dem;
import org.undula.process.step.GridInputs;
import org.undula.process.step.Method;
import org.undula.process.step.Report;
import org.undula.process.step.Residuals;
import org.undula.process.step.Restoration;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.SolveInputs;

/** The whole remove-compute-restore chain. */
@DescribeProcess(
    title = "Regional geoid",
    description =
        "Computes a quasigeoid or geoid (m) and its standard error from gravity data: removes a"
            + " global model, models the residual and restores the model.")
final class RegionalGeoidProcess {
  /** The reference surface of a height system. */
  public enum Surface {
    QUASIGEOID,
    GEOID
  }

  @DescribeResults({
    @DescribeResult(
        name = "geoid",
        type = GridCoverage2D.class,
        description = "The surface in metres above the ellipsoid, or the quantity asked for."),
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
      GridInputs grid,
      @DescribeParameter(
              name = "method",
              defaultValue = "collocation",
              description = "How the residual is modelled.")
          Method method,
      @DescribeParameter(
              name = "surface",
              description =
                  "quasigeoid (the default) for normal heights, or geoid for orthometric heights,"
                      + " which needs a DEM.")
          Optional<Surface> surface,
      @DescribeParameter(
              name = "quantity",
              description =
                  "What to give in the surface's place, such as the deflection xi or eta.")
          Optional<Quantity> quantity,
      CovarianceInputs covariance,
      SolveInputs solve,
      SeriesInputs size) {
    Quantity wanted = wanted(surface, quantity, run.report());
    if (covariance.asksForHirvonen() && !wanted.isGravity()) {
      throw UndulaException.of(
          "Input 'covariance': Hirvonen's function describes one quantity only, so it cannot turn"
              + " gravity into %s. Use tscherning-rapp.",
          Text.label(wanted));
    }
    Optional<Series> series = method.series();
    if (series.isEmpty() && (size.degree().isPresent() || size.taper().isPresent())) {
      throw UndulaException.of(
          "Input 'method': %s has no degree and no taper. Leave them out, or choose a series such"
              + " as scha.",
          Text.label(method));
    }
    series.ifPresent(
        chosen ->
            inputs.area().given().ifPresent(area -> Frame.requireHemisphere(chosen, area, 0)));
    Setting setting =
        series
            .map(
                chosen ->
                    inputs.preferring(chosen.isOnCap() ? Domain.Shape.CAP : Domain.Shape.TRAPEZOID))
            .orElse(inputs)
            .prepare(run);
    Restoration.requireTerrain(wanted, setting.dem());
    RasterLayout layout = setting.layout(grid, run);
    List<Position> cells = Dem.drape(setting.dem(), layout, run.report());
    setting.checkCoverage(layout, run.report());
    setting.reportUnseenError(run.report());
    List<Observation> residuals = Residuals.of(setting, Residuals.Values.FULL, run).observations();
    FittedField fitted =
        switch (method) {
          case COLLOCATION -> CollocationStep.fit(setting, residuals, covariance, solve, run);
          case SCHA, ASHA, TOSCA, STHA ->
              SeriesStep.fit(
                  series.orElseThrow(), wanted, setting, residuals, size, covariance, run);
        };
    Restoration.write(
        "geoid",
        wanted,
        fitted,
        Optional.of(setting.reference().restored().aboveSeaLevel()),
        layout,
        cells,
        setting.spacing(),
        run);
    return run.finish();
  }

  private static Quantity wanted(
      Optional<Surface> surface, Optional<Quantity> quantity, Report report) {
    Quantity ofSurface =
        surface.equals(Optional.of(Surface.GEOID))
            ? Quantity.GEOID_HEIGHT
            : Quantity.HEIGHT_ANOMALY;
    Quantity wanted = quantity.orElse(ofSurface);
    if (surface.isPresent()
        && wanted != ofSurface
        && (ofSurface == Quantity.GEOID_HEIGHT || wanted == Quantity.GEOID_HEIGHT)) {
      throw UndulaException.of(
          "Input 'quantity': %s does not go with the surface %s. Leave one of them out.",
          Text.label(wanted), Text.label(surface.get()));
    }
    report.used("quantity", wanted);
    report.used("surface", wanted == Quantity.GEOID_HEIGHT ? Surface.GEOID : Surface.QUASIGEOID);
    return wanted;
  }
}
