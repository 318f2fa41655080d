package org.undula.geodesy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One measured value, in SI units and radians.
 *
 * @param position with its height above sea level
 * @param sigma the standard deviation of its noise; NaN until known
 * @param dataSet the group that shares a bias
 * @param label how a message names it, such as "line 12"
 * @param lines those whose errors it has: one for a sample, and any number for a mean
 */
public record Observation(
    Position position,
    Quantity quantity,
    double value,
    double sigma,
    String dataSet,
    String label,
    List<LinePart> lines) {
  /** On no line. */
  public Observation(
      Position position,
      Quantity quantity,
      double value,
      double sigma,
      String dataSet,
      String label) {
    this(position, quantity, value, sigma, dataSet, label, List.of());
  }

  public boolean isOnLine() {
    return !lines.isEmpty();
  }

  /** Whether it is a height of the sea. No benchmark lies on a line. */
  public boolean isAltimetry() {
    return isOnLine() && quantity == Quantity.HEIGHT_ANOMALY;
  }

  /** Whether it was flown. */
  public boolean isAloft() {
    return isOnLine() && lines.get(0).line().isAloft();
  }

  public Observation withLines(List<LinePart> others) {
    return new Observation(position, quantity, value, sigma, dataSet, label, others);
  }

  public boolean hasSigma() {
    return !Double.isNaN(sigma);
  }

  public Observation withValue(double newValue) {
    return new Observation(position, quantity, newValue, sigma, dataSet, label, lines);
  }

  public Observation withSigma(double newSigma) {
    return new Observation(position, quantity, value, newSigma, dataSet, label, lines);
  }

  public static List<Position> positions(List<Observation> observations) {
    return observations.stream().map(Observation::position).toList();
  }

  public static List<List<LinePart>> lines(List<Observation> observations) {
    return observations.stream().map(each -> each.lines).toList();
  }

  public static double[] values(List<Observation> observations) {
    return observations.stream().mapToDouble(Observation::value).toArray();
  }

  public static double rms(List<Observation> observations) {
    return Statistics.of(values(observations)).rms();
  }

  /** In the quantities' order. */
  public static Map<Quantity, List<Observation>> byQuantity(List<Observation> observations) {
    return observations.stream()
        .collect(Collectors.groupingBy(Observation::quantity, TreeMap::new, Collectors.toList()));
  }

  /** Observations of one quantity, each less the mean of its data set. */
  public static List<Observation> centredByDataSet(List<Observation> observations) {
    Map<String, Double> means =
        observations.stream()
            .collect(
                Collectors.groupingBy(
                    Observation::dataSet, Collectors.averagingDouble(Observation::value)));
    return LazyList.mapped(
        observations, each -> each.withValue(each.value - means.getOrDefault(each.dataSet, 0.0)));
  }
}
