package org.undula.geodesy.terrain;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.Window;

/**
 * A DEM as mass. It is rock-equivalent topography: the water of seas and lakes is compressed to
 * rock of the same mass, so the sea floor lies at 61 % of its depth.
 */
public final class Terrain {
  public static final double USUAL_DENSITY = 2670;

  private static final double GRAVITATIONAL_CONSTANT = 6.6743e-11;

  /** 2 pi G rho for the usual density (1/s2): a Bouguer plate's attraction for each metre. */
  public static final double PLATE_GRADIENT = 2 * Math.PI * GRAVITATIONAL_CONSTANT * USUAL_DENSITY;

  /** A station needs so many outer blocks between it and the inner zone's edge. */
  static final int BORDER_BLOCKS = 3;

  final HeightPyramid topography;
  final DemGeometry geometry;

  /** G rho, in 1/s2. */
  final double gRho;

  final GroundCover cover;

  /** Each cell's density over the one in {@link #gRho}; null if all have that. */
  final @Nullable HeightPyramid relativeDensities;

  private final Function<Position, double[]> cells;

  /** Empty unless these cells are the inner zone of a larger DEM. */
  final Optional<Surroundings> surroundings;

  /**
   * How far a DEM reaches, in columns and rows of its block means. The last of those may overhang.
   */
  record Extent(double columns, double rows) {}

  /** The whole terrain in block means, and those of them that the inner zone replaces. */
  record Surroundings(Terrain means, Window hole, Extent extent) {
    /** Whether a position is well inside the hole, or beyond an edge that the DEM shares. */
    boolean encloses(Position position) {
      double[] cell = means.cell(position);
      return (hole.column() == 0 || cell[0] >= hole.column() + BORDER_BLOCKS)
          && (hole.row() == 0 || cell[1] >= hole.row() + BORDER_BLOCKS)
          && (hole.endColumn() == means.topography.columns
              || cell[0] <= hole.endColumn() - 1 - BORDER_BLOCKS)
          && (hole.endRow() == means.topography.rows
              || cell[1] <= hole.endRow() - 1 - BORDER_BLOCKS);
    }

    PrismSum sum(Position station, double earthRadius) {
      return new PrismSum(means, station, earthRadius, hole);
    }
  }

  /** Where a station is relative to the DEM. */
  public enum Placement {
    /** On the ground: the DEM under it is moved to its height. */
    GROUND,
    /** The same, but so far below the DEM that one of the two heights is suspect. */
    BURIED,
    /** On a ship or an aircraft, or off the DEM: nothing is moved. */
    CLEAR
  }

  /**
   * Takes a DEM without voids.
   *
   * @param cells a position's column and row
   */
  Terrain(
      Grid heights,
      DemGeometry.CellPositions places,
      Function<Position, double[]> cells,
      double density) {
    this(heights, places, cells, density, GroundCover.NONE);
  }

  /** The density holds wherever the cover gives none. */
  Terrain(
      Grid heights,
      DemGeometry.CellPositions places,
      Function<Position, double[]> cells,
      double density,
      GroundCover cover) {
    int columns = heights.lattice().columns();
    int rows = heights.lattice().rows();
    float[] rock = new float[heights.values().length];
    float[] relative = new float[cover.densities().isPresent() ? rock.length : 0];
    boolean isBare = cover.parts().isEmpty();
    Parallel.forEach(
        rows,
        Progress.NONE,
        row -> {
          for (int column = 0; column < columns; column++) {
            int i = row * columns + column;
            double height = heights.values()[i];
            if (isBare) {
              rock[i] = (float) (height < 0 ? GroundCover.seaFloorAsRock(height, density) : height);
            } else {
              Position place = places.at(column, row);
              double own = cover.density(place, density);
              rock[i] = (float) cover.rockHeight(place, height, own);
              if (relative.length > 0) {
                relative[i] = (float) (own / density);
              }
            }
          }
        });
    topography = new HeightPyramid(columns, rows, rock);
    relativeDensities = relative.length > 0 ? new HeightPyramid(columns, rows, relative) : null;
    this.cover = cover;
    geometry = new DemGeometry(topography.columns, topography.rows, places);
    gRho = GRAVITATIONAL_CONSTANT * density;
    this.cells = cells;
    surroundings = Optional.empty();
  }

  private Terrain(Terrain inner, Surroundings outer) {
    topography = inner.topography;
    geometry = inner.geometry;
    gRho = inner.gRho;
    cover = inner.cover;
    relativeDensities = inner.relativeDensities;
    cells = inner.cells;
    surroundings = Optional.of(outer);
  }

  /** As the inner zone of a coarser terrain, in place of a window of its cells. */
  Terrain within(Terrain means, Window hole, Extent extent) {
    return new Terrain(this, new Surroundings(means, hole, extent));
  }

  /** Whether a station lies beyond the inner zone, and so sees block means all round. */
  boolean isOnBlockMeans(Position station) {
    return surroundings.isPresent() && !surroundings.get().encloses(station);
  }

  /** The terrain that a station stands on. */
  Terrain zoneOf(Position station) {
    return isOnBlockMeans(station) ? surroundings.orElseThrow().means : this;
  }

  /** For a DEM in longitude and latitude. */
  public static Terrain inDegrees(Grid heights, double density) {
    Lattice nodes = heights.lattice();
    return new Terrain(
        heights,
        (column, row) ->
            Position.ofDegrees(
                nodes.west() + column * nodes.stepX(), nodes.north() - row * nodes.stepY(), 0),
        at ->
            new double[] {
              (at.longitudeDegrees() - nodes.west()) / nodes.stepX(),
              (nodes.north() - at.latitudeDegrees()) / nodes.stepY()
            },
        density);
  }

  double[] cell(Position position) {
    return cells.apply(position);
  }

  public Placement placement(Position position) {
    return new PrismSum(zoneOf(position), position).placement();
  }

  /** The attraction (m/s2) of a Bouguer plate of this density. */
  public double bouguerPlate(double thickness) {
    return 2 * Math.PI * gRho * thickness;
  }

  /** That of a plate from sea level to a station, of the density under it. */
  double bouguerPlateUnder(Position station) {
    return bouguerPlate(station.height()) * new PrismSum(zoneOf(station), station).ownDensity();
  }

  /**
   * The terrain correction (m/s2): what the hills above each station's level and the hollows below
   * it take from its gravity, out to a radius (m). Both follow the Earth's curvature.
   */
  public double[] corrections(List<Position> stations, double radius, Progress progress) {
    return corrections(stations, radius, Units.EARTH_RADIUS, progress);
  }

  /** The classical terrain correction, on a flat Earth. It is never negative. */
  public double[] flatCorrections(List<Position> stations, double radius, Progress progress) {
    return corrections(stations, radius, Double.POSITIVE_INFINITY, progress);
  }

  private double[] corrections(
      List<Position> stations, double radius, double earthRadius, Progress progress) {
    double[] values = new double[stations.size()];
    Parallel.forEach(
        values.length,
        progress,
        i -> {
          Position at = stations.get(i);
          Terrain zone = zoneOf(at);
          double sum = new PrismSum(zone, at, earthRadius, null).aboveOwnLevel(radius);
          if (zone.surroundings.isPresent()) {
            sum += zone.surroundings.get().sum(at, earthRadius).aboveOwnLevel(radius);
          }
          values[i] = -gRho * sum;
        });
    return values;
  }
}
