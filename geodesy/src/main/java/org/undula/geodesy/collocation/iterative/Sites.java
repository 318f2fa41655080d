package org.undula.geodesy.collocation.iterative;

import java.util.Arrays;
import java.util.List;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.linear.Vectors;
import org.undula.geodesy.sphere.StereographicPlane;

/**
 * The positions of one quantity in the stereographic plane, sorted into strips from south to north
 * and within each from west to east. Those near a place are then a few unbroken ranges.
 */
final class Sites {
  final Quantity quantity;
  final StereographicPlane plane;
  final double stripHeight;

  /** Where their values start in a vector. */
  final int offset;

  /** Of each in the list given. */
  final int[] indices;

  final List<Position> positions;
  final double[] x;
  final double[] y;
  private final int firstStrip;
  private final int[] starts;

  /** Takes at least one position. */
  Sites(
      Quantity quantity,
      List<Position> given,
      StereographicPlane plane,
      double stripHeight,
      int offset) {
    this.quantity = quantity;
    this.plane = plane;
    this.stripHeight = stripHeight;
    this.offset = offset;
    double[] east = new double[given.size()];
    double[] north = new double[east.length];
    for (int i = 0; i < east.length; i++) {
      StereographicPlane.Point point = plane.place(given.get(i).direction());
      east[i] = point.x();
      north[i] = point.y();
    }
    Statistics span = Statistics.of(north);
    firstStrip = stripAt(span.minimum());
    starts = new int[stripAt(span.maximum()) - firstStrip + 2];
    Arrays.stream(north).forEach(each -> starts[stripAt(each) - firstStrip + 1]++);
    Arrays.setAll(starts, strip -> strip == 0 ? 0 : starts[strip - 1] + starts[strip]);
    int[] next = starts.clone();
    indices = new int[east.length];
    for (int i : Order.ascending(east)) {
      indices[next[stripAt(north[i]) - firstStrip]++] = i;
    }
    positions = LazyList.at(given, indices);
    x = Vectors.at(east, indices);
    y = Vectors.at(north, indices);
  }

  int size() {
    return x.length;
  }

  int stripAt(double north) {
    return (int) Math.floor(north / stripHeight);
  }

  int firstStrip() {
    return firstStrip;
  }

  int strips() {
    return starts.length - 1;
  }

  /** The first site in a strip or beyond it. */
  int start(int strip) {
    return starts[Math.max(0, Math.min(starts.length - 1, strip - firstStrip))];
  }

  /** The first site of a strip that is not west of a place, or else the strip's end. */
  int firstFrom(int strip, double east) {
    int low = start(strip);
    int high = start(strip + 1);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (x[middle] < east) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
