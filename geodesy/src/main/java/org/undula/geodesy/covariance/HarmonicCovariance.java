package org.undula.geodesy.covariance;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.undula.geodesy.Option;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.reference.Ellipsoid;

/**
 * An isotropic covariance function of the disturbing potential, as a Legendre series of degree
 * variances. It is harmonic outside the Bjerhammar sphere, so it relates every quantity at every
 * height.
 */
public sealed interface HarmonicCovariance extends CovarianceModel
    permits TscherningRapp, SthaKernel, EquivalentSourceKernel, FilteredCovariance {
  /** How near (m) a point may come to the Bjerhammar sphere, where the series diverges. */
  double CLEARANCE = 50;

  /** s, the squared ratio of the Bjerhammar sphere's radius to R. */
  double ratio();

  /** The degree of a term. */
  double degree(int term);

  /** The degree whose oscillation a table must follow at long distances. */
  double oscillationDegree();

  /** How many times finer than Tscherning and Rapp's its table must be, for the same error. */
  default double sharpness() {
    return 1;
  }

  /**
   * The terms' coefficients for two quantities, before {@link Quantity#scale}: their cross degree
   * variances.
   *
   * @param logRadii ln(r1 / R) + ln(r2 / R), for the two points
   */
  double[] series(Quantity first, Quantity second, double logRadii);

  /** Sums several series, or their first or second derivative by cos(psi): [series][chord]. */
  double[][] sum(double[][] series, double[] chords, int derivative);

  /** Of the Bjerhammar sphere below sea level, in metres. */
  default double depth() {
    return Units.EARTH_RADIUS * (1 - Math.sqrt(ratio()));
  }

  /** How fast the terms fall with degree at sea level. */
  default double decay() {
    return -Math.log(ratio());
  }

  /** ln(r / R) for a height; the sum of two of these is all that a pair's heights contribute. */
  static double logRadius(double height) {
    return Math.log1p(height / Units.EARTH_RADIUS);
  }

  @Override
  default Covariances within(CovarianceRange range) {
    requireClearance(range);
    return new TabulatedCovariances(this, range);
  }

  /** Refuses heights at which the series diverges. */
  default void requireClearance(CovarianceRange range) {
    if (range.lowest() < CLEARANCE - depth()) {
      throw UndulaException.about(
          Option.COVARIANCE,
          "a point at height %.0f m is not clear of the Bjerhammar sphere, %.0f"
              + " m below sea level. Give a greater depth (a smaller s).",
          range.lowest(),
          depth());
    }
  }

  /**
   * The omission error: for any degree, the rms (SI units) of a quantity at a height in the degrees
   * above it.
   */
  default DoubleUnaryOperator omissionError(Quantity quantity, double height) {
    double[] terms = series(quantity, quantity, 2 * logRadius(height));
    double[] degrees = IntStream.range(0, terms.length).mapToDouble(this::degree).toArray();
    // One component of the horizontal gradient has n (n + 1) / 2 times the degree variance.
    DoubleUnaryOperator horizontal =
        switch (quantity) {
          case XI, ETA -> n -> n * (n + 1) / 2;
          case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL, ANOMALY, DISTURBANCE, TZZ -> n -> 1;
        };
    double[] above = new double[terms.length + 1];
    for (int k = terms.length - 1; k >= 0; k--) {
      above[k] = above[k + 1] + terms[k] * horizontal.applyAsDouble(degrees[k]);
    }
    double scale =
        Math.abs(
            quantity.scale(
                Units.EARTH_RADIUS + height, Ellipsoid.GRS80.normalGravity(Math.PI / 4, height)));
    return degree -> {
      int found = Arrays.binarySearch(degrees, degree);
      return scale * Math.sqrt(above[found >= 0 ? found + 1 : -found - 1]);
    };
  }
}
