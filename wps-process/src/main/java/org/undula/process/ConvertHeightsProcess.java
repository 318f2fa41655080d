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
import org.undula.formats.grid.GridMetadata;
import org.undula.formats.table.Column;
import org.undula.formats.table.Header;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.levelling.HeightConversion;
import org.undula.geodesy.reference.HeightDatum;
import org.undula.geodesy.reference.HeightSystem;
import org.undula.geodesy.reference.Surface;
import org.undula.geodesy.terrain.Dem;
import org.undula.process.data.Geoid;
import org.undula.process.input.EvaluationPoints;
import org.undula.process.input.GeoidInputs;
import org.undula.process.input.HeightSystemInputs;
import org.undula.process.input.OwnColumns;
import org.undula.process.input.RasterChecks;
import org.undula.process.input.Rasters;
import org.undula.process.input.StatedSurface;
import org.undula.process.input.TableInputs;
import org.undula.process.output.Execution;
import org.undula.process.output.PointOutput;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;
import org.undula.styles.Ramp;

/** H = h - N, and back. */
@DescribeProcess(
    title = "Convert heights",
    description =
        "Turns heights above the ellipsoid into heights above sea level (m), or back, for points or"
            + " a DEM, with a geoid raster read bilinearly.")
final class ConvertHeightsProcess {
  private static final String ERROR = "separation_error";

  @DescribeResults({
    @DescribeResult(
        name = "points",
        type = SimpleFeatureCollection.class,
        meta = Media.CSV,
        description =
            "Every point given, with its own columns, its separation and both heights; and the"
                + " separation's standard error, from a named geoid or a hybrid."),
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
      Execution execution,
      GeoidInputs geoid,
      @DescribeParameter(
              name = "points",
              description = "Places with lon, lat, and height or ellipsoidal_height (m).")
          Optional<SimpleFeatureCollection> points,
      TableInputs.OfPoints table,
      @DescribeParameter(name = "dem", description = "A raster of heights in metres, to convert.")
          Optional<GridCoverage2D> dem,
      @DescribeParameter(
              name = "to",
              description =
                  "What the results are above. Default: for points, the height that they lack; a"
                      + " DEM needs it, unless its file says what its heights are above.")
          Optional<HeightDatum> to,
      HeightSystemInputs system) {
    Report report = execution.report();
    if (points.isEmpty() && dem.isEmpty()) {
      throw UndulaException.of("Input 'points': it is missing. Give points, or a DEM.");
    }
    Optional<EvaluationPoints> places = EvaluationPoints.of(points, table, report);
    Geoid model = geoid.read(places.map(EvaluationPoints::extent), execution.data(), report);
    Raster raster = model.surface();
    HeightSystem heightSystem =
        system.of(places.map(EvaluationPoints::stated).orElse(StatedSurface.NONE));
    Optional<Surface> ofRaster = geoid.surfaceOf(raster, report);
    HeightConversion conversion =
        new HeightConversion(
            raster.geoGrid(),
            heightSystem.conversionTo(ofRaster, geoid.tideOf(raster, report), execution));
    places.ifPresent(
        given ->
            execution.output(
                "points",
                InputNames.naming(
                    "points",
                    () ->
                        points(
                            given,
                            conversion,
                            model,
                            to,
                            ofRaster.or(heightSystem::surface),
                            report))));
    if (dem.isPresent()) {
      Raster heights =
          InputNames.naming("dem", () -> Rasters.wholeDem(dem.get(), raster.extent(), execution));
      HeightDatum target = target(heights.conventions(), to);
      InputNames.naming(
          "dem",
          () -> {
            // A geoid is a raster of heights too: converted, it gives its difference from the
            // other.
            RasterChecks.requireHeights(
                "dem",
                heights.conventions().with(GridMetadata.Item.SURFACE, ""),
                heights.crs(),
                other(target),
                report);
            return heights;
          });
      convert(heights, conversion, target, execution);
    }
    return execution.finish();
  }

  private static HeightDatum other(HeightDatum datum) {
    return datum == HeightDatum.ELLIPSOID ? HeightDatum.SEA_LEVEL : HeightDatum.ELLIPSOID;
  }

  /** A DEM that says what its heights are above goes to the other datum by default. */
  private static HeightDatum target(GridMetadata dem, Optional<HeightDatum> to) {
    return to.or(
            () ->
                dem.get(GridMetadata.Item.HEIGHT_DATUM)
                    .map(own -> other(Text.choice(HeightDatum.class, own))))
        .orElseThrow(
            () ->
                UndulaException.of(
                    "Input 'to': a DEM does not say what its heights are above. Give sea-level or"
                        + " ellipsoid."));
  }

  private static void convert(
      Raster heights, HeightConversion conversion, HeightDatum target, Execution execution) {
    Dem dem = InputNames.naming("dem", () -> new Dem(heights.geoGrid()));
    RasterLayout layout = RasterLayout.of(heights);
    double[] values =
        execution.step(
            "Converting the DEM",
            0.95,
            progress ->
                conversion.convert(
                    layout.positions(), dem.heights().grid().knownValues(), target, progress));
    int converted = (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    InputNames.naming("dem", () -> counted("dem", converted, values.length, execution.report()));
    execution
        .rasters()
        .addWithGaps(
            "heights",
            target == HeightDatum.ELLIPSOID
                ? "Height above the ellipsoid"
                : "Height above sea level",
            Quantity.HEIGHT_ANOMALY,
            Ramp.SEQUENTIAL,
            layout,
            values);
    execution
        .rasters()
        .declare("heights", said -> said.with(GridMetadata.Item.HEIGHT_DATUM, Text.label(target)));
  }

  private static SimpleFeatureCollection points(
      EvaluationPoints places,
      HeightConversion conversion,
      Geoid model,
      Optional<HeightDatum> to,
      Optional<Surface> surface,
      Report report) {
    Header header = places.header();
    if (to.isEmpty() && header.has(Column.HEIGHT) && header.has(Column.ELLIPSOIDAL_HEIGHT)) {
      throw UndulaException.of(
          "it has both kinds of height. Say in the input 'to' which to work out.");
    }
    HeightDatum target =
        to.orElse(header.has(Column.HEIGHT) ? HeightDatum.ELLIPSOID : HeightDatum.SEA_LEVEL);
    header.require(
        List.of(target == HeightDatum.ELLIPSOID ? Column.HEIGHT : Column.ELLIPSOIDAL_HEIGHT));
    report.used("to", target);
    boolean up = target == HeightDatum.ELLIPSOID;
    ToDoubleFunction<EvaluationPoints.Place> given =
        place -> up ? place.height() : place.ellipsoidalHeight();
    places.count(place -> !Double.isNaN(given.applyAsDouble(place)), report);
    boolean hasErrors = model.errorSource() != Geoid.ErrorSource.NONE;
    PointOutput output = new PointOutput("heights");
    Map<String, List<String>> others = places.otherColumns("separation");
    int converted = 0;
    for (int i = 0; i < places.all().size(); i++) {
      EvaluationPoints.Place place = places.all().get(i);
      double result =
          place
              .position()
              .map(at -> conversion.convert(at, given.applyAsDouble(place), target))
              .orElse(Double.NaN);
      output
          .add(place.id(), place.position())
          .put("ellipsoidal_height", up ? result : place.ellipsoidalHeight())
          .put("height", up ? place.height() : result)
          .put("separation", place.position().map(conversion::separation).orElse(Double.NaN))
          .putRow(others, i);
      surface
          .filter(any -> !others.containsKey(OwnColumns.SURFACE))
          .ifPresent(kind -> output.put(OwnColumns.SURFACE, Text.label(kind)));
      if (hasErrors) {
        output.put(ERROR, place.position().map(model::error).orElse(Double.NaN));
      }
      converted += Double.isNaN(result) ? 0 : 1;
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
          "Input '%s': %d of %d {has|have} no height, no position, or {lies|lie} where the geoid"
              + " has no value. {Its result is|Their results are} empty.",
          input, given - converted, given);
    }
    return converted;
  }
}
