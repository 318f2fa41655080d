package org.undula.geodesy.covariance;

import org.undula.geodesy.Option;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.series.HighPassFilter;

/**
 * Equivalent sources: one under each data point, at the point's mirror image in a buried sphere.
 * That choice makes the sources' matrix symmetric and positive definite, so it is solved as a
 * collocation is, with the damping (Tikhonov regularisation) in the noise's place. A high-pass
 * filter can take the long wavelengths, which are left to the global model, out of each source.
 *
 * @param order 0 for a point mass, and k for a radial multipole (Dzhuman's thesis, 2.77)
 * @param amplitude scales every term
 */
public record EquivalentSourceKernel(
    Kind kind, int order, double ratio, HighPassFilter highPass, double amplitude)
    implements HarmonicCovariance {
  /** What the sources are. */
  public enum Kind {
    /** Point masses and their radial multipoles. */
    MASSES,
    /** Aronov's fictitious anomalies, which continue by Poisson's kernel. */
    ARONOV,
    /**
     * Multipoles with free axes. They have no kernel of their own, but a dense layer of them on the
     * sphere acts as radial multipoles of twice their order do.
     */
    MAXWELL
  }

  @Override
  public double degree(int term) {
    return term;
  }

  @Override
  public double sharpness() {
    return 2.5 + 0.7 * order;
  }

  @Override
  public double oscillationDegree() {
    return highPass.to();
  }

  @Override
  public double[][] sum(double[][] series, double[] chords, int derivative) {
    return LegendreSeries.sum(series, chords, derivative, oscillationDegree());
  }

  /**
   * A point mass's potential has the same coefficient in every degree; each order adds a factor.
   */
  @Override
  public double[] series(Quantity first, Quantity second, double logRadii) {
    double[] terms =
        new double
            [(int)
                (highPass.to()
                    + (TscherningRapp.LAST_EXPONENT + 4 * (order + 1)) / (decay() + logRadii))];
    for (int n = Math.max(2, order); n < terms.length; n++) {
      double potential = kind == Kind.ARONOV ? (2 * n + 1.0) / (n - 1) : 1;
      for (int k = 0; k < order; k++) {
        potential *= (n - k) * decay();
      }
      terms[n] =
          amplitude
              * highPass.gain(n)
              * potential
              / (n - 1)
              * Math.exp(-(n + 1) * (decay() + logRadii))
              * first.degreeFactor(n)
              * second.degreeFactor(n);
    }
    return terms;
  }

  /** The sources lie twice as deep as their sphere, or Maxwell's on it. */
  @Override
  public void requireClearance(CovarianceRange range) {
    if (range.lowest() < CLEARANCE - depth()) {
      int depths = kind == Kind.MAXWELL ? 1 : 2;
      throw UndulaException.about(
          Option.SOURCE_DEPTH,
          "sources %.0f m deep are too shallow for a point at height %.0f m. Give at least %.0f m.",
          depths * depth(),
          range.lowest(),
          Math.ceil(depths * (CLEARANCE - range.lowest())) + 1);
    }
  }

  /** Sources whose sphere lies so deep (m), scaled to give a quantity a variance at a height. */
  public EquivalentSourceKernel at(
      double depth, Quantity quantity, double height, double variance) {
    EquivalentSourceKernel unit =
        new EquivalentSourceKernel(kind, order, TscherningRapp.ratioAtDepth(depth), highPass, 1);
    return new EquivalentSourceKernel(
        kind,
        order,
        unit.ratio,
        highPass,
        variance / Math.pow(unit.omissionError(quantity, height).applyAsDouble(0), 2));
  }

  public EquivalentSourceKernel highPassFiltered(HighPassFilter filter) {
    return new EquivalentSourceKernel(kind, order, ratio, filter, amplitude);
  }
}
