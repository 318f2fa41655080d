package org.undula.process.step;

import java.util.Optional;
import org.geotools.process.factory.DescribeParameter;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.linear.InverseCholesky;

/** The input that bounds a collocation's size. */
public record SolveInputs(
    @DescribeParameter(
            name = "maxPoints",
            minValue = 100,
            maxValue = 50_000,
            description =
                "The most points in one solve. With more, collocation runs in tiles, and buried"
                    + " sources take block means. Default: 10000, or fewer if memory is short.")
        Optional<Integer> maxPoints) {

  public static final int USUAL_POINTS = 10_000;

  /** The share of the heap's size that one matrix may take. */
  private static final double MEMORY_SHARE = 0.6;

  public int limit(Report report) {
    int fits = 50_000;
    while (fits > 100
        && InverseCholesky.bytes(fits) > MEMORY_SHARE * Runtime.getRuntime().maxMemory()) {
      fits -= 100;
    }
    int limit = maxPoints.orElse(Math.min(USUAL_POINTS, fits));
    if (limit > fits) {
      throw UndulaException.of(
          "Input 'maxPoints': the memory holds %d points, not %d. Ask for fewer, or give Java more"
              + " (-Xmx).",
          fits, limit);
    }
    report.used("maxPoints", limit);
    return limit;
  }
}
