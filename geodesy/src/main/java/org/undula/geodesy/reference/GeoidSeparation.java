package org.undula.geodesy.reference;

import java.util.List;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;

/**
 * The step from the quasigeoid to the geoid: N - zeta = (Bouguer anomaly) H / gamma. It is of first
 * order in H and uses a flat plate of density 2670 kg/m3, so it can miss by centimetres in
 * mountains.
 */
public final class GeoidSeparation {
  /** The attraction of a flat plate of crust per metre of thickness, 2 pi G rho (1/s2). */
  public static final double PLATE_GRADIENT = 2 * Math.PI * 6.6743e-11 * 2670;

  private GeoidSeparation() {}

  /**
   * Geoid heights under positions on the terrain, from a whole field that takes sea-level heights.
   */
  public static double[] geoidHeights(Field field, List<Position> terrain, Progress progress) {
    return geoidHeights(field, terrain, PLATE_GRADIENT, progress);
  }

  /** A part of a field takes a plate of zero, so that the parts add up to the whole. */
  public static double[] geoidHeights(
      Field field, List<Position> terrain, double plateGradient, Progress progress) {
    double[] heights = field.values(Quantity.HEIGHT_ANOMALY, terrain, progress.part(0, 0.5));
    double[] anomalies = field.values(Quantity.ANOMALY, terrain, progress.part(0.5, 1));
    for (int i = 0; i < heights.length; i++) {
      Position point = terrain.get(i);
      double meanGravity = Ellipsoid.GRS80.normalGravity(point.latitude(), point.height() / 2);
      heights[i] += (anomalies[i] - plateGradient * point.height()) * point.height() / meanGravity;
    }
    return heights;
  }
}
