package org.undula.geodesy.reduction;

import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.collocation.LineMeans;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Neighbours;
import org.undula.geodesy.sphere.Outline;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.sphere.Trapezoid;

/**
 * Turns stations into observations: gives each a height above sea level, and takes off normal
 * gravity.
 */
public record FreeAirReduction(ReferenceField reference, NegativeHeights negativeHeights) {
  /** No land lies lower than the Dead Sea's shore (m). */
  static final double LOWEST_LAND = -450;

  /** What a station's negative height means. */
  public enum NegativeHeights {
    AUTO,
    DEPTHS,
    LAND
  }

  /** How many of a data set's stations had no height of their own. */
  public record MissingHeights(String dataset, int fromDem, int fromCoarseGround, int takenAsZero)
      implements Diagnostic {}

  /** Takes the stations in the domain and its margin. The first data set gives the spacing. */
  public ReducedData reduce(List<Dataset> datasets, Outline area, Domain domain, Monitor monitor) {
    List<ReducedData.Part> parts =
        monitor.during(
            Stage.PLACING,
            progress ->
                datasets.stream()
                    .map(
                        each ->
                            UndulaException.concerning(
                                each.subject(),
                                () -> reduce(each, domain.withMargin(), monitor, progress)))
                    .toList());
    List<Observation> all =
        LazyList.joined(parts.stream().map(ReducedData.Part::observations).toList());
    List<Position> positions = Observation.positions(all);
    double spacing =
        all.stream().anyMatch(Observation::isOnLine)
            ? Neighbours.spacing(LineMeans.places(all))
            : datasets.get(0).spacing(positions);
    if (positions.stream().noneMatch(at -> area.isWithin(Math.min(spacing, toRadians(0.25)), at))) {
      throw UndulaException.about(
          datasets.get(0).subject(),
          "there are no data in the area, only round it. Check the area and its CRS.");
    }
    boolean hasHeights =
        2 * parts.stream().mapToInt(ReducedData.Part::withoutHeight).sum() < positions.size();
    return new ReducedData(parts, new DataCoverage(area, domain, positions, spacing, hasHeights));
  }

  private ReducedData.Part reduce(
      Dataset given, Region region, Monitor monitor, Progress progress) {
    List<Station> all = given.stations();
    List<Position> places = given.positions();
    IntStream.Builder inside = IntStream.builder();
    IntStream.Builder outside = IntStream.builder();
    for (int i = 0; i < all.size(); i++) {
      (region.contains(places.get(i)) ? inside : outside).add(i);
    }
    List<Station> stations = some(all, inside.build().toArray());
    List<String> leftOut = rowsOf(LazyList.at(all, outside.build().toArray()));
    monitor.notice(
        new Diagnostic.RowsLeftOut(
            given.name(),
            "outside the area and its margin",
            leftOut,
            leftOut.size() + given.distantRows()));
    if (stations.isEmpty()) {
      throw outside(given.positions(), region);
    }
    Dataset near = given.withStations(stations);
    double[] heights = ownHeights(near, takesDepths(given), monitor, progress);
    int withoutHeight = fillMissing(near, heights, monitor);
    int[] possible = possible(near, heights, monitor);
    double[] usedHeights = Arrays.stream(possible).mapToDouble(i -> heights[i]).toArray();
    Dataset kept = given.withStations(some(stations, possible));
    Dataset used =
        inResultsTide(
            kept.withStations(given.corrections().applyTo(kept, usedHeights, reference, monitor)),
            monitor);
    monitor.notice(new Diagnostic.RowsUsed(used.name(), rowsOf(used.stations()).size()));
    return new ReducedData.Part(
        used,
        new LineSamples(reference)
            .placed(
                used.stations(),
                IntStream.range(0, possible.length)
                    .mapToObj(k -> observation(used, used.stations().get(k), usedHeights[k]))
                    .toList()),
        withoutHeight);
  }

  /** Holds nothing of the others. */
  private static List<Station> some(List<Station> all, int[] indices) {
    return indices.length == all.size() ? all : StationColumns.copyOf(LazyList.at(all, indices));
  }

  /** The labels of their rows. The stations of one row follow one another. */
  private static List<String> rowsOf(List<Station> stations) {
    List<String> labels = LazyList.mapped(stations, Station::label);
    IntStream.Builder firsts = IntStream.builder();
    String last = "";
    for (int i = 0; i < labels.size(); i++) {
      String label = labels.get(i);
      if (i == 0 || !label.equals(last)) {
        firsts.add(i);
      }
      last = label;
    }
    return LazyList.at(labels, firsts.build().toArray());
  }

  private Dataset inResultsTide(Dataset data, Monitor monitor) {
    Measure measure = data.stations().get(0).measure();
    if (measure.quantity() != Quantity.HEIGHT_ANOMALY) {
      return data;
    }
    ToDoubleFunction<Position> shift =
        data.heights()
            .conversionForSolution(
                reference.tideSystem(), measure == Measure.SEPARATION ? monitor : Monitor.NONE);
    return data.withStations(
        StationColumns.copyOf(
            LazyList.mapped(
                data.stations(), station -> station.plus(shift.applyAsDouble(station.place())))));
  }

  /** The indices of all stations but the few whose observed gravity cannot be reduced. */
  private int[] possible(Dataset data, double[] heights, Monitor monitor) {
    ImpossibleRows impossible = new ImpossibleRows(heights.length);
    IntStream.Builder possible = IntStream.builder();
    for (int i = 0; i < heights.length; i++) {
      Station station = data.stations().get(i);
      double height = heights[i];
      if (station.measure() != Measure.GRAVITY
          || impossible
              .attempt(station.label(), () -> requireNearNormal(station, height))
              .isPresent()) {
        possible.add(i);
      }
    }
    monitor.notice(
        new Diagnostic.RowsLeftOut(
            data.name(),
            "gravity without a height, or far from normal gravity",
            impossible.labels()));
    impossible.warning().ifPresent(text -> monitor.warn("%S: %s", data.subject(), text));
    return possible.build().toArray();
  }

  private Station requireNearNormal(Station station, double height) {
    if (Double.isNaN(height)) {
      throw UndulaException.of(
          "%s has observed gravity but no height, and gravity changes by 0.3 mGal per metre. Give"
              + " its height, or remove the row.",
          station.label());
    }
    double excess = station.value() - normalGravity(station, height) / Units.MILLIGAL;
    if (!Measure.ANOMALY.admits(excess)) {
      throw UndulaException.of(
          "%s: this gravity is %.0f mGal from normal gravity. Check its latitude and height.",
          station.label(), excess);
    }
    return station;
  }

  private double normalGravity(Station station, double height) {
    return reference
        .conventions()
        .ellipsoid()
        .normalGravity(
            station.place().latitude(),
            hasOnlyEllipsoidalHeight(station) ? station.ellipsoidalHeight() : height);
  }

  private static boolean hasOnlyEllipsoidalHeight(Station station) {
    return Double.isNaN(station.height()) && !Double.isNaN(station.ellipsoidalHeight());
  }

  private static UndulaException outside(List<Position> positions, Region region) {
    Trapezoid box = Trapezoid.around(positions);
    boolean swapped =
        positions.stream()
            .anyMatch(
                at ->
                    Math.abs(at.longitudeDegrees()) <= 90
                        && region.contains(
                            Position.ofDegrees(at.latitudeDegrees(), at.longitudeDegrees(), 0)));
    return UndulaException.of(
        "there are no data in the area. The data lie at longitudes %.2f to %.2f and latitudes %.2f"
            + " to %.2f. %s",
        toDegrees(box.west()),
        toDegrees(box.east()),
        toDegrees(box.south()),
        toDegrees(box.north()),
        swapped
            ? "Latitude and longitude seem to be swapped, in the data or in the area."
            : "Check the area, its CRS and the order of the coordinates.");
  }

  /** Decided on the whole data set, so that the area cannot change how a row is read. */
  private boolean takesDepths(Dataset whole) {
    return negativeHeights == NegativeHeights.DEPTHS
        || (negativeHeights == NegativeHeights.AUTO
            && whole.stations().stream().anyMatch(station -> station.height() < LOWEST_LAND));
  }

  /** Above sea level; NaN for a station with neither kind of height. */
  private double[] ownHeights(Dataset data, boolean depths, Monitor monitor, Progress progress) {
    List<Station> stations = data.stations();
    double[] heights = stations.stream().mapToDouble(Station::height).toArray();
    long negative = Arrays.stream(heights).filter(height -> height < 0).count();
    if (negative > 0) {
      monitor.warn(
          depths
              ? "%S: %d negative {height was read as a depth|heights were read as depths} under a"
                  + " ship, so {that point lies|those points lie} at sea level. If {it is|they"
                  + " are} on land, set %s to land."
              : "%S: %d negative {height was|heights were} read as land below sea level. If {it is"
                  + " a depth|they are depths} under a ship, set %s to depths.",
          data.subject(),
          negative,
          Option.NEGATIVE_HEIGHTS);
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

  /** Returns how many stations the DEM could not place either. Observed gravity gets no guess. */
  private int fillMissing(Dataset data, double[] heights, Monitor monitor) {
    int fromDem = 0;
    int unknown = 0;
    boolean observed = false;
    for (int i = 0; i < heights.length; i++) {
      if (!Double.isNaN(heights[i])) {
        continue;
      }
      Station station = data.stations().get(i);
      heights[i] = reference.dem().map(dem -> dem.surface(station.place())).orElse(Double.NaN);
      if (!Double.isNaN(heights[i])) {
        fromDem++;
        observed |= station.measure() == Measure.GRAVITY;
      } else if (station.measure() != Measure.GRAVITY) {
        heights[i] =
            reference.coarseGround().map(ground -> ground.height(station.place())).orElse(0.0);
        unknown++;
      }
    }
    boolean onGround = reference.coarseGround().isPresent();
    monitor.notice(
        new MissingHeights(data.name(), fromDem, onGround ? unknown : 0, onGround ? 0 : unknown));
    if (observed) {
      monitor.warn(
          "%S: observed gravity was reduced with heights from the DEM. Each metre of error in them"
              + " is 0.3 mGal.",
          data.subject());
    }
    if (unknown > 0) {
      monitor.warn(
          "%S: %d {point has|points have} no height and {was|were} placed %s. Give {its"
              + " height|their heights}, or a DEM that covers {it|them}.",
          data.subject(), unknown, onGround ? "on the built-in DEM" : "at sea level");
    }
    return unknown;
  }

  /**
   * Observed gravity gives a free-air anomaly with a height above sea level, and else a
   * disturbance.
   */
  private Observation observation(Dataset data, Station station, double height) {
    Quantity quantity = data.isOrthometric() ? Quantity.GEOID_HEIGHT : station.measure().quantity();
    double value = quantity.toSi(station.value());
    if (station.measure() == Measure.GRAVITY) {
      quantity = hasOnlyEllipsoidalHeight(station) ? Quantity.DISTURBANCE : Quantity.ANOMALY;
      value -= normalGravity(station, height);
    }
    return new Observation(
        station.place().withHeight(height),
        quantity,
        value,
        quantity.toSi(station.sigma()),
        data.dataSetOf(station),
        ObservationLabel.of(data, station));
  }
}
