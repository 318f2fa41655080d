package org.undula.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.coverage.Raster;
import org.undula.coverage.RasterLayout;
import org.undula.formats.table.Column;
import org.undula.formats.table.Header;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.process.levelling.GeoidInputs;
import org.undula.process.levelling.HeightSystemInputs;
import org.undula.process.step.Dem;
import org.undula.process.step.Places;
import org.undula.process.step.PointOutput;
import org.undula.process.step.Rasters;
import org.undula.process.step.Report;
import org.undula.process.step.Run;
import org.undula.styles.Ramp;

/** H = h - N, and back. */
@DescribeProcess(
    title = "Convert heights",
    description =
        "Turns heights above the ellipsoid into heights above sea level (m), or back, for points or"
            + " a DEM, with a geoid raster read bilinearly.")
final class ConvertHeightsProcess {
  /** What the heights are to be above. */
  public enum Target {
    SEA_LEVEL,
    ELLIPSOID
  }

  @DescribeResults({
    @DescribeResult(
        name = "points",
        type = SimpleFeatureCollection.class,
        meta = Media.CSV,
        description = "Every point given, with its own columns, its separation and both heights."),
    @DescribeResult(
        name = "heights",
        type = GridCoverage2D.class,
        description = "The DEM given, converted."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(
      Run run,
      GeoidInputs geoid,
      @DescribeParameter(
              name = "points",
              description = "Places with lon, lat, and height or ellipsoidal_height (m).")
          Optional<SimpleFeatureCollection> points,
      @DescribeParameter(name = "dem", description = "A raster of heights in metres, to convert.")
          Optional<GridCoverage2D> dem,
      @DescribeParameter(
              name = "to",
              description =
                  "What the results are above. Default: for points, the height that they lack; a"
                      + " DEM needs it.")
          Optional<Target> to,
      HeightSystemInputs system) {
    Report report = run.report();
    if (points.isEmpty() && dem.isEmpty()) {
      throw UndulaException.of("Input 'points': it is missing. Give points, or a DEM.");
    }
    Optional<Places> places =
        points.map(features -> UndulaException.naming("points", () -> Places.of(features, report)));
    Raster raster = geoid.read(places.map(Places::extent), report);
    ToDoubleFunction<Position> shift =
        system.reconcile(
            geoid.surfaceOf(raster, report),
            geoid.tideOf(raster, report),
            places.map(given -> String.join(",", given.table().names())).orElse(""),
            report);
    ToDoubleFunction<Position> separation = at -> raster.at(at) - shift.applyAsDouble(at);
    places.ifPresent(
        given ->
            run.output(
                "points",
                UndulaException.naming("points", () -> points(given, separation, to, report))));
    dem.ifPresent(
        coverage -> {
          Target target =
              to.orElseThrow(
                  () ->
                      UndulaException.of(
                          "Input 'to': a DEM does not say what its heights are above. Give"
                              + " sea-level or ellipsoid."));
          Raster heights =
              UndulaException.naming(
                  "dem",
                  () ->
                      new Dem(Rasters.read(coverage, Optional.of(raster.extent()), "dem", report))
                          .raster());
          RasterLayout layout = RasterLayout.of(heights);
          double[] values =
              Arrays.stream(heights.grid().values())
                  .filter(value -> !Double.isNaN(value))
                  .toArray();
          run.step(
              "Converting the DEM",
              0.95,
              progress -> {
                Parallel.forEach(
                    values.length,
                    progress,
                    i ->
                        values[i] +=
                            (target == Target.ELLIPSOID ? 1 : -1)
                                * separation.applyAsDouble(layout.positions().get(i)));
                return values;
              });
          double[] converted =
              Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
          UndulaException.naming(
              "dem", () -> counted("dem", converted.length, values.length, report));
          run.raster(
              "heights",
              target == Target.ELLIPSOID ? "Height above the ellipsoid" : "Height above sea level",
              Quantity.HEIGHT_ANOMALY,
              Ramp.SEQUENTIAL,
              layout.where(i -> !Double.isNaN(values[i])),
              converted);
        });
    return run.finish();
  }

  private static SimpleFeatureCollection points(
      Places places, ToDoubleFunction<Position> separation, Optional<Target> to, Report report) {
    Header header = places.header();
    if (to.isEmpty() && header.has(Column.HEIGHT) && header.has(Column.ELLIPSOIDAL_HEIGHT)) {
      throw UndulaException.of(
          "it has both kinds of height. Say in the input 'to' which to work out.");
    }
    Target target = to.orElse(header.has(Column.HEIGHT) ? Target.ELLIPSOID : Target.SEA_LEVEL);
    header.require(List.of(target == Target.ELLIPSOID ? Column.HEIGHT : Column.ELLIPSOIDAL_HEIGHT));
    report.used("to", target);
    PointOutput output = new PointOutput("heights");
    int converted = 0;
    for (int i = 0; i < places.all().size(); i++) {
      Places.Place place = places.all().get(i);
      double between = separation.applyAsDouble(place.position());
      double height =
          target == Target.SEA_LEVEL ? place.ellipsoidalHeight() - between : place.height();
      output
          .add(place.id(), place.position())
          .put(
              "ellipsoidal_height",
              target == Target.ELLIPSOID ? height + between : place.ellipsoidalHeight())
          .put("height", height)
          .put("separation", between);
      places.otherCells(i).forEach(output::put);
      converted += Double.isNaN(height + between) ? 0 : 1;
    }
    counted("points", converted, places.all().size(), report);
    return output.features();
  }

  private static int counted(String input, int converted, int given, Report report) {
    if (converted == 0) {
      throw UndulaException.of(
          "nothing of it has a height where the geoid has values. Check the coordinates and the"
              + " CRS.");
    }
    report.rows(input).put("converted", converted).put("leftEmpty", given - converted);
    if (converted < given) {
      report.warn(
          "Input '%s': %d of %d have no height or lie where the geoid has no value. Their results"
              + " are empty.",
          input, given - converted, given);
    }
    return converted;
  }
}
