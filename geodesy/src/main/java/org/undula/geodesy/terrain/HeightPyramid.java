package org.undula.geodesy.terrain;

import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;

/**
 * A surface on a DEM's cells, summarised over squares of 2, 4, 8, ... cells: the mean height, the
 * tilts, and the roughness that those leave. Four points with the same moments then stand for a
 * square.
 */
final class HeightPyramid {
  /**
   * For each square: the mean, its covariances with the column and the row, and the variance. Once
   * all levels are made, the last three give way to the tilts and the twist of its Gauss points, in
   * metres.
   */
  private static final int MOMENTS = 4;

  private static final int SQUARES_AT_ONCE = 50_000;

  final int columns;
  final int rows;

  private final float[] heights;

  /** From squares of two cells on. */
  private final float[][] levels;

  /** Takes over the heights, which are row by row. */
  HeightPyramid(int columns, int rows, float[] heights) {
    this.columns = columns;
    this.rows = rows;
    this.heights = heights;
    levels = new float[Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(columns, rows) - 1)][];
    for (int level = 1; level <= levels.length; level++) {
      levels[level - 1] = new float[MOMENTS * across(level) * down(level)];
      forEachSquare(level, this::summarise);
    }
    for (int level = 1; level <= levels.length; level++) {
      forEachSquare(level, this::placeGaussPoints);
    }
  }

  @FunctionalInterface
  private interface SquareTask {
    void run(int level, int i, int j);
  }

  private void forEachSquare(int level, SquareTask task) {
    int rowsAtOnce = 1 + SQUARES_AT_ONCE / across(level);
    Parallel.forEach(
        (down(level) - 1) / rowsAtOnce + 1,
        Progress.NONE,
        part -> {
          for (int j = part * rowsAtOnce; j < Math.min(down(level), (part + 1) * rowsAtOnce); j++) {
            for (int i = 0; i < across(level); i++) {
              task.run(level, i, j);
            }
          }
        });
  }

  int topLevel() {
    return levels.length;
  }

  int across(int level) {
    return ((columns - 1) >> level) + 1;
  }

  int down(int level) {
    return ((rows - 1) >> level) + 1;
  }

  /** The cells along one side of a square; fewer at the DEM's edge. */
  static int cells(int level, int index, int total) {
    return Math.min(1 << level, total - (index << level));
  }

  static double centre(int level, int index, int total) {
    return (index << level) + (cells(level, index, total) - 1) / 2.0;
  }

  private double moment(int level, int i, int j, int which) {
    return level > 0
        ? levels[level - 1][MOMENTS * (j * across(level) + i) + which]
        : which == 0 ? heights[j * columns + i] : 0;
  }

  private void summarise(int level, int i, int j) {
    double perCell = 1.0 / cells(level, i, columns) / cells(level, j, rows);
    double mean = 0;
    double withColumn = 0;
    double withRow = 0;
    double meanSquare = 0;
    for (int cj = 2 * j; cj < Math.min(2 * j + 2, down(level - 1)); cj++) {
      for (int ci = 2 * i; ci < Math.min(2 * i + 2, across(level - 1)); ci++) {
        double share = perCell * cells(level - 1, ci, columns) * cells(level - 1, cj, rows);
        double own = moment(level - 1, ci, cj, 0);
        mean += share * own;
        withColumn +=
            share
                * (moment(level - 1, ci, cj, 1)
                    + own * (centre(level - 1, ci, columns) - centre(level, i, columns)));
        withRow +=
            share
                * (moment(level - 1, ci, cj, 2)
                    + own * (centre(level - 1, cj, rows) - centre(level, j, rows)));
        meanSquare += share * (moment(level - 1, ci, cj, 3) + own * own);
      }
    }
    set(level, i, j, mean, withColumn, withRow, meanSquare - mean * mean);
  }

  private void placeGaussPoints(int level, int i, int j) {
    double byColumn = moment(level, i, j, 1) * Math.sqrt(12) / cells(level, i, columns);
    double byRow = moment(level, i, j, 2) * Math.sqrt(12) / cells(level, j, rows);
    double twist =
        Math.sqrt(Math.max(0, moment(level, i, j, 3) - byColumn * byColumn - byRow * byRow));
    set(level, i, j, moment(level, i, j, 0), byColumn, byRow, (i + j) % 2 == 0 ? twist : -twist);
  }

  private void set(int level, int i, int j, double... four) {
    for (int which = 0; which < MOMENTS; which++) {
      levels[level - 1][MOMENTS * (j * across(level) + i) + which] = (float) four[which];
    }
  }

  /**
   * The heights of a square's four Gauss points, by row and then by column. Returns their variance.
   */
  double gaussHeights(int level, int i, int j, double[] into) {
    if (level == 0) {
      double height = heights[j * columns + i];
      into[0] = height;
      into[1] = height;
      into[2] = height;
      into[3] = height;
      return 0;
    }
    float[] squares = levels[level - 1];
    int at = MOMENTS * (j * across(level) + i);
    double mean = squares[at];
    double byColumn = squares[at + 1];
    double byRow = squares[at + 2];
    double twist = squares[at + 3];
    into[0] = mean - byColumn - byRow + twist;
    into[1] = mean + byColumn - byRow - twist;
    into[2] = mean - byColumn + byRow - twist;
    into[3] = mean + byColumn + byRow + twist;
    return byColumn * byColumn + byRow * byRow + twist * twist;
  }

  /** The same on the square's mean plane, without its roughness. */
  void gaussPlane(int level, int i, int j, double[] into) {
    gaussHeights(level, i, j, into);
    double twist = (into[0] - into[1] - into[2] + into[3]) / 4;
    for (int k = 0; k < 4; k++) {
      into[k] -= k == 0 || k == 3 ? twist : -twist;
    }
  }

  /** Bilinear, and level beyond the outer cells' centres. */
  double height(double column, double row) {
    double x = Math.max(0, Math.min(columns - 1, column));
    double y = Math.max(0, Math.min(rows - 1, row));
    int i = (int) x;
    int j = (int) y;
    int next = Math.min(i + 1, columns - 1);
    int below = Math.min(j + 1, rows - 1) * columns;
    return (1 - y + j)
            * ((1 - x + i) * heights[j * columns + i] + (x - i) * heights[j * columns + next])
        + (y - j) * ((1 - x + i) * heights[below + i] + (x - i) * heights[below + next]);
  }
}
