package org.undula.process.step;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.undula.coverage.Area;
import org.undula.coverage.Raster;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.Position;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.Voids;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.terrain.Terrain;

/**
 * The Earth's surface. Where the DEM is negative it is taken as sea floor, under a surface at zero.
 */
public record Dem(Raster raster) {
  private static final double LOWEST = -11_500;
  private static final double HIGHEST = 9_000;

  public Dem {
    DoubleSummaryStatistics heights =
        Arrays.stream(raster.grid().values())
            .filter(height -> !Double.isNaN(height))
            .summaryStatistics();
    if (heights.getCount() == 0) {
      throw UndulaException.of("the DEM has no values. Check its nodata value.");
    }
    if (heights.getMin() < LOWEST || heights.getMax() > HIGHEST) {
      throw UndulaException.of(
          "its heights run from %.0f to %.0f. Give metres, and declare the nodata value.",
          heights.getMin(), heights.getMax());
    }
  }

  /** With its voids filled from their surroundings. */
  Dem filled(Optional<Area> area, Report report) {
    double[] heights = raster.grid().values();
    int[] voids =
        IntStream.range(0, heights.length).filter(i -> Double.isNaN(heights[i])).toArray();
    report.rows("dem").put("cellsRead", heights.length).put("voidCellsFilled", voids.length);
    if (voids.length == 0) {
      return this;
    }
    int columns = raster.grid().lattice().columns();
    int stride = 1 + voids.length / 20_000;
    long inside =
        IntStream.iterate(0, k -> k < voids.length, k -> k + stride)
            .mapToObj(k -> raster.degrees(voids[k] % columns, Math.floorDiv(voids[k], columns)))
            .filter(
                at ->
                    at.isValid()
                        && area.filter(
                                polygon -> polygon.contains(Position.ofDegrees(at.x, at.y, 0)))
                            .isPresent())
            .count();
    report.warn(
        "The DEM has %d cells without a value, about %d of them in the area. They were filled"
            + " smoothly from their surroundings, so they hold no terrain of their own. Where they"
            + " are sea, set them to 0.",
        voids.length, inside * stride);
    return new Dem(new Raster(Voids.filled(raster.grid()), raster.crs()));
  }

  /** NaN beyond the DEM. */
  public double surface(Position position) {
    return Math.max(0, raster.at(position));
  }

  /** The part of the DEM round a region, as mass. */
  public Terrain masses(Region region, double density) {
    Raster part = raster.around(Area.of(region));
    Lattice cells = part.grid().lattice();
    if (Math.min(cells.columns(), cells.rows()) < 3) {
      throw UndulaException.of(
          "Input 'dem': it has under three cells across the area, too few for terrain. Give a finer"
              + " one, or set terrain to none.");
    }
    return new Terrain(
        part.grid(),
        (column, row) -> {
          Coordinate at = part.degrees(column, row);
          return Position.ofDegrees(at.x, Math.max(-90, Math.min(90, at.y)), 0);
        },
        part::cell,
        density);
  }

  /** The cells of a result on the surface; without a DEM, at sea level. */
  public static List<Position> drape(Optional<Dem> dem, RasterLayout layout, Report report) {
    report
        .section("conventions")
        .put("evaluatedAt", dem.isPresent() ? "the DEM's surface" : "sea level");
    return dem.map(terrain -> terrain.drape(layout, report)).orElse(layout.positions());
  }

  private List<Position> drape(RasterLayout layout, Report report) {
    List<Position> cells = layout.positions();
    double[] heights = cells.stream().mapToDouble(raster::at).toArray();
    for (int i = 0; i < heights.length; i++) {
      // A cell on the area's edge may have its centre just beyond a DEM cut to that area.
      for (int turn = 0; turn < 8 && Double.isNaN(heights[i]); turn++) {
        heights[i] = raster.at(cells.get(i).moved(0.75 * layout.cellAngle(), turn * Math.PI / 4));
      }
      if (Double.isNaN(heights[i])) {
        throw UndulaException.of(
            "Input 'dem': it does not reach the area at longitude %.4f, latitude %.4f. Give a"
                + " larger DEM or a smaller area.",
            cells.get(i).longitudeDegrees(), cells.get(i).latitudeDegrees());
      }
    }
    report
        .rows("dem")
        .put("resultCellsAtSea", Arrays.stream(heights).filter(height -> height < 0).count());
    return IntStream.range(0, heights.length)
        .mapToObj(i -> cells.get(i).withHeight(Math.max(0, heights[i])))
        .toList();
  }
}
