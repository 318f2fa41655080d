package org.undula.geodesy.harmonics;

import static org.undula.geodesy.FusedArithmetic.multiplyAdd;

import java.util.List;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.reference.Ellipsoid.Geocentric;

/**
 * Spherical harmonic synthesis of one quantity along parallels, with no interpolation.
 *
 * @param onSphere whether each place is moved along its radius to the series' own sphere
 */
record Synthesis(HarmonicField field, Quantity quantity, boolean onSphere) {
  /** Long enough to vectorise; short enough for six arrays to stay in the first-level cache. */
  private static final int RINGS_PER_BATCH = 448;

  /** A parallel at a height, with the cosines and sines of the longitudes wanted on it. */
  record Ring(double latitude, double height, double[] cos, double[] sin) {}

  Synthesis(HarmonicField field, Quantity quantity) {
    this(field, quantity, false);
  }

  /** By whichever of a lattice and the positions' own parallels is less work. */
  double[] at(List<Position> positions, Progress progress) {
    if (positions.isEmpty()) {
      return new double[0];
    }
    Sampling sampling = new Sampling(positions, field.coefficients().maxDegree());
    return sampling.pays()
        ? sampling.values(this, progress)
        : Parallels.values(this, positions, progress);
  }

  /** Indexed [ring][longitude]. */
  double[][] values(List<Ring> rings, Progress progress) {
    double[][] values = new double[rings.size()][];
    int batches = (rings.size() + RINGS_PER_BATCH - 1) / RINGS_PER_BATCH;
    for (int b = 0; b < batches; b++) {
      int first = (int) ((long) b * rings.size() / batches);
      List<Ring> batch = rings.subList(first, (int) ((b + 1L) * rings.size() / batches));
      List<Geocentric> places = batch.stream().map(this::place).toList();
      Progress part = progress.part((double) b / batches, (b + 1.0) / batches);
      OrderSums sums =
          new OrderSums(field.coefficients(), field.radius(), quantity, places, part.part(0, 0.7));
      Parallel.forEach(
          batch.size(),
          part.part(0.7, 1),
          i -> {
            Ring ring = batch.get(i);
            double r = places.get(i).radius();
            double scale =
                field.gm()
                    / r
                    * quantity.scale(
                        r, field.ellipsoid().normalGravity(ring.latitude, ring.height));
            values[first + i] = sumOverOrders(sums, i, scale, ring);
          });
    }
    return values;
  }

  private Geocentric place(Ring ring) {
    Geocentric place = field.ellipsoid().geocentric(ring.latitude, ring.height);
    return onSphere ? new Geocentric(field.radius(), place.sin(), place.cos()) : place;
  }

  /** The real part of the sum of (C - iS) exp(i m longitude), by Horner's rule. */
  private static double[] sumOverOrders(OrderSums sums, int index, double scale, Ring ring) {
    double[] real = new double[ring.cos.length];
    double[] imaginary = new double[real.length];
    int orders = sums.cosine.length;
    // With zeros after the last, so that orders can go in fours.
    double[] c = new double[orders + 3];
    double[] s = new double[orders + 3];
    for (int m = 0; m < orders; m++) {
      c[m] = scale * sums.cosine[m][index];
      s[m] = scale * sums.sine[m][index];
    }
    for (int m = (orders - 1) / 4 * 4; m >= 0; m -= 4) {
      fourHornerSteps(real, imaginary, ring, c, s, m);
    }
    return real;
  }

  /** The imaginary part is held with its sign changed. */
  private static void fourHornerSteps(
      double[] real, double[] imaginary, Ring ring, double[] c, double[] s, int m) {
    double c0 = c[m];
    double c1 = c[m + 1];
    double c2 = c[m + 2];
    double c3 = c[m + 3];
    double s0 = s[m];
    double s1 = s[m + 1];
    double s2 = s[m + 2];
    double s3 = s[m + 3];
    double[] cosines = ring.cos;
    double[] sines = ring.sin;
    for (int i = 0; i < real.length; i++) {
      double cos = cosines[i];
      double sin = sines[i];
      double x4 = real[i];
      double y4 = imaginary[i];
      double x3 = multiplyAdd(x4, cos, multiplyAdd(y4, sin, c3));
      double y3 = multiplyAdd(y4, cos, s3 - x4 * sin);
      double x2 = multiplyAdd(x3, cos, multiplyAdd(y3, sin, c2));
      double y2 = multiplyAdd(y3, cos, s2 - x3 * sin);
      double x1 = multiplyAdd(x2, cos, multiplyAdd(y2, sin, c1));
      double y1 = multiplyAdd(y2, cos, s1 - x2 * sin);
      real[i] = multiplyAdd(x1, cos, multiplyAdd(y1, sin, c0));
      imaginary[i] = multiplyAdd(y1, cos, s0 - x1 * sin);
    }
  }
}
