package org.undula.geodesy.rcr;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.PatchCollocation;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.geodesy.method.ResidualProblem;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.terrain.Dem;
import org.undula.geodesy.terrain.LocalRelief;
import org.undula.geodesy.terrain.Terrain;

/**
 * The geoid-quasigeoid separation, N - zeta = (Bouguer anomaly) H / gamma. It is of first order in
 * H and uses a flat plate of density 2670 kg/m3, so it can miss by centimetres in mountains.
 */
final class GeoidSeparation {

  /** The standard error of that density, as a share: most rocks have 2400 to 2900 kg/m3. */
  private static final double DENSITY_ERROR = 0.1;

  /** The anomaly's error is predicted at so many positions, and interpolated to the rest. */
  private static final int SAMPLE = 1000;

  private GeoidSeparation() {}

  /** How far N moves for each metre by which the terrain's height is wrong. */
  static double perMetreOfHeight(Position terrain) {
    return 2
        * Terrain.PLATE_GRADIENT
        * terrain.height()
        / Ellipsoid.GRS80.normalGravity(terrain.latitude(), terrain.height() / 2);
  }

  /** In metres, from the whole free-air anomaly at a point on the terrain. */
  static double at(Position terrain, double anomaly) {
    double meanGravity = Ellipsoid.GRS80.normalGravity(terrain.latitude(), terrain.height() / 2);
    return (anomaly - Terrain.PLATE_GRADIENT * terrain.height()) * terrain.height() / meanGravity;
  }

  /**
   * Its standard error (m) at points on the terrain. Three errors of the Bouguer anomaly add up,
   * each times H / gamma: that of the predicted anomaly, that of the plate's density, and, with a
   * DEM, what a flat plate misses. To first order in the relief, the last is the attraction of a
   * plate as thick as the point's {@link LocalRelief#prominence}.
   */
  static double[] errors(ResidualProblem problem, List<Position> terrain, Progress progress) {
    return errors(
        problem.residuals().reference().dem(),
        terrain,
        anomalyErrors(problem, terrain, progress.part(0, 0.8)),
        progress.part(0.8, 1));
  }

  static double[] errors(
      Optional<Dem> dem, List<Position> terrain, double[] anomalyErrors, Progress progress) {
    Optional<LocalRelief> relief = dem.map(given -> new LocalRelief(given.heights()));
    double[] errors = new double[terrain.size()];
    Parallel.forEach(
        errors.length,
        progress,
        i -> {
          Position at = terrain.get(i);
          double prominence = relief.map(around -> around.prominence(at)).orElse(0.0);
          double ofPlate =
              Terrain.PLATE_GRADIENT * Math.hypot(DENSITY_ERROR * at.height(), prominence);
          errors[i] =
              Math.hypot(anomalyErrors[i], ofPlate)
                  * Math.abs(at.height())
                  / Ellipsoid.GRS80.normalGravity(at.latitude(), at.height() / 2);
        });
    return errors;
  }

  private static double[] anomalyErrors(
      ResidualProblem problem, List<Position> terrain, Progress progress) {
    List<Position> land = terrain.stream().filter(at -> at.height() != 0).toList();
    if (land.isEmpty()) {
      return new double[terrain.size()];
    }
    List<Position> sample =
        land.size() <= SAMPLE
            ? land
            : new Random(0)
                .ints(0, land.size())
                .distinct()
                .limit(SAMPLE)
                .mapToObj(land::get)
                .toList();
    double[] errors =
        new PatchCollocation(problem.observations(), problem.model().signal())
            .estimate(Quantity.ANOMALY, sample, progress.part(0, 0.9))
            .errors();
    return InverseDistance.values(sample, errors, terrain, Math.PI, progress.part(0.9, 1));
  }
}
