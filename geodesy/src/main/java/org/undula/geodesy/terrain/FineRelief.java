package org.undula.geodesy.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Field;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.GeoGrid;

/**
 * The relief inside a DEM's cells. It has no net mass, and so all but no potential, yet it lowers
 * the mean gravity on the ground: by what a finer DEM's terrain correction has over this one's.
 *
 * @param corrections the finer DEM's, in mGal and on a flat Earth
 */
public record FineRelief(GeoGrid corrections, Terrain masses) implements Field {

  /** Hayford's last zone (m). On a flat Earth, terrain that far adds hundredths of a mGal. */
  private static final double RADIUS = 166_700;

  /** In mGal: twice the error of the fast sum. */
  private static final double SLACK = 0.2;

  /** In mGal: no summit's correction is as large. */
  private static final double GREATEST = 300;

  /** In mGal: twice this, as a bias 50 km wide, moves a geoid by a centimetre. */
  private static final double NOTABLE = 0.2;

  private static final double NEAR_CELLS = 2;
  private static final double HEIGHT_TOLERANCE = 1;
  private static final int SAMPLE = 2000;

  /**
   * How the corrections cover the gravity on land.
   *
   * @param excess a sample of the corrections less the DEM's own
   */
  public record Coverage(int withValue, int without, double[] excess) implements Diagnostic {}

  /** The rms of the DEM's own terrain correction within two cells of the data. */
  public record NearZone(double rms) implements Diagnostic {}

  /** Without corrections there is no such field, only a warning where it would matter. */
  public static Optional<Field> of(
      Optional<GeoGrid> given,
      Terrain masses,
      Dem dem,
      List<Observation> observations,
      Monitor monitor,
      Progress progress) {
    List<Observation> onLand =
        observations.stream()
            .filter(each -> each.quantity().isGravity() && isOnLand(masses, each.position()))
            .toList();
    if (given.isEmpty()) {
      warnOfCoarseDem(masses, dem, Observation.positions(onLand), monitor, progress);
    }
    return given.map(
        grid ->
            UndulaException.concerning(
                Option.TERRAIN_CORRECTION,
                () -> {
                  FineRelief relief = new FineRelief(grid, masses);
                  relief.requireClassicalValues();
                  requireDemHeights(onLand, dem);
                  relief.describe(Observation.positions(onLand), monitor, progress);
                  return relief;
                }));
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    double[] values = new double[positions.size()];
    if (quantity.isGravity()) {
      double[] excess = excess(positions, progress);
      // A shortfall is the grid's: a shorter reach, or no sea floor. NaN is off the grid.
      Arrays.setAll(
          values, i -> excess[i] > 0 && isOnLand(masses, positions.get(i)) ? -excess[i] : 0);
    }
    return values;
  }

  private double[] excess(List<Position> positions, Progress progress) {
    double[] values = masses.flatCorrections(positions, RADIUS, progress);
    Arrays.setAll(values, i -> corrections.at(positions.get(i)) * Units.MILLIGAL - values[i]);
    return values;
  }

  private static boolean isOnLand(Terrain masses, Position position) {
    return masses.placement(position) != Terrain.Placement.CLEAR;
  }

  private void requireClassicalValues() {
    Statistics range = Statistics.of(corrections.grid().values());
    if (range.minimum() < -SLACK || range.maximum() > GREATEST) {
      throw UndulaException.of(
          "its values run from %.1f to %.1f, and a flat Earth's corrections lie from 0 to %.0f"
              + " mGal. Give those, without the Earth's curvature, and declare the nodata value.",
          range.minimum(), range.maximum(), GREATEST);
    }
  }

  /**
   * A station's own height already brings in a part of the fine relief, which would count twice.
   */
  private static void requireDemHeights(List<Observation> onLand, Dem dem) {
    for (Observation each : onLand) {
      double apart = Math.abs(each.position().height() - dem.surface(each.position()));
      if (apart > HEIGHT_TOLERANCE) {
        throw UndulaException.of(
            "it is for gravity at the DEM's heights, and %s lies %.0f m from them. For stations,"
                + " leave it out and give the finer DEM.",
            each.label(), apart);
      }
    }
  }

  private void describe(List<Position> onLand, Monitor monitor, Progress progress) {
    List<Position> covered =
        onLand.stream().filter(at -> !Double.isNaN(corrections.at(at))).toList();
    if (covered.isEmpty()) {
      throw UndulaException.of(
          "it has no value at any gravity point on land. Check its CRS and its nodata value.");
    }
    int missed = onLand.size() - covered.size();

    if (missed > 0) {
      monitor.warn(
          "%S has no value at %d gravity {point|points} on land, so {its|their} fine relief is not"
              + " removed. Give a grid that covers the margin too.",
          Option.TERRAIN_CORRECTION, missed);
    }
    double[] excess = excess(sample(covered), progress);
    monitor.notice(new Coverage(covered.size(), missed, excess));
    double lower =
        Arrays.stream(excess).filter(each -> each < -SLACK * Units.MILLIGAL).count()
            / (double) excess.length;
    if (lower > 0.02) {
      monitor.warn(
          "%S is less than the DEM's own correction at %.0f %% of the points, and adds"
              + " nothing there. Check that it is in mGal, for a flat Earth and this density, and"
              + " from a finer DEM.",
          Option.TERRAIN_CORRECTION, 100 * lower);
    }
  }

  /** Real ground is as rough inside a cell as among the nearest cells. */
  private static void warnOfCoarseDem(
      Terrain masses, Dem dem, List<Position> onLand, Monitor monitor, Progress progress) {
    double radius = NEAR_CELLS * dem.heights().cellAngle() * Units.EARTH_RADIUS;
    double near = Statistics.of(masses.flatCorrections(sample(onLand), radius, progress)).rms();
    monitor.notice(new NearZone(near));
    if (near > NOTABLE * Units.MILLIGAL) {
      monitor.warn(
          "The DEM is coarse for this relief: its terrain correction within two cells of the data"
              + " is %.1f mGal rms. Finer relief may add as much or more, which can lower a geoid"
              + " over rough ground by centimetres. Give a finer DEM"
              + " for stations, or %s for gridded gravity.",
          near / Units.MILLIGAL, Option.TERRAIN_CORRECTION);
    }
  }

  /** Seeded draws: every nth point of a grid would be a few of its columns. */
  private static List<Position> sample(List<Position> all) {
    return all.size() <= SAMPLE
        ? all
        : new Random(0).ints(SAMPLE, 0, all.size()).mapToObj(all::get).toList();
  }
}
