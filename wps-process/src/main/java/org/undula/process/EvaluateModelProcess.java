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
import org.undula.coverage.vector.GeometryText;
import org.undula.formats.model.SeriesReader;
import org.undula.formats.model.StoredSeries;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.GlobalField;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.reference.GeoidSeparation;
import org.undula.geodesy.reference.ZeroDegree;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.sphere.Region;
import org.undula.process.data.Models;
import org.undula.process.step.AreaInputs;
import org.undula.process.step.ConventionInputs;
import org.undula.process.step.Dem;
import org.undula.process.step.DemInputs;
import org.undula.process.step.GridInputs;
import org.undula.process.step.Places;
import org.undula.process.step.Reference;
import org.undula.process.step.Report;
import org.undula.process.step.Restoration;
import org.undula.process.step.Run;
import org.undula.sample.SampleData;

/** A stored series' values. */
@DescribeProcess(
    title = "Evaluate model",
    description =
        "Evaluates a quantity (m, mGal, m2/s2 or arcsec) of a series from HarmonicFit on a grid,"
            + " and at points.")
final class EvaluateModelProcess {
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
              name = "model",
              meta = "document=true",
              description = "The output 'model' of HarmonicFit.")
          String text,
      @DescribeParameter(
              name = "area",
              description = AreaInputs.AREA + " Default: the area of the fit.")
          Optional<Geometry> polygon,
      @DescribeParameter(
              name = "quantity",
              description = "What to evaluate. Default: what was fitted.")
          Optional<Quantity> asked,
      @DescribeParameter(name = "points", description = Places.INPUT)
          Optional<SimpleFeatureCollection> points,
      @DescribeParameter(
              name = "globalModel",
              description =
                  "The global model that the fit removed, if it goes by another name here.")
          Optional<String> globalModel,
      DemInputs demInputs,
      GridInputs grid) {
    Report report = run.report();
    StoredSeries stored =
        run.step(
            "Reading the series",
            0.01,
            progress -> UndulaException.naming("model", () -> SeriesReader.read(text)));
    Basis.Shape shape = stored.model().series().basis().shape();
    Quantity quantity = asked.orElse(stored.model().series().fitted());
    report.used("model", Text.label(shape.series()) + " to degree " + shape.degree());
    report.used("quantity", quantity);
    Area fitted = UndulaException.naming("model", () -> Area.of(GeometryText.read(stored.area())));
    Area area = UndulaException.naming("area", () -> polygon.map(Area::of).orElse(fitted));
    Region valid =
        (shape.series().isOnCap() ? fitted.cap() : fitted.trapezoid())
            .widened(stored.spacing() / 2);
    UndulaException.naming("area", () -> within(valid, area.rim()));
    Optional<Reference> under =
        stored.removed().map(removed -> reference(removed, globalModel, run));
    Optional<Dem> dem = demInputs.load(area, run);
    Restoration.requireTerrain(quantity, dem);
    Places.Evaluator evaluator = evaluator(stored, quantity, under, run);
    RasterLayout layout =
        grid.layout(
            area,
            stored.spacing(),
            stored.removed().map(StoredSeries.Removed::maxDegree).orElse(2),
            run);
    List<Position> cells = Dem.drape(dem, layout, report);
    report
        .section("conventions")
        .put("quantity", Text.label(quantity))
        .put("unit", quantity.unit())
        .put("holdsGlobalModel", under.isPresent());
    run.raster(
        "field",
        quantity.title(),
        quantity,
        Restoration.ramp(quantity),
        layout,
        run.step(
            "Evaluating the series", 0.9, progress -> evaluator.values(cells, true, progress)));
    run.declareSeries("field", quantity, under.isPresent());
    points.ifPresent(
        features ->
            run.output(
                "points",
                UndulaException.naming(
                    "points",
                    () -> {
                      Places places = Places.of(features, report);
                      within(valid, places.all().stream().map(Places.Place::position).toList());
                      return run.step(
                          "Evaluating the points",
                          0.99,
                          progress ->
                              places.evaluate(
                                  evaluator,
                                  quantity,
                                  Text.label(quantity).replace('-', '_'),
                                  dem,
                                  Double.NaN,
                                  progress));
                    })));
    return run.finish();
  }

  private static Places.Evaluator evaluator(
      StoredSeries stored, Quantity quantity, Optional<Reference> under, Run run) {
    Field field =
        under
            .map(reference -> reference.restored().aboveSeaLevel().plus(stored.model()))
            .orElse(stored.model());
    return (positions, aboveSea, progress) -> {
      List<Position> placed =
          aboveSea || positions.isEmpty()
              ? positions
              : under
                  .map(Reference::removed)
                  .orElseGet(
                      () ->
                          new GlobalField(
                              Models.load(run.data(), SampleData.MODEL_NAME, Optional.empty())
                                  .model(),
                              Ellipsoid.GRS80,
                              ZeroDegree.IHRS,
                              Optional.empty()))
                  .toSeaLevelHeights(positions, progress.held());
      return quantity == Quantity.GEOID_HEIGHT
          ? GeoidSeparation.geoidHeights(field, placed, progress)
          : field.values(quantity, placed, progress);
    };
  }

  /** A series means nothing where its data were tapered away or never were. */
  private static List<Position> within(Region valid, List<Position> places) {
    places.stream()
        .filter(place -> !valid.contains(place))
        .findFirst()
        .ifPresent(
            place -> {
              throw UndulaException.of(
                  "longitude %.4f, latitude %.4f lies outside the region that the series was fitted"
                      + " for. Stay within the model's line 'area', or fit it again.",
                  place.longitudeDegrees(), place.latitudeDegrees());
            });
    return places;
  }

  private static Reference reference(StoredSeries.Removed removed, Optional<String> name, Run run) {
    GravityModel model =
        UndulaException.naming(
            "globalModel",
            () -> {
              GravityModel found =
                  Models.load(run.data(), name.orElse(removed.name()), removed.epoch())
                      .model()
                      .truncated(removed.maxDegree());
              if (!StoredSeries.checksum(found).equals(removed.checksum())) {
                throw UndulaException.of(
                    "this is not the model %s that the fit removed. Give that one.",
                    Text.quote(removed.name()));
              }
              return found;
            });
    run.report().used("globalModel", name.orElse(removed.name()));
    return new ConventionInputs(removed.zeroDegree(), removed.ellipsoid(), removed.tideSystem())
        .apply(model, run.report());
  }
}
