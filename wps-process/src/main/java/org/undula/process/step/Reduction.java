package org.undula.process.step;

import static java.lang.Math.toDegrees;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.formats.table.Measure;
import org.undula.formats.table.Station;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.sphere.Trapezoid;
import org.undula.process.step.GravityInputs.NegativeHeights;

/**
 * Turns stations into observations: gives each a height above sea level, and takes off normal
 * gravity.
 */
record Reduction(
    Reference reference, Optional<Dem> dem, NegativeHeights negativeHeights, Report report) {
  /** No land lies lower than the Dead Sea's shore (m). */
  private static final double LOWEST_LAND = -450;

  Reduced apply(Source source, Region region, Progress progress) {
    Map<Boolean, List<Station>> inside =
        source.survey().stations().stream()
            .collect(Collectors.partitioningBy(station -> region.contains(station.place())));
    List<Station> stations = inside.getOrDefault(true, List.of());
    report.leftOut(
        source.input(),
        "outside the area and its margin",
        inside.getOrDefault(false, List.of()).stream().map(Station::label).distinct().toList());
    if (stations.isEmpty()) {
      Trapezoid box = Trapezoid.around(source.places());
      throw UndulaException.of(
          "there are no data in the area. The data lie at longitudes %.2f to %.2f and latitudes"
              + " %.2f to %.2f. %s",
          toDegrees(box.west()),
          toDegrees(box.east()),
          toDegrees(box.south()),
          toDegrees(box.north()),
          source.places().stream()
                  .anyMatch(
                      at ->
                          Math.abs(at.longitudeDegrees()) <= 90
                              && region.contains(
                                  Position.ofDegrees(
                                      at.latitudeDegrees(), at.longitudeDegrees(), 0)))
              ? "Latitude and longitude seem to be swapped, in the data or in the area."
              : "Check the area, its CRS and the order of the coordinates.");
    }
    boolean depths = takesDepths(source);
    double[] heights = heights(source.input(), stations, depths, progress);
    int withoutHeight = fillMissing(source.input(), stations, heights);
    report
        .rows(source.input())
        .put("rowsUsed", stations.stream().map(Station::label).distinct().count());
    return new Reduced(
        source.input(),
        stations,
        IntStream.range(0, heights.length)
            .mapToObj(i -> observation(source.input(), stations.get(i), heights[i]))
            .toList(),
        withoutHeight);
  }

  /** Decided on the whole file, so that the area cannot change how a row is read. */
  private boolean takesDepths(Source source) {
    return negativeHeights == NegativeHeights.DEPTHS
        || (negativeHeights == NegativeHeights.AUTO
            && source.survey().stations().stream()
                .anyMatch(station -> station.height() < LOWEST_LAND));
  }

  private double[] heights(
      String input, List<Station> stations, boolean depths, Progress progress) {
    double[] heights = stations.stream().mapToDouble(Station::height).toArray();
    long negative = Arrays.stream(heights).filter(height -> height < 0).count();
    if (negative > 0) {
      report.warn(
          depths
              ? "Input '%s': %d negative heights were read as depths under a ship, so those points"
                  + " lie at sea level. If they are on land, set negativeHeights to land."
              : "Input '%s': %d negative heights were read as land below sea level. If they are"
                  + " depths under a ship, set negativeHeights to depths.",
          input,
          negative);
      Arrays.setAll(heights, i -> depths ? Math.max(0, heights[i]) : heights[i]);
    }
    int[] ellipsoidal =
        IntStream.range(0, heights.length)
            .filter(
                i -> Double.isNaN(heights[i]) && !Double.isNaN(stations.get(i).ellipsoidalHeight()))
            .toArray();
    double[] seaLevel =
        reference
            .removed()
            .seaLevel(
                Arrays.stream(ellipsoidal).mapToObj(i -> stations.get(i).place()).toList(),
                progress.held());
    for (int k = 0; k < ellipsoidal.length; k++) {
      heights[ellipsoidal[k]] = stations.get(ellipsoidal[k]).ellipsoidalHeight() - seaLevel[k];
    }
    return heights;
  }

  /** Returns how many points the DEM could not place either. */
  private int fillMissing(String input, List<Station> stations, double[] heights) {
    int fromDem = 0;
    int zero = 0;
    boolean observed = false;
    for (int i = 0; i < heights.length; i++) {
      Station station = stations.get(i);
      if (!Double.isNaN(heights[i])) {
        continue;
      }
      heights[i] = dem.map(terrain -> terrain.surface(station.place())).orElse(Double.NaN);
      observed |= station.measure() == Measure.GRAVITY;
      if (!Double.isNaN(heights[i])) {
        fromDem++;
      } else if (station.measure() == Measure.GRAVITY) {
        throw UndulaException.of(
            "%s has observed gravity but no height, and gravity changes by 0.3 mGal per metre. Give"
                + " its height, or remove the row.",
            station.label());
      } else {
        heights[i] = 0;
        zero++;
      }
    }
    report.rows(input).put("heightsFromDem", fromDem).put("heightsTakenAsZero", zero);
    if (observed) {
      report.warn(
          "Input '%s': observed gravity was reduced with heights from the DEM. Each metre of error"
              + " in them is 0.3 mGal.",
          input);
    }
    if (zero > 0) {
      report.warn(
          "Input '%s': %d points have no height and were placed at sea level. Give their heights,"
              + " or a DEM that covers them.",
          input, zero);
    }
    return zero;
  }

  /** Observed gravity gives an anomaly with a height above sea level, and else a disturbance. */
  private Observation observation(String input, Station station, double height) {
    Quantity quantity = station.measure().quantity();
    double value = quantity.toSi(station.value());
    if (station.measure() == Measure.GRAVITY) {
      boolean byEllipsoid =
          Double.isNaN(station.height()) && !Double.isNaN(station.ellipsoidalHeight());
      quantity = byEllipsoid ? Quantity.DISTURBANCE : Quantity.ANOMALY;
      value -=
          reference
              .ellipsoid()
              .normalGravity(
                  station.place().latitude(), byEllipsoid ? station.ellipsoidalHeight() : height);
      if (!Measure.ANOMALY.admits(quantity.fromSi(value))) {
        throw UndulaException.of(
            "%s: this gravity is %.0f mGal from normal gravity. Check its latitude and height.",
            station.label(), quantity.fromSi(value));
      }
    }
    String label =
        input + " " + station.label() + (station.id().isEmpty() ? "" : " (" + station.id() + ")");
    return new Observation(
        station.place().withHeight(height),
        quantity,
        value,
        quantity.toSi(station.sigma()),
        station.dataSet().isEmpty() ? input : station.dataSet(),
        label);
  }
}
