package org.undula.geodesy.covariance;

import org.undula.geodesy.Quantity;

/** The wavelengths of a function on one side of a taper. */
record FilteredCovariance(TscherningRapp whole, SpectralTaper taper, Pass pass)
    implements HarmonicCovariance {
  enum Pass {
    LOW,
    HIGH
  }

  /** It only lays out the tables. Without its short waves, a function has no sharp peak. */
  @Override
  public double ratio() {
    return pass == Pass.LOW ? whole.ratio() * Math.exp(-2 / taper.to()) : whole.ratio();
  }

  @Override
  public double degree(int term) {
    return term;
  }

  @Override
  public double oscillationDegree() {
    double middle = (taper.from() + taper.to()) / 2;
    return pass == Pass.HIGH ? middle : Math.min(middle, whole.oscillationDegree());
  }

  @Override
  public double[] series(Quantity first, Quantity second, double logRadii) {
    double[] terms =
        whole.series(
            first, second, logRadii, pass == Pass.LOW ? taper.to() : Double.POSITIVE_INFINITY);
    for (int n = 0; n < Math.min(terms.length, taper.to()); n++) {
      terms[n] *= pass == Pass.HIGH ? taper.gain(n) : 1 - taper.gain(n);
    }
    return terms;
  }

  @Override
  public double[][] sum(double[][] series, double[] chords, int derivative) {
    return LegendreSeries.sum(
        series, chords, derivative, Math.max(taper.to(), whole.oscillationDegree()));
  }
}
