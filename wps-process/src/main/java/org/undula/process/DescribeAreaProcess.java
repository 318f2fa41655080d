package org.undula.process;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.locationtech.jts.geom.MultiPolygon;
import org.undula.coverage.Area;
import org.undula.coverage.RasterLayout;
import org.undula.coverage.vector.Features;
import org.undula.formats.Limit;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GridSpacing;
import org.undula.geodesy.method.RunCost;
import org.undula.geodesy.method.SolveLimit;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.Station;
import org.undula.geodesy.series.Series;
import org.undula.geodesy.series.TaperedRegion;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Region;
import org.undula.process.input.AreaInputs;
import org.undula.process.input.Datasets;
import org.undula.process.input.GravityInputs;
import org.undula.process.input.GridInputs;
import org.undula.process.input.ModelInputs;
import org.undula.process.input.SolveInputs;
import org.undula.process.output.Execution;
import org.undula.process.output.PointOutput;
import org.undula.process.output.ResultGrid;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;
import org.undula.process.report.Section;

/** What a polygon becomes, and what a run on it will need. */
@DescribeProcess(
    title = "Describe area",
    description =
        "Gives the smallest enclosing spherical cap and the trapezoid of a polygon, the region from"
            + " which data are taken, and the degree, memory and time that a run needs. Without a"
            + " resolution, the count of cells is a lower bound: rough terrain needs more.")
final class DescribeAreaProcess {
  private static final int MOST_SHOWN = 5000;

  @DescribeResults({
    @DescribeResult(
        name = "domain",
        type = SimpleFeatureCollection.class,
        description = "Four polygons, by their attribute 'name': area, cap, trapezoid and data."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT),
    @DescribeResult(
        name = "stations",
        type = SimpleFeatureCollection.class,
        description = "Where the data lie, if any are given; thinned to 5000 points for a map.")
  })
  public Map<String, Object> execute(
      Execution execution,
      AreaInputs areaInputs,
      GravityInputs gravity,
      GridInputs grid,
      ModelInputs modelInputs,
      SolveInputs solve,
      @DescribeParameter(
              name = "demCells",
              minValue = 1,
              maxValue = 2_000_000_000,
              description =
                  "About how many cells the run's DEM has, if there is one. The time and the memory"
                      + " then include the terrain.")
          Optional<Integer> demCells) {
    Report report = execution.report();
    Optional<Area> given = areaInputs.given();
    List<Dataset> datasets = gravity.read(given, execution);
    if (given.isEmpty() && datasets.isEmpty()) {
      throw UndulaException.of("Input 'area': it is missing. Give a polygon, or gravity data.");
    }
    Area area = given.orElseGet(() -> Datasets.extent(datasets));
    int degree = modelInputs.load(execution).maxDegree();
    Domain domain = areaInputs.domainOf(area, degree, report);
    List<Position> places = within(domain.withMargin(), datasets);
    if (!datasets.isEmpty() && places.isEmpty()) {
      report.warn("There are no data in the area or its margin.");
    }
    double spacing = places.isEmpty() ? Double.POSITIVE_INFINITY : datasets.get(0).spacing(places);
    RasterLayout layout =
        grid.borderOr(GridInputs.BILINEAR_BORDER).layout(area, spacing, degree, execution);
    // Only a run knows the terrain, for which it may refine the default cells.
    report.section("grid").put("cellCountIsLowerBound", grid.resolution().isEmpty());
    int limit = SolveLimit.of(solve.maxPoints(), execution);
    int runDegree = modelInputs.degreeOfRun(demCells.isPresent(), datasets, area, degree);
    Region ofRun = areaInputs.domainOf(area, runDegree).withMargin();
    List<Position> taken = within(ofRun, datasets);
    long cells = layout.positions().size();
    int stride = ResultGrid.errorStride(Quantity.HEIGHT_ANOMALY, layout, spacing);
    RunCost cost =
        new RunCost(
            datasets.isEmpty() ? limit : taken.size(),
            taken.stream().filter(domain.inner()::contains).count(),
            cells,
            cells / ((long) stride * stride),
            Math.min(demCells.orElse(0), Limit.DEM_CELLS.value()),
            runDegree,
            ofRun.area(),
            limit);
    double finest = GridSpacing.nyquistDegree(layout.cellAngle());
    Section needs = report.section("needs").put("sphericalHarmonicDegree", Math.round(finest));
    if (!datasets.isEmpty()) {
      needs.put("pointsInAreaAndMargin", places.size());
    }
    needs
        .child("collocation")
        .put("points", cost.points())
        .put("tiles", cost.tiles())
        .put("megabytes", Math.round(cost.residentBytes() / 1e6))
        .put("heldMegabytes", Math.round(cost.bytes() / 1e6))
        .putExactly("seconds", Math.ceil(cost.seconds()));
    describeSeries(area, places, domain, finest, needs);
    execution.output("domain", outlines(area, domain));
    if (!datasets.isEmpty()) {
      execution.output("stations", stations(datasets));
    }
    return execution.finish();
  }

  private static List<Position> within(Region region, List<Dataset> datasets) {
    return Dataset.positions(datasets).stream().filter(region::contains).toList();
  }

  private static void describeSeries(
      Area area, List<Position> places, Domain domain, double finest, Section needs) {
    for (Series series : Series.values()) {
      Section row = needs.child("seriesDegrees").child(Text.label(series));
      try {
        TaperedRegion region =
            TaperedRegion.around(
                series, area, places, series.isHarmonic() ? domain.margin() : 0, Optional.empty());
        row.put("degree", region.degreeFor(series, finest, area))
            .put("runsTo", series.highestDegree());
      } catch (UndulaException e) {
        row.put("impossible", e.text(InputNames.VOCABULARY));
      }
    }
  }

  private static SimpleFeatureCollection outlines(Area area, Domain domain) {
    Features features = new Features("domain", MultiPolygon.class, Map.of("name", String.class));
    features.add(area.outline(), "area");
    features.add(Area.of(domain.cap()).outline(), "cap");
    features.add(Area.of(domain.trapezoid()).outline(), "trapezoid");
    features.add(Area.of(domain.withMargin()).outline(), "data");
    return features.collection();
  }

  /** A seeded sample, since every n-th node of a grid would make stripes. */
  private static SimpleFeatureCollection stations(List<Dataset> datasets) {
    List<Station> all =
        new ArrayList<>(datasets.stream().flatMap(each -> each.stations().stream()).toList());
    if (all.size() > MOST_SHOWN) {
      Collections.shuffle(all, new Random(0));
    }
    PointOutput output = new PointOutput("stations");
    all.stream().limit(MOST_SHOWN).forEach(station -> output.add(station.label(), station.place()));
    return output.features();
  }
}
