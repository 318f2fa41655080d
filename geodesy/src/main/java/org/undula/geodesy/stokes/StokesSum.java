package org.undula.geodesy.stokes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.grid.Lattice;

/**
 * Stokes' or Hotine's integral over gridded gravity, at the grid's own nodes. Along a parallel the
 * sum is a convolution, so the one-dimensional FFT gives it exactly (Haagmans, de Min and van
 * Gelderen 1993).
 *
 * <p>The central zone is the node itself. Its weight is in closed form: the integral of 1 / r less
 * its lattice sum. That makes the rule of third order for point values.
 *
 * @param lattice in radians
 */
public record StokesSum(StokesKernel kernel, Lattice lattice) {
  /** -4 zeta(1/2) beta(1/2), in units of the step. */
  private static final double CENTRAL = 3.900265;

  /** The distance, in steps, at which a logarithm stands for the central node. */
  private static final double LOG_DISTANCE = 0.26967;

  /**
   * The kernel is tapered at the rim over so many steps on each side, since a lattice cannot hold a
   * sharp circle.
   */
  private static final double RIM_STEPS = 1.5;

  /** What is summed: T over the radius, or its derivative per radian to the north or the east. */
  public enum Part {
    VALUE,
    NORTH,
    EAST,
    /**
     * The other nodes over 2 pi times their distance cubed, on the unit sphere. Summed over a
     * field's differences from the computation point, it is the field's upward derivative.
     */
    UPWARD;

    /** Those that make up a quantity; none for one that the gravity gives without an integral. */
    static List<Part> of(Quantity quantity) {
      return switch (quantity) {
        case ANOMALY, DISTURBANCE, TZZ -> List.of();
        case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL -> List.of(VALUE);
        case XI, ETA -> List.of(NORTH, EAST);
      };
    }
  }

  /**
   * The quadrature weight, at a computation point, of the node so many columns east in another row.
   */
  private double weight(Part part, Rows rows, int offset, double halfSine) {
    double squared = rows.halfSquared + rows.cosAt * rows.cosFrom * halfSine * halfSine;
    double s = Math.sqrt(squared);
    double beyond = (s - rows.rimSine) / rows.rimWidth;
    if (beyond >= 1) {
      return 0;
    }
    double taper = beyond <= -1 ? 1 : (1 - Math.sin(Math.PI / 2 * beyond)) / 2;
    double area = lattice.stepX() * lattice.stepY() * rows.cosFrom;
    if (squared == 0) {
      double near = LOG_DISTANCE * Math.sqrt(area) / 2;
      return part == Part.VALUE
          ? (2 * CENTRAL * Math.sqrt(area) + area * (kernel.value(near) - 1 / near)) / (4 * Math.PI)
          : 0;
    }
    if (part == Part.VALUE) {
      return area * taper * kernel.value(s) / (4 * Math.PI);
    }
    if (part == Part.UPWARD) {
      // Its central zone is the field's curvature, taken from the four nearest nodes.
      boolean nearest = Math.abs(rows.apart) + Math.abs(offset) == 1;
      return (area * taper / s + (nearest ? CENTRAL * Math.sqrt(area) / 2 : 0))
          / (16 * Math.PI * squared);
    }
    double towards =
        part == Part.EAST
            ? 2 * rows.cosFrom * halfSine * Math.sqrt(1 - halfSine * halfSine)
            : rows.sinApart + 2 * rows.sinAt * rows.cosFrom * halfSine * halfSine;
    towards /= 2 * s * Math.sqrt(1 - squared);
    // The kernel's step at the rim has a slope too.
    double slope =
        taper * kernel.slope(s)
            - (beyond <= -1
                ? 0
                : Math.PI
                    / 4
                    * Math.cos(Math.PI / 2 * beyond)
                    / (RIM_STEPS * lattice.stepY())
                    * kernel.value(s));
    // A deflection's central zone is the gravity's slope, taken between the two nearest nodes.
    boolean adjacent =
        part == Part.EAST
            ? rows.apart == 0 && Math.abs(offset) == 1
            : offset == 0 && Math.abs(rows.apart) == 1;
    return towards
        * ((adjacent ? CENTRAL * Math.sqrt(area) / (4 * s) : 0) - area * slope)
        / (4 * Math.PI);
  }

  private record Rows(
      int apart,
      double halfSquared,
      double sinApart,
      double sinAt,
      double cosAt,
      double cosFrom,
      double rimSine,
      double rimWidth) {}

  private Rows rows(int at, int from) {
    double apart = lattice.y(from) - lattice.y(at);
    return new Rows(
        from - at,
        Math.pow(Math.sin(apart / 2), 2),
        Math.sin(apart),
        Math.sin(lattice.y(at)),
        Math.cos(lattice.y(at)),
        Math.cos(lattice.y(from)),
        Math.sin(kernel.cap() / 2),
        Math.cos(kernel.cap() / 2) * RIM_STEPS * lattice.stepY() / 2);
  }

  /** The radius of integration (rad), with the taper. */
  private double radius() {
    return kernel.cap() + RIM_STEPS * lattice.stepY();
  }

  private int rowsInRadius() {
    return (int) (radius() / lattice.stepY()) + 1;
  }

  private int columnsInRadius() {
    double narrowest = Math.cos(Math.max(lattice.north(), -lattice.south()));
    return (int)
        Math.min(
            lattice.columns() - 1,
            2 * Math.asin(Math.min(1, Math.sin(radius() / 2) / narrowest)) / lattice.stepX() + 1);
  }

  private double[] halfSines() {
    return IntStream.rangeClosed(0, columnsInRadius())
        .mapToDouble(k -> Math.sin(k * lattice.stepX() / 2))
        .toArray();
  }

  /** Sums several grids, each row by row, with one pass over the kernel. */
  public double[][] byFft(Part part, double[][] grids, Progress progress) {
    int columns = lattice.columns();
    double[] halfSines = halfSines();
    int length =
        Integer.highestOneBit(Math.max(columns + halfSines.length, 2 * halfSines.length) - 1) * 2;
    DoubleFFT_1D fft = new DoubleFFT_1D(length);
    double[][][] spectra = new double[grids.length][lattice.rows()][length];
    for (int k = 0; k < grids.length * lattice.rows(); k++) {
      double[] row = spectra[k / lattice.rows()][k % lattice.rows()];
      System.arraycopy(grids[k / lattice.rows()], k % lattice.rows() * columns, row, 0, columns);
      fft.realForward(row);
    }
    double[][] sums = new double[grids.length][lattice.size()];
    Parallel.forEach(
        lattice.rows(),
        progress,
        at -> {
          double[][] total = new double[grids.length][length];
          double[] weights = new double[length];
          for (int from = Math.max(0, at - rowsInRadius());
              from <= Math.min(lattice.rows() - 1, at + rowsInRadius());
              from++) {
            Rows rows = rows(at, from);
            Arrays.fill(weights, 0);
            for (int k = 0; k < halfSines.length; k++) {
              double weight = weight(part, rows, k, halfSines[k]);
              weights[k] = part == Part.EAST ? -weight : weight;
              weights[(length - k) % length] = weight;
            }
            fft.realForward(weights);
            for (int g = 0; g < grids.length; g++) {
              addProduct(total[g], weights, spectra[g][from]);
            }
          }
          for (int g = 0; g < grids.length; g++) {
            fft.realInverse(total[g], true);
            System.arraycopy(total[g], 0, sums[g], at * columns, columns);
          }
        });
    return sums;
  }

  /** Spectra are packed: the two real terms first, then real and imaginary parts in turn. */
  private static void addProduct(double[] sum, double[] a, double[] b) {
    sum[0] += a[0] * b[0];
    sum[1] += a[1] * b[1];
    for (int k = 2; k < sum.length; k += 2) {
      sum[k] += a[k] * b[k] - a[k + 1] * b[k + 1];
      sum[k + 1] += a[k] * b[k + 1] + a[k + 1] * b[k];
    }
  }

  /** The same sum node by node, to check the FFT by. */
  public double[] directly(Part part, double[] grid) {
    double[] halfSines = halfSines();
    int columns = lattice.columns();
    double[] sums = new double[grid.length];
    Parallel.forEach(
        lattice.rows(),
        Progress.NONE,
        at -> {
          for (int from = Math.max(0, at - rowsInRadius());
              from <= Math.min(lattice.rows() - 1, at + rowsInRadius());
              from++) {
            Rows rows = rows(at, from);
            for (int column = 0; column < columns; column++) {
              for (int k = Math.max(-column, 1 - halfSines.length);
                  k < Math.min(columns - column, halfSines.length);
                  k++) {
                sums[at * columns + column] +=
                    weight(part, rows, k, Math.copySign(halfSines[Math.abs(k)], k))
                        * grid[from * columns + column + k];
              }
            }
          }
        });
    return sums;
  }
}
