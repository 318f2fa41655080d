package org.undula.geodesy.method;

import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.tiled.TileSizes;
import org.undula.geodesy.linear.Backend;
import org.undula.geodesy.linear.InverseCholesky;

/**
 * The time and the memory of a whole run by collocation, from its counts at typical speeds.
 *
 * @param points in the area and its margin
 * @param inArea those of them in the area
 * @param errors the cells whose errors are worked out
 * @param demCells 0 without a DEM
 * @param area with its margin, in steradians; it bears on the time alone
 * @param solveLimit the most points in one matrix
 */
public record RunCost(
    long points,
    long inArea,
    long cells,
    long errors,
    long demCells,
    int modelDegree,
    double area,
    int solveLimit) {
  /** Starting Java, and what it compiles on the way. */
  private static final double LEAST_SECONDS = 3.5;

  /** The fit's likelihood takes a sample of about so many points. */
  private static final int MOST_SAMPLED = 30_000;

  /** These are of one core. The first is for the fit of the covariance function. */
  private static final double FIT_SECONDS = 3.5;

  private static final double SECONDS_PER_SAMPLED_POINT = 450e-6;
  private static final double SECONDS_PER_POINT = 150e-6;
  private static final double SECONDS_PER_CELL = 15e-6;
  private static final double SECONDS_PER_COVARIANCE = 15e-9;
  private static final double SECONDS_PER_TILE = 0.035;
  private static final double SECONDS_PER_COEFFICIENT = 0.4e-6;
  private static final double TERRAIN_SECONDS_PER_PLACE = 30e-6;
  private static final double SECONDS_PER_DEM_CELL = 0.3e-6;

  /** For each square of the model's shortest wavelength: to sum the model, and to smooth a DEM. */
  private static final double MODEL_SECONDS_PER_SQUARE = 0.5e-3;

  private static final double SMOOTHING_SECONDS_PER_SQUARE = 2e-3;

  /** The collector's share of the heap for new objects, under the launcher's options. */
  private static final double NURSERY = 1 / 9.0;

  /** A cell lies in so many tiles, on average. */
  private static final double OVERLAP = 1.25;

  private static final double LEAST_BYTES = 48e6;

  /** Its sums and a filtered copy. */
  private static final double BYTES_PER_COEFFICIENT = 40;

  private static final double BYTES_PER_POINT = 750;
  private static final double BYTES_PER_CELL = 150;
  private static final double BYTES_PER_DEM_CELL = 40;

  /** Java's own code and classes, and OpenBLAS. */
  private static final double BYTES_BESIDE_THE_HEAP = 300e6;

  /**
   * A run leaves so much garbage for each second of one core, until the collector's space is full.
   */
  private static final double GARBAGE_PER_SECOND = 30e6;

  private boolean isOneMatrix() {
    return points <= solveLimit;
  }

  /** Those that the area touches; 0 if one matrix holds all the points. */
  public int tiles() {
    double own = TileSizes.forErrors(0, Quantity.HEIGHT_ANOMALY).ownPoints();
    return isOneMatrix()
        ? 0
        : (int) Math.ceil(Math.min(points / own, Math.pow(Math.sqrt(inArea / own) + 1.2, 2)));
  }

  private double coefficients() {
    return modelDegree * (modelDegree / 2.0);
  }

  /** On this machine's cores. */
  public double seconds() {
    return LEAST_SECONDS + work() / Runtime.getRuntime().availableProcessors();
  }

  private double work() {
    double size = isOneMatrix() ? points : TileSizes.forErrors(0, Quantity.HEIGHT_ANOMALY).tile();
    double targets = isOneMatrix() ? errors : OVERLAP * errors;
    // The errors of one matrix are mostly summed in single precision, at twice the speed.
    double operations = size * size * (isOneMatrix() ? 2 * size / 3 + 0.7 * targets : targets);
    double covariances = size * (isOneMatrix() ? size / 2 + cells : targets);
    double squares = area * Math.pow(modelDegree / (2 * Math.PI), 2);
    double terrain =
        TERRAIN_SECONDS_PER_PLACE * (points + cells)
            + SECONDS_PER_DEM_CELL * demCells
            + SMOOTHING_SECONDS_PER_SQUARE * squares;
    return FIT_SECONDS
        + SECONDS_PER_SAMPLED_POINT * Math.min(points, MOST_SAMPLED)
        + SECONDS_PER_POINT * points
        + SECONDS_PER_CELL * cells
        + SECONDS_PER_TILE * tiles()
        + SECONDS_PER_COEFFICIENT * coefficients()
        + MODEL_SECONDS_PER_SQUARE * squares
        + SECONDS_PER_COVARIANCE * covariances
        + operations / Backend.best().operationsPerSecond()
        + (demCells > 0 ? terrain : 0);
  }

  /** What the run holds at once, in the heap and in its matrix. */
  public long bytes() {
    return (long)
        (LEAST_BYTES
            + BYTES_PER_COEFFICIENT * coefficients()
            + BYTES_PER_POINT * points
            + BYTES_PER_CELL * cells
            + BYTES_PER_DEM_CELL * demCells
            + InverseCholesky.bytes(isOneMatrix() ? (int) points : 0));
  }

  /** The peak of a process that does nothing else. */
  public double residentBytes() {
    return BYTES_BESIDE_THE_HEAP
        + bytes()
        + Math.min(Runtime.getRuntime().maxMemory() * NURSERY, GARBAGE_PER_SECOND * work());
  }
}
