package org.undula.geodesy.collocation.iterative;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;

/**
 * The plane waves that a lattice carries, and the non-uniform FFT between them and scattered sites.
 * Analysis is the exact transpose of synthesis. So one after the other is a positive semi-definite
 * matrix, however coarse the lattice: its errors act as a little noise, and cannot upset a solve.
 */
final class PlaneWaves {
  private static final int LINES_IN_TASK = 16;
  private static final int SITES_IN_TASK = 4096;

  private final Lattice lattice;
  private final DoubleFFT_1D alongRows;
  private final DoubleFFT_1D alongColumns;

  /** By the size of a wave's index each way; a row ends at the last degree. */
  private final int[][] degrees;

  /** By the size of an index. They undo the splines' smoothing. */
  private final double[] sharpenAcross;

  private final double[] sharpenUp;

  PlaneWaves(Lattice lattice) {
    this.lattice = lattice;
    alongRows = new DoubleFFT_1D(lattice.columns());
    alongColumns = new DoubleFFT_1D(lattice.rows());
    double across = lattice.wavenumberStep(lattice.columns());
    double up = lattice.wavenumberStep(lattice.rows());
    degrees = new int[(int) (lattice.lastDegree() / across) + 1][];
    Arrays.setAll(
        degrees,
        u ->
            IntStream.iterate(0, v -> v + 1)
                .map(v -> (int) Math.sqrt(u * across * u * across + v * up * v * up))
                .takeWhile(degree -> degree <= lattice.lastDegree())
                .toArray());
    sharpenAcross = sharpening(lattice.columns());
    sharpenUp = sharpening(lattice.rows());
  }

  /** With the root of each wave's share of the spectral plane. */
  private double[] sharpening(int nodes) {
    return IntStream.rangeClosed(0, nodes / 2)
        .mapToDouble(k -> Math.PI * k / nodes)
        .map(
            phase ->
                Math.sqrt(lattice.wavenumberStep(nodes))
                    * (phase == 0 ? 1 : Math.pow(phase / Math.sin(phase), 4)))
        .toArray();
  }

  /** Scratch space for one caller: the rows of complex nodes. */
  double[][] newGrid() {
    return new double[lattice.rows()][2 * lattice.columns()];
  }

  /**
   * The complex amplitudes of one real field, by the waves' index across and then up, each from its
   * most negative.
   */
  double[][] analyse(List<Taps> all, double[] vector, double[][] grid) {
    double[][] amplitudes = new double[2 * degrees.length - 1][];
    Arrays.setAll(amplitudes, k -> new double[2 * (2 * degrees[Math.abs(index(k))].length - 1)]);
    for (Taps taps : all) {
      int fromRow = taps.firstRow(lattice);
      int toRow = taps.endRow(lattice);
      inRanges(
          fromRow,
          toRow,
          LINES_IN_TASK,
          (from, to) -> {
            IntStream.range(from, to).forEach(row -> Arrays.fill(grid[row], 0));
            taps.spread(vector, lattice, grid, from, to);
            IntStream.range(from, to).forEach(row -> alongRows.complexForward(grid[row]));
          });
      inRanges(
          0,
          amplitudes.length,
          LINES_IN_TASK,
          (from, to) -> {
            double[][] lines = new double[to - from][2 * lattice.rows()];
            transpose(grid, fromRow, toRow, lines, from, false);
            for (int k = from; k < to; k++) {
              alongColumns.complexForward(lines[k - from]);
              addFromLine(lines[k - from], Math.abs(index(k)), taps.gains(), amplitudes[k]);
            }
          });
    }
    keepRealField(amplitudes);
    return amplitudes;
  }

  /** Adds the field of some amplitudes to the sites' sums. */
  void synthesise(double[][] amplitudes, List<Taps> all, double[] sums, double[][] grid) {
    for (Taps taps : all) {
      int fromRow = taps.firstRow(lattice);
      int toRow = taps.endRow(lattice);
      inRanges(
          0,
          amplitudes.length,
          LINES_IN_TASK,
          (from, to) -> {
            double[][] lines = new double[to - from][2 * lattice.rows()];
            for (int k = from; k < to; k++) {
              writeLine(amplitudes[k], Math.abs(index(k)), taps.gains(), lines[k - from]);
              alongColumns.complexInverse(lines[k - from], false);
            }
            transpose(grid, fromRow, toRow, lines, from, true);
          });
      inRanges(
          fromRow,
          toRow,
          LINES_IN_TASK,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              Arrays.fill(
                  grid[row], 2 * degrees.length, 2 * (lattice.columns() - degrees.length + 1), 0);
              alongRows.complexInverse(grid[row], false);
            }
          });
      inRanges(
          0,
          taps.sites().size(),
          SITES_IN_TASK,
          (from, to) -> taps.gather(grid, lattice, sums, from, to));
    }
  }

  private int index(int k) {
    return k - (degrees.length - 1);
  }

  /** Copies some rows of a grid's columns to lines of their own, or back. */
  private void transpose(
      double[][] grid, int fromRow, int toRow, double[][] lines, int first, boolean back) {
    for (int row = fromRow; row < toRow; row++) {
      double[] nodes = grid[row];
      for (int k = 0; k < lines.length; k++) {
        int at = place(index(first + k), lattice.columns());
        if (back) {
          nodes[at] = lines[k][2 * row];
          nodes[at + 1] = lines[k][2 * row + 1];
        } else {
          lines[k][2 * row] = nodes[at];
          lines[k][2 * row + 1] = nodes[at + 1];
        }
      }
    }
  }

  private static int place(int index, int nodes) {
    return 2 * (index < 0 ? index + nodes : index);
  }

  /** With the gains a and b, (a - ib) times the transform holds both fields in its real part. */
  private void addFromLine(double[] line, int across, double[][] gains, double[] amplitudes) {
    int[] degree = degrees[across];
    for (int v = 1 - degree.length, k = 0; v < degree.length; v++, k += 2) {
      double sharpen = sharpenAcross[across] * sharpenUp[Math.abs(v)];
      double a = sharpen * gains[0][degree[Math.abs(v)]];
      double b = sharpen * gains[1][degree[Math.abs(v)]];
      int at = place(v, lattice.rows());
      amplitudes[k] += a * line[at] + b * line[at + 1];
      amplitudes[k + 1] += a * line[at + 1] - b * line[at];
    }
  }

  private void writeLine(double[] amplitudes, int across, double[][] gains, double[] line) {
    int[] degree = degrees[across];
    for (int v = 1 - degree.length, k = 0; v < degree.length; v++, k += 2) {
      double sharpen = sharpenAcross[across] * sharpenUp[Math.abs(v)];
      double a = sharpen * gains[0][degree[Math.abs(v)]];
      double b = sharpen * gains[1][degree[Math.abs(v)]];
      int at = place(v, lattice.rows());
      line[at] = a * amplitudes[k] - b * amplitudes[k + 1];
      line[at + 1] = a * amplitudes[k + 1] + b * amplitudes[k];
    }
  }

  /** Opposite waves of a real field are conjugate. */
  private void keepRealField(double[][] amplitudes) {
    for (int k = 0; k < degrees.length; k++) {
      double[] own = amplitudes[k];
      double[] opposite = amplitudes[amplitudes.length - 1 - k];
      for (int at = 0, other = own.length - 2; other >= 0; at += 2, other -= 2) {
        double real = (own[at] + opposite[other]) / 2;
        double imaginary = (own[at + 1] - opposite[other + 1]) / 2;
        own[at] = real;
        own[at + 1] = imaginary;
        opposite[other] = real;
        opposite[other + 1] = -imaginary;
      }
    }
  }

  private static void inRanges(int from, int to, int size, BiConsumer<Integer, Integer> work) {
    Parallel.forEach(
        (to - from + size - 1) / size,
        Progress.NONE,
        task -> work.accept(from + task * size, Math.min(to, from + (task + 1) * size)));
  }
}
