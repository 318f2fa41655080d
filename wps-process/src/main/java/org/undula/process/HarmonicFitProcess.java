package org.undula.process;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.coverage.RasterLayout;
import org.undula.formats.model.SeriesWriter;
import org.undula.formats.table.Measure;
import org.undula.formats.table.PointKind;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.sphere.Domain;
import org.undula.process.series.FitInputs;
import org.undula.process.series.Frame;
import org.undula.process.series.SeriesFit;
import org.undula.process.series.SeriesInputs;
import org.undula.process.step.CovarianceInputs;
import org.undula.process.step.Dem;
import org.undula.process.step.GridInputs;
import org.undula.process.step.MixInputs;
import org.undula.process.step.Residuals;
import org.undula.process.step.Restoration;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.Source;
import org.undula.process.step.TerrainInputs;

/** A regional series fitted to data. */
@DescribeProcess(
    title = "Harmonic fit",
    description =
        "Fits a series on a cap or a trapezoid to gravity (mGal), GNSS/levelling heights (m) or a"
            + " raster, and picks its degree by cross-validation. Given an area alone, it converts"
            + " the global model.")
final class HarmonicFitProcess {
  /** What is taken off the data before the fit and put back after it. */
  public enum Remove {
    MODEL,
    NONE
  }

  /** What a raster may hold. */
  public enum Holds {
    HEIGHT_ANOMALY,
    ANOMALY,
    DISTURBANCE
  }

  @DescribeResults({
    @DescribeResult(
        name = "surface",
        type = GridCoverage2D.class,
        description = "The fitted quantity, with the global model added back."),
    @DescribeResult(
        name = "model",
        type = String.class,
        description = "The series as text, for EvaluateModel."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(
      Run run,
      Setting.Inputs given,
      @DescribeParameter(name = "benchmarks", description = MixInputs.BENCHMARKS)
          Optional<SimpleFeatureCollection> benchmarks,
      @DescribeParameter(name = "raster", description = "A raster to fit, such as a geoid.")
          Optional<GridCoverage2D> raster,
      @DescribeParameter(
              name = "quantity",
              defaultValue = "height-anomaly",
              description = "What the raster holds.")
          Holds holds,
      @DescribeParameter(
              name = "remove",
              defaultValue = "model",
              description =
                  "Whether the global model is taken off before the fit, where the data hold it.")
          Remove remove,
      @DescribeParameter(
              name = "minDegree",
              minValue = 3,
              maxValue = 100_000,
              description =
                  "For an area alone: the first degree of the global model to convert. Default: its"
                      + " upper half.")
          Optional<Integer> minDegree,
      FitInputs fit,
      SeriesInputs size,
      GridInputs grid,
      CovarianceInputs covariance) {
    fit.check();
    Setting.Inputs inputs =
        given.preferring(fit.series().isOnCap() ? Domain.Shape.CAP : Domain.Shape.TRAPEZOID);
    inputs.area().given().ifPresent(area -> Frame.requireHemisphere(fit.series(), area, 0));
    long kinds =
        Stream.of(inputs.gravity().isGiven(), benchmarks.isPresent(), raster.isPresent())
            .filter(present -> present)
            .count();
    if (kinds > 1) {
      throw UndulaException.of(
          "A series is fitted to one kind of data. Give only one of gravity, benchmarks and raster,"
              + " or use Collocation.");
    }
    SeriesFit fitted;
    if (kinds == 0) {
      fitted = SeriesFit.ofModel(inputs, minDegree, fit.series(), size, run);
    } else {
      Measure measure =
          holds == Holds.HEIGHT_ANOMALY ? Measure.SEPARATION : Measure.valueOf(holds.name());
      Setting setting =
          inputs.prepare(
              run,
              area ->
                  Stream.concat(
                          benchmarks.stream()
                              .map(
                                  points ->
                                      Source.ofPoints(
                                          "benchmarks",
                                          points,
                                          PointKind.BENCHMARKS,
                                          area,
                                          run.report())),
                          raster.stream()
                              .map(
                                  coverage ->
                                      Source.ofGrid(
                                          "raster", coverage, measure, area, run.report())))
                      .toList());
      Residuals residuals =
          Residuals.of(
              setting,
              remove == Remove.MODEL ? Residuals.Values.AUTO : Residuals.Values.RESIDUAL,
              TerrainInputs.NONE,
              run);
      fitted =
          SeriesFit.ofData(
              setting, residuals, fit, size, covariance, inputs.area().margin().isPresent(), run);
    }
    draw(fitted, grid, run);
    run.output(
        "model",
        SeriesWriter.write(fitted.stored(fit.norm(), inputs.model(), inputs.conventions())));
    return run.finish();
  }

  private static void draw(SeriesFit fitted, GridInputs grid, Run run) {
    Quantity quantity = fitted.model().series().fitted();
    RasterLayout layout =
        grid.layout(
            fitted.area(),
            fitted.spacing(),
            fitted.under().map(reference -> reference.model().maxDegree()).orElse(2),
            run);
    List<Position> cells = Dem.drape(fitted.dem(), layout, run.report());
    run.report().section("conventions").put("holdsGlobalModel", fitted.under().isPresent());
    run.raster(
        "surface",
        quantity.title(),
        quantity,
        Restoration.ramp(quantity),
        layout,
        run.step(
            "Evaluating the series",
            0.97,
            progress -> fitted.whole().values(quantity, cells, progress)));
    run.declareSeries("surface", quantity, fitted.under().isPresent());
  }
}
