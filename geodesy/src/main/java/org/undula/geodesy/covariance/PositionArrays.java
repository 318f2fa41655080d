package org.undula.geodesy.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.reference.SphericalApproximation;

/** Positions of one quantity, laid out for the loops that fill a covariance matrix. */
final class PositionArrays {
  /** ln(r / R) of each position. */
  final double[] logRadius;

  final double[] scale;

  /** The factor on the short wavelengths at each position. */
  final double[] roughness;

  /** The scale times the roughness. */
  final double[] roughScale;

  /** x, y and z of each position in turn. */
  private final double[] unitVectors;

  /** Likewise, the direction along which a deflection is measured. */
  private final double[] heading;

  PositionArrays(Quantity quantity, List<Position> positions) {
    this(quantity, positions, Roughness.UNIFORM);
  }

  PositionArrays(Quantity quantity, List<Position> positions, Roughness factors) {
    logRadius =
        positions.stream().mapToDouble(p -> HarmonicCovariance.logRadius(p.height())).toArray();
    scale =
        positions.stream().mapToDouble(at -> SphericalApproximation.scale(quantity, at)).toArray();
    unitVectors = flatten(positions, Position::direction);
    roughness = factors.at(unitVectors);
    roughScale = new double[scale.length];
    Arrays.setAll(roughScale, i -> scale[i] * roughness[i]);
    heading =
        switch (quantity) {
          case XI, ETA -> flatten(positions, quantity::direction);
          case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL, ANOMALY, DISTURBANCE, TZZ -> new double[0];
        };
  }

  static double[] flatten(List<Position> positions, Function<Position, Vector3> vector) {
    double[] flat = new double[3 * positions.size()];
    for (int i = 0; i < positions.size(); i++) {
      Vector3 v = vector.apply(positions.get(i));
      flat[3 * i] = v.x();
      flat[3 * i + 1] = v.y();
      flat[3 * i + 2] = v.z();
    }
    return flat;
  }

  double chordSquared(int i, PositionArrays other, int j) {
    double dx = unitVectors[3 * i] - other.unitVectors[3 * j];
    double dy = unitVectors[3 * i + 1] - other.unitVectors[3 * j + 1];
    double dz = unitVectors[3 * i + 2] - other.unitVectors[3 * j + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  /** From one position to a stretch of others. */
  void chordsSquared(int i, PositionArrays other, int first, int count, double[] squares) {
    double x = unitVectors[3 * i];
    double y = unitVectors[3 * i + 1];
    double z = unitVectors[3 * i + 2];
    double[] ends = other.unitVectors;
    for (int j = 0; j < count; j++) {
      double dx = x - ends[3 * (first + j)];
      double dy = y - ends[3 * (first + j) + 1];
      double dz = z - ends[3 * (first + j) + 2];
      squares[j] = dx * dx + dy * dy + dz * dz;
    }
  }

  /** The change of cos(psi) per radian that position i moves along its heading. */
  double towards(int i, PositionArrays other, int j) {
    return dot(heading, i, other.unitVectors, j);
  }

  double alignment(int i, PositionArrays other, int j) {
    return dot(heading, i, other.heading, j);
  }

  private static double dot(double[] a, int i, double[] b, int j) {
    return a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
  }
}
