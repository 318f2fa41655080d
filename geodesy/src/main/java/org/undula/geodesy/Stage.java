package org.undula.geodesy;

/** The stages of a computation that take time, in their order. */
public enum Stage {
  PLACING("Placing the data", 0.04),
  FINDING_GROUND("Finding the ground", 0.04),
  SMOOTHING_TERRAIN("Smoothing the terrain", 0.05),
  REMOVING_MODEL("Removing the global model", 0.07),
  REMOVING_TERRAIN("Removing the terrain", 0.11),
  CONVERTING_BENCHMARKS("Converting the benchmarks", 0.11),
  MERGING("Merging coincident points", 0.11),
  SCREENING("Screening the data", 0.13),
  EMPIRICAL_COVARIANCE("Estimating the covariance", 0.14),
  FITTING_COVARIANCE("Fitting the covariance", 0.16),
  ESTIMATING_NOISE("Estimating the noise", 0.18),
  ADJUSTING_LINES("Adjusting the lines", 0.19),
  BLOCK_AVERAGING("Averaging in blocks", 0.2),
  COARSE_COLLOCATION("Solving coarsely", 0.22),
  SHARED_COLLOCATION("Solving the long waves", 0.25),
  VALIDATING_GRIDDING("Leaving one out", 0.35),
  TABULATING_REFERENCE("Restoring the model and the terrain", 0.4),
  MODIFYING_KERNEL("Modifying the kernel", 0.4),
  CHOOSING_DEPTH("Choosing depth and damping", 0.4),
  SOLVING("Solving", 0.45),
  VALIDATING_COLLOCATION("Leaving one out", 0.46),
  LAYING_OUT_TILES("Laying out the tiles", 0.46),
  FITTING_CORRECTOR("Fitting the corrector", 0.5),
  GRIDDING_RINGS("Gridding on rings", 0.55),
  SOLVING_SOURCES("Solving", 0.65),
  FITTING_SERIES("Fitting the series", 0.7),
  SEARCHING_DEGREES("Fitting the series", 0.85),
  PREDICTING("Predicting", 0.95),
  RESTORING("Restoring", 0.99),
  TERRAIN_ERROR("Finding the terrain's errors", 0.993),
  GROUND_ERROR("Finding the ground", 0.995),
  ERROR_BUDGET("Splitting the error", 0.998);

  private final String title;
  private final double shareDone;

  Stage(String title, double shareDone) {
    this.title = title;
    this.shareDone = shareDone;
  }

  public String title() {
    return title;
  }

  /** The share of a typical run that is done at the stage's end. */
  public double shareDone() {
    return shareDone;
  }
}
