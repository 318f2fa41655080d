package org.undula.geodesy.covariance;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Units;
import org.undula.geodesy.linear.MatrixRows;

/**
 * Every covariance and cross-covariance of one kernel K(t), t = cos(psi), by covariance
 * propagation. Radial derivatives are factors on the degree variances. A horizontal derivative
 * along the unit vector e at P turns K into K'(t) e.Q, so deflections need no azimuth and work at
 * the poles and at zero distance.
 */
final class TabulatedCovariances implements Covariances {
  private final Function<Key, CovarianceTable> source;
  private final Roughness roughness;
  private final Map<Key, CovarianceTable> tables = new ConcurrentHashMap<>();

  private record Key(Quantity first, Quantity second, int derivative) {}

  TabulatedCovariances(HarmonicCovariance model, CovarianceRange range) {
    this(List.of(model), Roughness.UNIFORM, TableNodes.of(model, range, TableNodes.Spacing.FINEST));
  }

  /** Takes one part of the function or two. The roughness scales the last. */
  TabulatedCovariances(List<HarmonicCovariance> parts, Roughness roughness, TableNodes nodes) {
    this(
        key ->
            new CovarianceTable(
                nodes,
                parts.stream()
                    .map(part -> nodes.sum(part, key.first, key.second, key.derivative))
                    .toList()),
        roughness);
  }

  private TabulatedCovariances(Function<Key, CovarianceTable> source, Roughness roughness) {
    this.source = source;
    this.roughness = roughness;
  }

  /** this + share (other - this), for covariances of the same Bjerhammar depth and range. */
  Covariances towards(TabulatedCovariances other, double share) {
    return new TabulatedCovariances(key -> table(key).towards(other.table(key), share), roughness);
  }

  /** With a function of the chord added between gravity and gravity. */
  Covariances plusInGravity(DoubleUnaryOperator covariance) {
    double unscaled = Units.EARTH_RADIUS * Units.EARTH_RADIUS;
    return new TabulatedCovariances(
        key ->
            key.first.isGravity() && key.second.isGravity()
                ? table(key).plus(chord -> unscaled * covariance.applyAsDouble(chord))
                : table(key),
        roughness);
  }

  private CovarianceTable table(Key key) {
    return tables.computeIfAbsent(key, source);
  }

  @Override
  public MatrixRows between(
      Quantity rowQuantity, List<Position> rows, Quantity columnQuantity, List<Position> columns) {
    PositionArrays p = new PositionArrays(rowQuantity, rows, roughness);
    PositionArrays q =
        rowQuantity == columnQuantity && rows.equals(columns)
            ? p
            : new PositionArrays(columnQuantity, columns, roughness);
    boolean rowIsDeflection = rowQuantity.isDeflection();
    boolean columnIsDeflection = columnQuantity.isDeflection();
    CovarianceTable table =
        table(rowQuantity, columnQuantity, rowIsDeflection || columnIsDeflection ? 1 : 0);
    if (rowIsDeflection && columnIsDeflection) {
      return betweenDeflections(p, q, table, table(rowQuantity, columnQuantity, 2));
    }
    return (i, first, count, entries) -> {
      table.fill(p, i, q, first, count, entries);
      if (rowIsDeflection || columnIsDeflection) {
        for (int j = first; j < first + count; j++) {
          entries[j - first] *= rowIsDeflection ? p.towards(i, q, j) : q.towards(j, p, i);
        }
      }
    };
  }

  private static MatrixRows betweenDeflections(
      PositionArrays p, PositionArrays q, CovarianceTable slope, CovarianceTable curvature) {
    return (i, first, count, entries) -> {
      double[] curvatures = new double[count];
      curvature.fill(p, i, q, first, count, curvatures);
      slope.fill(p, i, q, first, count, entries);
      for (int j = first; j < first + count; j++) {
        entries[j - first] =
            curvatures[j - first] * p.towards(i, q, j) * q.towards(j, p, i)
                + entries[j - first] * p.alignment(i, q, j);
      }
    };
  }

  private CovarianceTable table(Quantity first, Quantity second, int derivative) {
    List<Quantity> radial =
        Stream.of(first, second).map(TabulatedCovariances::radialPart).sorted().toList();
    return table(new Key(radial.get(0), radial.get(1), derivative));
  }

  /**
   * The quantity whose table serves: the others differ from T by a scale or a horizontal
   * derivative.
   */
  private static Quantity radialPart(Quantity quantity) {
    return switch (quantity) {
      case ANOMALY, DISTURBANCE, TZZ -> quantity;
      case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL, XI, ETA -> Quantity.POTENTIAL;
    };
  }
}
