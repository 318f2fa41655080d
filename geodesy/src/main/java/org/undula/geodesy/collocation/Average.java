package org.undula.geodesy.collocation;

import java.util.List;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;

/**
 * An observed weighted mean of the field over some places; a plain observation has one.
 *
 * @param mean its value and noise, at the places' centre
 * @param shares one for each place, with a sum of 1
 */
public record Average(Observation mean, List<Position> places, double[] shares) {
  private static final double[] WHOLE = {1};

  public static Average of(Observation observation) {
    return new Average(observation, List.of(observation.position()), WHOLE);
  }

  public boolean isPoint() {
    return shares.length == 1;
  }

  public Average withValue(double value) {
    return new Average(mean.withValue(value), places, shares);
  }
}
