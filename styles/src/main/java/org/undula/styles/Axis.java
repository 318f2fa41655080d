package org.undula.styles;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A linear axis, from values to the pixels of a drawing. */
public record Axis(double low, double high, double lowPixel, double highPixel) {
  public double pixel(double value) {
    return lowPixel + (value - low) / (high - low) * (highPixel - lowPixel);
  }

  /** Round values within the axis: multiples of 1, 2 or 5 times a power of ten, at most so many. */
  public List<BigDecimal> ticks(int most) {
    double rough = (high - low) / Math.max(1, most - 1);
    int power = (int) Math.floor(Math.log10(rough));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(k -> BigDecimal.valueOf(k).scaleByPowerOfTen(power).stripTrailingZeros())
            .filter(s -> s.doubleValue() >= rough * (1 - 1e-9))
            .findFirst()
            .orElseThrow();
    List<BigDecimal> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(low / step.doubleValue() - 1e-9);
        k <= high / step.doubleValue() + 1e-9;
        k++) {
      ticks.add(step.multiply(BigDecimal.valueOf(k)));
    }
    return ticks;
  }
}
