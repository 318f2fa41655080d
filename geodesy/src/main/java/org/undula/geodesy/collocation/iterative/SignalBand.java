package org.undula.geodesy.collocation.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.HeightLevels;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.HarmonicCovariance;
import org.undula.geodesy.linear.Vectors;
import org.undula.geodesy.reference.SphericalApproximation;
import org.undula.geodesy.sphere.StereographicPlane;

/**
 * Some degrees of the disturbing potential. A quantity is a factor on each degree. Its attenuation
 * with height is interpolated between a few levels, at Chebyshev's nodes, and each level is one
 * field on the lattice. So is each side of the roughness's split.
 *
 * @param shares of each degree's variance that lie in this band
 */
record SignalBand(CompositeCovariance model, double[] shares, Lattice lattice) implements Band {
  /** A deflection is a central difference over this share of the lattice's step, each way. */
  private static final double DIFFERENCE_STEP = 0.05;

  private static final int MOST_LEVELS = 40;

  private record Channel(float[] weights, double[] gains) {}

  @Override
  public List<Taps> taps(Sites sites, double tolerance) {
    Quantity quantity = sites.quantity;
    double[] logRadii = new double[sites.size()];
    double[] scales = new double[logRadii.length];
    for (int i = 0; i < scales.length; i++) {
      Position at = sites.positions.get(i);
      // A wave is shorter on the sphere than in the plane, so it fades and slopes faster.
      double enlarged = 1 + (sites.x[i] * sites.x[i] + sites.y[i] * sites.y[i]) / 4;
      logRadii[i] = enlarged * HarmonicCovariance.logRadius(at.height());
      scales[i] =
          SphericalApproximation.scale(quantity, at)
              * quantity.degreeFactor(enlarged * shares.length)
              / quantity.degreeFactor(shares.length);
    }
    List<Channel> channels = new ArrayList<>();
    int split = model.roughness().isUniform() ? shares.length : model.roughness().degree() + 1;
    addChannels(quantity, 0, split, logRadii, scales, tolerance, channels);
    if (split < shares.length) {
      double[] rough = model.roughness().at(sites.positions);
      Arrays.setAll(rough, i -> rough[i] * scales[i]);
      addChannels(quantity, split, shares.length, logRadii, rough, tolerance, channels);
    }
    if (channels.size() % 2 == 1) {
      channels.add(new Channel(channels.get(0).weights, new double[shares.length]));
    }
    return quantity.isDeflection()
        ? Stream.of(-1, 1).flatMap(side -> displaced(sites, channels, side).stream()).toList()
        : paired(sites, sites.x, sites.y, channels, 1);
  }

  private List<Taps> displaced(Sites sites, List<Channel> channels, int side) {
    double step = side * DIFFERENCE_STEP * lattice.step();
    List<StereographicPlane.Point> points =
        sites.positions.stream()
            .map(
                at ->
                    sites.plane.place(
                        at.direction().plus(sites.quantity.direction(at).times(step)).unit()))
            .toList();
    return paired(
        sites,
        points.stream().mapToDouble(StereographicPlane.Point::x).toArray(),
        points.stream().mapToDouble(StereographicPlane.Point::y).toArray(),
        channels,
        1 / (2 * step));
  }

  private static List<Taps> paired(
      Sites sites, double[] x, double[] y, List<Channel> channels, double factor) {
    return IntStream.range(0, channels.size() / 2)
        .mapToObj(k -> channels.subList(2 * k, 2 * k + 2))
        .map(
            two ->
                new Taps(
                    sites,
                    x,
                    y,
                    two.stream().map(Channel::weights).toArray(float[][]::new),
                    two.stream()
                        .map(each -> Arrays.stream(each.gains).map(gain -> factor * gain).toArray())
                        .toArray(double[][]::new)))
        .toList();
  }

  /** One for each level, with the degrees from one up to another. */
  private void addChannels(
      Quantity quantity,
      int from,
      int to,
      double[] logRadii,
      double[] scales,
      double tolerance,
      List<Channel> channels) {
    Statistics heights = Statistics.of(logRadii);
    double[] potential =
        model.stationary().series(Quantity.POTENTIAL, Quantity.POTENTIAL, 2 * heights.minimum());
    double[] variances = new double[shares.length];
    double whole = 0;
    for (int n = 0; n < potential.length; n++) {
      double variance = potential[n] * Math.pow(quantity.degreeFactor(n), 2);
      whole += variance * slopeSquared(quantity, n);
      if (n >= from && n < Math.min(to, shares.length)) {
        variances[n] = shares[n] * variance;
      }
    }
    double span = heights.maximum() - heights.minimum();
    double[] levels =
        new double[levelsFor(quantity, variances, span, tolerance * tolerance * whole)];
    Arrays.setAll(levels, l -> span * (1 + Math.cos(Math.PI * (l + 0.5) / levels.length)) / 2);
    HeightLevels interpolation = new HeightLevels(levels);
    for (int l = 0; l < levels.length; l++) {
      double level = levels[l];
      float[] weights = new float[scales.length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = (float) (scales[i] * interpolation.weight(l, logRadii[i] - heights.minimum()));
      }
      channels.add(
          new Channel(
              weights,
              IntStream.range(0, variances.length)
                  .mapToDouble(n -> Band.amplitude(variances[n], n) * Math.exp(-(n + 1) * level))
                  .toArray()));
    }
  }

  private static double slopeSquared(Quantity quantity, double degree) {
    return quantity.isDeflection() ? degree * degree : 1;
  }

  /** With p levels, exp(-n x) over a span is missed by about 2 I_p(n span / 2) exp(-n span / 2). */
  private static int levelsFor(Quantity quantity, double[] variances, double span, double allowed) {
    double[] misses = new double[variances.length];
    Arrays.setAll(misses, n -> Math.sqrt(variances[n] * slopeSquared(quantity, n)));
    double[] left = misses.clone();
    int levels = 0;
    // Where a band is there at all it keeps a level, or the data would not see it.
    while (levels < MOST_LEVELS && Vectors.dot(left, left) > (levels == 0 ? 0 : allowed)) {
      levels++;
      for (int n = 0; n < misses.length; n++) {
        double half = (n + 1) * span / 2;
        misses[n] *= half / 2 / levels;
        left[n] = 2 * misses[n] * Math.exp(Math.min(0, half * half / (4 * (levels + 1)) - half));
      }
    }
    return levels;
  }
}
