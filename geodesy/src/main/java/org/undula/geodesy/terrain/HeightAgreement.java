package org.undula.geodesy.terrain;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Units;

/**
 * How stations' own heights agree with a DEM.
 *
 * @param clear stations on a ship or an aircraft
 * @param buried stations so far below the DEM that one of the two heights is suspect
 * @param heightsLessDem NaN off the DEM
 */
public record HeightAgreement(long offDem, long clear, long buried, double[] heightsLessDem)
    implements Diagnostic {
  /** How many stations lie beyond the zone in which a large DEM keeps its own cells. */
  public record OnBlockMeans(long stations) implements Diagnostic {}

  public static void check(Terrain masses, Dem dem, List<Position> stations, Monitor monitor) {
    Map<Terrain.Placement, Long> counts =
        stations.stream().collect(Collectors.groupingBy(masses::placement, Collectors.counting()));
    long outside = stations.stream().filter(at -> !dem.overview().spans(at)).count();
    long buried = counts.getOrDefault(Terrain.Placement.BURIED, 0L);
    monitor.notice(
        new HeightAgreement(
            outside,
            counts.getOrDefault(Terrain.Placement.CLEAR, 0L) - outside,
            buried,
            stations.stream().mapToDouble(at -> at.height() - dem.surface(at)).toArray()));
    if (outside > 0) {
      monitor.warn(
          "%d {point lies|points lie} beyond the DEM, so {its|their} own terrain is not removed."
              + " Give a DEM that covers the margin too.",
          outside);
    }
    long coarse =
        stations.stream().filter(masses::isOnBlockMeans).filter(dem.overview()::spans).count();
    if (coarse > 0) {
      monitor.notice(new OnBlockMeans(coarse));
      monitor.warn(
          "%d {point lies|points lie} where the DEM was averaged to %.0f m to save memory, so finer"
              + " terrain is not removed from {it|them}. The report gives the zones.",
          coarse, dem.overview().cellAngle() * Units.EARTH_RADIUS);
    }
    long drowned = stations.stream().filter(at -> at.height() < 0 && dem.isSea(at)).count();
    if (drowned > 0) {
      monitor.warn(
          "%d {point lies|points lie} below sea level where the DEM is taken as sea. If that is"
              + " land, give its outline as %s.",
          drowned, Option.LAND);
    }
    if (buried > 0) {
      monitor.warn(
          "%d {point lies|points lie} far below the DEM, which was lowered to meet {it|them}. Check"
              + " {its height and place|their heights and places}.",
          buried);
    }
  }
}
