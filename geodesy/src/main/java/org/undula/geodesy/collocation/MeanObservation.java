package org.undula.geodesy.collocation;

import java.util.List;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;

/**
 * An observed weighted mean of the field over some positions, such as a block mean; a point
 * observation has one.
 *
 * @param mean its value and noise, at the places' centre
 * @param shares the weights, one for each position, with a sum of 1
 * @param lastDegree about which the mean ceases to see the field; infinite if the places tell all
 */
public record MeanObservation(
    Observation mean, List<Position> places, double[] shares, double lastDegree) {
  private static final double[] WHOLE = {1};

  public MeanObservation(Observation mean, List<Position> places, double[] shares) {
    this(mean, places, shares, Double.POSITIVE_INFINITY);
  }

  /** A mean that is modelled as the long waves at its centre. */
  public static MeanObservation lowPassed(Observation mean, double lastDegree) {
    return new MeanObservation(mean, List.of(mean.position()), WHOLE, lastDegree);
  }

  public static MeanObservation of(Observation observation) {
    return new MeanObservation(observation, List.of(observation.position()), WHOLE);
  }

  public boolean isPoint() {
    return shares.length == 1;
  }

  public MeanObservation withValue(double value) {
    return new MeanObservation(mean.withValue(value), places, shares, lastDegree);
  }
}
