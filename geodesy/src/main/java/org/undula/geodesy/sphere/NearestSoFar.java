package org.undula.geodesy.sphere;

import java.util.Arrays;
import java.util.List;

/**
 * The nearest points that a search has met, in a binary heap with the farthest on top. Of two that
 * are equally far, the one with the lower index is nearer.
 */
final class NearestSoFar {
  private static final int USUAL_ROOM = 16;

  /** Squaring a distance must not lose a point that ties with it. */
  private static final double ROUNDING = 1 + 1e-15;

  private final int count;
  private double[] distances = new double[USUAL_ROOM];
  private int[] indices = new int[USUAL_ROOM];
  private int size;
  private double reach;

  NearestSoFar(int count, double reach) {
    this.count = count;
    this.reach = reach;
  }

  /** Beyond this, no point can enter. */
  double reachSquared() {
    return reach * reach * ROUNDING;
  }

  void offer(int index, double distance) {
    if (size < count && distance <= reach) {
      add(index, distance);
    } else if (size == count && isFarther(0, index, distance)) {
      replaceTop(index, distance);
    }
    if (size == count) {
      reach = distances[0];
    }
  }

  private boolean isFarther(int slot, int index, double distance) {
    return distances[slot] > distance || (distances[slot] == distance && indices[slot] > index);
  }

  private void add(int index, double distance) {
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size);
      distances = Arrays.copyOf(distances, 2 * size);
    }
    int slot = size++;
    for (; slot > 0 && !isFarther((slot - 1) / 2, index, distance); slot = (slot - 1) / 2) {
      put(slot, indices[(slot - 1) / 2], distances[(slot - 1) / 2]);
    }
    put(slot, index, distance);
  }

  private void replaceTop(int index, double distance) {
    int slot = 0;
    for (int child = 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && isFarther(child + 1, indices[child], distances[child])) {
        child++;
      }
      if (!isFarther(child, index, distance)) {
        break;
      }
      put(slot, indices[child], distances[child]);
      slot = child;
    }
    put(slot, index, distance);
  }

  private void put(int slot, int index, double distance) {
    indices[slot] = index;
    distances[slot] = distance;
  }

  /** Empties the heap. The nearest comes first. */
  List<Neighbours.Found> drain() {
    Neighbours.Found[] found = new Neighbours.Found[size];
    while (size > 0) {
      found[--size] = new Neighbours.Found(indices[0], distances[0]);
      replaceTop(indices[size], distances[size]);
    }
    return Arrays.asList(found);
  }
}
