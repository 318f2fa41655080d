package org.undula.geodesy.covariance;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.linear.MatrixRows;

/**
 * Every covariance and cross-covariance of one kernel K(t), t = cos(psi). Radial derivatives are
 * factors on the degree variances. A horizontal derivative along the unit vector e at P turns K
 * into K'(t) e.Q, so deflections need no azimuth and work at the poles and at zero distance.
 */
final class TabulatedCovariances implements Covariances {
  private final HarmonicCovariance model;
  private final Reach reach;
  private final Map<Key, CovarianceTable> tables = new ConcurrentHashMap<>();

  private record Key(Quantity first, Quantity second, int derivative) {}

  TabulatedCovariances(HarmonicCovariance model, Reach reach) {
    this.model = model;
    this.reach = reach;
  }

  @Override
  public MatrixRows between(
      Quantity rowQuantity, List<Position> rows, Quantity columnQuantity, List<Position> columns) {
    Sites p = new Sites(rowQuantity, rows);
    Sites q = new Sites(columnQuantity, columns);
    boolean rowTilts = rowQuantity.isDeflection();
    boolean columnTilts = columnQuantity.isDeflection();
    CovarianceTable table = table(rowQuantity, columnQuantity, rowTilts || columnTilts ? 1 : 0);
    if (rowTilts && columnTilts) {
      return betweenDeflections(p, q, table, table(rowQuantity, columnQuantity, 2));
    }
    return (i, first, count, entries) -> {
      for (int j = first; j < first + count; j++) {
        double direction = rowTilts ? p.towards(i, q, j) : columnTilts ? q.towards(j, p, i) : 1;
        entries[j - first] =
            direction
                * p.scale[i]
                * q.scale[j]
                * table.value(p.chordSquared(i, q, j), p.lift[i] + q.lift[j]);
      }
    };
  }

  private static MatrixRows betweenDeflections(
      Sites p, Sites q, CovarianceTable slope, CovarianceTable bend) {
    return (i, first, count, entries) -> {
      for (int j = first; j < first + count; j++) {
        double chordSquared = p.chordSquared(i, q, j);
        double lift = p.lift[i] + q.lift[j];
        entries[j - first] =
            p.scale[i]
                * q.scale[j]
                * (bend.value(chordSquared, lift) * p.towards(i, q, j) * q.towards(j, p, i)
                    + slope.value(chordSquared, lift) * p.alignment(i, q, j));
      }
    };
  }

  private CovarianceTable table(Quantity first, Quantity second, int derivative) {
    List<Quantity> radial =
        Stream.of(first, second)
            .map(quantity -> quantity.isGravity() ? quantity : Quantity.POTENTIAL)
            .sorted()
            .toList();
    return tables.computeIfAbsent(
        new Key(radial.get(0), radial.get(1), derivative),
        key -> new CovarianceTable(model, reach, key.first, key.second, key.derivative));
  }
}
