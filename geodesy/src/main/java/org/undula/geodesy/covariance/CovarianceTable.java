package org.undula.geodesy.covariance;

import static org.undula.geodesy.FusedArithmetic.multiplyAdd;
import static org.undula.geodesy.covariance.TableNodes.fourthRoot;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.undula.geodesy.linear.Vectors;

/**
 * A Legendre series tabulated by distance and by the pair's heights, and read by cubic
 * interpolation in both, to about 1e-7 of the variance. A part that the {@link Roughness} scales
 * lies beside the rest at each node, so one look-up serves both.
 */
final class CovarianceTable {
  /** Added to a number, this leaves its nearest integer in the low bits, far faster than a cast. */
  private static final double WHOLE = 0x1.8p52;

  /** Taken off before that, it rounds down. */
  private static final double NEARLY_HALF = 0.5 - 1e-6;

  /** So many entries at a time stay in the first-level cache. */
  private static final int STRETCH = 256;

  private final TableNodes nodes;
  private final int parts;

  /** By level, node and part. */
  private final double[] values;

  /** Takes [level][node] of one part of the series or two. The roughness scales the last. */
  CovarianceTable(TableNodes nodes, List<double[][]> sums) {
    this(nodes, sums.size(), new double[nodes.levels() * nodes.nodes() * sums.size()]);
    for (int part = 0; part < parts; part++) {
      int at = part;
      for (double[] level : sums.get(part)) {
        for (double value : level) {
          values[at] = value;
          at += parts;
        }
      }
    }
  }

  private CovarianceTable(TableNodes nodes, int parts, double[] values) {
    this.nodes = nodes;
    this.parts = parts;
    this.values = values;
  }

  /** This plus a smooth function of the chord, at every height. */
  CovarianceTable plus(DoubleUnaryOperator function) {
    double[] sums = values.clone();
    for (int node = 0; node < nodes.nodes(); node++) {
      double added = function.applyAsDouble(nodes.chord(node));
      for (int at = parts * node; at < sums.length; at += parts * nodes.nodes()) {
        sums[at] += added;
      }
    }
    return new CovarianceTable(nodes, parts, sums);
  }

  /** this + share (other - this), for a table with the same nodes. */
  CovarianceTable towards(CovarianceTable other, double share) {
    double[] mixed = values.clone();
    Vectors.add(mixed, -share, values);
    Vectors.add(mixed, share, other.values);
    return new CovarianceTable(nodes, parts, mixed);
  }

  /** Fills in the function between one position and a stretch of others, with their scales. */
  void fill(PositionArrays p, int i, PositionArrays q, int first, int count, double[] entries) {
    double[] along = new double[Math.min(count, STRETCH)];
    double[] up = new double[along.length];
    for (int done = 0; done < count; done += STRETCH) {
      int size = Math.min(STRETCH, count - done);
      int from = first + done;
      p.chordsSquared(i, q, from, size, along);
      toSteps(along, size, 0, 0, nodes.nodesPerRootChord());
      if (nodes.levels() == 1) {
        readLevel(along, size, p.roughness[i], q.roughness, from);
      } else {
        System.arraycopy(q.logRadius, from, up, 0, size);
        toSteps(
            up, size, nodes.decay() + p.logRadius[i], nodes.firstLevel(), nodes.levelsPerRoot());
        if (parts == 1) {
          readWhole(along, up, size);
        } else {
          readParts(along, up, size, p.roughness[i], q.roughness, from);
        }
      }
      double scale = parts == 1 ? p.roughScale[i] : p.scale[i];
      double[] others = parts == 1 ? q.roughScale : q.scale;
      for (int j = 0; j < size; j++) {
        entries[done + j] = along[j] * scale * others[from + j];
      }
    }
  }

  /** In a loop of its own, which vectorises. */
  private static void toSteps(
      double[] arguments, int size, double added, double firstRoot, double perRoot) {
    for (int j = 0; j < size; j++) {
      arguments[j] = (fourthRoot(arguments[j] + added) - firstRoot) * perRoot;
    }
  }

  /** Each reading replaces its place along the chord. */
  private void readLevel(double[] along, int size, double roughness, double[] others, int from) {
    double[] v = values;
    for (int j = 0; j < size; j++) {
      double node = along[j] - NEARLY_HALF + WHOLE;
      double t = along[j] - (node - WHOLE);
      int at = whole(node) * parts;
      along[j] =
          parts == 1
              ? cubic(v[at], v[at + 1], v[at + 2], v[at + 3], t)
              : multiplyAdd(
                  roughness * others[from + j],
                  cubic(v[at + 1], v[at + 3], v[at + 5], v[at + 7], t),
                  cubic(v[at], v[at + 2], v[at + 4], v[at + 6], t));
    }
  }

  private void readWhole(double[] along, double[] up, int size) {
    double[] v = values;
    int stride = nodes.nodes();
    int cubics = nodes.nodes() - 3;
    for (int j = 0; j < size; j++) {
      double node = along[j] - NEARLY_HALF + WHOLE;
      double level = up[j] - NEARLY_HALF + WHOLE;
      double t = along[j] - (node - WHOLE);
      double inner = t * (1 - t);
      double w0 = inner * multiplyAdd(t, 1.0 / 6, -1.0 / 3);
      double w3 = inner * multiplyAdd(t, -1.0 / 6, -1.0 / 6);
      double w1 = 1 - t + w3 - 2 * w0;
      double w2 = t + w0 - 2 * w3;
      int at = whole(level) * stride + inRange(node, cubics);
      along[j] =
          cubic(
              dot(v, at, 1, w0, w1, w2, w3),
              dot(v, at + stride, 1, w0, w1, w2, w3),
              dot(v, at + 2 * stride, 1, w0, w1, w2, w3),
              dot(v, at + 3 * stride, 1, w0, w1, w2, w3),
              up[j] - (level - WHOLE));
    }
  }

  private void readParts(
      double[] along, double[] up, int size, double roughness, double[] others, int from) {
    double[] v = values;
    int stride = 2 * nodes.nodes();
    int cubics = nodes.nodes() - 3;
    for (int j = 0; j < size; j++) {
      double node = along[j] - NEARLY_HALF + WHOLE;
      double level = up[j] - NEARLY_HALF + WHOLE;
      double t = along[j] - (node - WHOLE);
      double inner = t * (1 - t);
      double w0 = inner * multiplyAdd(t, 1.0 / 6, -1.0 / 3);
      double w3 = inner * multiplyAdd(t, -1.0 / 6, -1.0 / 6);
      double w1 = 1 - t + w3 - 2 * w0;
      double w2 = t + w0 - 2 * w3;
      double both = roughness * others[from + j];
      int at = whole(level) * stride + 2 * inRange(node, cubics);
      along[j] =
          cubic(
              dotOfParts(v, at, both, w0, w1, w2, w3),
              dotOfParts(v, at + stride, both, w0, w1, w2, w3),
              dotOfParts(v, at + 2 * stride, both, w0, w1, w2, w3),
              dotOfParts(v, at + 3 * stride, both, w0, w1, w2, w3),
              up[j] - (level - WHOLE));
    }
  }

  private static int whole(double node) {
    return (int) Double.doubleToRawLongBits(node);
  }

  /** A distance beyond the table's range would otherwise read the next level's first nodes. */
  private static int inRange(double node, int count) {
    return Objects.checkIndex(whole(node), count);
  }

  private static double dotOfParts(
      double[] v, int at, double roughness, double w0, double w1, double w2, double w3) {
    return multiplyAdd(roughness, dot(v, at + 1, 2, w0, w1, w2, w3), dot(v, at, 2, w0, w1, w2, w3));
  }

  private static double dot(
      double[] v, int at, int step, double w0, double w1, double w2, double w3) {
    return multiplyAdd(
        w0,
        v[at],
        multiplyAdd(w1, v[at + step], multiplyAdd(w2, v[at + 2 * step], w3 * v[at + 3 * step])));
  }

  /** The cubic through values at -1, 0, 1 and 2, in Everett's form. */
  private static double cubic(double a, double b, double c, double d, double t) {
    double curvature = multiplyAdd(2 - t, a - b - (b - c), (1 + t) * (d - c - (c - b)));
    return multiplyAdd(t, multiplyAdd((t - 1) * (1.0 / 6), curvature, c - b), b);
  }
}
