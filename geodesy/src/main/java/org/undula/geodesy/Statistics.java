package org.undula.geodesy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;

/** A summary of values. NaN values are left out; the deviation divides by n - 1. */
public record Statistics(
    int count, double minimum, double maximum, double mean, double deviation, double rms) {
  private static final int MOST_ROUNDS = 40;

  public static Statistics of(double[] values) {
    DoubleSummaryStatistics summary = new DoubleSummaryStatistics();
    for (double value : values) {
      if (!Double.isNaN(value)) {
        summary.accept(value);
      }
    }
    int count = (int) summary.getCount();
    double mean = summary.getAverage();
    DoubleSummaryStatistics departures = new DoubleSummaryStatistics();
    for (double value : values) {
      if (!Double.isNaN(value)) {
        departures.accept((value - mean) * (value - mean));
      }
    }
    double squares = departures.getSum();
    return new Statistics(
        count,
        summary.getMin(),
        summary.getMax(),
        mean,
        Math.sqrt(squares / Math.max(1, count - 1)),
        Math.sqrt(mean * mean + squares / Math.max(1, count)));
  }

  public static Statistics ofDifferences(double[] first, double[] second) {
    return of(IntStream.range(0, first.length).mapToDouble(i -> first[i] - second[i]).toArray());
  }

  /** The mean of ((x - mean) / sigma)^power: 3 gives the skewness, and 4 the kurtosis. */
  public static double standardMoment(double[] values, int power) {
    Statistics summary = of(values);
    double sigma = summary.deviation * Math.sqrt(1 - 1.0 / summary.count);
    return sigma > 0
        ? Arrays.stream(values)
            .map(v -> Math.pow((v - summary.mean) / sigma, power))
            .average()
            .orElseThrow()
        : 0;
  }

  /** The value below which the given share of at least one value lies. */
  public static double quantile(double[] values, double share) {
    double[] known = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        known[count++] = value;
      }
    }
    int rank = (int) Math.round(share * (count - 1));
    return select(known, count, Objects.checkIndex(rank, count));
  }

  /** Hoare's selection among the first so many. Sorting ends it, should the pivots be poor. */
  private static double select(double[] values, int count, int rank) {
    int first = 0;
    int last = count - 1;
    for (int round = 0; first < last && round < MOST_ROUNDS; round++) {
      double pivot = values[rank];
      int i = first;
      int j = last;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double held = values[i];
          values[i++] = values[j];
          values[j--] = held;
        }
      }
      first = j < rank ? i : first;
      last = rank < i ? j : last;
    }
    if (first < last) {
      Arrays.sort(values, first, last + 1);
    }
    return values[rank];
  }
}
