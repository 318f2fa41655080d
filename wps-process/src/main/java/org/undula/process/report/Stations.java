package org.undula.process.report;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.stochastic.Screening;

/** The screened observations of the commonest quantity, which can share a scale, in its unit. */
record Stations(Screening screening, Quantity quantity, List<Screening.Point> points) {
  static Optional<Stations> of(Screening screening) {
    List<Screening.Point> all = screening.points();
    Map<Quantity, IntStream.Builder> rows = new EnumMap<>(Quantity.class);
    for (int i = 0; i < all.size(); i++) {
      rows.computeIfAbsent(all.get(i).residual().quantity(), kind -> IntStream.builder()).add(i);
    }
    return rows.entrySet().stream()
        .map(
            kind ->
                new Stations(
                    screening, kind.getKey(), LazyList.at(all, kind.getValue().build().toArray())))
        .max(Comparator.comparingInt(each -> each.points.size()));
  }

  boolean areAll() {
    return points.size() == screening.points().size();
  }

  List<Position> places() {
    return points.stream().map(point -> point.residual().position()).toList();
  }

  double[] residuals() {
    return points.stream().mapToDouble(each -> quantity.fromSi(each.residual().value())).toArray();
  }

  /** NaN for one that was not tested. */
  double[] leftOut() {
    return points.stream().mapToDouble(each -> quantity.fromSi(each.leftOut())).toArray();
  }
}
