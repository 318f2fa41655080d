package org.undula.geodesy.reduction;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Option;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.reference.HeightSystem;
import org.undula.geodesy.reference.Surface;
import org.undula.geodesy.reference.TideSystem;

/**
 * Turns altimetry's sea surface heights into geoid heights, by taking off the dynamic topography.
 * At sea those equal height anomalies.
 */
public final class SeaSurface {
  /** In metres: the sea nowhere stands so far from the geoid. */
  public static final double MOST_TOPOGRAPHY = 4;

  private static final String ONLY_TRACK = "unnamed";

  private SeaSurface() {}

  /** Keeps the topography (m) as what was removed. With NaN the station stays as it is. */
  public static Station less(Station station, double topography) {
    return Double.isNaN(topography) ? station : station.plus(-topography).withRemoved(topography);
  }

  /**
   * Each station less its topography, at sea level and on a track.
   *
   * @param topography in metres, if the stations have not lost their own already
   * @param tide of the heights less the topography
   */
  public static Dataset asGeoid(
      Dataset heights, Optional<GeoGrid> topography, TideSystem tide, Monitor monitor) {
    boolean own = heights.stations().stream().anyMatch(SeaSurface::isReduced);
    if (own == topography.isPresent()) {
      throw UndulaException.about(
          heights.subject(),
          own
              ? "it has a column mdt, and %#s is given too. Leave one out."
              : "sea surface heights need a dynamic topography. Give a column mdt, or %#s.",
          Option.DYNAMIC_TOPOGRAPHY);
    }
    Map<Boolean, List<Station>> reduced =
        heights.stations().stream()
            .map(
                each ->
                    topography
                        .map(grid -> less(each, plausible(grid.at(each.place()))))
                        .orElse(each))
            .collect(Collectors.partitioningBy(SeaSurface::isReduced));
    List<Station> kept = reduced.getOrDefault(true, List.of());
    List<String> lacking =
        reduced.getOrDefault(false, List.of()).stream().map(Station::label).toList();
    if (kept.isEmpty()) {
      throw UndulaException.about(
          Option.DYNAMIC_TOPOGRAPHY,
          "it has no value at any sea surface height. Check its extent and CRS.");
    }
    monitor.notice(new Diagnostic.RowsLeftOut(heights.name(), "no dynamic topography", lacking));
    if (!lacking.isEmpty()) {
      monitor.warn(
          "%S: %d {row has|rows have} no dynamic topography and {was|were} left out, first %s.",
          heights.subject(), lacking.size(), lacking.get(0));
    }
    long untracked = kept.stream().filter(each -> each.line().isEmpty()).count();
    if (untracked > 0) {
      monitor.warn(
          "%S: %d {row names no track, so it has a bias of its own|rows name no track, so they"
              + " share one bias}. To tell the passes apart, give a column track.",
          heights.subject(), untracked);
    }
    return heights
        .withStations(
            kept.stream()
                .map(
                    each ->
                        each.atSeaLevel().onLine(each.line().isEmpty() ? ONLY_TRACK : each.line()))
                .toList())
        .with(
            new HeightSystem(
                Optional.of(Surface.QUASIGEOID), Optional.of(tide), Optional.of(tide)));
  }

  private static boolean isReduced(Station station) {
    return !Double.isNaN(station.removed());
  }

  private static double plausible(double topography) {
    if (Math.abs(topography) > MOST_TOPOGRAPHY) {
      throw UndulaException.about(
          Option.DYNAMIC_TOPOGRAPHY,
          "it has the value %.1f, which no dynamic topography has. Give metres, and declare the"
              + " nodata value.",
          topography);
    }
    return topography;
  }
}
