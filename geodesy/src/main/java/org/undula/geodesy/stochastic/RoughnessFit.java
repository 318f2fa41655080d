package org.undula.geodesy.stochastic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Units;
import org.undula.geodesy.covariance.Roughness;
import org.undula.geodesy.linear.Vectors;
import org.undula.geodesy.sphere.Cap;

/**
 * Finds where the field is rougher or smoother than on average, from the leave-one-out scores: the
 * local variance is their mean square under a Gaussian window, shrunk towards that of a wider one,
 * and that towards the survey's.
 */
final class RoughnessFit {
  /** The window's standard deviation, in point spacings: it holds about 30 points. */
  private static final double WINDOW = 2.2;

  /**
   * The roughness scales no degree below this over the window's width. With half as much, a closed
   * loop misses by 4 % of its signal.
   */
  private static final double RADIANS_IN_WINDOW = 4;

  /** Tables for a split at a higher degree would be slow, and gain nothing for a geoid. */
  private static final int HIGHEST_SPLIT = 2190;

  private static final double NARROWEST_WINDOW = 6 * Units.KILOMETRE_OF_ARC;

  private static final int WIDER = 4;
  private static final double NODES_IN_WINDOW = 1.5;
  private static final int MOST_NODES_ACROSS = 200;

  /** The wider estimate counts as so many points. */
  private static final double PRIOR_POINTS = 6;

  /** Beyond this, a score tells of one point and not of its surroundings. */
  private static final double LARGEST_SCORE = 5;

  /** Neighbours' scores are correlated, so this many say no more than one independent score. */
  private static final double REDUNDANCY = 4;

  private final List<Position> positions;
  private final Roughness grid;
  private final int[] nodes;

  /** Takes the points' spacing in radians. */
  RoughnessFit(List<Position> positions, double spacing, int modelDegree) {
    this.positions = positions;
    Cap cap = Cap.around(positions);
    double width = 4 * Math.tan(cap.radius() / 2);
    double border = 4 * WIDER * NODES_IN_WINDOW;
    double window =
        Math.max(
            Math.max(WINDOW * spacing, NARROWEST_WINDOW),
            NODES_IN_WINDOW * width / (MOST_NODES_ACROSS - border));
    int side = (int) Math.ceil(width / window * NODES_IN_WINDOW + border);
    grid =
        new Roughness(
            cap.centre().toPosition(0),
            window / NODES_IN_WINDOW,
            new double[side * side],
            Math.max(
                modelDegree,
                (int) Math.min(HIGHEST_SPLIT, Math.round(RADIANS_IN_WINDOW / window))));
    nodes = grid.nodes(positions);
  }

  /** From scores under a roughness, and the weight of each. Its mean square at the points is 1. */
  Roughness improve(Roughness before, double[] scores, double[] weights) {
    double[] factors = before.at(positions);
    double[] counts = new double[grid.factors().length];
    double[] squares = new double[counts.length];
    for (int i = 0; i < nodes.length; i++) {
      counts[nodes[i]] += weights[i];
      squares[nodes[i]] +=
          weights[i] * Math.pow(factors[i] * Math.min(LARGEST_SCORE, Math.abs(scores[i])), 2);
    }
    double mean = Arrays.stream(squares).sum() / Arrays.stream(counts).sum();
    double[] near = smoothed(counts, NODES_IN_WINDOW);
    double[] nearSquares = smoothed(squares, NODES_IN_WINDOW);
    double[] wide = smoothed(counts, WIDER * NODES_IN_WINDOW);
    double[] wideSquares = smoothed(squares, WIDER * NODES_IN_WINDOW);
    double[] logarithms = new double[counts.length];
    for (int k = 0; k < counts.length; k++) {
      double around = (wideSquares[k] + PRIOR_POINTS * mean) / (wide[k] + PRIOR_POINTS);
      logarithms[k] =
          Math.log((nearSquares[k] + PRIOR_POINTS * around) / (near[k] + PRIOR_POINTS) / mean);
    }
    // James and Stein's factor: what chance alone would give is taken off.
    double chance =
        Arrays.stream(nodes)
            .mapToDouble(k -> REDUNDANCY * near[k] / Math.pow(near[k] + PRIOR_POINTS, 2))
            .average()
            .orElseThrow();
    double real =
        1 - chance / Math.pow(Statistics.of(Vectors.at(logarithms, nodes)).deviation(), 2);
    if (!(real > 0)) {
      return Roughness.UNIFORM;
    }
    double[] found = Arrays.stream(logarithms).map(each -> Math.exp(real * each / 2)).toArray();
    double rms = Statistics.of(Vectors.at(found, nodes)).rms();
    Arrays.setAll(found, k -> found[k] / rms);
    return new Roughness(grid.centre(), grid.step(), found, grid.degree());
  }

  /** Sums under a Gaussian window of height 1, whose standard deviation is so many nodes. */
  private double[] smoothed(double[] values, double deviation) {
    int side = grid.side();
    double[] window =
        IntStream.rangeClosed(0, (int) (4 * deviation))
            .mapToDouble(d -> Math.exp(-Math.pow(d / deviation, 2) / 2))
            .toArray();
    double[] sums = values;
    // Each pass sums along the rows and transposes.
    for (int pass = 0; pass < 2; pass++) {
      double[] turned = new double[values.length];
      for (int k = 0; k < values.length; k++) {
        int column = k % side;
        int end = Math.min(side, column + window.length);
        for (int to = Math.max(0, column + 1 - window.length); to < end; to++) {
          turned[to * side + k / side] += window[Math.abs(to - column)] * sums[k];
        }
      }
      sums = turned;
    }
    return sums;
  }
}
