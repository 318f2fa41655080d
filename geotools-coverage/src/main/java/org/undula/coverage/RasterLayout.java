package org.undula.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.undula.formats.Limit;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/**
 * The cells of a result: every cell that the area overlaps. The grid starts at the area's edge if
 * the area is a whole number of cells wide, and else at a multiple of the cell size. A border may
 * add cells round those, and moves none of them.
 */
public final class RasterLayout {
  /** The share of a cell by which the area must overlap it; less is rounding. */
  private static final double TOUCH = 1e-3;

  private final Lattice lattice;
  private final Crs crs;
  private final int[] cells;
  private final List<Position> positions;
  private final Optional<Bordered> border;

  /**
   * What a border has added to.
   *
   * @param width in cells
   * @param extrapolated the cells that are not computed, but continued from those beside them
   */
  private record Bordered(RasterLayout area, int width, int[] extrapolated) {}

  /** Gives a value to a node that has none. */
  private interface Extrapolation {
    double at(Grid grid, int column, int row);
  }

  public RasterLayout(Area area, Crs crs, Resolution resolution, Progress progress) {
    this.crs = crs;
    border = Optional.empty();
    Geometry shape = area.in(crs);
    lattice =
        lattice(
            shape.getEnvelopeInternal(),
            resolution.in(crs),
            crs.isGeographic() ? Math.PI / 2 / crs.unitSize() : Double.POSITIVE_INFINITY);
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(shape);
    IntStream.Builder inside = IntStream.builder();
    for (int row = 0; row < lattice.rows(); row++) {
      progress.update((double) row / lattice.rows());
      overlapping(prepared, lattice, row, 0, lattice.columns(), inside);
    }
    Centres centres = Centres.of(lattice, crs, inside.build().toArray(), progress.held());
    if (centres.cells.length == 0) {
      throw UndulaException.of(
          "Input 'resolution': the area overlaps no whole cell of this size. Give a finer"
              + " resolution.");
    }
    cells = centres.cells;
    positions = centres.positions;
  }

  /** Adds those of a stretch of a row that the area overlaps. It is halved only at the edge. */
  private static void overlapping(
      PreparedGeometry area, Lattice lattice, int row, int from, int to, IntStream.Builder cells) {
    Envelope stretch =
        new Envelope(lattice.x(from), lattice.x(to - 1), lattice.y(row), lattice.y(row));
    stretch.expandBy(lattice.size() == 1 ? lattice.stepX() : lattice.stepX() * (0.5 - TOUCH));
    Geometry box = LonLatRings.FACTORY.toGeometry(stretch);
    if (!area.intersects(box)) {
      return;
    }
    if (to - from == 1 || area.containsProperly(box)) {
      IntStream.range(from, to).forEach(column -> cells.add(row * lattice.columns() + column));
    } else {
      overlapping(area, lattice, row, from, (from + to) / 2, cells);
      overlapping(area, lattice, row, (from + to) / 2, to, cells);
    }
  }

  /** The cells that lie on the Earth. No position is held: each is made when it is asked for. */
  private record Centres(int[] cells, List<Position> positions) {
    static Centres of(Lattice lattice, Crs crs, int[] all, Progress progress) {
      IntToDoubleFunction x = cell -> lattice.x(cell % lattice.columns());
      IntToDoubleFunction y = cell -> lattice.y(cell / lattice.columns());
      if (crs.isWgs84()) {
        int[] cells = Arrays.stream(all).filter(cell -> isOnEarth(y.applyAsDouble(cell))).toArray();
        return new Centres(
            cells,
            LazyList.of(
                cells.length,
                i -> Position.ofDegrees(x.applyAsDouble(cells[i]), y.applyAsDouble(cells[i]), 0)));
      }
      IntStream.Builder kept = IntStream.builder();
      double[] longitudes = new double[all.length];
      double[] latitudes = new double[all.length];
      int count = 0;
      for (int cell : all) {
        progress.update((double) count / all.length);
        Coordinate degrees = crs.toDegrees(x.applyAsDouble(cell), y.applyAsDouble(cell));
        if (isOnEarth(degrees.y)) {
          kept.add(cell);
          longitudes[count] = degrees.x;
          latitudes[count++] = degrees.y;
        }
      }
      return new Centres(
          kept.build().toArray(),
          LazyList.of(count, i -> Position.ofDegrees(longitudes[i], latitudes[i], 0)));
    }

    private static boolean isOnEarth(double latitude) {
      return Math.abs(latitude) <= 90 + 1e-11;
    }
  }

  private static Lattice lattice(Envelope box, double step, double pole) {
    double west = edge(box.getMinX(), box.getMaxX(), step);
    double south = Math.max(-pole, edge(box.getMinY(), box.getMaxY(), step));
    double columns = Math.max(1, Math.ceil((box.getMaxX() - west) / step - TOUCH));
    double rows = Math.max(1, Math.ceil((box.getMaxY() - south) / step - TOUCH));
    Limit.CELLS.check(
        columns * rows, Text.format("Input 'resolution': a raster of %.0f x %.0f", columns, rows));
    double north = south + rows * step;
    return new Lattice(
        west + step / 2,
        (north > pole + TOUCH * step ? pole : north) - step / 2,
        step,
        step,
        (int) columns,
        (int) rows);
  }

  private static double edge(double low, double high, double step) {
    boolean whole =
        high - low > step / 2 && Math.abs(Math.IEEEremainder((high - low) / step, 1)) < TOUCH;
    boolean onMultiple = Math.abs(Math.IEEEremainder(low / step, 1)) < TOUCH;
    return whole && !onMultiple ? low : Math.floor(low / step + TOUCH) * step;
  }

  private RasterLayout(Raster raster) {
    lattice = raster.grid().lattice();
    crs = raster.crs().inGisOrder();
    int[] filled =
        IntStream.range(0, lattice.size())
            .filter(i -> !Double.isNaN(raster.grid().values()[i]))
            .toArray();
    cells = filled;
    border = Optional.empty();
    // Worked out when asked for, since a DEM may have tens of millions.
    positions =
        LazyList.of(
            filled.length,
            i -> {
              Coordinate at =
                  raster.degrees(
                      filled[i] % lattice.columns(), Math.floorDiv(filled[i], lattice.columns()));
              return Position.ofDegrees(at.x, at.y, 0);
            });
  }

  /** The cells of a raster that have values, in their order. */
  public static RasterLayout of(Raster raster) {
    return new RasterLayout(raster);
  }

  private RasterLayout(
      Lattice lattice, Crs crs, int[] cells, List<Position> positions, Optional<Bordered> border) {
    this.lattice = lattice;
    this.crs = crs;
    this.cells = cells;
    this.positions = positions;
    this.border = border;
  }

  /**
   * The area's cells with a border of so many round them. Where a border cell cannot be computed,
   * it is extrapolated if it touches the area's cells, and else left empty.
   */
  public RasterLayout withBorder(int width, Predicate<Position> computable) {
    RasterLayout area = withoutBorder();
    if (width == 0) {
      return area;
    }
    Border frame = new Border(area.lattice, crs, width);
    Lattice wider = frame.lattice();
    if (width > 1) {
      Limit.CELLS.check(
          wider.size(),
          Text.format("Input 'border': a raster of %d x %d", wider.columns(), wider.rows()));
    }
    IntStream.Builder computed = IntStream.builder();
    IntStream.Builder extrapolated = IntStream.builder();
    List<Position> centres = new ArrayList<>();
    BitSet taken = new BitSet(wider.size());
    Arrays.stream(area.cells).map(frame::index).forEach(computed.andThen(taken::set));
    for (int ring = 1; ring <= width; ring++) {
      BitSet next = frame.around(taken);
      taken.or(next);
      for (int cell : next.stream().toArray()) {
        Coordinate degrees =
            crs.toDegrees(wider.x(cell % wider.columns()), wider.y(cell / wider.columns()));
        Optional<Position> centre =
            Optional.of(degrees)
                .filter(at -> Math.abs(at.y) <= 90 && Double.isFinite(at.x))
                .map(at -> Position.ofDegrees(at.x, at.y, 0))
                .filter(computable);
        if (centre.isPresent()) {
          computed.add(cell);
          centres.add(centre.get());
        } else if (ring == 1) {
          extrapolated.add(cell);
        }
      }
    }
    return new RasterLayout(
        wider,
        crs,
        computed.build().toArray(),
        LazyList.joined(List.of(area.positions, centres)),
        Optional.of(new Bordered(area, width, extrapolated.build().toArray())));
  }

  /** The area's own cells, which come first in {@link #positions}. */
  public RasterLayout withoutBorder() {
    return border.map(Bordered::area).orElse(this);
  }

  /** Those of the values at {@link #positions} that belong to the area's own cells. */
  public double[] inArea(double[] values) {
    return border.isEmpty() ? values : Arrays.copyOf(values, withoutBorder().cells.length);
  }

  /** How many border cells get a value without being among the {@link #positions}. */
  public int extrapolatedCells() {
    return border.map(added -> added.extrapolated.length).orElse(0);
  }

  /** The same grid with only some of its cells, chosen by their index in {@link #positions}. */
  public RasterLayout where(IntPredicate kept) {
    int[] indices = IntStream.range(0, cells.length).filter(kept).toArray();
    return new RasterLayout(
        lattice,
        crs,
        Arrays.stream(indices).map(i -> cells[i]).toArray(),
        LazyList.at(positions, indices),
        border.map(added -> new Bordered(added.area.where(kept), added.width, new int[0])));
  }

  /**
   * The indices in {@link #positions} of the cells in every n-th row and column. A border of one
   * cell adds none, so what is interpolated from them in the area stays as it is.
   */
  public int[] every(int stride) {
    RasterLayout area = withoutBorder();
    boolean wide = border.filter(added -> added.width > 1).isPresent();
    return IntStream.range(0, wide ? cells.length : area.cells.length)
        .filter(i -> (i < area.cells.length ? area : this).isInEvery(stride, i))
        .toArray();
  }

  private boolean isInEvery(int stride, int i) {
    return cells[i] % lattice.columns() % stride == 0 && cells[i] / lattice.columns() % stride == 0;
  }

  /** A cell's side, in radians. */
  public double cellAngle() {
    return new CrsProjection(crs).cellAngle(lattice);
  }

  public Lattice lattice() {
    return lattice;
  }

  public Crs crs() {
    return crs;
  }

  /** The centres of the cells that are computed, at height zero. */
  public List<Position> positions() {
    return positions;
  }

  /** Takes the value at each index of {@link #positions}. */
  public Raster raster(IntToDoubleFunction values) {
    return raster(values, Grid::planeAt);
  }

  /** The same for errors, which a slope must not carry down to zero. */
  public Raster errorRaster(IntToDoubleFunction errors) {
    return raster(errors, Grid::largestAround);
  }

  private Raster raster(IntToDoubleFunction values, Extrapolation extrapolation) {
    double[] all = new double[lattice.size()];
    Arrays.fill(all, Double.NaN);
    for (int i = 0; i < cells.length; i++) {
      all[cells[i]] = values.applyAsDouble(i);
      if (!Float.isFinite((float) all[cells[i]])) {
        throw UndulaException.of(
            "The result is not a number at longitude %.4f, latitude %.4f. Check the heights and the"
                + " model.",
            positions.get(i).longitudeDegrees(), positions.get(i).latitudeDegrees());
      }
    }
    Grid grid = new Grid(lattice, all);
    int[] open = border.map(Bordered::extrapolated).orElse(new int[0]);
    // All are found before any is set, so that none is continued from another.
    double[] continued =
        Arrays.stream(open)
            .mapToDouble(
                cell -> extrapolation.at(grid, cell % lattice.columns(), cell / lattice.columns()))
            .toArray();
    for (int k = 0; k < open.length; k++) {
      all[open[k]] = continued[k];
    }
    return new Raster(grid, crs);
  }
}
