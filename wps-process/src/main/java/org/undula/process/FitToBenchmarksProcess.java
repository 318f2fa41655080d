package org.undula.process;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Area;
import org.undula.coverage.Raster;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.levelling.CorrectorSurface;
import org.undula.process.levelling.Benchmarks;
import org.undula.process.levelling.GeoidInputs;
import org.undula.process.levelling.HeightSystemInputs;
import org.undula.process.step.MixInputs;
import org.undula.process.step.PointOutput;
import org.undula.process.step.Report;
import org.undula.process.step.Run;
import org.undula.styles.Ramp;

/** Validation against GNSS/levelling, and the hybrid surface. */
@DescribeProcess(
    title = "Fit to benchmarks",
    description =
        "Compares a geoid raster with GNSS/levelling benchmarks, fits a corrector surface, and"
            + " gives the hybrid raster (m) that turns GNSS heights into the local datum's.")
final class FitToBenchmarksProcess {
  private static final int MOST_COLLOCATED = 5000;

  @DescribeResults({
    @DescribeResult(
        name = "hybrid",
        type = GridCoverage2D.class,
        description = "The geoid plus the corrector surface, on the geoid's own grid."),
    @DescribeResult(
        name = "residuals",
        type = SimpleFeatureCollection.class,
        meta = Media.CSV,
        description =
            "Each benchmark less the geoid, less the hybrid, and less a hybrid made without it; and"
                + " whether it is an outlier."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(
      Run run,
      GeoidInputs geoid,
      @DescribeParameter(name = "benchmarks", description = MixInputs.BENCHMARKS)
          SimpleFeatureCollection points,
      @DescribeParameter(
              name = "area",
              description =
                  "A polygon round the benchmarks, needed only to tell latitude from longitude in"
                      + " files without a header.")
          Optional<Geometry> polygon,
      @DescribeParameter(
              name = "parameters",
              defaultValue = "4",
              minValue = 1,
              maxValue = 7,
              description =
                  "The corrector surface: 1 (a bias), 3 (a plane), 4 (a datum shift), 5 or 7.")
          Integer parameters,
      @DescribeParameter(
              name = "collocate",
              defaultValue = "false",
              description = "Whether to add a collocation of what the parameters leave.")
          Boolean collocate,
      @DescribeParameter(
              name = "dropOutliers",
              defaultValue = "false",
              description = "Whether to fit again without the benchmarks that are flagged.")
          Boolean dropOutliers,
      HeightSystemInputs system) {
    Report report = run.report();
    if (!CorrectorSurface.PARAMETERS.contains(parameters)) {
      throw UndulaException.of(
          "Input 'parameters': there is no surface of %d. Give 1, 3, 4, 5 or 7.", parameters);
    }
    Optional<Area> area =
        polygon.map(geometry -> UndulaException.naming("area", () -> Area.of(geometry)));
    Raster raster = geoid.read(area, report);
    List<Observation> all =
        Benchmarks.read(
                points,
                area.or(() -> Optional.of(raster.extent())),
                system,
                geoid.surfaceOf(raster, report),
                geoid.tideOf(raster, report),
                report)
            .differences(raster, report);
    if (collocate && all.size() > MOST_COLLOCATED) {
      throw UndulaException.of(
          "Input 'collocate': it takes %d benchmarks, and there are %d. Thin them.",
          MOST_COLLOCATED, all.size());
    }
    Benchmarks.validate(all, report.section("benchmarks"));
    Function<List<Observation>, CorrectorSurface> fit =
        used ->
            run.step(
                "Fitting the corrector",
                0.5,
                progress ->
                    UndulaException.naming(
                        "benchmarks",
                        () -> CorrectorSurface.fit(used, parameters, collocate, progress)));
    CorrectorSurface first = fit.apply(all);
    BitSet outliers = Benchmarks.outliers(first);
    List<Observation> used =
        dropOutliers
            ? IntStream.range(0, all.size())
                .filter(i -> !outliers.get(i))
                .mapToObj(all::get)
                .toList()
            : all;
    CorrectorSurface surface = used.size() == all.size() ? first : fit.apply(used);
    describe(
        surface,
        used,
        outliers.stream().mapToObj(i -> all.get(i).label()).toList(),
        dropOutliers,
        report);

    RasterLayout layout = RasterLayout.of(raster);
    double[] hybrid =
        Arrays.stream(raster.grid().values()).filter(value -> !Double.isNaN(value)).toArray();
    run.step(
        "Adding the corrector",
        0.98,
        progress -> {
          Parallel.forEach(
              hybrid.length, progress, i -> hybrid[i] += surface.at(layout.positions().get(i)));
          return hybrid;
        });
    run.raster("hybrid", "Hybrid geoid", Quantity.HEIGHT_ANOMALY, Ramp.SEQUENTIAL, layout, hybrid);
    run.declare("hybrid", own -> geoid.ofHybrid(raster, report));
    run.output("residuals", residuals(all, surface, outliers, dropOutliers));
    return run.finish();
  }

  private static void describe(
      CorrectorSurface surface,
      List<Observation> used,
      List<String> outliers,
      boolean dropped,
      Report report) {
    ObjectNode section = report.section("corrector");
    Report.describe(
        section.putObject("residuals"), Quantity.HEIGHT_ANOMALY, Benchmarks.remains(used, surface));
    Report.describe(section.putObject("leaveOneOut"), Quantity.HEIGHT_ANOMALY, surface.leftOut());
    surface
        .signal()
        .ifPresent(
            signal ->
                section
                    .put(
                        "correlationKm", Report.rounded(signal.distance() / Units.KILOMETRE_OF_ARC))
                    .put(
                        "signalMetres", Report.rounded(surface.noise() * Math.sqrt(signal.ratio())))
                    .put("noiseMetres", Report.rounded(surface.noise())));
    outliers.forEach(section.putArray("outliers")::add);
    if (dropped) {
      report.leftOut("benchmarks", "an outlier", outliers);
      report.rows("benchmarks").put("rowsUsed", used.size());
    }
    if (!outliers.isEmpty()) {
      report.warn(
          "%d benchmarks disagree with the rest, such as %s. They were %s.",
          outliers.size(),
          Text.quote(outliers.get(0)),
          dropped ? "left out" : "still used: check them, or set dropOutliers");
    }
  }

  private static SimpleFeatureCollection residuals(
      List<Observation> all, CorrectorSurface surface, BitSet outliers, boolean dropped) {
    PointOutput output = new PointOutput("residuals");
    double[] remains = Benchmarks.remains(all, surface);
    double[] leftOut = surface.leftOut();
    for (int i = 0, used = 0; i < remains.length; i++) {
      output
          .add(all.get(i).label(), all.get(i).position())
          .put("difference", all.get(i).value())
          .put("residual", remains[i])
          .put("leaveOneOut", dropped && outliers.get(i) ? remains[i] : leftOut[used++])
          .put("outlier", outliers.get(i) ? 1 : 0);
    }
    return output.features();
  }
}
