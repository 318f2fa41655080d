package org.undula.geodesy.series;

import org.undula.geodesy.covariance.ModelError;

/**
 * A high-pass filter by spherical harmonic degree: its gain is 0 below one degree and 1 above
 * another, with a cosine taper between. The long wavelengths are left to the global model. A
 * region's data cannot determine wavelengths longer than the region, and Stokes' factor 1 / (n - 1)
 * magnifies whatever is wrong in them.
 */
public record HighPassFilter(double from, double to) {
  public static final HighPassFilter NONE = new HighPassFilter(0, 0);

  /** Up to about here, satellites measure the field better than any regional survey. */
  private static final int SATELLITE_DEGREE = 100;

  /** The share of a degree that is taken from the data. */
  public double gain(double degree) {
    return degree >= to
        ? 1
        : degree <= from ? 0 : Math.pow(Math.sin(Math.PI / 2 * (degree - from) / (to - from)), 2);
  }

  /**
   * The taper ends where the data are to take over. That is the satellites' limit if the data show
   * the model's commission error in full, and rises to near the model's last degree as they show
   * less of it.
   *
   * @param errorScale of the model's error degree variances, as the data show it
   */
  public static int usualDegree(int modelDegree, double errorScale) {
    double late = Math.max(4, 0.85 * modelDegree);
    double early = Math.min(late, SATELLITE_DEGREE);
    double trustInModel =
        Math.max(0, Math.min(1, Math.log(errorScale) / Math.log(ModelError.LEAST_SCALE)));
    return (int) Math.round(early * Math.pow(late / early, trustInModel));
  }
}
