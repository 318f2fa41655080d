package org.undula.geodesy.collocation.iterative;

import java.util.List;

/** A random field that is independent of all others, and is a sum of a lattice's plane waves. */
interface Band {
  Lattice lattice();

  /** How some sites see it, to a share of the whole signal's standard deviation. */
  List<Taps> taps(Sites sites, double tolerance);

  /** The amplitude of a degree's waves in the plane, where its ring has the area pi (2n + 1). */
  static double amplitude(double degreeVariance, int degree) {
    return Math.sqrt(degreeVariance / (Math.PI * (2 * degree + 1)));
  }
}
