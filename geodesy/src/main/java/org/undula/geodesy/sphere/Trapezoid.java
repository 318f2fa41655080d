package org.undula.geodesy.sphere;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;

/**
 * The region between two meridians and two parallels, in radians. Across the antimeridian, east
 * runs past pi.
 */
public record Trapezoid(double west, double east, double south, double north) implements Region {
  private static final double TURN = 2 * Math.PI;
  private static final double SLACK = 1e-9;

  /** A stretch of longitudes, with east not less than west. */
  public record Span(double west, double east) {}

  /** The narrowest trapezoid over all the spans: it leaves out the widest gap between them. */
  public static Trapezoid covering(List<Span> spans, double south, double north) {
    double[] wests = new double[spans.size()];
    double[] easts = new double[wests.length];
    double reached = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < wests.length; i++) {
      Span span = spans.get(i);
      double shift = TURN * Math.floor((span.west + Math.PI + SLACK) / TURN);
      wests[i] = span.west - shift;
      easts[i] = span.east - shift;
      reached = Math.max(reached, easts[i] - TURN);
    }
    Span gap = new Span(0, 0);
    for (int i : Order.ascending(wests)) {
      if (wests[i] - reached > gap.east - gap.west + SLACK) {
        gap = new Span(reached, wests[i]);
      }
      reached = Math.max(reached, easts[i]);
    }
    return gap.east == gap.west
        ? new Trapezoid(-Math.PI, Math.PI, south, north)
        : new Trapezoid(gap.east, gap.west + TURN, south, north);
  }

  /**
   * The extent of some points. Points all round a pole give a full ring, closed if they near it.
   */
  public static Trapezoid around(List<Position> positions) {
    DoubleSummaryStatistics latitudes =
        positions.stream().mapToDouble(Position::latitude).summaryStatistics();
    Trapezoid box =
        covering(
            LazyList.mapped(positions, p -> new Span(p.longitude(), p.longitude())),
            latitudes.getMin(),
            latitudes.getMax());
    if (box.width() < 0.9 * TURN) {
      return box;
    }
    double near = (box.north - box.south) / 5;
    return new Trapezoid(
        -Math.PI,
        Math.PI,
        box.south - near < -Math.PI / 2 ? -Math.PI / 2 : box.south,
        box.north + near > Math.PI / 2 ? Math.PI / 2 : box.north);
  }

  /** The extent of a region. */
  public static Trapezoid bounding(Region region) {
    return region instanceof Trapezoid box ? box : around(region.rim());
  }

  public double width() {
    return east - west;
  }

  public boolean isFullRing() {
    return width() >= TURN - SLACK;
  }

  @Override
  public boolean contains(Position position) {
    double offset = position.longitude() - west + SLACK;
    return position.latitude() >= south - SLACK
        && position.latitude() <= north + SLACK
        && offset - TURN * Math.floor(offset / TURN) <= width() + 2 * SLACK;
  }

  @Override
  public Trapezoid widened(double margin) {
    double poleward = Math.max(Math.abs(south), Math.abs(north));
    double sideways =
        poleward + margin >= Math.PI / 2
            ? Math.PI
            : Math.asin(Math.sin(margin) / Math.cos(poleward));
    boolean ring = width() + 2 * sideways >= TURN;
    return new Trapezoid(
        ring ? -Math.PI : west - sideways,
        ring ? Math.PI : east + sideways,
        Math.max(-Math.PI / 2, south - margin),
        Math.min(Math.PI / 2, north + margin));
  }

  @Override
  public double area() {
    return width() * (Math.sin(north) - Math.sin(south));
  }

  @Override
  public List<Position> rim() {
    return Rim.of(this);
  }
}
