package org.undula.geodesy.multipole;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.geodesy.Field;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.linear.Backend;
import org.undula.geodesy.linear.Gram;
import org.undula.geodesy.linear.InverseCholesky;
import org.undula.geodesy.reference.SphericalApproximation;
import org.undula.geodesy.series.HighPassFilter;
import org.undula.geodesy.sphere.Cap;

/**
 * Maxwell's multipoles of one order n, at one depth (Dzhuman's thesis, 2.64). A multipole's moment
 * and n free axes make any solid harmonic of degree n about its place, and no other function. So
 * each is held as the 2n + 1 coefficients of that harmonic, in which the fit is linear: that of
 * order 0, then of cos and sin of each order in the azimuth. They have Schmidt's norm, which
 * favours no axis, and lengths count in depths.
 */
public final class MaxwellLayer {
  /** Derivatives are central differences over this share of the depth, and good to its square. */
  private static final double STEP = 1e-3;

  private static final int SAMPLE_STRIDE = 17;

  private final Vector3[] ups;
  private final Vector3[] norths;
  private final Vector3[] easts;
  private final List<Position> places;
  private final int order;
  private final double depth;

  /**
   * For each m, the term of degree m over (x + i y)^m, at unit distance and in the norm of degree
   * n.
   */
  private final double[] sectorals;

  /** A point, in depths from the Earth's centre, and its share in a difference formula. */
  private record Node(Vector3 point, double weight) {}

  /** Takes the depth below sea level in metres. */
  public MaxwellLayer(List<Position> places, int order, double depth) {
    this.places = places;
    this.order = order;
    this.depth = depth;
    ups = places.stream().map(Position::direction).toArray(Vector3[]::new);
    norths = places.stream().map(Position::north).toArray(Vector3[]::new);
    easts = places.stream().map(Position::east).toArray(Vector3[]::new);
    sectorals = new double[order + 1];
    double oddProduct = 1;
    for (int m = 0; m <= order; m++) {
      sectorals[m] =
          oddProduct
              * Math.sqrt(
                  (m == 0 ? 1 : 2)
                      / LongWaves.product(1, order - m)
                      / LongWaves.product(1, order + m));
      oddProduct *= 2 * m + 1;
    }
  }

  public int unknowns() {
    return ups.length * (2 * order + 1);
  }

  /**
   * The coefficients that fit observations by their sigmas, damped so that the sources are expected
   * to give the first observation's quantity an rms (SI units).
   */
  public double[] fit(List<Observation> observations, double signal, Progress progress) {
    int size = unknowns();
    double unitVariance =
        IntStream.iterate(0, i -> i < observations.size(), i -> i + SAMPLE_STRIDE)
            .mapToObj(observations::get)
            .filter(each -> each.quantity() == observations.get(0).quantity())
            .mapToDouble(
                each ->
                    Arrays.stream(row(each.quantity(), each.position(), Optional.empty()))
                        .map(x -> x * x)
                        .sum())
            .max()
            .orElseThrow();
    double prior = signal / Math.sqrt(unitVariance);
    double[][] normal =
        Gram.of(
            observations.size(),
            size + 1,
            (i, first, count, entries) -> {
              Observation each = observations.get(i);
              double[] row = row(each.quantity(), each.position(), Optional.empty());
              for (int j = 0; j < count; j++) {
                entries[j] =
                    (first + j < size ? prior * row[first + j] : each.value()) / each.sigma();
              }
            },
            Backend.best(),
            progress.part(0, 0.7));
    IntStream.range(0, size).forEach(j -> normal[j][j] += 1);
    InverseCholesky factor =
        new InverseCholesky(
            size,
            (i, first, count, entries) -> System.arraycopy(normal[i], first, entries, 0, count),
            Backend.best(),
            progress.part(0.7, 1));
    double[] scaled = factor.solve(Arrays.copyOf(normal[size], size));
    factor.release();
    return Arrays.stream(scaled).map(x -> prior * x).toArray();
  }

  /** The sources' field, less the long wavelengths that a filter stops. */
  public Field field(double[] coefficients, HighPassFilter filter) {
    return (quantity, positions, progress) -> {
      Optional<LongWaves> stopped =
          filter.to() < order || positions.isEmpty()
              ? Optional.empty()
              : Optional.of(new LongWaves(order, depth, filter, Cap.around(places), positions));
      double[] values = new double[positions.size()];
      Parallel.forEach(
          values.length,
          progress,
          i -> {
            double[] row = row(quantity, positions.get(i), stopped);
            for (int j = 0; j < row.length; j++) {
              values[i] += row[j] * coefficients[j];
            }
          });
      return values;
    };
  }

  /** Each coefficient's effect on a quantity. */
  private double[] row(Quantity quantity, Position at, Optional<LongWaves> stopped) {
    double scale = SphericalApproximation.scale(quantity, at);
    double[] row = new double[unknowns()];
    for (Node node : differences(quantity, at)) {
      addPotentials(
          node.point,
          scale * node.weight,
          stopped.map(waves -> waves.at(node.point.length() * depth - Units.EARTH_RADIUS)),
          row);
    }
    return row;
  }

  /** A quantity before its {@link Quantity#scale}, from the potential round a position. */
  private List<Node> differences(Quantity quantity, Position at) {
    double radius = (Units.EARTH_RADIUS + at.height()) / depth;
    Vector3 point = at.direction().times(radius);
    Vector3 step = (quantity.isDeflection() ? quantity.direction(at) : at.direction()).times(STEP);
    Vector3 ahead = point.plus(step);
    Vector3 behind = point.minus(step);
    double slope = radius / (2 * STEP);
    double curvature = Math.pow(radius / STEP, 2);
    return switch (quantity) {
      case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL -> List.of(new Node(point, 1));
      case ANOMALY -> List.of(new Node(ahead, -slope - 1), new Node(behind, slope - 1));
      case DISTURBANCE -> List.of(new Node(ahead, -slope), new Node(behind, slope));
      case TZZ ->
          List.of(
              new Node(ahead, curvature),
              new Node(point, -2 * curvature),
              new Node(behind, curvature));
      case XI, ETA -> List.of(new Node(ahead, slope), new Node(behind, -slope));
    };
  }

  private void addPotentials(
      Vector3 point, double weight, Optional<LongWaves.Level> stopped, double[] row) {
    double sourceRadius = Units.EARTH_RADIUS / depth - 1;
    Vector3 direction = point.unit();
    double[] terms = new double[order + 1];
    for (int j = 0; j < ups.length; j++) {
      double x = point.dot(norths[j]);
      double y = point.dot(easts[j]);
      double z = point.dot(ups[j]) - sourceRadius;
      fillTerms(z, 1 / (x * x + y * y + z * z), terms);
      if (stopped.isPresent()) {
        stopped.get().subtract(direction.distance(ups[j]), terms);
      }
      int first = j * (2 * order + 1);
      row[first] += weight * terms[0];
      double real = weight;
      double imaginary = 0;
      for (int m = 1; m <= order; m++) {
        double turned = real * x - imaginary * y;
        imaginary = real * y + imaginary * x;
        real = turned;
        row[first + 2 * m - 1] += real * terms[m];
        row[first + 2 * m] += imaginary * terms[m];
      }
    }
  }

  /** Each order's harmonic over (x + i y)^m. For m = 0 this is the thesis's recurrence 2.79. */
  private void fillTerms(double z, double inverseSquare, double[] terms) {
    double power = Math.sqrt(inverseSquare);
    for (int m = 0; m <= order; m++) {
      double previous = 0;
      double current = sectorals[m] * power;
      for (int k = m; k < order; k++) {
        double next = ((2 * k + 1) * z * current - (k * k - m * m) * previous) * inverseSquare;
        previous = current;
        current = next;
      }
      terms[m] = current;
      power *= inverseSquare;
    }
  }
}
