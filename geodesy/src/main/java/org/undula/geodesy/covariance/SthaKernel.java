package org.undula.geodesy.covariance;

import static java.lang.Math.toDegrees;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.undula.geodesy.Option;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.cap.CapDegrees;
import org.undula.geodesy.cap.Hypergeometric;
import org.undula.geodesy.linear.Vectors;

/**
 * Dzhuman and Nepeliak's STHA kernel (their 10 to 12): Tscherning and Rapp's sum over a cap's few
 * real degrees n_l in place of every whole degree. Those lie about pi / (2 radius) apart, so the
 * function repeats after four radii, and holds only among points of one such cap. With few terms
 * its rank is low, and only the noise makes its matrix solvable.
 *
 * @param amplitude A, in (m/s2)^2
 * @param capRadius in radians
 * @param firstIndex the first l
 * @param degrees n_l from there on
 */
public record SthaKernel(
    double amplitude,
    double offset,
    double ratio,
    double capRadius,
    int firstIndex,
    double[] degrees)
    implements HarmonicCovariance {
  public static final int LAST_INDEX = 400;

  public static SthaKernel of(
      double amplitude,
      double offset,
      double ratio,
      double capRadius,
      int firstIndex,
      int lastIndex) {
    if (!(amplitude > 0
        && Double.isFinite(amplitude + offset)
        && offset > -3
        && ratio > 0.25
        && ratio < 1.01
        && capRadius > 0
        && capRadius <= Math.PI / 2
        && firstIndex >= 3
        && lastIndex >= firstIndex
        && lastIndex <= LAST_INDEX)) {
      throw UndulaException.of(
          "The STHA kernel needs A above 0, B above -3, s a little below 1, a cap of up to 90"
              + " degrees, and Lmin to Lmax within 3 to %d.",
          LAST_INDEX);
    }
    return new SthaKernel(
        amplitude,
        offset,
        ratio,
        capRadius,
        firstIndex,
        Arrays.copyOfRange(
            new CapDegrees(capRadius).ofOrder(0, lastIndex, 1), firstIndex, lastIndex + 1));
  }

  /** The l whose degree is nearest a given one, within the range allowed. */
  public static int indexNear(double degree, double capRadius) {
    return (int)
        Math.max(
            3, Math.min(LAST_INDEX, Math.round((degree + 0.5) * 2 * capRadius / Math.PI - 0.5)));
  }

  public int lastIndex() {
    return firstIndex + degrees.length - 1;
  }

  SthaKernel with(double newAmplitude, double newRatio) {
    return new SthaKernel(newAmplitude, offset, newRatio, capRadius, firstIndex, degrees);
  }

  @Override
  public double degree(int term) {
    return degrees[term];
  }

  @Override
  public double oscillationDegree() {
    return Math.max(degrees[0], degrees[degrees.length - 1] / 2);
  }

  @Override
  public Covariances within(CovarianceRange range) {
    if (range.chord() > 2 * Math.sin(capRadius) + 2e-6) {
      throw UndulaException.about(
          Option.COVARIANCE,
          "this STHA kernel holds in a cap of %.3f degrees, and the data and"
              + " the area need %.3f. Give that as cap, or fit the kernel again.",
          toDegrees(capRadius),
          toDegrees(Math.asin(range.chord() / 2)) + 0.001);
    }
    return HarmonicCovariance.super.within(range);
  }

  @Override
  public double[] series(Quantity first, Quantity second, double logRadii) {
    return Arrays.stream(degrees)
        .map(
            n ->
                Units.EARTH_RADIUS
                    * Units.EARTH_RADIUS
                    * amplitude
                    / ((n - 1) * (n - 2) * (n + offset))
                    * ratio
                    * Math.exp(-(n + 1) * (decay() + logRadii))
                    * first.degreeFactor(n)
                    * second.degreeFactor(n))
        .toArray();
  }

  /** The k-th derivative of P(n) is a constant times the hypergeometric function of order k. */
  @Override
  public double[][] sum(double[][] series, double[] chords, int derivative) {
    int[] rising =
        IntStream.range(0, chords.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> chords[j]))
            .mapToInt(j -> j)
            .toArray();
    double[][] sums = new double[series.length][chords.length];
    double[] values = new double[chords.length];
    for (int l = 0; l < degrees.length; l++) {
      double n = degrees[l];
      double factor =
          IntStream.range(0, derivative)
              .mapToDouble(j -> (n - j) * (n + j + 1) / (2 * (j + 1)))
              .reduce(1, (a, b) -> a * b);
      Hypergeometric f = new Hypergeometric(n, derivative);
      for (int j : rising) {
        f.moveTo(chords[j] * chords[j] / 4);
        values[j] = factor * Math.scalb(f.value(), f.exponent());
      }
      for (int s = 0; s < series.length; s++) {
        Vectors.add(sums[s], series[s][l], values);
      }
    }
    return sums;
  }
}
