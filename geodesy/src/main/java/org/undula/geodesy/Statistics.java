package org.undula.geodesy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** A summary of values. NaN values are left out; the deviation divides by n - 1. */
public record Statistics(
    int count, double minimum, double maximum, double mean, double deviation, double rms) {
  public static Statistics of(double[] values) {
    double[] known = Arrays.stream(values).filter(v -> !Double.isNaN(v)).toArray();
    DoubleSummaryStatistics summary = Arrays.stream(known).summaryStatistics();
    int count = known.length;
    double mean = summary.getAverage();
    double squares = Arrays.stream(known).map(v -> (v - mean) * (v - mean)).sum();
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
    double[] sorted = Arrays.stream(values).filter(v -> !Double.isNaN(v)).sorted().toArray();
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
