package org.undula.geodesy;

import java.util.List;

/** What every method returns: an immutable field that knows its own errors. */
public interface FittedField extends Field {
  /** Values and their standard errors, in SI units and radians. */
  record Estimate(double[] values, double[] errors) {}

  Estimate estimate(Quantity quantity, List<Position> positions, Progress progress);
}
