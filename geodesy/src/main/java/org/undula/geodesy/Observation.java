package org.undula.geodesy;

import java.util.List;

/**
 * One measured value, in SI units and radians.
 *
 * @param position with its height above sea level
 * @param sigma the standard deviation of its noise; NaN until known
 * @param dataSet the group that shares a bias
 * @param label how a message names it, such as "line 12"
 */
public record Observation(
    Position position,
    Quantity quantity,
    double value,
    double sigma,
    String dataSet,
    String label) {
  public boolean hasSigma() {
    return !Double.isNaN(sigma);
  }

  public Observation withValue(double newValue) {
    return new Observation(position, quantity, newValue, sigma, dataSet, label);
  }

  public Observation withSigma(double newSigma) {
    return new Observation(position, quantity, value, newSigma, dataSet, label);
  }

  public static List<Position> positions(List<Observation> observations) {
    return observations.stream().map(Observation::position).toList();
  }

  public static double[] values(List<Observation> observations) {
    return observations.stream().mapToDouble(Observation::value).toArray();
  }
}
