package org.undula.geodesy.collocation.tiled;

import java.util.List;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.sphere.Trapezoid;

/**
 * How many values go into each solve of a tiled collocation.
 *
 * @param tile in each tile
 * @param shared in the solution that all tiles share
 */
public record TileSizes(int tile, int shared) {
  /** Beyond this size a tile costs more for each point and gains little. */
  private static final int LARGEST_TILE = 2400;

  /** With so many, errors are within a few percent of those of one solve. */
  private static final int ERROR_TILE = 750;

  /** Far data bear on the error of the potential, but hardly on those of its derivatives. */
  private static final int DERIVATIVE_ERROR_TILE = 560;

  private static final int LEAST_SHARED = 1000;

  /** Every data set needs a few means of its own. */
  static final int MEANS_PER_DATA_SET = 5;

  /**
   * Gaps are bridged by wavelengths near the global model's last degree, which far-off data help to
   * fix. So the shared solution wants so many means to a square of that wavelength.
   */
  private static final int MEANS_PER_SQUARE_WAVELENGTH = 60;

  /** It is evaluated at every point, so its size times their count is held to this. */
  private static final double MOST_SHARED_WORK = 1e8;

  /** Takes the data's places, the most values that one solve holds, and the model's last degree. */
  public static TileSizes of(List<Position> places, int limit, int modelDegree) {
    double squareWavelengths =
        Trapezoid.around(places).area() * Math.pow(modelDegree / (2 * Math.PI), 2);
    double wanted =
        Math.min(MEANS_PER_SQUARE_WAVELENGTH * squareWavelengths, MOST_SHARED_WORK / places.size());
    return new TileSizes(
        Math.min(limit, LARGEST_TILE), (int) Math.min(limit, Math.max(LEAST_SHARED, wanted)));
  }

  /** For tiles that give only the errors of one solution of all the points. */
  public static TileSizes forErrors(int points, Quantity quantity) {
    return new TileSizes(
        switch (quantity) {
          case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL -> ERROR_TILE;
          case ANOMALY, DISTURBANCE, XI, ETA, TZZ -> DERIVATIVE_ERROR_TILE;
        },
        points);
  }

  /** A third of a tile's values; the rest are its overlap and the means. */
  public int ownPoints() {
    return tile / 3;
  }
}
