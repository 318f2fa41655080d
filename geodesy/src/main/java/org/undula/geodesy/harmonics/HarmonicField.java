package org.undula.geodesy.harmonics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.geodesy.Field;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.reference.Ellipsoid.Geocentric;

/**
 * A series of solid spherical harmonics taken as a disturbing potential, at heights above the
 * ellipsoid. Each point is evaluated at its own geocentric radius and latitude. Derivatives are
 * along and across the radius, which is ICGEM's "spherical approximation".
 *
 * @param gm in m3/s2
 * @param radius of the coefficients, in metres
 */
public record HarmonicField(
    Coefficients coefficients, double gm, double radius, Ellipsoid ellipsoid) implements Field {
  /** Long enough to vectorise; short enough for six arrays to stay in the first-level cache. */
  private static final int RINGS_PER_BATCH = 384;

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    List<List<Parallels.Group>> batches =
        batches(Parallels.group(positions, coefficients.maxDegree()));
    double[] values = new double[positions.size()];
    Parallel.forEach(
        batches.size(), progress, b -> evaluate(quantity, batches.get(b), positions, values));
    return values;
  }

  /** One degree of the series alone. */
  public HarmonicField ofDegree(int degree) {
    double[][] cosine = Coefficients.triangle(degree);
    double[][] sine = Coefficients.triangle(degree);
    for (int m = 0; m <= degree; m++) {
      cosine[m][degree - m] = coefficients.cosine(degree, m);
      sine[m][degree - m] = coefficients.sine(degree, m);
    }
    return new HarmonicField(new Coefficients(cosine, sine), gm, radius, ellipsoid);
  }

  private static List<List<Parallels.Group>> batches(List<Parallels.Group> groups) {
    int total = groups.stream().mapToInt(group -> group.levels().count()).sum();
    int size =
        Math.max(
            32, Math.min(RINGS_PER_BATCH, total / Runtime.getRuntime().availableProcessors() + 1));
    List<List<Parallels.Group>> batches = new ArrayList<>();
    int rings = size;
    for (Parallels.Group group : groups) {
      if (rings >= size) {
        batches.add(new ArrayList<>());
        rings = 0;
      }
      batches.get(batches.size() - 1).add(group);
      rings += group.levels().count();
    }
    return batches;
  }

  private void evaluate(
      Quantity quantity, List<Parallels.Group> batch, List<Position> positions, double[] values) {
    List<Geocentric> rings =
        batch.stream()
            .flatMap(
                group ->
                    Arrays.stream(group.levels().heights())
                        .mapToObj(height -> ellipsoid.geocentric(group.latitude(), height)))
            .toList();
    OrderSums sums = new OrderSums(coefficients, radius, quantity, rings);
    int ring = 0;
    for (Parallels.Group group : batch) {
      List<Position> members = Arrays.stream(group.members()).mapToObj(positions::get).toList();
      double[] cos = members.stream().mapToDouble(p -> Math.cos(p.longitude())).toArray();
      double[] sin = members.stream().mapToDouble(p -> Math.sin(p.longitude())).toArray();
      for (int level = 0; level < group.levels().count(); level++, ring++) {
        double r = rings.get(ring).radius();
        double scale =
            gm
                / r
                * quantity.scale(
                    r, ellipsoid.normalGravity(group.latitude(), group.levels().heights()[level]));
        double[] series = sumOverOrders(sums.cosine[ring], sums.sine[ring], cos, sin);
        for (int i = 0; i < series.length; i++) {
          values[group.members()[i]] +=
              scale * group.levels().weight(level, members.get(i).height()) * series[i];
        }
      }
    }
  }

  /** The real part of the sum of (C - iS) exp(i m longitude), by Horner's rule. */
  private static double[] sumOverOrders(
      double[] cosine, double[] sine, double[] cos, double[] sin) {
    double[] real = new double[cos.length];
    double[] imaginary = new double[cos.length];
    for (int m = cosine.length - 1; m >= 0; m--) {
      double c = cosine[m];
      double s = sine[m];
      for (int i = 0; i < real.length; i++) {
        double turned = real[i] * cos[i] - imaginary[i] * sin[i] + c;
        imaginary[i] = real[i] * sin[i] + imaginary[i] * cos[i] - s;
        real[i] = turned;
      }
    }
    return real;
  }
}
