package org.undula.process.step;

import static java.lang.Math.toDegrees;

import java.util.Optional;
import org.geotools.process.factory.DescribeParameter;
import org.undula.coverage.Area;
import org.undula.coverage.Coverages;
import org.undula.coverage.Crs;
import org.undula.coverage.RasterLayout;
import org.undula.coverage.Resolution;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.sphere.Trapezoid;

/** The inputs that lay out a raster. */
public record GridInputs(
    @DescribeParameter(
            name = "resolution",
            description =
                "The cell size: degrees, or with a unit, as in 1', 30\" or 2km. Default: from the"
                    + " spacing of the data and the model's degree.")
        Optional<String> resolution,
    @DescribeParameter(
            name = "crs",
            defaultValue = "EPSG:4326",
            description = "The CRS of the rasters, as an EPSG code.")
        String crs) {

  /** The bounds on the cells of a default grid: enough for a map, and quick to compute. */
  private static final int FEWEST_CELLS = 400;

  private static final int MOST_CELLS = 250_000;

  /**
   * Five cells to the model's shortest half wavelength keep interpolation errors to millimetres.
   */
  private static final int CELLS_PER_HALF_WAVE = 5;

  /** Takes the spacing of the data in radians, infinite if there are none. */
  public RasterLayout layout(Area area, double spacing, int modelDegree, Run run) {
    Crs system = UndulaException.naming("crs", () -> Crs.namedEastFirst(crs));
    Trapezoid box = area.trapezoid();
    double extent = system.isGeographic() ? box.width() * (box.north() - box.south()) : box.area();
    double wanted =
        Math.min(
            Math.min(spacing, Math.PI / modelDegree / CELLS_PER_HALF_WAVE),
            Math.sqrt(extent / FEWEST_CELLS));
    Resolution cell =
        resolution
            .map(text -> UndulaException.naming("resolution", () -> Resolution.parse(text)))
            .orElseGet(
                () -> Resolution.near(Math.max(wanted, Math.sqrt(extent / MOST_CELLS)), system));
    RasterLayout layout =
        run.step(
            "Laying out the grid", 0, progress -> new RasterLayout(area, system, cell, progress));
    Lattice lattice = layout.lattice();
    run.report().used("resolution", Text.number(cell.size(), 9) + (cell.angular() ? "" : "m"));
    run.report()
        .section("grid")
        .put("crs", system.name())
        .put("columns", lattice.columns())
        .put("rows", lattice.rows())
        .put("cellsWithValues", layout.positions().size())
        .put("cellSize", lattice.stepX())
        .put("cellDegrees", toDegrees(cell.radians()))
        .put("west", lattice.west() - lattice.stepX() / 2)
        .put("north", lattice.north() + lattice.stepY() / 2)
        .put("nodata", Coverages.NODATA);
    return layout;
  }
}
