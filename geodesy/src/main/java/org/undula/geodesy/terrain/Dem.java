package org.undula.geodesy.terrain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Field;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Option;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.PublicApi;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.GridSource;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.Mosaic;
import org.undula.geodesy.grid.Voids;
import org.undula.geodesy.grid.Window;
import org.undula.geodesy.sphere.Outline;
import org.undula.geodesy.sphere.Region;

/**
 * A digital elevation model: the Earth's surface, in metres above sea level. Where it is negative
 * it is taken as sea floor, under a surface at zero, unless it is told otherwise.
 */
@PublicApi
public final class Dem {
  private static final double LOWEST = -11_500;
  private static final double HIGHEST = 9_000;

  /** A larger share of the area without values is a DEM that misses it, not one with voids. */
  private static final double MOST_VOID = 0.2;

  private final GeoGrid heights;
  private final Optional<OuterZone> outer;
  private final Optional<Remainder> remainder;
  private final GroundCover cover;

  /** Block means over all that was read, and those of them that the finer heights replace. */
  record OuterZone(GeoGrid means, Window inner, Terrain.Extent extent) {}

  /**
   * The tiles of a DEM that was read only out to a region.
   *
   * @param isWindow whether just the window round that region was read, and not whole tiles
   */
  record Remainder(Region reach, boolean isWindow, List<GridSource> tiles) {
    /** Reads the few cells round one place. */
    double at(Position position) {
      List<GridSource> under = tiles.stream().filter(tile -> tile.frame().spans(position)).toList();
      if (under.isEmpty()) {
        return Double.NaN;
      }
      GridSource source = Mosaic.of(under);
      GeoGrid cells = source.part(source.frame().around(List.of(position)));
      requireEarthly(cells.grid().values());
      return cells.at(position);
    }
  }

  /** How many cells the DEM has, and how many of them were filled. */
  public record Cells(int count, long voids) implements Diagnostic {}

  /** How many of a result's cells lie at sea. */
  public record Draped(long atSea) implements Diagnostic {}

  public Dem(GeoGrid heights) {
    this(heights, Optional.empty(), Optional.empty());
  }

  Dem(GeoGrid heights, Optional<OuterZone> outer, Optional<Remainder> remainder) {
    this(heights, outer, remainder, GroundCover.NONE);
  }

  private Dem(
      GeoGrid heights,
      Optional<OuterZone> outer,
      Optional<Remainder> remainder,
      GroundCover cover) {
    this.cover = cover;
    this.heights = heights;
    this.outer = outer;
    this.remainder = remainder;
    if (grids().anyMatch(grid -> Arrays.stream(grid.values()).allMatch(Double::isNaN))) {
      throw UndulaException.of(
          "the DEM has no values%s. Check its nodata value.",
          outer.isPresent() || remainder.isPresent() ? " round the area" : "");
    }
    requireEarthly(heights.grid().values());
  }

  static void requireEarthly(double[] heights) {
    for (double height : heights) {
      if (height < LOWEST || height > HIGHEST) {
        DoubleSummaryStatistics range =
            Arrays.stream(heights).filter(each -> !Double.isNaN(each)).summaryStatistics();
        throw UndulaException.of(
            "its heights run from %.0f to %.0f. Give metres, and declare the nodata value.",
            range.getMin(), range.getMax());
      }
    }
  }

  /** The finest heights. They cover the area, but of a large DEM not all that was read. */
  public GeoGrid heights() {
    return heights;
  }

  /** All that was read, in block means if it was too much. */
  public GeoGrid overview() {
    return outer.map(OuterZone::means).orElse(heights);
  }

  private Stream<Grid> grids() {
    return Stream.concat(Stream.of(heights), outer.map(OuterZone::means).stream())
        .map(GeoGrid::grid);
  }

  /** With its voids filled from their surroundings. */
  public Dem filled(Optional<? extends Outline> area, Monitor monitor) {
    long voids =
        grids().mapToLong(grid -> Arrays.stream(grid.values()).filter(Double::isNaN).count()).sum();
    monitor.notice(new Cells(grids().mapToInt(grid -> grid.values().length).sum(), voids));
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
    monitor.warn(
        "The DEM has %d {cell|cells} without a value, over %.1f %% of the area. Voids are filled"
            + " smoothly from their surroundings, so they hold no terrain of their own. Where they"
            + " are sea, set them to 0.",
        voids, 100 * share);
    return new Dem(
        withoutVoids(heights),
        outer.map(zone -> new OuterZone(withoutVoids(zone.means), zone.inner, zone.extent)),
        remainder,
        cover);
  }

  public GroundCover cover() {
    return cover;
  }

  /** The same heights, with more told of the ground. */
  public Dem with(GroundCover told, Monitor monitor) {
    for (GroundCover.Part part : told.parts()) {
      long cells =
          covered(heights, told, part)
              + outer.map(zone -> covered(zone.means, told, part)).orElse(0L);
      monitor.notice(new GroundCover.Covered(part, cells));
      if (cells == 0) {
        monitor.warn(
            "%S meets no %scell of the DEM, and so changes nothing. Check its CRS and its extent.",
            part.option(), part == GroundCover.Part.LAND ? "negative " : "");
      }
    }
    return told.parts().isEmpty() ? this : new Dem(heights, outer, remainder, told.over(cover));
  }

  private static long covered(GeoGrid zone, GroundCover told, GroundCover.Part part) {
    Lattice cells = zone.grid().lattice();
    long[] counts = new long[cells.rows()];
    Parallel.forEach(
        counts.length,
        Progress.NONE,
        row ->
            counts[row] =
                IntStream.range(0, cells.columns())
                    .filter(
                        column ->
                            told.acts(
                                part, place(zone, column, row), zone.grid().value(column, row)))
                    .count());
    return Arrays.stream(counts).sum();
  }

  private static Position place(GeoGrid zone, double column, double row) {
    double[] at = zone.degrees(column, row);
    return Position.ofDegrees(at[0], Math.max(-90, Math.min(90, at[1])), 0);
  }

  private static GeoGrid withoutVoids(GeoGrid given) {
    return new GeoGrid(Voids.filled(given.grid()), given.projection());
  }

  /** From a seeded sample of the cells in the area. */
  private double voidShare(Outline area) {
    GeoGrid part = heights.around(area.rim());
    Lattice cells = part.grid().lattice();
    return new Random(0)
        .ints(20_000, 0, cells.size())
        .filter(
            i -> {
              double[] at = part.degrees(i % cells.columns(), Math.floorDiv(i, cells.columns()));
              return Math.abs(at[1]) <= 90 && area.contains(Position.ofDegrees(at[0], at[1], 0));
            })
        .mapToDouble(i -> Double.isNaN(part.grid().values()[i]) ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** The height of the land or the sea's surface; NaN beyond the DEM. */
  public double surface(Position position) {
    return surface(position, height(position));
  }

  private double surface(Position position, double height) {
    return cover.isSea(position, height) ? 0 : height;
  }

  boolean isSea(Position position) {
    return cover.isSea(position, height(position));
  }

  private double height(Position position) {
    double height = heights.at(position);
    if (Double.isNaN(height) && outer.isPresent()) {
      height = outer.get().means.at(position);
    }
    return Double.isNaN(height) && remainder.isPresent() ? remainder.get().at(position) : height;
  }

  /**
   * The residual terrain model of the masses out to a region, of a density in kg/m3, for a global
   * model of a degree. The centre is about the region's.
   */
  public Field residualTerrain(
      Region region, Position centre, int degree, double density, Progress progress) {
    return new ResidualTerrain(masses(region, density), centre, degree, progress);
  }

  /**
   * The part of the DEM round a region, as topographic masses of a density in kg/m3. A DEM in two
   * zones gives all that was read.
   */
  public Terrain masses(Region region, double density) {
    Optional<Region> reach = remainder.map(Remainder::reach);
    if (reach.isPresent() && !region.rim().stream().allMatch(reach.get().widened(1e-5)::contains)) {
      throw new IllegalArgumentException("The DEM was not read as far as " + region);
    }
    if (outer.isPresent()) {
      return terrain(heights, density)
          .within(terrain(outer.get().means, density), outer.get().inner, outer.get().extent);
    }
    // Cutting the same window again could lose a row to rounding.
    boolean isCut =
        remainder.filter(rest -> rest.isWindow && rest.reach.equals(region)).isPresent();
    return terrain(isCut ? heights : heights.around(region.rim()), density);
  }

  private Terrain terrain(GeoGrid part, double density) {
    Lattice cells = part.grid().lattice();
    if (Math.min(cells.columns(), cells.rows()) < 3) {
      throw UndulaException.about(
          Option.DEM,
          "it has under three cells across the area, too few for terrain. Give a finer one, or set"
              + " %s to none.",
          Option.TERRAIN);
    }
    return new Terrain(
        part.grid(), (column, row) -> place(part, column, row), part::cell, density, cover);
  }

  /** The centres of cells of a size (rad), raised to the surface. */
  public List<Position> drape(List<Position> cells, double cellSize, Monitor monitor) {
    double[] found = cells.stream().mapToDouble(this::height).toArray();
    for (int i = 0; i < found.length; i++) {
      // A cell on the area's edge may have its centre just beyond a DEM cut to that area.
      for (int turn = 0; turn < 8 && Double.isNaN(found[i]); turn++) {
        found[i] = height(cells.get(i).moved(0.75 * cellSize, turn * Math.PI / 4));
      }
      if (Double.isNaN(found[i])) {
        throw UndulaException.about(
            Option.DEM,
            "it does not reach the area at longitude %.4f, latitude %.4f. Give a larger DEM or a"
                + " smaller area.",
            cells.get(i).longitudeDegrees(),
            cells.get(i).latitudeDegrees());
      }
    }
    monitor.notice(
        new Draped(
            IntStream.range(0, found.length)
                .filter(i -> cover.isSea(cells.get(i), found[i]))
                .count()));
    Arrays.setAll(found, i -> surface(cells.get(i), found[i]));
    return Position.withHeights(cells, found);
  }
}
