package org.undula.geodesy.covariance;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;

/**
 * Tscherning and Rapp's degree variance model 4 above the global model's last degree N, and that
 * model's error degree variances (its commission error) up to it. On the sphere of radius R,
 * gravity anomalies have the degree variances
 *
 * <pre>c(n) = A (n - 1) / ((n - 2)(n + B)) s^(n + 2)   for n > N.</pre>
 *
 * A second term of that form, on a deeper sphere, lets the spectrum fall faster just above N than
 * further on, as a real field's does.
 *
 * @param amplitude A, in (m/s2)^2
 * @param offset B
 * @param ratio s, the squared ratio of the Bjerhammar sphere's radius to R
 * @param errorVariances c(0) to c(N), in (m/s2)^2; its length sets N
 */
public record TscherningRapp(
    double amplitude, double offset, double ratio, double[] errorVariances, DeepTerm deep)
    implements HarmonicCovariance {

  /** The second term's A, and its s, which is no greater than the first's. */
  public record DeepTerm(double amplitude, double ratio) {
    public static final DeepTerm NONE = new DeepTerm(0, 0);
  }

  /** The B of Tscherning and Rapp (1974). Far above degree B, data cannot tell it from A. */
  public static final double CLASSIC_OFFSET = 24;

  /** Terms are summed until their attenuation is exp(-21), under 1e-9. */
  static final double LAST_EXPONENT = 21;

  public TscherningRapp {
    if (!(amplitude >= 0
        && Double.isFinite(amplitude + offset)
        && offset > -3
        && ratio > 0.25
        && ratio < 1.01
        && errorVariances.length > 2
        && Arrays.stream(errorVariances).allMatch(c -> c >= 0 && Double.isFinite(c)))) {
      throw UndulaException.of(
          "Tscherning-Rapp needs A of 0 or more, B above -3, s a little below 1, N of 2 or more and"
              + " no negative error variance.");
    }
    if (!(deep.amplitude >= 0
        && Double.isFinite(deep.amplitude)
        && deep.ratio >= 0
        && deep.ratio <= ratio)) {
      throw UndulaException.of("Tscherning-Rapp needs A2 of 0 or more, and s2 from 0 to s.");
    }
  }

  public TscherningRapp(double amplitude, double offset, double ratio, double[] errorVariances) {
    this(amplitude, offset, ratio, errorVariances, DeepTerm.NONE);
  }

  /** Degree variances alone. With no A, s only lays out the tables. */
  public static TscherningRapp bandLimited(double[] variances) {
    return new TscherningRapp(0, CLASSIC_OFFSET, 0.99, variances);
  }

  /** The terms up to a degree, of N or more. */
  public TscherningRapp upTo(int degree) {
    return bandLimited(
        IntStream.rangeClosed(0, degree)
            .mapToDouble(
                n ->
                    n <= modelDegree()
                        ? errorVariances[n]
                        : term(n, amplitude, Math.pow(ratio, n + 2))
                            + term(n, deep.amplitude, Math.pow(deep.ratio, n + 2)))
            .toArray());
  }

  /** The terms above a degree, of N or more. */
  TscherningRapp above(int degree) {
    return new TscherningRapp(amplitude, offset, ratio, new double[degree + 1], deep);
  }

  public static double ratioAtDepth(double depth) {
    return Math.pow(1 - depth / Units.EARTH_RADIUS, 2);
  }

  public TscherningRapp with(double newAmplitude, double newRatio) {
    return new TscherningRapp(newAmplitude, offset, newRatio, errorVariances);
  }

  /**
   * The covariances for any A, which they are linear in: two sets of tables serve all. This A must
   * be above zero.
   */
  public DoubleFunction<Covariances> byAmplitude(CovarianceRange range) {
    TabulatedCovariances without = new TabulatedCovariances(with(0, ratio), range);
    TabulatedCovariances with = new TabulatedCovariances(this, range);
    return other -> without.towards(with, other / amplitude);
  }

  /** N. */
  public int modelDegree() {
    return errorVariances.length - 1;
  }

  @Override
  public double degree(int term) {
    return term;
  }

  @Override
  public double oscillationDegree() {
    return modelDegree();
  }

  @Override
  public double[][] sum(double[][] series, double[] chords, int derivative) {
    return LegendreSeries.sum(series, chords, derivative, oscillationDegree());
  }

  @Override
  public double[] series(Quantity first, Quantity second, double logRadii) {
    return series(first, second, logRadii, Double.POSITIVE_INFINITY);
  }

  /** The terms below a degree, which exist even where the whole series diverges. */
  double[] series(Quantity first, Quantity second, double logRadii, double end) {
    double tail = amplitude == 0 ? 0 : LAST_EXPONENT / Math.max(0, decay() + logRadii);
    double[] terms = new double[(int) Math.min(end, modelDegree() + 2 + tail)];
    double step = Math.exp(-decay() - logRadii);
    double attenuation = ratio * Math.pow(step, modelDegree() + 1);
    double deepStep = deep.ratio * Math.exp(-logRadii);
    double deepAttenuation = deep.ratio * Math.pow(deepStep, modelDegree() + 1);
    double continuationStep = Math.exp(-logRadii);
    double continuation = continuationStep * continuationStep;
    for (int n = 2; n < terms.length; n++) {
      double variance;
      if (n <= modelDegree()) {
        continuation *= continuationStep;
        variance = errorVariances[n] * continuation;
      } else {
        attenuation *= step;
        // Flushed to zero, as subnormal numbers are slow.
        deepAttenuation = deepAttenuation < 1e-200 ? 0 : deepAttenuation * deepStep;
        variance = term(n, 1, amplitude * attenuation + deep.amplitude * deepAttenuation);
      }
      double toPotential = Units.EARTH_RADIUS / (n - 1);
      terms[n] =
          variance * toPotential * toPotential * first.degreeFactor(n) * second.degreeFactor(n);
    }
    return terms;
  }

  private double term(int n, double factor, double attenuation) {
    return factor * (n - 1.0) / ((n - 2.0) * (n + offset)) * attenuation;
  }
}
