package org.undula.geodesy.harmonics;

import static org.undula.geodesy.FusedArithmetic.multiplyAdd;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.reference.Ellipsoid.Geocentric;

/**
 * For many rings (a radius and a latitude) at once, sums a series over degree, which leaves one
 * cosine and one sine coefficient per order and ring: the lumped coefficients.
 *
 * <p>The Legendre functions follow the forward column recurrence (Holmes and Featherstone 2002),
 * with (a/r)^n folded in. They are divided by scales whose product over two neighbouring degrees is
 * the recurrence's first coefficient, which makes its second 1. Each ring carries its own power of
 * two, so nothing underflows at any degree and scaling adds no rounding. Nothing is divided by
 * cos(latitude), so the poles are ordinary points. The inner loop runs across rings and vectorises;
 * the orders go to all cores. Cost: N^2/2 steps per ring.
 */
final class OrderSums {
  private static final int SHIFT = 800;
  private static final double LARGE = 0x1p400;

  /** A step grows a value by under 2^8 up to degree 30,000, so 32 cannot overflow. */
  private static final int STEPS_BETWEEN_CHECKS = 32;

  /** Indexed [order][ring], up to the last order that reaches any of the rings. */
  final double[][] cosine;

  final double[][] sine;

  private final Coefficients coefficients;
  private final Quantity quantity;
  private final Derivative derivative;
  private final double[] ratioSin;
  private final double[] minusRatioSquared;
  private final double[][] sectoral;
  private final int[][] sectoralShifts;

  /** The horizontal derivative that a quantity takes. */
  private enum Derivative {
    NONE,
    NORTH,
    EAST
  }

  OrderSums(
      Coefficients coefficients,
      double modelRadius,
      Quantity quantity,
      List<Geocentric> at,
      Progress progress) {
    this.coefficients = coefficients;
    this.quantity = quantity;
    derivative =
        switch (quantity) {
          case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL, ANOMALY, DISTURBANCE, TZZ ->
              Derivative.NONE;
          case XI -> Derivative.NORTH;
          case ETA -> Derivative.EAST;
        };
    int orders = lastOrder(coefficients.maxDegree(), at) + 1;
    cosine = new double[orders][at.size()];
    sine = new double[orders][at.size()];
    ratioSin = at.stream().mapToDouble(p -> modelRadius / p.radius() * p.sin()).toArray();
    minusRatioSquared =
        at.stream().mapToDouble(p -> -Math.pow(modelRadius / p.radius(), 2)).toArray();
    sectoral = new double[orders][at.size()];
    sectoralShifts = new int[orders][at.size()];
    fillSectorals(modelRadius, at);
    Parallel.forEach(orders, progress, this::sumOrder);
  }

  /**
   * Beyond m = n cos(latitude), P(n,m) dies away like Airy's function, on a scale of the cube root
   * of n. The orders left out are below 1e-15.
   */
  private static int lastOrder(int degree, List<Geocentric> at) {
    double cos = at.stream().mapToDouble(Geocentric::cos).max().orElseThrow();
    return (int) Math.min(degree, Math.ceil(degree * cos + 9 * Math.cbrt(degree)));
  }

  private void fillSectorals(double modelRadius, List<Geocentric> at) {
    double[] ratioCos = at.stream().mapToDouble(p -> modelRadius / p.radius() * p.cos()).toArray();
    Arrays.fill(sectoral[0], 1);
    for (int m = 1; m < sectoral.length; m++) {
      double factor = m == 1 ? Math.sqrt(3) : Math.sqrt((2.0 * m + 1) / (2.0 * m));
      // The east derivative needs P/cos(latitude): leave the first cosine out.
      boolean withCosine = m > 1 || derivative != Derivative.EAST;
      for (int i = 0; i < ratioCos.length; i++) {
        double value =
            sectoral[m - 1][i]
                * factor
                * (withCosine ? ratioCos[i] : modelRadius / at.get(i).radius());
        boolean small = value < 1 / LARGE;
        sectoral[m][i] = small ? Math.scalb(value, SHIFT) : value;
        sectoralShifts[m][i] = sectoralShifts[m - 1][i] + (small ? 1 : 0);
      }
    }
  }

  private void sumOrder(int m) {
    switch (derivative) {
      case EAST -> sumColumn(m, m, n -> m);
      case NORTH -> {
        // dP(n,m)/dlat = (ladder(n,m) P(n,m+1) - ladder(n,m-1) P(n,m-1)) / 2.
        if (m + 1 < sectoral.length) {
          sumColumn(m + 1, m, n -> ladder(n, m) / 2);
        }
        if (m > 0) {
          sumColumn(m - 1, m, n -> -ladder(n, m - 1) / 2);
        }
      }
      case NONE -> sumColumn(m, m, quantity::degreeFactor);
    }
  }

  private static double ladder(int n, int m) {
    return Math.sqrt((m == 0 ? 2.0 : 1.0) * (n - m) * (n + m + 1.0));
  }

  /** Adds the sum over n of weight(n) P(n,m) times the coefficients of the given order. */
  private void sumColumn(int m, int order, IntToDoubleFunction weight) {
    int last = coefficients.maxDegree() - m;
    // Indexed by n - m, with zeros after the last so that degrees can go in pairs.
    double[] rise = new double[last + 2];
    double[] c = new double[last + 2];
    double[] s = new double[last + 2];
    double squaredScale = 1;
    for (int j = 0; j <= last; j++) {
      int n = m + j;
      if (j > 0) {
        rise[j] = squaredScale;
        squaredScale = (4.0 * n * n - 1) / ((double) j * (n + m) * squaredScale);
      }
      if (n >= order) {
        double w = weight.applyAsDouble(n) * Math.sqrt(squaredScale);
        c[j] = w * coefficients.cosine(n, order);
        s[j] = w * coefficients.sine(n, order);
      }
    }

    Column column = new Column(m, c[0], s[0]);
    boolean shifted = column.unshift();
    for (int j = 1; j <= last; j += 2) {
      column.advanceTwice(j, rise, c, s);
      if (shifted && (j + 1) % STEPS_BETWEEN_CHECKS == 0) {
        shifted = column.unshift();
      }
    }
    boolean east = derivative == Derivative.EAST;
    for (int i = 0; i < ratioSin.length; i++) {
      if (column.shifts[i] == 0) {
        cosine[order][i] += east ? column.sumSine[i] : column.sumCosine[i];
        sine[order][i] += east ? -column.sumCosine[i] : column.sumSine[i];
      }
    }
  }

  /**
   * One order's last two Legendre functions and its sums, for each ring. What is still shifted is
   * below 2^-150.
   */
  private final class Column {
    /**
     * Arrays that are made together, and fill whole cache lines with their headers, lie alike in
     * those lines. Vector instructions are then a quarter faster.
     */
    private final double[][] arrays = new double[6][(ratioSin.length + 9) / 8 * 8 - 2];

    final double[] current = arrays[0];
    final double[] previous = arrays[1];
    final double[] sumCosine = arrays[2];
    final double[] sumSine = arrays[3];
    final double[] rising = arrays[4];
    final double[] falling = arrays[5];
    final int[] shifts;

    Column(int m, double c, double s) {
      shifts = sectoralShifts[m].clone();
      System.arraycopy(sectoral[m], 0, current, 0, shifts.length);
      System.arraycopy(ratioSin, 0, rising, 0, shifts.length);
      System.arraycopy(minusRatioSquared, 0, falling, 0, shifts.length);
      for (int i = 0; i < current.length; i++) {
        sumCosine[i] = c * current[i];
        sumSine[i] = s * current[i];
      }
    }

    /** The compiler vectorises no longer loop. */
    void advanceTwice(int j, double[] rise, double[] c, double[] s) {
      double a1 = rise[j];
      double c1 = c[j];
      double s1 = s[j];
      double a2 = rise[j + 1];
      double c2 = c[j + 1];
      double s2 = s[j + 1];

      double[] x = rising;
      double[] y = falling;
      double[] p = current;
      double[] q = previous;
      double[] cosines = sumCosine;
      double[] sines = sumSine;
      for (int i = 0; i < x.length; i++) {
        double xi = x[i];
        double yi = y[i];
        double start = p[i];
        double first = multiplyAdd(a1 * xi, start, yi * q[i]);
        double second = multiplyAdd(a2 * xi, first, yi * start);
        double cosineSum = multiplyAdd(c2, second, multiplyAdd(c1, first, cosines[i]));
        double sineSum = multiplyAdd(s2, second, multiplyAdd(s1, first, sines[i]));
        q[i] = first;
        p[i] = second;
        cosines[i] = cosineSum;
        sines[i] = sineSum;
      }
    }

    /** Returns whether any ring is still scaled. */
    boolean unshift() {
      boolean shifted = false;
      for (int i = 0; i < shifts.length; i++) {
        if (shifts[i] > 0 && Math.abs(current[i]) > LARGE) {
          current[i] = Math.scalb(current[i], -SHIFT);
          previous[i] = Math.scalb(previous[i], -SHIFT);
          sumCosine[i] = Math.scalb(sumCosine[i], -SHIFT);
          sumSine[i] = Math.scalb(sumSine[i], -SHIFT);
          shifts[i]--;
        }
        shifted |= shifts[i] > 0;
      }
      return shifted;
    }
  }
}
