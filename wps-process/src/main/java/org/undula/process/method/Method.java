package org.undula.process.method;

import java.util.Arrays;
import java.util.Optional;
import org.undula.geodesy.series.Series;

/** The ways to model the residual. */
public enum Method {
  COLLOCATION,
  STOKES,
  SCHA,
  ASHA,
  TOSCA,
  STHA,
  POINT_MASSES,
  MULTIPOLES;

  /** The series of a method that is one. */
  public Optional<Series> series() {
    return Arrays.stream(Series.values())
        .filter(series -> series.name().equals(name()))
        .findFirst();
  }
}
