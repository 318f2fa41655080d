package org.undula.geodesy;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Rising nodes and their weights, made on -1 to 1. */
public record Quadrature(double[] nodes, double[] weights) {
  /** Gauss-Legendre, by Newton's method: exact for polynomials of degree 2 count - 1. */
  public static Quadrature gauss(int count) {
    double[] nodes = new double[count];
    double[] weights = new double[count];
    for (int i = 0; i < (count + 1) / 2; i++) {
      double t = Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
      double slope = 1;
      for (int round = 0; round < 5; round++) {
        double previous = 1;
        double current = t;
        for (int n = 1; n < count; n++) {
          double next = ((2 * n + 1) * t * current - n * previous) * (1.0 / (n + 1));
          previous = current;
          current = next;
        }
        slope = count * (previous - t * current) / (1 - t * t);
        t -= current / slope;
      }
      nodes[i] = -t;
      nodes[count - 1 - i] = t;
      weights[i] = 2 / ((1 - t * t) * slope * slope);
      weights[count - 1 - i] = weights[i];
    }
    return new Quadrature(nodes, weights);
  }

  /** Nodes at equal angles, with Fejer's weights: exact for polynomials of degree count - 1. */
  public static Quadrature equiangular(int count) {
    double[] angles =
        IntStream.range(0, count).mapToDouble(i -> Math.PI * (i + 0.5) / count).toArray();
    return new Quadrature(
        Arrays.stream(angles).map(angle -> -Math.cos(angle)).toArray(),
        Arrays.stream(angles)
            .map(
                angle ->
                    2.0
                        / count
                        * (1
                            - 2
                                * IntStream.rangeClosed(1, count / 2)
                                    .mapToDouble(j -> Math.cos(2 * j * angle) / (4.0 * j * j - 1))
                                    .sum()))
            .toArray());
  }

  /** The centres of equal cells. */
  public static Quadrature midpoints(int count) {
    return new Quadrature(
        IntStream.range(0, count).mapToDouble(i -> (2 * i + 1.0) / count - 1).toArray(),
        DoubleStream.generate(() -> 2.0 / count).limit(count).toArray());
  }

  public Quadrature over(double from, double to) {
    return new Quadrature(
        Arrays.stream(nodes).map(t -> from + (to - from) * (t + 1) / 2).toArray(),
        Arrays.stream(weights).map(w -> w * (to - from) / 2).toArray());
  }
}
