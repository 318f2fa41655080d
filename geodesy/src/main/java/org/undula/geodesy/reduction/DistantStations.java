package org.undula.geodesy.reduction;

import static java.lang.Math.toRadians;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.undula.geodesy.Position;

/**
 * Picks the stations of a large survey that a run can do without. Of those far from the area, it
 * spares the first, which messages name, and any that tells something new of the whole survey: of
 * its extent, its data sets, or how its heights and values are to be read.
 */
public final class DistantStations {
  private static final int SPARED = 100_000;

  /** To which messages give an extent (rad). */
  private static final double EXTENT_STEP = toRadians(0.005);

  private record Trait(Measure measure, String dataSet, boolean deep, boolean residual) {}

  private final Predicate<Position> near;
  private final Set<Trait> traits = new HashSet<>();

  /** East, west, north and south, each counted outward. */
  private final double[] extent = {
    -Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE
  };

  private int distant;
  private int dropped;

  /** Takes the places from which a run may want data. */
  public DistantStations(Predicate<Position> near) {
    this.near = near;
  }

  /** Takes each station once, in the file's order. A track that is yet to be cut stays whole. */
  public boolean drops(Station station) {
    if (near.test(station.place()) || station.line().equals(Legs.UNCUT)) {
      return false;
    }
    boolean widens = widens(station.place());
    boolean novel =
        traits.add(
            new Trait(
                station.measure(),
                station.dataSet(),
                station.height() < FreeAirReduction.LOWEST_LAND,
                !Double.isNaN(station.residual())));
    boolean drops = ++distant > SPARED && !widens && !novel;
    dropped += drops ? 1 : 0;
    return drops;
  }

  private boolean widens(Position at) {
    double[] outward = {at.longitude(), -at.longitude(), at.latitude(), -at.latitude()};
    boolean widens = false;
    for (int k = 0; k < extent.length; k++) {
      if (outward[k] > extent[k] + EXTENT_STEP) {
        extent[k] = outward[k];
        widens = true;
      }
    }
    return widens;
  }

  public int dropped() {
    return dropped;
  }
}
