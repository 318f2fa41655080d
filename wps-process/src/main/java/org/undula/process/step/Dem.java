package org.undula.process.step;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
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

  /** A larger share of the area without values is a DEM that misses it, not one with voids. */
  private static final double MOST_VOID = 0.2;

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
    long voids = Arrays.stream(heights).filter(Double::isNaN).count();
    report.rows("dem").put("cellsRead", heights.length).put("voidCellsFilled", voids);
    if (voids == 0) {
      return this;
    }
    double share = area.map(this::voidShare).orElse(0.0);
    if (share > MOST_VOID) {
      throw UndulaException.of(
          "it has no values in %.0f %% of the area. Give a DEM that covers the area, or set its sea"
              + " to 0.",
          100 * share);
    }
    report.warn(
        "The DEM has %d cells without a value, over %.1f %% of the area. They were filled smoothly"
            + " from their surroundings, so they hold no terrain of their own. Where they are sea,"
            + " set them to 0.",
        voids, 100 * share);
    return new Dem(new Raster(Voids.filled(raster.grid()), raster.crs()));
  }

  /** From a seeded sample of the cells in the area. */
  private double voidShare(Area area) {
    Raster part = raster.around(area);
    Lattice cells = part.grid().lattice();
    return new Random(0)
        .ints(20_000, 0, cells.size())
        .filter(
            i -> {
              Coordinate at = part.degrees(i % cells.columns(), Math.floorDiv(i, cells.columns()));
              return Math.abs(at.y) <= 90 && area.contains(Position.ofDegrees(at.x, at.y, 0));
            })
        .mapToDouble(i -> Double.isNaN(part.grid().values()[i]) ? 1 : 0)
        .average()
        .orElse(0);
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
