package org.undula.geodesy.harmonics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.reference.Ellipsoid.Geocentric;

/**
 * For many rings (a radius and a latitude) at once, sums a series over degree, which leaves one
 * cosine and one sine coefficient per order and ring.
 *
 * <p>The Legendre functions follow the forward column recurrence (Holmes and Featherstone 2002),
 * with (a/r)^n folded in. Each ring carries its own power of two, so nothing underflows at any
 * degree and scaling adds no rounding. Nothing is divided by cos(latitude), so the poles are
 * ordinary points. The inner loops run across rings and vectorise. Cost: N^2/2 steps per ring.
 */
final class OrderSums {
  private static final int SHIFT = 800;
  private static final double LARGE = 0x1p400;

  /** A step grows a value by under 2^8 up to degree 30,000, so 32 cannot overflow. */
  private static final int STEPS_BETWEEN_CHECKS = 32;

  /** Indexed [ring][order]. */
  final double[][] cosine;

  final double[][] sine;

  private final Coefficients coefficients;
  private final Quantity quantity;
  private final int rings;
  private final double[] ratioSin;
  private final double[] ratioSquared;
  private final double[] sectoral;
  private final int[] sectoralShifts;
  private final int[] shifts;
  private final double[] sumCosine;
  private final double[] sumSine;

  OrderSums(Coefficients coefficients, double modelRadius, Quantity quantity, List<Geocentric> at) {
    this.coefficients = coefficients;
    this.quantity = quantity;
    rings = at.size();
    int maxDegree = coefficients.maxDegree();
    cosine = new double[rings][maxDegree + 1];
    sine = new double[rings][maxDegree + 1];
    ratioSin = at.stream().mapToDouble(p -> modelRadius / p.radius() * p.sin()).toArray();
    ratioSquared = at.stream().mapToDouble(p -> Math.pow(modelRadius / p.radius(), 2)).toArray();
    sectoral = new double[rings];
    sectoralShifts = new int[rings];
    shifts = new int[rings];
    sumCosine = new double[rings];
    sumSine = new double[rings];
    Arrays.fill(sectoral, 1);
    for (int m = 0; m <= maxDegree; m++) {
      if (m > 0) {
        advanceSectoral(m, modelRadius, at);
      }
      sumOrder(m);
    }
  }

  private void advanceSectoral(int m, double modelRadius, List<Geocentric> at) {
    double factor = m == 1 ? Math.sqrt(3) : Math.sqrt((2.0 * m + 1) / (2.0 * m));
    // The east derivative needs P/cos(latitude): leave the first cosine out.
    boolean withCosine = m > 1 || quantity != Quantity.ETA;
    for (int i = 0; i < rings; i++) {
      sectoral[i] *= factor * modelRadius / at.get(i).radius() * (withCosine ? at.get(i).cos() : 1);
      if (sectoral[i] < 1 / LARGE) {
        sectoral[i] = Math.scalb(sectoral[i], SHIFT);
        sectoralShifts[i]++;
      }
    }
  }

  private void sumOrder(int m) {
    switch (quantity) {
      case ETA -> sumColumn(m, m, n -> m, true);
      case XI -> {
        // dP(n,k)/dlat = (up(n,k) P(n,k+1) - up(n,k-1) P(n,k-1)) / 2, so column m feeds two orders.
        if (m > 0) {
          sumColumn(m, m - 1, n -> ladder(n, m - 1) / 2, false);
        }
        if (m < coefficients.maxDegree()) {
          sumColumn(m, m + 1, n -> -ladder(n, m) / 2, false);
        }
      }
      default -> sumColumn(m, m, quantity::degreeFactor, false);
    }
  }

  private static double ladder(int n, int m) {
    return Math.sqrt((m == 0 ? 2.0 : 1.0) * (n - m) * (n + m + 1.0));
  }

  /** Adds the sum over n of weight(n) P(n,m) times the coefficients of the given order. */
  private void sumColumn(int m, int order, IntToDoubleFunction weight, boolean eastDerivative) {
    double[] current = sectoral.clone();
    double[] previous = new double[rings];
    System.arraycopy(sectoralShifts, 0, shifts, 0, rings);
    boolean shifted = Arrays.stream(shifts).anyMatch(shift -> shift > 0);
    double first = order > m ? 0 : weight.applyAsDouble(m);
    for (int i = 0; i < rings; i++) {
      sumCosine[i] = first == 0 ? 0 : first * coefficients.cosine(m, order) * current[i];
      sumSine[i] = first == 0 ? 0 : first * coefficients.sine(m, order) * current[i];
    }
    double lastA = Double.POSITIVE_INFINITY;
    for (int n = m + 1; n <= coefficients.maxDegree(); n++) {
      double a = Math.sqrt((4.0 * n * n - 1) / ((double) (n - m) * (n + m)));
      double w = weight.applyAsDouble(n);
      recur(a, a / lastA, current, previous);
      accumulate(w * coefficients.cosine(n, order), w * coefficients.sine(n, order), previous);
      double[] newest = previous;
      previous = current;
      current = newest;
      lastA = a;
      if (shifted && (n - m) % STEPS_BETWEEN_CHECKS == 0) {
        shifted = unshift(current, previous);
      }
    }
    for (int i = 0; i < rings; i++) {
      double c = Math.scalb(sumCosine[i], -SHIFT * shifts[i]);
      double s = Math.scalb(sumSine[i], -SHIFT * shifts[i]);
      cosine[i][order] += eastDerivative ? s : c;
      sine[i][order] += eastDerivative ? -c : s;
    }
  }

  /** Overwrites degree n - 2 with degree n. */
  private void recur(double a, double b, double[] current, double[] previous) {
    double[] x = ratioSin;
    double[] y = ratioSquared;
    for (int i = 0; i < x.length; i++) {
      previous[i] = a * x[i] * current[i] - b * y[i] * previous[i];
    }
  }

  private void accumulate(double c, double s, double[] legendre) {
    double[] cosines = sumCosine;
    double[] sines = sumSine;
    for (int i = 0; i < legendre.length; i++) {
      cosines[i] += c * legendre[i];
      sines[i] += s * legendre[i];
    }
  }

  /** Returns whether any ring is still scaled. */
  private boolean unshift(double[] current, double[] previous) {
    boolean shifted = false;
    for (int i = 0; i < rings; i++) {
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
