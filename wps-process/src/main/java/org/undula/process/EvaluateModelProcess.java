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
import org.undula.coverage.vector.GeometryText;
import org.undula.formats.model.SeriesReader;
import org.undula.formats.model.StoredSeries;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.reference.Conventions;
import org.undula.geodesy.reference.HeightDatum;
import org.undula.geodesy.series.ConvertedModel;
import org.undula.geodesy.series.FittedSeries;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.terrain.Dem;
import org.undula.process.data.Models;
import org.undula.process.input.AreaInputs;
import org.undula.process.input.ConventionInputs;
import org.undula.process.input.DemInputs;
import org.undula.process.input.EvaluationPoints;
import org.undula.process.input.GridInputs;
import org.undula.process.input.TableInputs;
import org.undula.process.output.Execution;
import org.undula.process.output.SeriesOutput;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;
import org.undula.sample.SampleData;

/** A stored series' values. */
@DescribeProcess(
    title = "Evaluate model",
    description =
        "Evaluates a quantity (m, mGal, m2/s2, arcsec or Eotvos) of a series from HarmonicFit on a"
            + " grid, and at points.")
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
      Execution execution,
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
      @DescribeParameter(name = "points", description = EvaluationPoints.INPUT)
          Optional<SimpleFeatureCollection> points,
      TableInputs.OfPoints table,
      @DescribeParameter(
              name = "globalModel",
              meta = "names=model",
              description =
                  "The global model that the fit removed, if it goes by another name here.")
          Optional<String> globalModel,
      DemInputs demInputs,
      GridInputs grid) {
    Report report = execution.report();
    Optional<EvaluationPoints> given = EvaluationPoints.of(points, table, report);
    StoredSeries stored =
        execution.step(
            "Reading the series",
            0.01,
            progress -> InputNames.naming("model", () -> SeriesReader.read(text)));

    Quantity quantity = asked.orElse(SeriesOutput.usualQuantity(stored));
    report.used("model", stored.model().label() + " to degree " + stored.model().degree());
    report.used("quantity", quantity);
    Area fitted = InputNames.naming("model", () -> Area.of(GeometryText.read(stored.area())));
    Area area = InputNames.naming("area", () -> polygon.map(Area::of).orElse(fitted));
    Region valid = stored.model().validOn(fitted, stored.spacing());
    InputNames.naming("area", () -> within(valid, area.rim()));
    Optional<ReferenceField> under =
        stored.removed().map(removed -> reference(stored.model(), removed, globalModel, execution));
    Optional<Dem> dem = demInputs.load(area, execution);
    SeriesOutput series = new SeriesOutput(stored, fitted, under, dem);
    series.draw("field", quantity, area, grid, execution).nameQuantity(report);
    if (given.isPresent()) {
      EvaluationPoints places = given.get();
      InputNames.naming("points", () -> within(valid, places.positions()));
      EvaluationPoints.Evaluator evaluator = evaluator(series.field(), quantity, under, execution);
      execution.output(
          "points",
          InputNames.naming(
              "points",
              () ->
                  execution.step(
                      "Evaluating the points",
                      0.99,
                      progress ->
                          places.evaluate(
                              evaluator,
                              quantity,
                              EvaluationPoints.column(quantity),
                              dem.map(heights -> heights::surface),
                              Double.NaN,
                              report,
                              progress))));
    }
    return execution.finish();
  }

  private static EvaluationPoints.Evaluator evaluator(
      Field solution, Quantity quantity, Optional<ReferenceField> under, Execution execution) {
    return (at, datum, progress) ->
        solution.values(
            quantity,
            datum == HeightDatum.SEA_LEVEL || at.isEmpty()
                ? at
                : under
                    .orElseGet(() -> builtIn(execution))
                    .removed()
                    .toSeaLevelHeights(at, progress.held()),
            progress);
  }

  /** Places the sea level for a series that has no global model under it. */
  private static ReferenceField builtIn(Execution execution) {
    return ReferenceField.of(
        Models.load(execution.data(), SampleData.MODEL_NAME, Optional.empty()).model());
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

  private static ReferenceField reference(
      FittedSeries series,
      StoredSeries.Removed removed,
      Optional<String> name,
      Execution execution) {
    if (series instanceof ConvertedModel && name.isPresent()) {
      throw UndulaException.of(
          "Input 'globalModel': this series is a whole model, and needs no other. Leave globalModel"
              + " out.");
    }
    GravityModel model =
        series instanceof ConvertedModel whole
            ? whole.toModel(removed.name())
            : found(removed, name, execution);
    execution.rasters().useModel(model);
    execution.report().used("globalModel", name.orElse(removed.name()));
    return ConventionInputs.apply(
        model,
        new Conventions(removed.ellipsoid(), removed.zeroDegree(), removed.tideSystem()),
        execution);
  }

  private static GravityModel found(
      StoredSeries.Removed removed, Optional<String> name, Execution execution) {
    return InputNames.naming(
        "globalModel",
        () -> {
          GravityModel found =
              Models.load(execution.data(), name.orElse(removed.name()), removed.epoch())
                  .model()
                  .truncated(removed.maxDegree());
          if (!found.coefficients().checksum().equals(removed.checksum())) {
            throw UndulaException.of(
                "this is not the model %s that the fit removed. Give that one.",
                Text.quote(removed.name()));
          }
          return found;
        });
  }
}
