package org.undula.geodesy.sphere;

import java.util.Arrays;
import java.util.List;

/**
 * The nearest points that a search has met, nearest first. Of two that are equally far, the one
 * with the lower index is nearer.
 */
final class NearestSoFar {
  /** Squaring a distance must not lose a point that ties with it. */
  private static final double ROUNDING = 1 + 1e-15;

  private final double[] distances;
  private final int[] indices;
  private int size;
  private double reach;

  NearestSoFar(int count, double reach) {
    distances = new double[count];
    indices = new int[count];
    this.reach = reach;
  }

  /** Beyond this, no point can enter. */
  double reachSquared() {
    return reach * reach * ROUNDING;
  }

  void offer(int index, double distance) {
    boolean full = size == indices.length;
    if (full ? !isFarther(size - 1, index, distance) : distance > reach) {
      return;
    }
    int slot = full ? size - 1 : size++;
    for (; slot > 0 && isFarther(slot - 1, index, distance); slot--) {
      indices[slot] = indices[slot - 1];
      distances[slot] = distances[slot - 1];
    }
    indices[slot] = index;
    distances[slot] = distance;
    if (size == indices.length) {
      reach = distances[size - 1];
    }
  }

  private boolean isFarther(int slot, int index, double distance) {
    return distances[slot] > distance || (distances[slot] == distance && indices[slot] > index);
  }

  List<Neighbours.Found> found() {
    Neighbours.Found[] found = new Neighbours.Found[size];
    for (int k = 0; k < size; k++) {
      found[k] = new Neighbours.Found(indices[k], distances[k]);
    }
    return Arrays.asList(found);
  }
}
