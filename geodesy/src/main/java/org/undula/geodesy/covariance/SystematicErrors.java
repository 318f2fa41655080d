package org.undula.geodesy.covariance;

import java.util.Optional;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Units;

/**
 * The errors of gravity data that neighbouring points share. They have no covariance with the
 * gravity field, so collocation keeps them out of the geoid.
 *
 * @param slowVariance in (m/s2)^2, of an error whose covariance falls as exp(-d / {@link
 *     #DISTANCE})
 * @param datum the data set that is taken to have no bias, if any
 * @param everyQuantity whether heights and deflections have biases too
 * @param lines what the samples of one line share
 */
public record SystematicErrors(
    double slowVariance, Optional<String> datum, boolean everyQuantity, LineErrors lines) {
  public static final SystematicErrors NONE = new SystematicErrors(0, Optional.empty(), false);

  /** In radians: the size of a survey, or of a network of base stations or of levelling. */
  public static final double DISTANCE = 100 * Units.KILOMETRE_OF_ARC;

  /**
   * In radians. The covariance's peak is rounded off over this distance, or the detail between
   * neighbouring stations would decide the size of an error that spans the survey.
   */
  private static final double SMOOTHING = 20 * Units.KILOMETRE_OF_ARC;

  /** A priori. It lets the 14 mGal of the Potsdam datum pass next to unshrunk. */
  public static final double BIAS_VARIANCE = Math.pow(30 * Units.MILLIGAL, 2);

  /** A priori. A gradiometer has no absolute level, so its survey's is arbitrary. */
  private static final double GRADIENT_BIAS_VARIANCE = Math.pow(100 * Units.EOTVOS, 2);

  /**
   * A priori, in m2. Altimetry may refer to TOPEX's ellipsoid, 0.7 m off, and a dynamic topography
   * has a zero level of its own.
   */
  private static final double ALTIMETRY_BIAS_VARIANCE = 2 * 2;

  /** Of data without lines. */
  public SystematicErrors(double slowVariance, Optional<String> datum, boolean everyQuantity) {
    this(slowVariance, datum, everyQuantity, LineErrors.NONE);
  }

  /** Of the slow error, between places a chord apart. */
  public double covariance(double chord) {
    return slowVariance
        * Math.exp((SMOOTHING - Math.sqrt(chord * chord + SMOOTHING * SMOOTHING)) / DISTANCE);
  }

  /** The slow error's variance in a degree, from the Hankel transform of its function. */
  public double degreeVariance(int degree) {
    double wavenumber = degree + 0.5;
    double root = Math.hypot(wavenumber, 1 / DISTANCE);
    return slowVariance
        * wavenumber
        * (1 + SMOOTHING * root)
        * Math.exp(SMOOTHING * (1 / DISTANCE - root))
        / (DISTANCE * root * root * root);
  }

  /** The slow error's, for any quantities: it is in gravity alone. */
  public Covariances covariances(CovarianceRange range) {
    return new TabulatedCovariances(
            TscherningRapp.bandLimited(new double[3]), new CovarianceRange(range.chord(), 0, 0))
        .plusInGravity(this::covariance);
  }

  /** The a priori variance of an observation's bias; infinite if nothing is known of it. */
  double biasVariance(Observation observation) {
    if (observation.quantity() == Quantity.TZZ) {
      return GRADIENT_BIAS_VARIANCE;
    }
    if (observation.isAltimetry()) {
      return ALTIMETRY_BIAS_VARIANCE;
    }
    if (!observation.quantity().isGravity()) {
      return everyQuantity ? Double.POSITIVE_INFINITY : 0;
    }
    return datum.equals(Optional.of(observation.dataSet())) ? 0 : BIAS_VARIANCE;
  }
}
