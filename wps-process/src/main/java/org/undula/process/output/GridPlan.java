package org.undula.process.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.coverage.Area;
import org.undula.coverage.RasterLayout;
import org.undula.coverage.Resolution;
import org.undula.formats.Limit;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.grid.CellSize;
import org.undula.geodesy.grid.GridSpacing;
import org.undula.geodesy.grid.Ground;
import org.undula.geodesy.grid.GroundField;
import org.undula.geodesy.rcr.Target;
import org.undula.process.input.GridInputs;

/**
 * A result's grid before its field is known: the area's cells at the size that was given, or else
 * at the coarsest default. A fault in the grid's inputs or a DEM too small shows here, before the
 * work.
 *
 * @param cells their centres, on the ground
 */
public record GridPlan(
    GridInputs inputs,
    Area area,
    Ground ground,
    Resolution cell,
    RasterLayout layout,
    List<Position> cells) {
  /** Takes the spacing of the data in radians, infinite if there are none. */
  public static GridPlan of(
      GridInputs inputs,
      Area area,
      double spacing,
      int modelDegree,
      Ground ground,
      Execution execution) {
    return of(inputs, area, ground, inputs.cell(area, spacing, modelDegree), execution);
  }

  private static GridPlan of(
      GridInputs inputs, Area area, Ground ground, Resolution cell, Execution execution) {
    RasterLayout layout = inputs.areaCells(area, cell, execution);
    return new GridPlan(
        inputs,
        area,
        ground,
        cell,
        layout,
        ground.drape(layout.positions(), layout.cellAngle(), execution));
  }

  public Target target(Quantity quantity) {
    return new Target(quantity, cells);
  }

  /** The grid for a field. A geoid or a quasigeoid gets its own default cell size and border. */
  public ResultGrid gridFor(GroundField field, Execution execution) {
    if (!field.setsHeights()) {
      return bordered(field, Optional.empty(), execution);
    }
    List<Resolution> sizes = sizes();
    CellSize found =
        execution.step("Probing the cell size", 0, progress -> probe(sizes, field, progress));
    if (!Double.isNaN(found.loss())) {
      execution.report().section("grid").put("interpolationErrorMetres", found.loss());
    }
    if (inputs.resolution().isPresent()) {
      return bordered(field, Optional.of(found), execution);
    }
    Resolution chosen =
        sizes.stream().filter(size -> size.radians() == found.angle()).findFirst().orElseThrow();
    if (found.loss() > CellSize.TOLERANCE) {
      execution
          .report()
          .warn(
              "Interpolating between the cells loses about %.0f mm rms. Their default size stops at"
                  + " %s here, to bound their number. Give a finer resolution or a smaller area.",
              1000 * found.loss(), chosen.text());
    }
    return (chosen.equals(cell) ? this : of(inputs, area, ground, chosen, execution))
        .bordered(field, Optional.empty(), execution);
  }

  /** The round sizes that a default may take, from the coarsest down. */
  private List<Resolution> sizes() {
    double finest =
        GridSpacing.finestCellSize(
            area.trapezoid(), layout.crs().isGeographic(), Limit.CELLS.value());
    return Stream.iterate(
            cell, size -> size.equals(cell) || size.radians() >= finest, Resolution::finer)
        .toList();
  }

  private CellSize probe(List<Resolution> sizes, GroundField field, Progress progress) {
    boolean geographic = layout.crs().isGeographic();
    return inputs.resolution().isPresent()
        ? CellSize.of(cell.radians(), field, area, geographic, progress)
        : CellSize.coarsestOf(
            sizes.stream().mapToDouble(Resolution::radians).toArray(),
            field,
            area,
            geographic,
            progress);
  }

  private ResultGrid bordered(GroundField field, Optional<CellSize> given, Execution execution) {
    RasterLayout whole =
        inputs
            .borderOr(field.setsHeights() ? GridInputs.BILINEAR_BORDER : 0)
            .bordered(layout, field::holdsAt, execution);
    List<Position> border = whole.positions().subList(cells.size(), whole.positions().size());
    List<Position> draped =
        border.isEmpty() ? border : ground.drape(border, whole.cellAngle(), Monitor.NONE);
    return new ResultGrid(
        field.quantity(), whole, draped.isEmpty() ? cells : ground.joined(cells, draped), given);
  }
}
