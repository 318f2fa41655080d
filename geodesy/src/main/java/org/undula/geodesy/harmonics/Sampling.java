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
 * wavelength shorter than its last degree's, so three nodes to that wavelength and a barycentric
 * formula over 32 of them give any place to 1e-6 of that degree's part, and lower degrees in
 * proportion to their degree.
 */
final class Sampling {
  private static final int NODES_PER_WAVELENGTH = 3;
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

  /** The rows of a grid repeat their longitudes. */
  private static final int KEPT_STENCILS = 4096;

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
    step = 2 * Math.PI / NODES_PER_WAVELENGTH / (1.01 * maxDegree + 10);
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
          Stencil[] stencils = new Stencil[KEPT_STENCILS];
          return run -> interpolate(nodes, runs[run], runs[run + 1], parallel, stencils, values);
        });
    return values;
  }

  /** First to the run's parallel, then along it. */
  private void interpolate(
      double[][] nodes,
      int from,
      int to,
      double[][] parallel,
      Stencil[] stencils,
      double[] values) {
    int west = columns;
    int east = 0;
    for (int i = from; i < to; i++) {
      west = Math.min(west, firstNode(across[i]) - firstColumn);
      east = Math.max(east, firstNode(across[i]) - firstColumn + WIDTH);
    }
    Stencil up = Stencil.at(positions.get(from).latitude() / step);
    for (int level = 0; level < parallel.length; level++) {
      Arrays.fill(parallel[level], west, east, 0);
      for (int k = 0; k < WIDTH; k++) {
        add(
            parallel[level],
            up.weights[k],
            nodes[level * rows + up.first - firstRow + k],
            west,
            east);
      }
    }
    for (int i = from; i < to; i++) {
      int slot = (i - from) % KEPT_STENCILS;
      if (stencils[slot] == null || stencils[slot].steps != across[i]) {
        stencils[slot] = Stencil.at(across[i]);
      }
      for (int level = 0; level < parallel.length; level++) {
        values[i] +=
            stencils[slot].sum(parallel[level], firstColumn)
                * levels.weight(level, positions.get(i).height());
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

  /** The weights of the nodes round a place, from the first on. */
  private record Stencil(double steps, int first, double[] weights) {
    static Stencil at(double steps) {
      // On a node itself, the barycentric form would divide by zero.
      double share = Math.max(1e-14, Math.min(1 - 1e-14, steps - Math.floor(steps)));
      double[] weights = new double[WIDTH];
      double total = 0;
      for (int k = 0; k < WIDTH; k++) {
        weights[k] = BARYCENTRIC[k] / (share + (BEFORE - k));
        total += weights[k];
      }
      double scale = 1 / total;
      for (int k = 0; k < WIDTH; k++) {
        weights[k] *= scale;
      }
      return new Stencil(steps, firstNode(steps), weights);
    }

    /** In two sums, which do not wait for each other. */
    double sum(double[] nodes, int firstHeld) {
      int at = first - firstHeld;
      double even = 0;
      double odd = 0;
      for (int k = 0; k < WIDTH; k += 2) {
        even += weights[k] * nodes[at + k];
        odd += weights[k + 1] * nodes[at + k + 1];
      }
      return even + odd;
    }
  }

  /**
   * Dolph and Chebyshev's window with alternating signs: of all weights, those whose sum over any
   * wave of the series is least. Lagrange's, the binomial coefficients, need a third more nodes.
   */
  private static double[] barycentric() {
    double widening = 1 / Math.sin(Math.PI / NODES_PER_WAVELENGTH);
    double[] weights = new double[WIDTH];
    for (int j = 1 - WIDTH / 2; j < WIDTH / 2; j++) {
      double x = widening * Math.cos(Math.PI * j / WIDTH);
      double chebyshev =
          x < 1
              ? Math.cos((WIDTH - 1) * Math.acos(x))
              : Math.cosh((WIDTH - 1) * Math.log(x + Math.sqrt(x * x - 1)));
      for (int k = 0; k < WIDTH; k++) {
        weights[k] +=
            (k % 2 == 0 ? 1 : -1) * chebyshev * Math.cos(Math.PI * j * (2 * k + 1 - WIDTH) / WIDTH);
      }
    }
    return weights;
  }
}
