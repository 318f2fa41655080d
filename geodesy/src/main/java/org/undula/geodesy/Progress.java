package org.undula.geodesy;

/** Hears how far a computation is, always on the thread that started it, and throws to stop it. */
@FunctionalInterface
public interface Progress {
  Progress NONE = fraction -> {};

  /** Takes the share done, from 0 to 1. */
  void update(double fraction);

  /** The progress of a step that fills the given stretch of this one. */
  default Progress part(double from, double to) {
    return fraction -> update(from + (to - from) * fraction);
  }

  /** For a step too short or uneven to measure: it can be stopped, but moves nothing. */
  default Progress held() {
    return part(0, 0);
  }
}
