package org.undula.geodesy.sphere;

import java.util.List;
import org.undula.geodesy.Vector3;

/** Unit vectors in one array: x, y and z of each in turn. */
record Directions(double[] xyz) {
  static Directions of(List<Vector3> vectors) {
    double[] xyz = new double[3 * vectors.size()];
    for (int i = 0; i < vectors.size(); i++) {
      Vector3 vector = vectors.get(i);
      xyz[3 * i] = vector.x();
      xyz[3 * i + 1] = vector.y();
      xyz[3 * i + 2] = vector.z();
    }
    return new Directions(xyz);
  }

  int size() {
    return xyz.length / 3;
  }

  Vector3 get(int i) {
    return new Vector3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
  }

  double chordSquared(int i, Vector3 other) {
    double dx = other.x() - xyz[3 * i];
    double dy = other.y() - xyz[3 * i + 1];
    double dz = other.z() - xyz[3 * i + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  /** Those at some indices, from one place in their array up to another. */
  Directions at(int[] indices, int from, int to) {
    double[] some = new double[3 * (to - from)];
    for (int k = 0; k < to - from; k++) {
      int i = indices[from + k];
      some[3 * k] = xyz[3 * i];
      some[3 * k + 1] = xyz[3 * i + 1];
      some[3 * k + 2] = xyz[3 * i + 2];
    }
    return new Directions(some);
  }
}
