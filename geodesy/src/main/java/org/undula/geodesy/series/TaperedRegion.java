package org.undula.geodesy.series;

import static java.lang.Math.toDegrees;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Field;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.sphere.Cap;
import org.undula.geodesy.sphere.Outline;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.sphere.Trapezoid;

/**
 * The region of a series: the area, the margin round it, and the rim over which data fade to
 * nothing.
 *
 * @param taper the rim's width, in radians
 */
public record TaperedRegion(SeriesCoordinates coordinates, double taper) {
  /**
   * A series' size, its taper (rad), and the spherical harmonic degree that it resolves in the
   * area.
   */
  public record Resolution(Basis.Shape shape, double taper, double sphericalDegree)
      implements Diagnostic {
    /** In radians. */
    public double halfWavelength() {
      return Math.PI / sphericalDegree;
    }
  }

  /** Takes less than the margin where the data end sooner. All angles are in radians. */
  public static TaperedRegion around(
      Series series,
      Outline area,
      List<Position> data,
      double margin,
      Optional<Double> givenTaper) {
    double taper = givenTaper.orElse(margin / 2);
    if (taper > margin * (1 + 1e-9)) {
      throw UndulaException.about(
          Option.TAPER,
          "it would reach into the area. Give at most the margin, %s.",
          Text.number(toDegrees(margin), 3));
    }
    requireHemisphere(series, area, margin);
    Region inner = series.isOnCap() ? area.cap() : area.trapezoid();
    double needed = margin - taper;
    while (needed > 0.02 * margin
        && !data.isEmpty()
        && data.stream().allMatch(inner.widened(0.8 * needed)::contains)) {
      needed *= 0.8;
    }
    Region region = inner.widened(needed + taper);
    return new TaperedRegion(
        region instanceof Cap cap
            ? new CapCoordinates(cap.centre().toPosition(0), cap.radius())
            : new TrapezoidCoordinates((Trapezoid) region),
        taper);
  }

  public static void requireHemisphere(Series series, Outline area, double margin) {
    double radius = area.cap().radius();
    if (radius >= Math.PI / 2) {
      throw UndulaException.about(
          Option.AREA,
          "it fits in no hemisphere, so no regional series can cover it. Give an area"
              + " within 90 degrees of one point, less the margin, or split it.");
    }
    if (series.isOnCap() && radius + margin > Math.PI / 2) {
      throw UndulaException.about(
          Option.MARGIN,
          "with it, the area's cap of %.1f degrees is more than a hemisphere. Give"
              + " at most %.1f.",
          toDegrees(radius),
          Math.floor(10 * (90 - toDegrees(radius))) / 10);
    }
  }

  /** 1 inside the rim, and falling to 0 across it as a half cosine. */
  public double weight(Position position) {
    double inset = coordinates.inset(position);
    return inset >= taper || taper == 0
        ? 1
        : Math.pow(Math.sin(Math.PI / 2 * Math.max(0, inset) / taper), 2);
  }

  /** A field's values at a grid's nodes, less a trend, and tapered. */
  public double[] sample(
      Field field, Quantity quantity, RingGrid grid, Trend trend, Progress progress) {
    List<Position> nodes = grid.nodes();
    double[] values = field.values(quantity, nodes, progress);
    Arrays.setAll(
        values, i -> (values[i] - trend.at(coordinates, nodes.get(i))) * weight(nodes.get(i)));
    return values;
  }

  /** The K that resolves a degree of the whole sphere in the area. */
  public int degreeFor(Series series, double sphericalDegree, Outline area) {
    return (int) Math.ceil(series.degreeFor(sphericalDegree, coordinates, area.trapezoid()) - 1e-6);
  }

  /** The K whose half waves are one data spacing long; a higher one given is refused. */
  public int supported(Series series, double spacing, Outline area, Optional<Integer> given) {
    int most = Math.max(2, degreeFor(series, Math.PI / spacing, area));
    if (given.isPresent() && given.get() > Math.min(most, series.highestDegree())) {
      throw most < series.highestDegree()
          ? UndulaException.about(
              Option.SERIES_DEGREE,
              "data %.1f km apart cannot support degree %d on this region. Give at most %d.",
              spacing / Units.KILOMETRE_OF_ARC,
              given.get(),
              most)
          : tooHigh(series);
    }
    return most;
  }

  public static UndulaException tooHigh(Series series) {
    return UndulaException.about(
        Option.SERIES_DEGREE,
        "%s runs to degree %d. Give at most that, or a smaller area.",
        Text.label(series),
        series.highestDegree());
  }

  public Resolution resolution(Basis.Shape shape, Outline area) {
    return new Resolution(
        shape, taper, shape.degree() / shape.series().degreeFor(1, coordinates, area.trapezoid()));
  }
}
