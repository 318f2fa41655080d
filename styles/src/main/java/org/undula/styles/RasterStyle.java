package org.undula.styles;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.geodesy.Statistics;

/** A colour ramp stretched over a raster's values, from which every style and map is drawn. */
public record RasterStyle(String title, String unit, Ramp ramp, double low, double high) {
  /** One entry of the legend; the colour is written #rrggbb. */
  public record Stop(String value, String colour, String label) {}

  /**
   * A sequential ramp spans all the values. A diverging one is centred on zero and spans 99 % of
   * them, so that a few peaks do not wash out the map. NaN values are left out.
   */
  public static RasterStyle fit(String title, String unit, Ramp ramp, double[] values) {
    return fit(title, unit, ramp, Arrays.stream(values));
  }

  /** The same, for values that need not be held. */
  public static RasterStyle fit(String title, String unit, Ramp ramp, DoubleStream values) {
    if (ramp == Ramp.DIVERGING) {
      double reach = reachOfMost(values);
      return rounded(title, unit, ramp, -reach, reach);
    }
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return range.getCount() == 0
        ? rounded(title, unit, ramp, 0, 0)
        : rounded(title, unit, ramp, range.getMin(), range.getMax());
  }

  private static double reachOfMost(DoubleStream values) {
    double[] sizes =
        values.map(value -> Double.isFinite(value) ? Math.abs(value) : Double.NaN).toArray();
    long known = Arrays.stream(sizes).filter(Double::isFinite).count();
    double last = Math.max(1, known - 1);
    return known == 0 ? 0 : Statistics.quantile(sizes, Math.ceil(0.99 * last) / last);
  }

  /** Widens a range until its stops are round numbers. */
  private static RasterStyle rounded(
      String title, String unit, Ramp ramp, double low, double high) {
    boolean diverging = ramp == Ramp.DIVERGING;
    int steps = ramp.stops() - 1;
    double rough = Math.max((high - low) / steps, Math.max(1e-6, 1e-5 * Math.abs(high)));
    double grain = Math.pow(10, Math.floor(Math.log10(rough / 5)));
    double start = diverging ? 0 : Math.floor(low / grain) * grain;
    double step = Math.ceil(Math.max(rough, (high - start) / steps) / grain) * grain;
    double first = diverging ? -step * steps / 2 : start;
    return new RasterStyle(title, unit, ramp, first, first + steps * step);
  }

  public int colour(double value) {
    return ramp.colour((value - low) / (high - low));
  }

  public List<Stop> stops() {
    int steps = ramp.stops() - 1;
    int decimals = (int) Math.max(0, -Math.floor(Math.log10((high - low) / steps / 5) + 1e-9));
    return IntStream.rangeClosed(0, steps)
        .mapToObj(
            k -> {
              String value =
                  BigDecimal.valueOf(low + (high - low) * k / steps)
                      .setScale(decimals, RoundingMode.HALF_EVEN)
                      .toPlainString();
              return new Stop(
                  value,
                  String.format("#%06x", ramp.colour((double) k / steps)),
                  value + " " + unit);
            })
        .toList();
  }
}
