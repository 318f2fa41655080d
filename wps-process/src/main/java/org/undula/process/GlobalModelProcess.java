package org.undula.process;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Area;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.GlobalField;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.process.step.AreaInputs;
import org.undula.process.step.ConventionInputs;
import org.undula.process.step.Dem;
import org.undula.process.step.DemInputs;
import org.undula.process.step.GridInputs;
import org.undula.process.step.ModelInputs;
import org.undula.process.step.Places;
import org.undula.process.step.Report;
import org.undula.process.step.Restoration;
import org.undula.process.step.Run;

/** A quantity from a global model alone. */
@DescribeProcess(
    title = "Global model",
    description =
        "Evaluates a quantity (m, mGal, m2/s2 or arcsec) of a global gravity model on a grid, and"
            + " at points.")
final class GlobalModelProcess {
  @DescribeResults({
    @DescribeResult(
        name = "field",
        type = GridCoverage2D.class,
        description = "The quantity, in its own unit."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT),
    @DescribeResult(
        name = "points",
        type = SimpleFeatureCollection.class,
        meta = Media.CSV,
        description = "The points given, if any, each with its value.")
  })
  public Map<String, Object> execute(
      Run run,
      @DescribeParameter(
              name = "area",
              description = AreaInputs.AREA + " Default: the extent of the points.")
          Optional<Geometry> polygon,
      @DescribeParameter(
              name = "quantity",
              defaultValue = "height-anomaly",
              description = "What to evaluate.")
          Quantity quantity,
      @DescribeParameter(
              name = "height",
              minValue = -11_000,
              maxValue = 40_000_000,
              description =
                  "The grid's height above the ellipsoid in metres, in place of a DEM. Default: 0.")
          Optional<Double> height,
      @DescribeParameter(name = "points", description = Places.INPUT)
          Optional<SimpleFeatureCollection> points,
      DemInputs demInputs,
      GridInputs grid,
      ModelInputs modelInputs,
      ConventionInputs conventions) {
    Report report = run.report();
    Optional<Places> places =
        points.map(features -> UndulaException.naming("points", () -> Places.of(features, report)));
    Area area =
        UndulaException.naming(
            "area",
            () ->
                polygon
                    .map(Area::of)
                    .or(() -> places.map(Places::extent))
                    .orElseThrow(
                        () -> UndulaException.of("it is missing. Give a polygon, or points.")));
    GravityModel model = modelInputs.load(run);
    GlobalField field = conventions.apply(model, report).restored();
    Optional<Dem> dem = demInputs.load(area, run);
    if (height.isPresent() && (dem.isPresent() || quantity == Quantity.GEOID_HEIGHT)) {
      throw UndulaException.of(
          "Input 'height': it goes with neither a DEM nor a geoid height. Leave it out.");
    }
    if (quantity == Quantity.GEOID_HEIGHT && dem.isEmpty()) {
      report.warn(
          "Without a DEM the geoid height is the height anomaly on the ellipsoid. Under land H km"
              + " high, the geoid is about 0.11 H^2 m lower.");
    }
    RasterLayout layout = grid.layout(area, Double.POSITIVE_INFINITY, model.maxDegree(), run);
    double level = height.orElse(0.0);
    List<Position> cells =
        Dem.drape(dem, layout, report).stream()
            .map(cell -> dem.isPresent() ? cell : cell.withHeight(level))
            .toList();
    if (dem.isEmpty()) {
      report.used("height", level);
      report
          .section("conventions")
          .put("evaluatedAt", Text.number(level, 9) + " m above the ellipsoid");
    }
    report
        .section("conventions")
        .put("quantity", Text.label(quantity))
        .put("unit", quantity.unit());
    double[] values =
        run.step(
            "Evaluating the model",
            0.9,
            progress -> field.values(quantity, cells, dem.isPresent(), progress));
    run.raster("field", quantity.title(), quantity, Restoration.ramp(quantity), layout, values);
    if (level == 0) {
      run.declareWhole("field", quantity);
    }
    places.ifPresent(
        given ->
            run.output(
                "points",
                run.step(
                    "Evaluating the points",
                    0.99,
                    progress ->
                        given.evaluate(
                            (at, aboveSea, part) -> field.values(quantity, at, aboveSea, part),
                            quantity,
                            Text.label(quantity).replace('-', '_'),
                            dem,
                            level,
                            progress))));
    return run.finish();
  }
}
