package org.undula.geodesy.terrain;

import static org.undula.geodesy.FusedArithmetic.multiplyAdd;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.linear.Vectors;

/**
 * The first terms of the orthonormal cosine transform (DCT-II) of a table, and its inverse. With
 * few terms wanted, sums over whole rows beat an FFT, most of all on a side with a large prime
 * factor. Values are indexed [row][column], and terms [across][down].
 */
final class CosineTransform {
  /** Fewer products than this do not pay for starting threads. */
  private static final double WORTH_SHARING = 2e6;

  private final Axis across;
  private final Axis down;

  CosineTransform(int columns, int rows, int termsAcross, int termsDown) {
    across = new Axis(columns, termsAcross);
    down = new Axis(rows, termsDown);
  }

  double[][] terms(double[][] values) {
    return across.terms(transposed(down.terms(values)));
  }

  double[][] values(double[][] terms) {
    return down.values(transposed(across.values(terms)));
  }

  private static double[][] transposed(double[][] table) {
    double[][] turned = new double[table[0].length][table.length];
    for (int j = 0; j < turned.length; j++) {
      double[] row = turned[j];
      for (int i = 0; i < row.length; i++) {
        row[i] = table[i][j];
      }
    }
    return turned;
  }

  /**
   * The transform of every column of a table. Even terms are symmetric about the middle and odd
   * ones antisymmetric, which halves the work.
   */
  private static final class Axis {
    private final int nodes;
    private final int terms;

    /** Indexed [term][node], up to the middle node. */
    private final double[][] byTerm;

    /** The same, indexed [node][term]. */
    private final double[][] byNode;

    Axis(int nodes, int terms) {
      this.nodes = nodes;
      this.terms = terms;
      double[] cosines = new double[4 * nodes];
      for (int k = 0; k < cosines.length; k++) {
        cosines[k] = Math.cos(Math.PI * k / (2 * nodes));
      }
      byTerm = new double[terms][(nodes + 1) / 2];
      for (int k = 0; k < terms; k++) {
        double scale = Math.sqrt((k == 0 ? 1.0 : 2.0) / nodes);
        for (int i = 0; i < byTerm[k].length; i++) {
          byTerm[k][i] = scale * cosines[k * (2 * i + 1) % cosines.length];
        }
      }
      byNode = transposed(byTerm);
    }

    double[][] terms(double[][] values) {
      int width = values[0].length;
      double[][] sums = new double[byNode.length][];
      double[][] differences = new double[byNode.length][];
      for (int i = 0; i < byNode.length; i++) {
        sums[i] = values[i].clone();
        differences[i] = values[nodes - 1 - i].clone();
        if (2 * i + 1 < nodes) {
          sumAndDifference(sums[i], differences[i]);
        }
      }
      double[][] result = new double[terms][];
      forEach(
          terms,
          width,
          k -> result[k] = combined(byTerm[k], k % 2 == 0 ? sums : differences, 0, 1));
      return result;
    }

    double[][] values(double[][] given) {
      double[][] result = new double[nodes][];
      forEach(
          byNode.length,
          given[0].length,
          i -> {
            double[] even = combined(byNode[i], given, 0, 2);
            double[] odd = combined(byNode[i], given, 1, 2);
            sumAndDifference(even, odd);
            result[nodes - 1 - i] = odd;
            result[i] = even;
          });
      return result;
    }

    private void forEach(int count, int width, IntConsumer task) {
      if ((double) byNode.length * terms * width < WORTH_SHARING) {
        IntStream.range(0, count).forEach(task);
      } else {
        Parallel.forEach(count, Progress.NONE, task);
      }
    }
  }

  private static void sumAndDifference(double[] first, double[] second) {
    for (int j = 0; j < first.length; j++) {
      double a = first[j];
      double b = second[j];
      first[j] = a + b;
      second[j] = a - b;
    }
  }

  /** The weighted sum of every so many rows. */
  private static double[] combined(double[] weights, double[][] rows, int first, int every) {
    double[] sum = new double[rows[0].length];
    int k = first;
    for (; k + 3 * every < rows.length; k += 4 * every) {
      addFour(sum, weights, rows, k, every);
    }
    for (; k < rows.length; k += every) {
      Vectors.add(sum, weights[k], rows[k]);
    }
    return sum;
  }

  private static void addFour(double[] sum, double[] weights, double[][] rows, int k, int every) {
    double w0 = weights[k];
    double w1 = weights[k + every];
    double w2 = weights[k + 2 * every];
    double w3 = weights[k + 3 * every];
    double[] r0 = rows[k];
    double[] r1 = rows[k + every];
    double[] r2 = rows[k + 2 * every];
    double[] r3 = rows[k + 3 * every];
    for (int j = 0; j < sum.length; j++) {
      sum[j] =
          multiplyAdd(
              w0,
              r0[j],
              multiplyAdd(w1, r1[j], multiplyAdd(w2, r2[j], multiplyAdd(w3, r3[j], sum[j]))));
    }
  }
}
