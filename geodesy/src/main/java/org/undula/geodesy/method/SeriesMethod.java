package org.undula.geodesy.method;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.Text;
import org.undula.geodesy.reduction.DataCoverage;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.FilteredAnalysis;
import org.undula.geodesy.series.HighPassFilter;
import org.undula.geodesy.series.RingGrid;
import org.undula.geodesy.series.Series;
import org.undula.geodesy.series.SeriesField;
import org.undula.geodesy.series.SeriesOptions;
import org.undula.geodesy.series.TaperedRegion;
import org.undula.geodesy.series.Trend;
import org.undula.geodesy.sphere.Outline;
import org.undula.geodesy.sphere.Region;

/** Models residual gravity by a regional harmonic series: SCHA, ASHA, TOSCA or STHA. */
public record SeriesMethod(Series series, SeriesOptions options) implements ResidualMethod {
  /** The share of the residual signal that the default degree may leave out. */
  private static final double OMITTED = 0.005;

  /** Leaving out more than this is worth a slow run, and else a warning. */
  private static final double MOST_OMITTED = 0.04;

  @Override
  public Region region(ResidualProblem problem) {
    return tapered(problem.coverage()).coordinates().region();
  }

  private TaperedRegion tapered(DataCoverage coverage) {
    return TaperedRegion.around(
        series, coverage.area(), coverage.positions(), coverage.domain().margin(), options.taper());
  }

  @Override
  public FittedField fit(ResidualProblem problem, Monitor monitor) {
    DataCoverage coverage = problem.coverage();
    Outline area = coverage.area();
    TaperedRegion region = tapered(coverage);
    int supported = region.supported(series, coverage.spacing(), area, options.degree());
    LscInterpolator gridded = problem.interpolator(monitor);
    DoubleUnaryOperator omission = gridded.omissionError(problem.quantity());
    int enough =
        region.degreeFor(series, gridded.degreeResolving(OMITTED, problem.quantity()), area);
    int usual =
        Math.max(
            SeriesOptions.usualLimit(series),
            region.degreeFor(
                series, gridded.degreeOmitting(MOST_OMITTED, problem.quantity()), area));
    int degree =
        options
            .degree()
            .orElse(
                IntStream.of(enough, usual, supported, series.highestDegree()).min().orElseThrow());
    Basis basis = new Basis(Basis.Shape.of(series, region.coordinates(), degree));
    TaperedRegion.Resolution resolution = region.resolution(basis.shape(), area);
    double lost = omission.applyAsDouble(resolution.sphericalDegree()) / omission.applyAsDouble(0);
    if (lost > MOST_OMITTED && degree < supported) {
      monitor.warn(
          "Degree %d leaves out about %.0f %% of the residual signal. The data support degree %d,"
              + " and %s runs to %d.",
          degree, 100 * lost, supported, Text.label(series), series.highestDegree());
    }
    monitor.notice(resolution);
    HighPassFilter highPass = problem.highPass(options.lowestDegree(), monitor);
    RingGrid grid =
        RingGrid.covering(
            basis.shape(), Math.max(coverage.spacing(), resolution.halfWavelength() / 2));
    double[] anomalies =
        monitor.during(
            Stage.GRIDDING_RINGS,
            progress ->
                region.sample(gridded.patches(), Quantity.ANOMALY, grid, Trend.NONE, progress));
    monitor.notice(
        new Diagnostic.Values(
            "On the ring grid, at sea level, tapered", Quantity.ANOMALY, anomalies));
    SeriesField field =
        monitor.during(
            Stage.FITTING_SERIES,
            progress ->
                new FilteredAnalysis(highPass)
                    .leastSquares(basis, grid, Quantity.ANOMALY, anomalies, progress));
    return gridded.withErrors(field, resolution.sphericalDegree(), 0, monitor);
  }
}
