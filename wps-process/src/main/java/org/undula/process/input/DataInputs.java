package org.undula.process.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.undula.coverage.Area;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.Content;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.FreeAirReduction;
import org.undula.geodesy.reduction.Provenance;
import org.undula.geodesy.reduction.ReducedData;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.series.Series;
import org.undula.geodesy.series.TaperedRegion;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.terrain.DemNeed;
import org.undula.geodesy.terrain.TerrainCorrection;
import org.undula.process.data.DataFolder;
import org.undula.process.output.Execution;
import org.undula.process.report.Report;
import org.undula.sample.SampleData;

/** The inputs that every process with data shares, in the order in which they are listed. */
public record DataInputs(
    AreaInputs area,
    GravityInputs gravity,
    DemInputs dem,
    ModelInputs model,
    ConventionInputs conventions) {
  /** The same inputs, with a series' own shape for the domain if the user left that open. */
  public DataInputs forSeries(Series series) {
    area.given().ifPresent(polygon -> TaperedRegion.requireHemisphere(series, polygon, 0));
    Domain.Shape own = series.isOnCap() ? Domain.Shape.CAP : Domain.Shape.TRAPEZOID;
    return new DataInputs(
        new AreaInputs(
            area.area(), area.domain() == Domain.Shape.AUTO ? own : area.domain(), area.margin()),
        gravity,
        dem,
        model,
        conventions);
  }

  /**
   * The same inputs. A stored covariance function goes with the model that it was fitted under, and
   * other parameters with the one that Covariance removes by default.
   */
  public DataInputs forCovariance(CovarianceInputs covariance, DataFolder data) {
    if (!covariance.givesParameters()
        || model.model().isPresent()
        || model.maxDegree().isPresent()) {
      return this;
    }
    Optional<Provenance> fittedTo = covariance.fittedTo();
    ModelInputs own = model.following(fittedTo, data);
    return new DataInputs(
        area,
        gravity,
        dem,
        own.model().isPresent()
            ? new ModelInputs(
                own.model(), fittedTo.map(made -> made.model().maxDegree()), own.epoch())
            : new ModelInputs(Optional.of(SampleData.MODEL_NAME), model.maxDegree(), model.epoch()),
        conventions);
  }

  /** Gravity alone, with its full values. */
  public LoadedData load(TerrainInputs terrain, GroundInputs ground, Execution execution) {
    return load(Content.FULL, given -> List.of(), terrain, ground, execution);
  }

  /** The same, with the DEM read out to a radius (m) round the stations, for their corrections. */
  public LoadedData loadForTerrainCorrection(double radius, MassGrids grids, Execution execution) {
    return load(
        Content.FULL,
        given -> List.of(),
        TerrainInputs.notRemoved(grids),
        GroundInputs.SEA_LEVEL,
        (domain, degree) -> TerrainCorrection.reach(domain.withMargin(), radius),
        execution);
  }

  /** Takes the reader of any other data, which is given the area or the gravity's extent. */
  public LoadedData load(
      Content content,
      Function<Optional<Area>, List<Dataset>> others,
      TerrainInputs terrain,
      GroundInputs ground,
      Execution execution) {
    return load(content, others, terrain, ground, terrain::reach, execution);
  }

  private LoadedData load(
      Content content,
      Function<Optional<Area>, List<Dataset>> others,
      TerrainInputs terrain,
      GroundInputs ground,
      BiFunction<Domain, Integer, Region> demReach,
      Execution execution) {
    Report report = execution.report();
    Optional<Area> given = area.given();
    List<Dataset> datasets =
        execution.step(
            "Reading the data",
            0.01,
            progress -> {
              List<Dataset> all =
                  new ArrayList<>(gravity.read(given, area.withinAnyMargin(), execution));
              all.addAll(
                  others.apply(
                      given.or(
                          () ->
                              all.isEmpty()
                                  ? Optional.empty()
                                  : Optional.of(Datasets.extent(all)))));
              return all.stream().map(each -> each.with(content)).toList();
            });
    if (datasets.isEmpty()) {
      throw UndulaException.of(
          "Input 'gravity': it is missing. Give points, or a grid in gravityGrid, or a name in"
              + " gravityName.");
    }
    Area chosen = given.orElseGet(() -> Datasets.extent(datasets));
    // A residual sets no heights, so it needs no ground.
    GroundInputs wanted =
        datasets.stream().allMatch(Dataset::isResidual) ? GroundInputs.SEA_LEVEL : ground;

    ModelInputs matching =
        model
            .following(
                datasets.get(0).provenance().filter(made -> datasets.get(0).isResidual()),
                execution.data())
            .matching(datasets.get(0).removedDegree());
    boolean whole =
        wanted.ground() == GroundInputs.Kind.TERRAIN
            && ModelInputs.needsWhole(hasDem(), datasets, chosen);
    ReferenceField global =
        conventions.apply(
            whole ? matching.loadWhole(execution) : matching.load(execution), execution);
    Domain domain = area.domainOf(chosen, global.model().maxDegree(), report);
    DemNeed need =
        DemNeed.masses(chosen, demReach.apply(domain, global.model().maxDegree()))
            .withStations(
                domain.withMargin(),
                hasDem() ? Dataset.positions(datasets).stream() : Stream.empty());
    ReferenceField reference =
        wanted.addTo(terrain.addTo(global, dem.load(need, execution), chosen, execution));
    ReducedData data =
        new FreeAirReduction(reference, gravity.negativeHeights())
            .reduce(
                GravityInputs.weighted(datasets, reference, domain, execution),
                chosen,
                domain,
                execution);
    report.section("domain").putKilometres("dataSpacingKm", data.coverage().spacing());
    return new LoadedData(
        chosen,
        reference.withCoarseGround(
            reference.coarseGround().map(coarse -> coarse.with(data.surveyed()))),
        data,
        matching);
  }

  private boolean hasDem() {
    return !dem.dem().isEmpty() || dem.demName().isPresent();
  }
}
