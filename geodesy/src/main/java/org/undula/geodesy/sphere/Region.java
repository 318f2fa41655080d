package org.undula.geodesy.sphere;

import org.undula.geodesy.Position;

/** A part of the sphere that a method can work on. */
public sealed interface Region permits Cap, Trapezoid {
  boolean contains(Position position);

  /** The region with a margin (rad) on every side. */
  Region widened(double margin);

  /** In steradians. */
  double area();
}
