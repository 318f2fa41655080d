package org.undula.geodesy.rcr;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.geodesy.linear.Vectors;
import org.undula.geodesy.reduction.Residuals;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.sphere.EvenSample;
import org.undula.geodesy.sphere.Neighbours;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.sphere.Trapezoid;
import org.undula.geodesy.terrain.Dem;
import org.undula.geodesy.terrain.LocalRelief;

/**
 * The error of a geoid or a quasigeoid from relief that the DEM does not resolve, as far as
 * collocation cannot see it. Stations with their own heights sample that relief, so their residuals
 * hold it. Three parts are left:
 *
 * <ul>
 *   <li>Gravity at the DEM's heights is taken as cell means. The relief lowers them by its terrain
 *       correction, which passes for missing mass. Unless corrections were given, the size of that
 *       deficit's Stokes integral counts as a standard error.
 *   <li>Cell means lack the relief's own potential.
 *   <li>A point placed on the DEM is not on the true ground, and a height anomaly changes with
 *       height by the gravity disturbance over gamma.
 * </ul>
 */
final class FineReliefError {
  /** In metres: a point so near the DEM's surface has its height from it. */
  private static final double ON_THE_DEM = 1;

  /**
   * In metres. The longest waves are left to the global model: Stokes' kernel is damped by (1 -
   * exp(-k L))^2, which halves degree 78.
   */
  private static final double HAND_OVER_LENGTH = 100_000;

  private static final int MOST_OBSERVATIONS = 100_000;
  private static final int MOST_BLOCKS = 4000;
  private static final int DISTURBANCE_SAMPLES = 400;

  private final Residuals residuals;
  private final Dem dem;
  private final LocalRelief relief;

  FineReliefError(Residuals residuals, Dem dem) {
    this.residuals = residuals;
    this.dem = dem;
    relief = new LocalRelief(dem.heights());
  }

  /** For a height anomaly or a geoid height. */
  TerrainError at(Quantity quantity, List<Position> positions, Progress progress) {
    List<Position> gravity = gravitySample();
    double[] errors = new double[positions.size()];
    double shareOfMeans =
        gravity.stream()
            .filter(at -> at.height() > 0)
            .mapToDouble(at -> isOnDem(at) ? 1 : 0)
            .average()
            .orElse(0);
    double[] deficits =
        shareOfMeans > 0 && residuals.reference().terrain().corrections().isEmpty()
            ? potentialOfDeficits(gravity, positions, progress.part(0, 0.5))
            : new double[errors.length];
    // A geoid lies where it does, whatever the height of the ground above it.
    double[] disturbances =
        quantity == Quantity.HEIGHT_ANOMALY && positions.stream().anyMatch(this::isOnDem)
            ? disturbances(positions, progress.part(0.5, 0.8))
            : new double[errors.length];
    Parallel.forEach(
        errors.length,
        progress.part(0.8, 1),
        i -> {
          Position at = positions.get(i);
          LocalRelief.Unresolved fine = relief.unresolved(at);
          double misplaced = isOnDem(at) ? disturbances[i] * fine.height() : 0;
          double gamma = Ellipsoid.GRS80.normalGravity(at.latitude(), at.height());
          errors[i] = Math.hypot(Math.sqrt(shareOfMeans) * fine.potential(), misplaced) / gamma;
          deficits[i] /= gamma;
        });
    return new TerrainError(errors, deficits);
  }

  /** Stations on a fine DEM or on flat land may pass too, but there the relief is slight. */
  private boolean isOnDem(Position position) {
    return position.height() > 0
        && Math.abs(position.height() - dem.surface(position)) <= ON_THE_DEM;
  }

  /** Seeded draws: every nth point of a grid would be a few of its columns. */
  private List<Position> gravitySample() {
    List<Position> all =
        residuals.observations().stream()
            .filter(each -> each.quantity().isGravity())
            .map(Observation::position)
            .toList();
    return all.size() <= MOST_OBSERVATIONS
        ? all
        : new Random(0).ints(MOST_OBSERVATIONS, 0, all.size()).mapToObj(all::get).toList();
  }

  private double[] potentialOfDeficits(
      List<Position> gravity, List<Position> positions, Progress progress) {
    double spacing = residuals.coverage().spacing();
    Region region = Trapezoid.around(gravity).widened(spacing / 2);
    List<Position> blocks = EvenSample.of(region, 2 * spacing, MOST_BLOCKS);
    double[] deficits = blockDeficits(gravity, blocks);
    double area = region.area() / blocks.size() * Units.EARTH_RADIUS * Units.EARTH_RADIUS;
    List<Vector3> centres =
        blocks.stream().map(at -> at.direction().times(Units.EARTH_RADIUS)).toList();
    double[] x = centres.stream().mapToDouble(Vector3::x).toArray();
    double[] y = centres.stream().mapToDouble(Vector3::y).toArray();
    double[] z = centres.stream().mapToDouble(Vector3::z).toArray();
    double[] potentials = new double[blocks.size()];
    Parallel.withWorkers(
        potentials.length,
        progress.part(0, 0.5),
        () -> {
          double[] kernel = new double[potentials.length];
          return i -> {
            fillSquaredDistances(centres.get(i), x, y, z, kernel);
            // The mean of 1 / r over a disc is that at half its radius.
            kernel[i] = area / Math.PI / 4;
            applyDampedKernel(kernel);
            potentials[i] = area * Vectors.dot(kernel, deficits) / (2 * Math.PI);
          };
        });
    return InverseDistance.values(blocks, potentials, positions, Math.PI, progress.part(0.5, 1));
  }

  /** The mean over each block's gravity points; 0 in a block without any. */
  private double[] blockDeficits(List<Position> gravity, List<Position> blocks) {
    Neighbours tree = new Neighbours(blocks);
    double[] sums = new double[blocks.size()];
    int[] counts = new int[blocks.size()];
    int[] nearest = new int[gravity.size()];
    double[] deficits = new double[gravity.size()];
    Parallel.inBatches(
        nearest.length,
        Progress.NONE,
        i -> {
          Position at = gravity.get(i);
          nearest[i] = tree.nearest(at, 1).get(0).index();
          deficits[i] = isOnDem(at) ? relief.unresolved(at).correction() : 0;
        });
    for (int i = 0; i < nearest.length; i++) {
      sums[nearest[i]] += deficits[i];
      counts[nearest[i]]++;
    }
    Arrays.setAll(sums, block -> sums[block] / Math.max(1, counts[block]));
    return sums;
  }

  private static void fillSquaredDistances(
      Vector3 from, double[] x, double[] y, double[] z, double[] squares) {
    double ownX = from.x();
    double ownY = from.y();
    double ownZ = from.z();
    for (int j = 0; j < squares.length; j++) {
      double dx = x[j] - ownX;
      double dy = y[j] - ownY;
      double dz = z[j] - ownZ;
      squares[j] = dx * dx + dy * dy + dz * dz;
    }
  }

  /**
   * Replaces squared distances by 2 pi times the kernel, on a plane, from gravity per unit area to
   * potential.
   */
  private static void applyDampedKernel(double[] squares) {
    double length = HAND_OVER_LENGTH * HAND_OVER_LENGTH;
    for (int j = 0; j < squares.length; j++) {
      double square = squares[j];
      squares[j] =
          1 / Math.sqrt(square)
              - 2 / Math.sqrt(square + length)
              + 1 / Math.sqrt(square + 4 * length);
    }
  }

  /** The size of the global model's, from a few parallels at one level. */
  private double[] disturbances(List<Position> positions, Progress progress) {
    double level = positions.stream().mapToDouble(Position::height).average().orElse(0);
    List<Position> samples =
        EvenSample.of(residuals.coverage().domain().inner(), 0, DISTURBANCE_SAMPLES).stream()
            .map(at -> at.withHeight(level))
            .toList();
    double[] values =
        residuals
            .reference()
            .removed()
            .values(Quantity.DISTURBANCE, samples, progress.part(0, 0.5));
    return InverseDistance.values(
        samples,
        Arrays.stream(values).map(Math::abs).toArray(),
        positions,
        Math.PI,
        progress.part(0.5, 1));
  }
}
