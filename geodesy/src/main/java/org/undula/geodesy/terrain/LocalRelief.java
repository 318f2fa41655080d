package org.undula.geodesy.terrain;

import org.undula.geodesy.Position;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.Lattice;

/**
 * What a DEM's cells round a place tell of the land's relief there. The sea counts as flat, and so
 * does any place beyond the DEM's finest heights.
 *
 * <p>The relief inside the cells is extrapolated from the second differences s of their means, at a
 * spacing d. The factors are those of a fractal surface of Hurst exponent 0.8, from integrals over
 * its spectrum. An exponent from 0.7 to 0.9 changes the first two by under a tenth, and the third
 * by up to half.
 */
public record LocalRelief(GeoGrid heights) {
  /** The rms of the true less the interpolated height, over that of s. */
  private static final double HEIGHT_FACTOR = 0.39;

  /** The rms of that relief's potential, over 2 pi G rho s d. */
  private static final double POTENTIAL_FACTOR = 0.14;

  /** Its mean terrain correction, over 2 pi G rho s^2 / d. */
  private static final double CORRECTION_FACTOR = 1.06;

  private static final int RINGS = 6;
  private static final int SECTORS = 6;

  /**
   * The relief that a DEM does not resolve.
   *
   * @param height its rms, in metres
   * @param potential the rms of its potential, in m2/s2
   * @param correction by how much it lowers the mean gravity on the ground, in m/s2
   */
  public record Unresolved(double height, double potential, double correction) {}

  /** From the 3 x 3 cells round a place. */
  public Unresolved unresolved(Position place) {
    double[] cell = heights.cell(place);
    double width = cellWidth(place);
    double length = cellLength();
    double across = meanSquareBend(cell, 1, 0);
    double along = meanSquareBend(cell, 0, 1);
    return new Unresolved(
        HEIGHT_FACTOR * Math.sqrt((across + along) / 2),
        POTENTIAL_FACTOR
            * Terrain.PLATE_GRADIENT
            * Math.sqrt((across * width * width + along * length * length) / 2),
        CORRECTION_FACTOR * Terrain.PLATE_GRADIENT * (across / width + along / length) / 2);
  }

  private double meanSquareBend(double[] cell, int east, int south) {
    double sum = 0;
    for (int k = 0; k < 9; k++) {
      int column = DemGeometry.nearest(cell[0]) + k % 3 - 1;
      int row = DemGeometry.nearest(cell[1]) + k / 3 - 1;
      double bend =
          node(column - east, row - south)
              - 2 * node(column, row)
              + node(column + east, row + south);
      sum += Double.isNaN(bend) ? 0 : bend * bend;
    }
    return sum / 9;
  }

  private double node(int column, int row) {
    Lattice nodes = heights.grid().lattice();
    return column < 0 || row < 0 || column >= nodes.columns() || row >= nodes.rows()
        ? Double.NaN
        : Math.max(0, heights.grid().value(column, row));
  }

  /**
   * How far (m) the ground of height H stands above its surroundings. They are weighted by 1 / r -
   * 1 / sqrt(r^2 + H^2): by how much more of their potential is felt on the ground than at sea
   * level under it. A share u of that weight lies beyond r = H (1 - u^2) / 2u.
   */
  public double prominence(Position place) {
    double[] cell = heights.cell(place);
    double own = surface(cell[0], cell[1]);
    double width = cellWidth(place);
    double sum = 0;
    for (int ring = 0; ring < RINGS && own > 0; ring++) {
      // Even steps in the root of u reach far enough out.
      double root = (ring + 0.5) / RINGS;
      double beyond = root * root;
      double radius = own * (1 - beyond * beyond) / (2 * beyond);
      for (int sector = 0; sector < SECTORS; sector++) {
        double azimuth = 2 * Math.PI * (sector + ring / 2.0) / SECTORS;
        double other =
            surface(
                cell[0] + radius * Math.sin(azimuth) / width,
                cell[1] + radius * Math.cos(azimuth) / cellLength());
        sum += Double.isNaN(other) ? 0 : 2 * root * (own - other);
      }
    }
    return sum / (RINGS * SECTORS);
  }

  private double surface(double column, double row) {
    Lattice nodes = heights.grid().lattice();
    return Math.max(
        0,
        heights
            .grid()
            .interpolate(
                nodes.west() + column * nodes.stepX(), nodes.north() - row * nodes.stepY()));
  }

  /** In metres, from north to south. */
  private double cellLength() {
    return heights.cellAngle() * Units.EARTH_RADIUS;
  }

  /** At a pole, that of the cells round it. */
  private double cellWidth(Position place) {
    Lattice nodes = heights.grid().lattice();
    return cellLength()
        * (nodes.stepX() / nodes.stepY())
        * (heights.projection().isGeographic()
            ? Math.max(heights.cellAngle() / 2, Math.cos(place.latitude()))
            : 1);
  }
}
