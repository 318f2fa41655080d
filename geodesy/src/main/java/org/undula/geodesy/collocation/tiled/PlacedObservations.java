package org.undula.geodesy.collocation.tiled;

import java.util.List;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.sphere.StereographicPlane;

/** Observations with their places in a stereographic plane. */
record PlacedObservations(
    List<Observation> observations,
    StereographicPlane plane,
    double[] x,
    double[] y,
    CovarianceRange range) {
  static PlacedObservations of(List<Observation> observations) {
    List<Position> positions = LazyList.mapped(observations, Observation::position);
    StereographicPlane plane = StereographicPlane.around(positions);
    double[] x = new double[positions.size()];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      StereographicPlane.Point point = plane.place(positions.get(i).direction());
      x[i] = point.x();
      y[i] = point.y();
    }
    return new PlacedObservations(observations, plane, x, y, CovarianceRange.of(positions));
  }

  /** The distances and heights among them and some targets. */
  CovarianceRange rangeWith(List<Position> targets) {
    return range.and(
        CovarianceRange.of(LazyList.joined(List.of(Observation.positions(observations), targets))));
  }

  /** The box round some of them, by their indices. */
  Box box(int[] members) {
    double west = x[members[0]];
    double south = y[members[0]];
    double east = west;
    double north = south;
    for (int i : members) {
      west = Math.min(west, x[i]);
      east = Math.max(east, x[i]);
      south = Math.min(south, y[i]);
      north = Math.max(north, y[i]);
    }
    return new Box(west, south, east, north);
  }
}
