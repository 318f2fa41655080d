package org.undula.geodesy.collocation.iterative;

import java.util.IntSummaryStatistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.linear.MatrixRows;

/**
 * The covariances of the shortest waves between two sets of sites, which vanish beyond a few
 * strips. They are kept in single precision while there is room, and else worked out anew each
 * time, with the same result.
 */
final class NearField {
  /** The reach, in strips. */
  static final int STRIPS = 3;

  /** A range of sites ends at the reach on its strip's near side, and further on its far side. */
  static final double LONGEST_OVER_REACH = 1.4;

  /** The strips of one task. Every other task then adds to sites of its own. */
  private static final int STRIPS_IN_TASK = 2 * STRIPS;

  private final Sites rows;
  private final Sites columns;
  private final boolean symmetric;
  private final MatrixRows matrix;
  private final AtomicLong spareBytes;
  private final @Nullable Strip[] kept;

  /** For each row in turn, the first column and the length of each range, and their entries. */
  private record Strip(int[] ranges, float[] entries) {}

  /** Among the sites of one set, each pair is held once. */
  NearField(Sites rows, Sites columns, Covariances shortWaves, AtomicLong spareBytes) {
    this.rows = rows;
    this.columns = columns;
    this.spareBytes = spareBytes;
    symmetric = rows.offset == columns.offset;
    matrix = shortWaves.between(rows.quantity, rows.positions, columns.quantity, columns.positions);
    kept = new Strip[rows.strips()];
  }

  /** Adds this block of the matrix times a vector to the sums, and likewise its transpose. */
  void addTimes(double[] vector, double[] sums, Progress progress) {
    int tasks = (kept.length - 1) / STRIPS_IN_TASK + 1;
    for (int turn : new int[] {0, 1}) {
      Parallel.forEach(
          (tasks + 1 - turn) / 2,
          progress.held(),
          task -> {
            int first = (2 * task + turn) * STRIPS_IN_TASK;
            for (int k = first; k < Math.min(kept.length, first + STRIPS_IN_TASK); k++) {
              multiply(strip(k), rows.start(rows.firstStrip() + k), vector, sums);
            }
          });
    }
  }

  private int rangesInRow() {
    return symmetric ? STRIPS + 1 : 2 * STRIPS + 1;
  }

  private void multiply(Strip strip, int firstRow, double[] vector, double[] sums) {
    float[] entries = strip.entries;
    int next = 0;
    for (int range = 0; range < strip.ranges.length / 2; range++) {
      int row = rows.offset + firstRow + range / rangesInRow();
      int first = columns.offset + strip.ranges[2 * range];
      int count = strip.ranges[2 * range + 1];
      double own = vector[row];
      double sum = 0;
      for (int j = 0; j < count; j++) {
        double entry = entries[next + j];
        sum += entry * vector[first + j];
        sums[first + j] += entry * own;
      }
      sums[row] += sum;
      next += count;
    }
  }

  private Strip strip(int k) {
    Strip strip = kept[k];
    if (strip == null) {
      strip = compute(rows.firstStrip() + k);
      if (spareBytes.addAndGet(-4L * (strip.ranges.length + strip.entries.length)) > 0) {
        kept[k] = strip;
      }
    }
    return strip;
  }

  private Strip compute(int strip) {
    int firstRow = rows.start(strip);
    int[] ranges = ranges(strip);
    IntSummaryStatistics lengths =
        IntStream.range(0, ranges.length / 2)
            .map(range -> ranges[2 * range + 1])
            .summaryStatistics();
    float[] entries = new float[Math.toIntExact(lengths.getSum())];
    double[] some = new double[Math.max(0, lengths.getMax())];
    int next = 0;
    for (int range = 0; range < ranges.length / 2; range++) {
      int count = ranges[2 * range + 1];
      matrix.fill(firstRow + range / rangesInRow(), ranges[2 * range], count, some);
      if (symmetric && range % rangesInRow() == 0) {
        // The diagonal is in the transpose too.
        some[0] /= 2;
      }
      for (int j = 0; j < count; j++) {
        entries[next++] = (float) some[j];
      }
    }
    return new Strip(ranges, entries);
  }

  private int[] ranges(int strip) {
    double height = rows.stripHeight;
    int[] ranges = new int[2 * rangesInRow() * (rows.start(strip + 1) - rows.start(strip))];
    int next = 0;
    for (int i = rows.start(strip); i < rows.start(strip + 1); i++) {
      for (int other = symmetric ? strip : strip - STRIPS; other <= strip + STRIPS; other++) {
        double apart =
            Math.max(0, Math.max(other * height - rows.y[i], rows.y[i] - (other + 1) * height));
        double half = Math.sqrt(Math.max(0, STRIPS * STRIPS * height * height - apart * apart));
        int first = symmetric && other == strip ? i : columns.firstFrom(other, rows.x[i] - half);
        ranges[next++] = first;
        ranges[next++] = columns.firstFrom(other, rows.x[i] + half) - first;
      }
    }
    return ranges;
  }
}
