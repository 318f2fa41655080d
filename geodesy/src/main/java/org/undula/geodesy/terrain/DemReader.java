package org.undula.geodesy.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.GridFrame;
import org.undula.geodesy.grid.GridSource;
import org.undula.geodesy.grid.Mosaic;
import org.undula.geodesy.grid.Window;
import org.undula.geodesy.sphere.Region;

/**
 * Reads what a run needs of a DEM, within a budget of cells. A DEM that fits the budget is taken
 * whole, and of any other the window needed. If that is too large as well, it is cut into {@link
 * DemZones}.
 */
public final class DemReader {
  /** The most cells that are read at a time. */
  private static final int BAND = 6_000_000;

  private final List<GridSource> tiles;
  private final GridSource source;
  private final int tilesUsed;
  private final DemNeed need;
  private final Window window;
  private final List<DemZones.Zone> zones;

  /** How many of a DEM's tiles the run needed. */
  public record Tiles(int given, int used) implements Diagnostic {}

  /**
   * A part of a DEM that was not taken whole; the finest comes first.
   *
   * @param block how many of the DEM's cells lie along the side of one of these
   */
  public record ZoneRead(GridFrame frame, int block) implements Diagnostic {
    /** A cell's side from north to south, in metres. */
    public double cellSize() {
      return frame.projection().cellAngle(frame.lattice()) * Units.EARTH_RADIUS;
    }
  }

  /** Plans the reading of one or more tiles in one CRS. */
  public DemReader(List<GridSource> tiles, DemNeed need, long budget) {
    this.tiles = tiles;
    this.need = need;
    List<GridSource> used =
        need.reach().filter(reach -> tiles.size() > 1).map(this::meeting).orElse(tiles);
    tilesUsed = used.size();
    source = Mosaic.of(used);
    Window whole = source.frame().whole();
    window =
        need.reach()
            .filter(reach -> whole.size() > budget)
            .map(reach -> source.frame().around(reach.rim()))
            .orElse(whole);
    GridFrame frame = source.frame().part(window);
    Window area = need.area().map(given -> around(frame, given.rim())).orElse(frame.whole());
    Window stations = need.stations().map(given -> around(frame, given.rim())).orElse(area);
    zones = DemZones.plan(frame.whole(), area, stations, budget);
  }

  private List<GridSource> meeting(Region reach) {
    List<Position> rim = reach.rim();
    List<GridSource> met = tiles.stream().filter(tile -> tile.frame().meets(reach, rim)).toList();
    if (met.isEmpty()) {
      throw UndulaException.of(
          "none of its %d tiles reaches the area. Check the area and its CRS, or add its tiles.",
          tiles.size());
    }
    return met;
  }

  /** A zone cannot cross the seam of a window that goes round the Earth. */
  private static Window around(GridFrame frame, List<Position> rim) {
    Window cells = frame.around(rim);
    return cells.column() < 0 ? new Window(0, cells.row(), frame.columns(), cells.rows()) : cells;
  }

  /** How many cells will be held. */
  public long cells() {
    return zones.stream().mapToLong(DemZones.Zone::size).sum();
  }

  /** With its voids filled. */
  public Dem read(Monitor monitor, Progress progress) {
    List<GeoGrid> grids = grids(progress);
    DemZones.Zone inner = zones.get(0);
    boolean cut = !window.equals(source.frame().whole());
    if (tiles.size() > 1) {
      monitor.notice(new Tiles(tiles.size(), tilesUsed));
    }
    for (int k = 0; k < zones.size() && (cut || zones.size() > 1 || inner.block() > 1); k++) {
      monitor.notice(new ZoneRead(grids.get(k).frame(), zones.get(k).block()));
    }
    if (inner.block() > 1) {
      monitor.warn(
          "The DEM has too many cells in the area, so it was averaged there over blocks of %1$d x"
              + " %1$d, to %2$.0f m. For its full detail, compute the area in parts.",
          inner.block(), new ZoneRead(grids.get(0).frame(), inner.block()).cellSize());
    }
    Optional<Dem.OuterZone> outer =
        zones.size() == 1
            ? Optional.empty()
            : Optional.of(
                new Dem.OuterZone(
                    grids.get(1),
                    inner.cells().inBlocks(zones.get(1).block()),
                    new Terrain.Extent(
                        (double) window.columns() / zones.get(1).block(),
                        (double) window.rows() / zones.get(1).block())));
    Optional<Dem.Remainder> remainder =
        need.reach()
            .filter(reach -> cut || tilesUsed < tiles.size())
            .map(reach -> new Dem.Remainder(reach, cut, tiles));
    return new Dem(grids.get(0), outer, remainder).filled(need.area(), monitor);
  }

  /** One pass, in bands of rows that keep to the source's own tiles where those are powers of 2. */
  private List<GeoGrid> grids(Progress progress) {
    GridFrame frame = source.frame().part(window);
    List<BlockSums> sums = zones.stream().map(BlockSums::new).toList();
    int height = Integer.highestOneBit(Math.max(1, BAND / window.columns()));
    for (int row = window.row(); row < window.endRow(); row += height - row % height) {
      progress.update((double) (row - window.row()) / window.rows());
      int end = Math.min(window.endRow(), row + height - row % height);
      Window band = Window.between(window.column(), row, window.endColumn(), end);
      double[] values = source.part(band).grid().values();
      // A mean would hide a nodata value that is not declared.
      Dem.requireEarthly(values);
      sums.forEach(each -> each.add(band.moved(-window.column(), -window.row()), values));
    }
    return sums.stream().map(each -> each.means(frame)).toList();
  }

  /** The sums of a zone's blocks. */
  private static final class BlockSums {
    private final Window cells;
    private final int block;
    private final Window blocks;
    private final double[] sums;
    private final int[] counts;

    BlockSums(DemZones.Zone zone) {
      cells = zone.cells();
      block = zone.block();
      blocks = cells.inBlocks(block);
      sums = new double[Math.toIntExact(blocks.size())];
      counts = new int[block == 1 ? 0 : sums.length];
    }

    void add(Window band, double[] values) {
      if (block == 1) {
        band.copy(values, cells, sums);
        return;
      }
      for (int row = Math.max(band.row(), cells.row());
          row < Math.min(band.endRow(), cells.endRow());
          row++) {
        int from = (row - band.row()) * band.columns() + cells.column();
        int to = (row - cells.row()) / block * blocks.columns();
        for (int i = 0; i < cells.columns(); i++) {
          if (!Double.isNaN(values[from + i])) {
            sums[to + i / block] += values[from + i];
            counts[to + i / block]++;
          }
        }
      }
    }

    /** A block is void if most of it is, which keeps the voids' share of an area. */
    GeoGrid means(GridFrame whole) {
      if (block > 1) {
        Arrays.setAll(
            sums,
            k -> {
              long wide = Math.min(block, cells.columns() - k % blocks.columns() * block);
              long high = Math.min(block, cells.rows() - k / blocks.columns() * block);
              return 2L * counts[k] < wide * high ? Double.NaN : sums[k] / counts[k];
            });
      }
      return new GeoGrid(
          new Grid(whole.part(cells).inBlocks(block).lattice(), sums), whole.projection());
    }
  }
}
