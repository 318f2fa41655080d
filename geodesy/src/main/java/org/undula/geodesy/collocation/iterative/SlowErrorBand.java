package org.undula.geodesy.collocation.iterative;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.covariance.SystematicErrors;

/** The slow error, which is in gravity alone and the same at every height. */
record SlowErrorBand(SystematicErrors errors, Lattice lattice) implements Band {
  /** Above it lies a hundredth of the error's variance, beside far more of the signal's. */
  private static final int LAST_DEGREE = 700;

  /** Its correlation is 3e-4 so far away. */
  private static final double CLEARANCE = 8 * SystematicErrors.DISTANCE;

  static SlowErrorBand over(Extent data, SystematicErrors errors) {
    return new SlowErrorBand(errors, Lattice.over(data, CLEARANCE, LAST_DEGREE, 1.25));
  }

  @Override
  public List<Taps> taps(Sites sites, double tolerance) {
    float[] ones = new float[sites.size()];
    Arrays.fill(ones, 1);
    double[] gains =
        IntStream.rangeClosed(0, LAST_DEGREE)
            .mapToDouble(n -> Band.amplitude(errors.degreeVariance(n), n))
            .toArray();
    return sites.quantity.isGravity()
        ? List.of(
            new Taps(
                sites,
                sites.x,
                sites.y,
                new float[][] {ones, ones},
                new double[][] {gains, new double[gains.length]}))
        : List.of();
  }
}
