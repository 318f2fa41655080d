package org.undula.geodesy.harmonics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.HeightLevels;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;

/**
 * Evaluates a series at many places in a region from its values on a lattice. A series has no
 * wavelength shorter than its last degree's, so four nodes to that wavelength and Lagrange's
 * polynomial through 32 of them give any place to 3e-6 of that degree's part, and lower degrees far
 * better.
 */
final class Sampling {
  private static final int WIDTH = 32;
  private static final int BEFORE = WIDTH / 2 - 1;

  /** The error allowed in height in the highest degree, as a share of that degree. */
  private static final double TOLERANCE = 1e-6;

  /** The most nodes to hold, 400 MB. */
  private static final double MOST_NODES = 5e7;

  /** So many rings stay in the caches. */
  private static final double FEW_RINGS = 30_000;

  /** The work of holding each further ring, in terms of a series. */
  private static final double RING_OVERHEAD = 8000;

  private static final double[] BARYCENTRIC = barycentric();

  private final List<Position> positions;
  private final int maxDegree;
  private final double step;

  /** Each position's longitude in steps, without jumps of a turn. */
  private final double[] across;

  /** Where each run of positions on one parallel starts, and the last one's end. */
  private final int[] runs;

  private final HeightLevels levels;
  private final int firstRow;
  private final int rows;
  private final int firstColumn;
  private final int columns;

  Sampling(List<Position> positions, int maxDegree) {
    this.positions = positions;
    this.maxDegree = maxDegree;
    // The ellipsoid's flattening shortens the wavelengths a little.
    step = Math.PI / 2 / (1.01 * maxDegree + 10);
    across = new double[positions.size()];
    DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    DoubleSummaryStatistics latitudes = new DoubleSummaryStatistics();
    IntStream.Builder starts = IntStream.builder();
    double origin = positions.get(0).longitude();
    double west = Double.POSITIVE_INFINITY;
    double east = Double.NEGATIVE_INFINITY;
    Position last = positions.get(0);
    for (int i = 0; i < across.length; i++) {
      Position at = positions.get(i);
      across[i] =
          (at.longitude() - 2 * Math.PI * Math.rint((at.longitude() - origin) * (0.5 / Math.PI)))
              / step;
      west = across[i] < west ? across[i] : west;
      east = across[i] > east ? across[i] : east;
      if (i == 0 || at.latitude() != last.latitude()) {
        starts.add(i);
        latitudes.accept(at.latitude() / step);
      }
      if (i == 0 || at.height() != last.height()) {
        heights.accept(at.height());
      }
      last = at;
    }
    runs = starts.add(across.length).build().toArray();
    levels = HeightLevels.spanning(heights, maxDegree, TOLERANCE);
    firstRow = firstNode(latitudes.getMin());
    rows = firstNode(latitudes.getMax()) - firstRow + WIDTH;
    firstColumn = firstNode(west);
    columns = firstNode(east) - firstColumn + WIDTH;
  }

  /**
   * Whether the lattice fits between the poles and in memory, and is less work than the positions'
   * own parallels.
   */
  boolean pays() {
    double rings = (double) rows * levels.count();
    double ownRings = Math.min(across.length, (runs.length - 1.0) * levels.count());
    double sampled =
        rings * maxDegree * (maxDegree / 2.0 + columns)
            + 4.0 * WIDTH * levels.count() * (across.length + (double) WIDTH * runs.length);
    double direct =
        maxDegree * (ownRings * maxDegree / 2 + (double) across.length * levels.count())
            + RING_OVERHEAD * Math.max(0, ownRings - FEW_RINGS);
    return Math.max(-firstRow, firstRow + rows) * step < Math.PI / 2
        && rings * columns < MOST_NODES
        && 1.5 * sampled < direct;
  }

  double[] values(Synthesis synthesis, Progress progress) {
    double[] cos =
        IntStream.range(0, columns).mapToDouble(j -> Math.cos((firstColumn + j) * step)).toArray();
    double[] sin =
        IntStream.range(0, columns).mapToDouble(j -> Math.sin((firstColumn + j) * step)).toArray();
    List<Synthesis.Ring> rings =
        IntStream.range(0, rows * levels.count())
            .mapToObj(
                k ->
                    new Synthesis.Ring(
                        (firstRow + k % rows) * step, levels.heights()[k / rows], cos, sin))
            .toList();
    double[][] nodes = synthesis.values(rings, progress.part(0, 0.8));
    double[] values = new double[across.length];
    Parallel.withWorkers(
        runs.length - 1,
        progress.part(0.8, 1),
        () -> {
          double[][] parallel = new double[levels.count()][columns];
          return run -> interpolate(nodes, runs[run], runs[run + 1], parallel, values);
        });
    return values;
  }

  /** First to the run's parallel, then along it. */
  private void interpolate(
      double[][] nodes, int from, int to, double[][] parallel, double[] values) {
    int west = columns;
    int east = 0;
    for (int i = from; i < to; i++) {
      west = Math.min(west, firstNode(across[i]) - firstColumn);
      east = Math.max(east, firstNode(across[i]) - firstColumn + WIDTH);
    }
    double up = positions.get(from).latitude() / step;
    double[] weights = new double[WIDTH];
    double scale = weigh(up, weights);
    for (int level = 0; level < parallel.length; level++) {
      Arrays.fill(parallel[level], west, east, 0);
      for (int k = 0; k < WIDTH; k++) {
        add(
            parallel[level],
            scale * weights[k],
            nodes[level * rows + firstNode(up) - firstRow + k],
            west,
            east);
      }
    }
    for (int i = from; i < to; i++) {
      scale = weigh(across[i], weights);
      int first = firstNode(across[i]) - firstColumn;
      for (int level = 0; level < parallel.length; level++) {
        double sum = 0;
        for (int k = 0; k < WIDTH; k++) {
          sum += weights[k] * parallel[level][first + k];
        }
        values[i] += scale * sum * levels.weight(level, positions.get(i).height());
      }
    }
  }

  private static void add(double[] sum, double weight, double[] row, int from, int to) {
    for (int j = from; j < to; j++) {
      sum[j] += weight * row[j];
    }
  }

  private static int firstNode(double steps) {
    return (int) Math.floor(steps) - BEFORE;
  }

  /** Fills in Lagrange's weights but for a common factor, which it returns. */
  private static double weigh(double steps, double[] weights) {
    // On a node itself, the barycentric form would divide by zero.
    double share = Math.max(1e-14, Math.min(1 - 1e-14, steps - Math.floor(steps)));
    double total = 0;
    for (int k = 0; k < WIDTH; k++) {
      weights[k] = BARYCENTRIC[k] / (share + (BEFORE - k));
      total += weights[k];
    }
    return 1 / total;
  }

  private static double[] barycentric() {
    double[] weights = new double[WIDTH];
    Arrays.setAll(weights, k -> k == 0 ? 1 : -weights[k - 1] * (WIDTH - k) / k);
    return weights;
  }
}
