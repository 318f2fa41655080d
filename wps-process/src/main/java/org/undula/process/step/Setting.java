package org.undula.process.step;

import static java.lang.Math.toRadians;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.undula.coverage.Area;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.sphere.Cap;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Neighbours;
import org.undula.styles.Ramp;

/**
 * Where a run works and with what: the ground that every process with data starts from.
 *
 * @param spacing of the data, in radians
 */
public record Setting(
    Area area,
    Domain domain,
    Reference reference,
    Optional<Dem> dem,
    double spacing,
    List<Reduced> data) {
  /** A cell this many spacings from any data lies in a gap. */
  private static final double GAP_SPACINGS = 4;

  /** In metres: about what a good regional geoid achieves. */
  private static final double NOTABLE_ERROR = 0.02;

  /** The inputs that every such process shares, in the order in which they are listed. */
  public record Inputs(
      AreaInputs area,
      GravityInputs gravity,
      DemInputs dem,
      ModelInputs model,
      ConventionInputs conventions) {
    /** The same inputs, with a shape for the domain if the user left that open. */
    public Inputs preferring(Domain.Shape shape) {
      return new Inputs(
          new AreaInputs(
              area.area(),
              area.domain() == Domain.Shape.AUTO ? shape : area.domain(),
              area.margin()),
          gravity,
          dem,
          model,
          conventions);
    }

    public Setting prepare(Run run) {
      return prepare(run, given -> List.of());
    }

    /** Takes the reader of any other data, which is given the area or the gravity's extent. */
    public Setting prepare(Run run, Function<Optional<Area>, List<Source>> others) {
      Report report = run.report();
      Optional<Area> given = area.given();
      List<Source> sources =
          run.step(
              "Reading the data",
              0.01,
              progress -> {
                List<Source> all = new ArrayList<>(gravity.read(given, run));
                all.addAll(
                    others.apply(
                        given.or(() -> all.stream().findFirst().map(first -> Source.extent(all)))));
                return all;
              });
      if (sources.isEmpty()) {
        throw UndulaException.of(
            "Input 'gravity': it is missing. Give points, or a grid in gravityGrid, or a name in"
                + " gravityName.");
      }
      Area chosen = given.orElseGet(() -> Source.extent(sources));
      GravityModel global = model.matching(sources.get(0).survey().residualDegree()).load(run);
      Reference reference = conventions.apply(global, report);
      Domain domain = area.domainOf(chosen, global.maxDegree(), report);
      Optional<Dem> terrain = dem.load(chosen, run);
      Reduction reduction = new Reduction(reference, terrain, gravity.negativeHeights(), report);
      List<Reduced> data =
          run.step(
              "Placing the data",
              0.04,
              progress ->
                  sources.stream()
                      .map(
                          source ->
                              UndulaException.naming(
                                  source.input(),
                                  () -> reduction.apply(source, domain.withMargin(), progress)))
                      .toList());
      List<Position> places = places(data);
      double spacing = sources.get(0).spacing(places);
      if (places.stream()
          .noneMatch(place -> chosen.isWithin(Math.min(spacing, toRadians(0.25)), place))) {
        throw UndulaException.of(
            "Input '%s': there are no data in the area, only round it. Check the area and its CRS.",
            sources.get(0).input());
      }
      report
          .section("domain")
          .put("dataSpacingKm", Report.rounded(spacing / Units.KILOMETRE_OF_ARC));
      return new Setting(chosen, domain, reference, terrain, spacing, data);
    }
  }

  private static List<Position> places(List<Reduced> data) {
    return data.stream()
        .flatMap(each -> each.observations().stream())
        .map(Observation::position)
        .toList();
  }

  public List<Observation> observations() {
    return data.stream().flatMap(each -> each.observations().stream()).toList();
  }

  /** Whether most of the data have heights, of their own or from the DEM. */
  public boolean hasHeights() {
    return 2 * data.stream().mapToInt(Reduced::withoutHeight).sum() < observations().size();
  }

  public RasterLayout layout(GridInputs grid, Run run) {
    return grid.layout(area, spacing, reference.model().maxDegree(), run);
  }

  /** How far from data (rad) a place lies in a gap. */
  public double gap() {
    return GAP_SPACINGS * spacing;
  }

  /** Adds a raster to look at, of gravity values at some places; it has no value in their gaps. */
  public void map(
      String name,
      String title,
      List<Position> places,
      double[] values,
      RasterLayout layout,
      Run run) {
    double[] map =
        run.step(
            "Gridding",
            0.95,
            progress ->
                InverseDistance.values(
                    places,
                    values,
                    layout.positions(),
                    Math.max(gap(), layout.cellAngle()),
                    progress));
    run.raster(
        name,
        title,
        Quantity.ANOMALY,
        Ramp.DIVERGING,
        layout.where(i -> !Double.isNaN(map[i])),
        Arrays.stream(map).filter(value -> !Double.isNaN(value)).toArray());
  }

  /** Reports the model's error in waves longer than the data reach, which no method can mend. */
  public void reportUnseenError(Report report) {
    int degree =
        (int) Math.min(reference.model().maxDegree(), Math.PI / Cap.around(places(data)).radius());
    double error = reference.model().commissionError(degree);
    if (reference.model().hasErrors()) {
      report.section("model").put("errorInWavesLongerThanDataMetres", Report.rounded(error));
    }
    if (error > NOTABLE_ERROR) {
      report.warn(
          "By its own sigmas, the global model is uncertain by %.0f cm in waves longer than the"
              + " data reach (to degree %d). That shifts and tilts a geoid, and the error raster"
              + " holds little of it.",
          100 * error, degree);
    }
  }

  /** Warns of gaps in the area, and of a margin that the data do not fill. */
  public void checkCoverage(RasterLayout layout, Report report) {
    Neighbours tree = new Neighbours(places(data));
    Predicate<Position> bare = place -> tree.nearest(place, 1, gap()).isEmpty();
    double gaps =
        layout.positions().stream().filter(bare).count() / (double) layout.positions().size();
    if (gaps > 0.01) {
      report.warn(
          "%.0f %% of the area is over %.0f km from any data. There the result is little more than"
              + " the global model: see the error raster.",
          100 * gaps, gap() / Units.KILOMETRE_OF_ARC);
    }
    List<Position> rim = Area.of(domain.inner().widened(domain.margin() / 2)).rim();
    double unfilled = rim.stream().filter(bare).count() / (double) rim.size();
    if (unfilled > 0.25) {
      report.warn(
          "The data fill little of the margin on %.0f %% of the way round the area, so the result"
              + " is weaker near those edges.",
          100 * unfilled);
    }
  }
}
