package org.undula.geodesy.reference;

import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.harmonics.HarmonicField;

/**
 * A geoid as it comes out on a sphere with one mean gravity, and its ellipsoidal correction.
 *
 * @param heights N0 at each position, in metres
 */
public record SphericalGeoid(Ellipsoid ellipsoid, List<Position> positions, double[] heights) {
  /** Of a disturbing potential. */
  public static SphericalGeoid of(
      HarmonicField series, List<Position> positions, Progress progress) {
    return new SphericalGeoid(
        series.ellipsoid(),
        positions,
        EllipsoidalCorrection.sphericalHeights(series, positions, progress));
  }

  /** Of degree 1: a datum shift (m) from regional coordinates to geocentric ones. */
  public static SphericalGeoid ofShift(
      Ellipsoid ellipsoid, Vector3 shift, List<Position> positions) {
    return new SphericalGeoid(
        ellipsoid,
        positions,
        positions.stream()
            .mapToDouble(at -> EllipsoidalCorrection.datumShift(shift, at))
            .toArray());
  }

  /** What is to be added to the heights. */
  public double[] corrections() {
    return IntStream.range(0, heights.length)
        .mapToDouble(
            i -> heights[i] * EllipsoidalCorrection.factor(ellipsoid, positions.get(i).latitude()))
        .toArray();
  }
}
