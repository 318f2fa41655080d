package org.undula.geodesy.collocation.iterative;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.undula.geodesy.Position;
import org.undula.geodesy.sphere.StereographicPlane;

/** The rectangle in the stereographic plane that holds the data. */
record Extent(double west, double south, double width, double height) {
  static Extent of(List<Position> positions, StereographicPlane plane) {
    DoubleSummaryStatistics x = new DoubleSummaryStatistics();
    DoubleSummaryStatistics y = new DoubleSummaryStatistics();
    for (Position position : positions) {
      StereographicPlane.Point point = plane.place(position.direction());
      x.accept(point.x());
      y.accept(point.y());
    }
    return new Extent(x.getMin(), y.getMin(), x.getMax() - x.getMin(), y.getMax() - y.getMin());
  }
}
