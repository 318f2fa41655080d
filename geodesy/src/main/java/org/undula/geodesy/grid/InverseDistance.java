package org.undula.geodesy.grid;

import java.util.List;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.sphere.Neighbours;

/** Plain interpolation: the nearest eight values, weighted by 1 / distance^2. */
public final class InverseDistance {
  private static final int NEAREST = 8;

  private InverseDistance() {}

  /** NaN where no known value lies within the reach (rad). */
  public static double[] values(
      List<Position> places,
      double[] known,
      List<Position> targets,
      double reach,
      Progress progress) {
    Neighbours tree = new Neighbours(places);
    double[] values = new double[targets.size()];
    Parallel.inBatches(
        values.length,
        progress,
        i -> {
          double sum = 0;
          double weights = 0;
          for (Neighbours.Found found : tree.nearest(targets.get(i), NEAREST, reach)) {
            double weight = 1 / (found.distance() * found.distance() + 1e-20);
            sum += weight * known[found.index()];
            weights += weight;
          }
          values[i] = sum / weights;
        });
    return values;
  }
}
