package org.undula.process.output;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.undula.coverage.Area;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.CellSize;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.GridSpacing;
import org.undula.geodesy.grid.Ground;
import org.undula.geodesy.grid.GroundField;
import org.undula.geodesy.ground.CoarseGround;
import org.undula.geodesy.rcr.Solution;
import org.undula.geodesy.rcr.Target;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.terrain.Dem;
import org.undula.process.input.GridInputs;
import org.undula.process.report.Report;
import org.undula.process.report.Section;
import org.undula.styles.Ramp;

/**
 * The cells on which a quantity is given.
 *
 * @param cells their centres on the ground: the area's first, and then the border's
 * @param givenSize of a geoid's or a quasigeoid's cell, if the user set it
 */
public record ResultGrid(
    Quantity quantity, RasterLayout layout, List<Position> cells, Optional<CellSize> givenSize) {
  /** Refuses a geoid that has no terrain to lie under, before any work is done. */
  public static void requireTerrain(Quantity quantity, Optional<Dem> dem) {
    if (quantity == Quantity.GEOID_HEIGHT && dem.isEmpty()) {
      throw UndulaException.of(
          "Input 'dem': a geoid needs a DEM, since it lies under the terrain. Give one, or ask for"
              + " the quasigeoid (height-anomaly).");
    }
  }

  /**
   * The grid for a field, with the cell size and the border that it needs. The field is evaluated
   * at most twice. Takes the spacing of the data in radians, infinite if there are none.
   */
  public static ResultGrid choose(
      GridInputs inputs,
      Area area,
      double spacing,
      int modelDegree,
      GroundField field,
      Execution execution) {
    return GridPlan.of(inputs, area, spacing, modelDegree, field.ground(), execution)
        .gridFor(field, execution);
  }

  /** A layout as it stands, for a raster that sets no heights. */
  public static ResultGrid on(
      Optional<Dem> dem, Quantity quantity, RasterLayout layout, Execution execution) {
    return new ResultGrid(
        quantity,
        layout,
        ground(dem, execution).drape(layout.positions(), layout.cellAngle(), execution),
        Optional.empty());
  }

  /** The DEM's surface or else sea level, as the report then says. */
  public static Ground ground(Optional<Dem> dem, Execution execution) {
    execution
        .report()
        .section("conventions")
        .put("evaluatedAt", dem.isPresent() ? "the DEM's surface" : "sea level");
    return dem.<Ground>map(DemSurface::new).orElse(Ground.SEA_LEVEL);
  }

  /** The DEM's surface, else the coarse ground, else sea level. */
  public static Ground ground(ReferenceField reference, Execution execution) {
    if (reference.coarseGround().isEmpty()) {
      return ground(reference.dem(), execution);
    }
    CoarseGround coarse = reference.coarseGround().get();
    execution
        .report()
        .section("conventions")
        .put(
            "evaluatedAt",
            coarse.stations() > 0
                ? "the built-in DEM, improved by the stations' heights"
                : "the built-in DEM");
    return coarse;
  }

  public static void requireTerrain(Quantity quantity, ReferenceField reference) {
    if (reference.coarseGround().isEmpty()) {
      requireTerrain(quantity, reference.dem());
    }
  }

  private record DemSurface(Dem dem) implements Ground {
    @Override
    public List<Position> drape(List<Position> cells, double cellSize, Monitor monitor) {
      return dem.drape(cells, cellSize, monitor);
    }

    @Override
    public boolean reaches(Position place) {
      return !Double.isNaN(dem.surface(place));
    }
  }

  public Target target() {
    return new Target(quantity, cells);
  }

  /** A height's errors are computed at every so many cells each way. */
  public static int errorStride(Quantity quantity, RasterLayout layout, double dataSpacing) {
    return GridSpacing.errorStride(
        quantity, layout.withoutBorder().positions().size(), layout.cellAngle(), dataSpacing);
  }

  /** Writes the named raster and "error", and returns the values of the first in SI units. */
  public double[] write(String name, Solution solution, double dataSpacing, Execution execution) {
    int stride = errorStride(quantity, layout, dataSpacing);
    if (stride > 1) {
      execution.report().section("grid").put("errorsInterpolatedFromEveryNthCell", stride);
    }
    Estimate estimate =
        solution.estimate(
            quantity,
            cells,
            stride > 1 ? Optional.of(layout.every(stride)) : Optional.empty(),
            ofArea(execution));
    execution.report().evaluatedOn(layout);
    nameQuantity(execution.report()).put("holdsGlobalModel", solution.holdsGlobalModel());
    warnIfCoarse(Statistics.of(layout.inArea(estimate.errors())).rms(), execution);
    RasterOutputs rasters = execution.rasters();
    if (solution.holdsGlobalModel()) {
      rasters.add(name, quantity, solution.surface(quantity), layout, estimate.values());
    } else {
      rasters.add(
          name,
          "Residual " + quantity.title().toLowerCase(Locale.ROOT),
          quantity,
          Ramp.DIVERGING,
          layout,
          estimate.values());
    }
    rasters.addErrors("error", "Standard error", quantity, layout, estimate.errors());
    return estimate.values();
  }

  /** The area's own cells, from a value for each of {@link #cells}. */
  public GeoGrid inArea(double[] values) {
    return layout.withoutBorder().raster(i -> values[i]).geoGrid();
  }

  /** Leaves the border out of the statistics of values at the cells. */
  private Monitor ofArea(Monitor monitor) {
    return new Monitor() {
      @Override
      public Progress begin(Stage stage) {
        return monitor.begin(stage);
      }

      @Override
      public void end(Stage stage) {
        monitor.end(stage);
      }

      @Override
      public void notice(Diagnostic diagnostic) {
        monitor.notice(
            diagnostic instanceof Diagnostic.Values all && all.values().length == cells.size()
                ? new Diagnostic.Values(all.step(), all.quantity(), layout.inArea(all.values()))
                : diagnostic);
      }
    };
  }

  /** For a result without an error raster: warns if the cell size given loses over a centimetre. */
  public void warnIfCoarse(Execution execution) {
    warnIfLosing(CellSize.UNSTATED_ERROR, "a centimetre", execution);
  }

  /** Warns if the cell size given loses more than the result's own rms error (m). */
  private void warnIfCoarse(double error, Execution execution) {
    warnIfLosing(error, Text.format("the error raster's %.1f mm", 1000 * error), execution);
  }

  private void warnIfLosing(double limit, String worded, Execution execution) {
    givenSize
        .filter(size -> size.loss() > limit)
        .ifPresent(
            size ->
                execution
                    .report()
                    .warn(
                        "Interpolating between cells of this size loses about %.1f mm rms, more"
                            + " than %s. Give a finer resolution, or leave it out.",
                        1000 * size.loss(), worded));
  }

  /** Returns the section that it wrote to. */
  public Section nameQuantity(Report report) {
    return report.section("conventions").put("quantity", quantity).put("unit", quantity.unit());
  }
}
