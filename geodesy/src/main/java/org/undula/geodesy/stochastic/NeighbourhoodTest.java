package org.undula.geodesy.stochastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.linear.Vectors;

/**
 * Data snooping among a few dozen gravity stations. A station is taken out by sweeping its row of
 * the precision matrix, after which that row holds its prediction from those that remain.
 *
 * <p>Free-air gravity follows a station's height by up to the attraction of a Bouguer plate, which
 * no covariance function foresees. That part is no blunder, so a lone summit passes. A wrong height
 * shows by the free-air gradient, nearly three times as much, and does not.
 */
final class NeighbourhoodTest {
  /** 2 pi G rho for dense rock, and for the density of a terrain reduction, in 1/s2. */
  private static final double DENSE_PLATE = 0.125 * Units.MILLIGAL;

  private static final double USUAL_PLATE = 0.112 * Units.MILLIGAL;

  /** By how much a summit's shape and density change that slope. */
  private static final double SLOPE_ERROR = 0.02 * Units.MILLIGAL;

  /** Added to each deviation: a misfit of a few mGal is no blunder, however smooth the data. */
  private static final double LEAST_DEVIATION = 1 * Units.MILLIGAL;

  /** However well heights explain the rest, a misfit well within the model's does no harm. */
  private static final double LEAST_SCALE = 0.4;

  private static final int LARGEST_CLUSTER = 8;

  /** A cluster's score counts so much, because many are tried and real bodies resemble them. */
  private static final double CLUSTER_SHARE = 2.0 / 3;

  private final double[][] precision;
  private final double[] weightedValues;
  private final double[] weightedHeights;
  private final List<Vector3> places;
  private final boolean[] out;

  /** Of the cluster with which a station was taken out; else 0. */
  private final double[] clusterScores;

  private final double steepestSlope;

  /** The stations that are not out. */
  private int[] remaining;

  private double slope;
  private double scale;

  /** Stations that may share an offset: its estimate, its deviation and that of their height. */
  private record Suspects(int[] members, double offset, double deviation, double height) {}

  /** Takes the share of the terrain's effect that was removed from the values. */
  NeighbourhoodTest(
      double[][] precision, double[] values, List<Position> positions, double terrainShare) {
    steepestSlope = DENSE_PLATE - terrainShare * USUAL_PLATE;
    this.precision = precision;
    double level = positions.stream().mapToDouble(Position::height).average().orElseThrow();
    weightedValues = Vectors.times(precision, values);
    weightedHeights =
        Vectors.times(
            precision, positions.stream().mapToDouble(at -> at.height() - level).toArray());
    places = positions.stream().map(Position::direction).toList();
    out = new boolean[values.length];
    remaining = Order.natural(values.length);
    clusterScores = new double[values.length];
    // Blunders are the minority.
    boolean found = true;
    while (found && remaining.length > 2 * values.length / 3) {
      found = takeOutWorst();
    }
    slope = slope();
    scale = scale(weightedValues);
  }

  double residual(int i) {
    return out[i] ? weightedValues[i] : weightedValues[i] / precision[i][i];
  }

  double deviation(int i) {
    return Math.sqrt(out[i] ? -precision[i][i] : 1 / precision[i][i]);
  }

  double score(int i) {
    double height = out[i] ? weightedHeights[i] : weightedHeights[i] / precision[i][i];
    double own = score(new Suspects(new int[] {i}, residual(i), deviation(i), height), scale);
    return Math.abs(own) > Math.abs(clusterScores[i]) ? own : clusterScores[i];
  }

  private double score(Suspects suspects, double localScale) {
    return (suspects.members.length > 1 ? CLUSTER_SHARE : 1)
        * (suspects.offset - slope * suspects.height)
        / Math.sqrt(
            Math.pow(localScale * suspects.deviation, 2)
                + Math.pow(SLOPE_ERROR * suspects.height, 2)
                + LEAST_DEVIATION * LEAST_DEVIATION);
  }

  private boolean takeOutWorst() {
    slope = slope();
    Suspects worst = suspects(new int[] {remaining[0]});
    double worstScore = -1;
    for (int station : remaining) {
      for (Suspects each : clustersRound(station)) {
        double size = Math.abs(score(each, 1));
        if (size > worstScore) {
          worst = each;
          worstScore = size;
        }
      }
    }

    // The scale is that of the others, once the suspects' offset no longer disturbs them.
    double[] corrected = weightedValues.clone();
    for (int member : worst.members) {
      Vectors.add(corrected, slope * worst.height - worst.offset, precision[member]);
    }
    double score = score(worst, scale(corrected));
    if (Math.abs(score) <= DataSnooping.SOUND) {
      return false;
    }
    for (int member : worst.members) {
      sweep(member);
      clusterScores[member] = worst.members.length > 1 ? score : 0;
    }
    return true;
  }

  /** The station alone and, if it stands out at all, with ever more of its nearest neighbours. */
  private List<Suspects> clustersRound(int station) {
    Suspects alone = suspects(new int[] {station});
    if (Math.abs(score(alone, 1)) < 2) {
      return List.of(alone);
    }
    List<Suspects> clusters = new ArrayList<>();
    for (int centre : nearest(station, 4)) {
      int[] near = nearest(centre, Math.min(LARGEST_CLUSTER, out.length / 4 + 1));
      for (int count = 1; count <= near.length; count++) {
        clusters.add(suspects(Arrays.copyOf(near, count)));
      }
    }
    return clusters;
  }

  private int[] nearest(int station, int count) {
    Vector3 centre = places.get(station);
    double[] distances = new double[remaining.length];
    Arrays.setAll(distances, k -> centre.distance(places.get(remaining[k])));
    int[] nearest = Arrays.copyOf(Order.ascending(distances), Math.min(count, distances.length));
    Arrays.setAll(nearest, k -> remaining[nearest[k]]);
    return nearest;
  }

  private Suspects suspects(int[] members) {
    double weight = 0;
    double value = 0;
    double height = 0;
    for (int i : members) {
      value += weightedValues[i];
      height += weightedHeights[i];
      for (int j : members) {
        weight += precision[i][j];
      }
    }
    return new Suspects(members, value / weight, 1 / Math.sqrt(weight), height / weight);
  }

  /** Of gravity by height: the median of the stations' own, with the weights of least squares. */
  private double slope() {
    double[] weights = new double[remaining.length];
    double[] slopes = new double[remaining.length];
    double left = 0;
    for (int k = 0; k < weights.length; k++) {
      int i = remaining[k];
      weights[k] = weightedHeights[i] * weightedHeights[i] / precision[i][i];
      slopes[k] = weights[k] > 0 ? weightedValues[i] / weightedHeights[i] : 0;
      left += weights[k] / 2;
    }
    for (int k : Order.ascending(slopes)) {
      left -= weights[k];
      if (left <= 0 && weights[k] > 0) {
        return Math.max(0, Math.min(steepestSlope, slopes[k]));
      }
    }
    return 0;
  }

  /**
   * The factor on the model's deviations: less by what heights explain, and more where the
   * neighbourhood is rougher than the model has it.
   */
  private double scale(double[] weighted) {
    double unexplained = spread(weighted, slope);
    return Math.max(LEAST_SCALE, unexplained / Math.min(1, spread(weighted, 0) + 1e-9));
  }

  /** From the upper quartile of the scores' sizes, which is 1.15 for a normal distribution. */
  private double spread(double[] weighted, double bySlope) {
    double[] sizes = new double[remaining.length];
    for (int k = 0; k < sizes.length; k++) {
      int i = remaining[k];
      sizes[k] = Math.abs(weighted[i] - bySlope * weightedHeights[i]) / Math.sqrt(precision[i][i]);
    }
    return Statistics.quantile(sizes, 0.75) / 1.15;
  }

  private void sweep(int station) {
    double[] row = precision[station];
    double pivot = row[station];
    for (int i = 0; i < out.length; i++) {
      if (i != station) {
        double share = precision[i][station] / pivot;
        Vectors.add(precision[i], -share, row);
        precision[i][station] = share;
        weightedValues[i] -= share * weightedValues[station];
        weightedHeights[i] -= share * weightedHeights[station];
      }
    }
    Arrays.setAll(row, j -> row[j] / pivot);
    row[station] = -1 / pivot;
    weightedValues[station] /= pivot;
    weightedHeights[station] /= pivot;
    out[station] = true;
    remaining = Arrays.stream(remaining).filter(i -> i != station).toArray();
  }
}
