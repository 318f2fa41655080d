package org.undula.geodesy.linear;

/** Sums and products of short vectors. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    // Four sums, as each addition waits for the one before.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + (s2 + s3);
  }

  /** Adds a multiple of some values to a sum. */
  public static void add(double[] sum, double factor, double[] values) {
    SmallCholesky.subtract(sum, -factor, values, 0, sum.length);
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(matrix[i], vector);
    }
    return product;
  }

  /** The values at some indices. */
  public static double[] at(double[] values, int[] indices) {
    double[] some = new double[indices.length];
    for (int k = 0; k < some.length; k++) {
      some[k] = values[indices[k]];
    }
    return some;
  }
}
