package org.undula.geodesy.terrain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.Position;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.grid.Window;

/**
 * Forward modelling, at one station, of the mass between a DEM and another surface. Near cells are
 * exact prisms. Far ones are merged into squares as wide as up to half their distance, each summed
 * by four mass lines. The Earth's curvature lowers each by d^2 / 2R.
 *
 * <p>The 5 x 5 cells round the station are cut anew, so that it stands in the middle of one and not
 * on a false step. For a station at a cell's centre that changes nothing.
 */
final class PrismSum {
  /**
   * A square's greatest width as a share of its distance. Far squares matter most to the potential.
   */
  private static final double OPENING = 0.5;

  private static final double POTENTIAL_OPENING = 1.0 / 3;

  /** The gradient changes fastest across a square. */
  private static final double GRADIENT_OPENING = 0.25;

  /** A square is also opened while its heights scatter by more than this share of its distance. */
  private static final double ROUGHNESS = 0.08;

  private static final double ROUGH_OPENING = 1.5;
  private static final int INNER = 2;
  private static final Window NO_CELLS = new Window(-1, -1, 0, 0);
  private static final double GAUSS = 1 / Math.sqrt(12);

  /** The integral of x^2 / r^3 over a unit square, 2 asinh(1). */
  private static final double SQUARE_INTEGRAL = 1.762747;

  /** A strip of a wedge is at least this wide at its narrow end, as a share of its wide end. */
  private static final double LEAST_TAPER = 0.9;

  /** In cells: the tip of a wedge that is left out. */
  private static final double TIP = 1e-4;

  /** A ship's gravimeter is no higher than this (m). */
  private static final double DECK_HEIGHT = 5;

  private final Terrain terrain;
  private final HeightPyramid top;
  private final Position station;
  private final Vector3 east;
  private final Vector3 north;
  private final double column;
  private final double row;

  /** Cells round the station that are left to a finer zone's sum. */
  private final @Nullable Window hole;

  /** By how much d^2 lowers a column (1/m): 1 / 2R, or zero on a flat Earth. */
  private final double sag;

  /** x with its change per column and per row, then y likewise. */
  private final double[] place = new double[6];

  private final double[] tops = new double[4];
  private final double[] bottoms = new double[4];
  private final double[] densities = {1, 1, 1, 1};
  private double total;

  /**
   * One sum: x runs along the first axis. Without a bottom, the station's own level is that.
   *
   * @param left the cells that are left to another sum: a finer zone's, or that of the cells cut
   *     anew
   */
  private record Summation(
      GravitationalEffect effect,
      @Nullable HeightPyramid bottom,
      double radius,
      double opening,
      Window left,
      Vector3 axisX,
      Vector3 axisY,
      double originX,
      double originY) {}

  PrismSum(Terrain terrain, Position station) {
    this(terrain, station, Units.EARTH_RADIUS, null);
  }

  PrismSum(Terrain terrain, Position station, double earthRadius, @Nullable Window hole) {
    this.hole = hole;
    sag = 0.5 / earthRadius;
    east = station.east();
    north = station.north();
    this.terrain = terrain;
    this.station = station;
    top = terrain.topography;
    double[] cell = terrain.cell(station);
    column = cell[0];
    row = cell[1];
  }

  boolean isOverDem() {
    double edge = 0.5 + DemGeometry.ROUNDING;
    return column >= -edge
        && column <= top.columns - 1 + edge
        && row >= -edge
        && row <= top.rows - 1 + edge;
  }

  /** Real ground differs from a DEM by more, the larger its cells are. */
  Terrain.Placement placement() {
    if (!isOverDem()) {
      return Terrain.Placement.CLEAR;
    }
    double ground = top.height(column, row);
    locate(summation(GravitationalEffect.DOWN, null, 0, east, north), column, row);
    double tolerance =
        150 + 0.1 * Math.max(Math.hypot(place[1], place[4]), Math.hypot(place[2], place[5]));
    if (station.height() - ground > tolerance || isAfloat(ground)) {
      return Terrain.Placement.CLEAR;
    }
    return ground - station.height() > tolerance
        ? Terrain.Placement.BURIED
        : Terrain.Placement.GROUND;
  }

  private boolean isAfloat(double ground) {
    return terrain.cover.isLake(station)
        ? station.height() >= ground
        : station.height() >= 0
            && station.height() < DECK_HEIGHT
            && terrain.cover.isSea(station, ground);
  }

  /** The density under the station, over the terrain's usual one. */
  double ownDensity() {
    return isOverDem() ? density(column, row) : 1;
  }

  private double density(double atColumn, double atRow) {
    return terrain.relativeDensities == null
        ? 1
        : terrain.relativeDensities.height(atColumn, atRow);
  }

  double aboveOwnLevel(double radius) {
    return sum(summation(GravitationalEffect.DOWN, null, radius, east, north));
  }

  /** For {@link GravitationalEffect#ALONG}, the attraction to the north or else to the east. */
  double above(HeightPyramid bottom, GravitationalEffect effect, boolean northward) {
    return sum(
        summation(
            effect,
            bottom,
            Double.POSITIVE_INFINITY,
            northward ? north : east,
            northward ? east : north));
  }

  /**
   * What the slope of the station's own cell, which its flat top hides, adds to {@link
   * GravitationalEffect#ALONG}.
   */
  double ownSlope(HeightPyramid bottom, boolean northward) {
    if (placement() == Terrain.Placement.CLEAR) {
      return 0;
    }
    double slope = heightAndSlope(top, northward)[1];
    double side = Math.sqrt(Math.abs(place[1] * place[5] - place[2] * place[4]));
    return ownDensity()
        * SQUARE_INTEGRAL
        * side
        * (slope / Math.sqrt(1 + slope * slope) - heightAndSlope(bottom, northward)[1]);
  }

  /** The potential to a few per cent, which is enough for the 2T / r in a gravity anomaly. */
  double roughPotential(HeightPyramid bottom) {
    Summation summation =
        summation(GravitationalEffect.POTENTIAL, bottom, Double.POSITIVE_INFINITY, east, north);
    Summation rough =
        new Summation(
            summation.effect,
            bottom,
            summation.radius,
            ROUGH_OPENING,
            hole == null ? NO_CELLS : hole,
            summation.axisX,
            summation.axisY,
            summation.originX,
            summation.originY);
    return squares(rough);
  }

  /** A surface's height under the station, and its slope to the north or else to the east. */
  double[] heightAndSlope(HeightPyramid surface, boolean northward) {
    locate(
        summation(
            GravitationalEffect.DOWN, null, 0, northward ? north : east, northward ? east : north),
        column,
        row);
    double byColumn = surface.height(column + 0.5, row) - surface.height(column - 0.5, row);
    double byRow = surface.height(column, row + 0.5) - surface.height(column, row - 0.5);
    return new double[] {
      surface.height(column, row),
      (byColumn * place[5] - byRow * place[4]) / (place[1] * place[5] - place[2] * place[4])
    };
  }

  private Summation summation(
      GravitationalEffect effect,
      @Nullable HeightPyramid bottom,
      double radius,
      Vector3 axisX,
      Vector3 axisY) {

    double opening =
        switch (effect) {
          case POTENTIAL -> POTENTIAL_OPENING;
          case GRADIENT -> GRADIENT_OPENING;
          case DOWN, ALONG -> OPENING;
        };
    if (!isOverDem()) {
      Vector3 origin = DemGeometry.cartesian(station);
      return new Summation(
          effect,
          bottom,
          radius,
          opening,
          hole == null ? NO_CELLS : hole,
          axisX,
          axisY,
          origin.dot(axisX),
          origin.dot(axisY));
    }
    Window left =
        hole != null
            ? hole
            : new Window(DemGeometry.nearest(column), DemGeometry.nearest(row), 1, 1)
                .widened(INNER);
    terrain.geometry.project(column, row, axisX, axisY, place);
    return new Summation(effect, bottom, radius, opening, left, axisX, axisY, place[0], place[3]);
  }

  private void locate(Summation summation, double atColumn, double atRow) {
    terrain.geometry.project(atColumn, atRow, summation.axisX, summation.axisY, place);
    place[0] -= summation.originX;
    place[3] -= summation.originY;
  }

  private double sum(Summation summation) {
    return squares(summation) + (hole == null && isOverDem() ? inner(summation) : 0);
  }

  /** From the whole DEM down. A square that is not taken whole waits as its quarters. */
  private double squares(Summation summation) {
    int[] waiting = new int[3 * (3 * top.topLevel() + 1)];
    waiting[0] = top.topLevel();
    total = 0;
    for (int end = 3; end > 0; ) {
      end -= 3;
      int level = waiting[end];
      int i = waiting[end + 1];
      int j = waiting[end + 2];
      if (!takesWhole(summation, level, i, j)) {
        for (int quarter = 3; quarter >= 0; quarter--) {
          waiting[end] = level - 1;
          waiting[end + 1] = 2 * i + (quarter & 1);
          waiting[end + 2] = 2 * j + (quarter >> 1);
          if (waiting[end + 1] < top.across(level - 1) && waiting[end + 2] < top.down(level - 1)) {
            end += 3;
          }
        }
      }
    }
    return total;
  }

  /** Adds a square's part, if any, to the total, unless it must be opened. */
  private boolean takesWhole(Summation summation, int level, int i, int j) {
    int wide = HeightPyramid.cells(level, i, top.columns);
    int high = HeightPyramid.cells(level, j, top.rows);
    int firstColumn = i << level;
    int firstRow = j << level;
    Window left = summation.left;
    if (firstColumn < left.endColumn()
        && firstColumn + wide > left.column()
        && firstRow < left.endRow()
        && firstRow + high > left.row()) {
      return firstColumn >= left.column()
          && firstColumn + wide <= left.endColumn()
          && firstRow >= left.row()
          && firstRow + high <= left.endRow();
    }
    locate(summation, firstColumn + (wide - 1) * 0.5, firstRow + (high - 1) * 0.5);
    double distanceSquared = place[0] * place[0] + place[3] * place[3];
    double widthSquared = wide * (double) wide * (place[1] * place[1] + place[4] * place[4]);
    double lengthSquared = high * (double) high * (place[2] * place[2] + place[5] * place[5]);
    double sizeSquared = widthSquared > lengthSquared ? widthSquared : lengthSquared;
    boolean far = sizeSquared <= summation.opening * summation.opening * distanceSquared;
    boolean onEdge = false;
    if (summation.radius < Double.POSITIVE_INFINITY) {
      double distance = Math.sqrt(distanceSquared);
      double size = Math.sqrt(sizeSquared);
      if (distance - size > summation.radius) {
        return true;
      }
      onEdge = distance + size > summation.radius && size > summation.radius / 30;
    }
    if (level > 0 && (!far || onEdge)) {
      return false;
    }
    if (top.gaussHeights(level, i, j, tops) > ROUGHNESS * ROUGHNESS * distanceSquared) {
      return false;
    }
    if (distanceSquared <= summation.radius * summation.radius) {
      if (summation.bottom == null) {
        Arrays.fill(bottoms, station.height());
      } else {
        summation.bottom.gaussHeights(level, i, j, bottoms);
      }
      if (terrain.relativeDensities != null) {
        terrain.relativeDensities.gaussPlane(level, i, j, densities);
      }
      total +=
          far
              ? columns(summation.effect, wide, high)
              : densities[0] * cell(summation, i, j, 1, 1, tops[0], bottoms[0]);
    }
    return true;
  }

  private double columns(GravitationalEffect effect, int wide, int high) {
    double s = GAUSS * wide;
    double t = GAUSS * high;
    double risingX = s * place[1] + t * place[2];
    double risingY = s * place[4] + t * place[5];
    double fallingX = s * place[1] - t * place[2];
    double fallingY = s * place[4] - t * place[5];
    double sum =
        massLine(effect, 0, place[0] - risingX, place[3] - risingY)
            + massLine(effect, 1, place[0] + fallingX, place[3] + fallingY)
            + massLine(effect, 2, place[0] - fallingX, place[3] - fallingY)
            + massLine(effect, 3, place[0] + risingX, place[3] + risingY);
    return sum / 4 * wide * high * Math.abs(place[1] * place[5] - place[2] * place[4]);
  }

  private double massLine(GravitationalEffect effect, int point, double x, double y) {
    double level = station.height() + (x * x + y * y) * sag;
    return densities[point] * effect.line(x, y, bottoms[point] - level, tops[point] - level);
  }

  /**
   * A cell, or a piece of one, at the present place. Near a pole it is a wedge, and is summed in
   * strips: as prisms, the wedges would pile up on one another at their tips.
   */
  private double cell(
      Summation summation,
      double atColumn,
      double atRow,
      double wide,
      double high,
      double upper,
      double lower) {
    double apex = terrain.geometry.apexRow;
    double inward = apex < top.rows / 2.0 ? 1 : -1;
    double outer = inward * (atRow - apex) + high / 2;
    if (outer - high >= LEAST_TAPER * outer) {
      return prism(summation.effect, wide, high, upper, lower);
    }

    // What lies beyond the pole is in other columns.
    double end = Math.max(TIP, outer - high);
    double sum = 0;
    while (outer > end) {
      double inner = Math.max(end, LEAST_TAPER * outer);
      locate(summation, atColumn, apex + inward * (inner + outer) / 2);
      sum += prism(summation.effect, wide, outer - inner, upper, lower);
      outer = inner;
    }
    return sum;
  }

  /** A prism of so many cells at the present place, in the grid's own axes. */
  private double prism(
      GravitationalEffect effect, double wide, double high, double upper, double lower) {
    double width = Math.sqrt(place[1] * place[1] + place[4] * place[4]);
    double cos = place[1] / width;
    double sin = place[4] / width;
    double a = wide * width / 2;
    double b = high * Math.abs(cos * place[5] - sin * place[2]) / 2;
    double x = cos * place[0] + sin * place[3];
    double y = cos * place[3] - sin * place[0];
    double level = station.height() + (x * x + y * y) * sag;
    double first = effect.prism(x - a, x + a, y - b, y + b, lower - level, upper - level);
    return effect != GravitationalEffect.ALONG
        ? first
        : cos * first
            - sin * effect.prism(y - b, y + b, x - a, x + a, lower - level, upper - level);
  }

  private double inner(Summation summation) {
    // Gradiometers fly within a DEM's tolerance, and a cell raised to one would swamp its signal.
    boolean pinned =
        summation.effect != GravitationalEffect.GRADIENT && placement() != Terrain.Placement.CLEAR;
    double sum = 0;
    for (int j = -INNER - 1; j <= INNER + 1; j++) {
      double[] down = piece(row, j, top.rows);
      for (int i = -INNER - 1; i <= INNER + 1; i++) {
        double[] across = piece(column, i, top.columns);
        if (across[1] > 1e-6 && down[1] > 1e-6) {
          locate(summation, across[0], down[0]);
          double upper =
              pinned && i == 0 && j == 0 ? station.height() : top.height(across[0], down[0]);
          sum +=
              density(across[0], down[0])
                  * cell(
                      summation,
                      across[0],
                      down[0],
                      across[1],
                      down[1],
                      upper,
                      summation.bottom == null
                          ? station.height()
                          : summation.bottom.height(across[0], down[0]));
        }
      }
    }
    return sum;
  }

  /** The centre and the width of a cell of the station's own grid, cut to the inner cells. */
  private static double[] piece(double at, int offset, int total) {
    double from = Math.max(at + offset - 0.5, Math.max(0, DemGeometry.nearest(at) - INNER) - 0.5);
    double to =
        Math.min(at + offset + 0.5, Math.min(total - 1, DemGeometry.nearest(at) + INNER) + 0.5);
    return new double[] {(from + to) / 2, to - from};
  }
}
