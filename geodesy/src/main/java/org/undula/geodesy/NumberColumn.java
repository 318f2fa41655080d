package org.undula.geodesy;

import java.util.Arrays;

/** Numbers that come one by one. While all are the same, as in an empty column, one is kept. */
public final class NumberColumn {
  private static final int FIRST_ROOM = 16;

  private double[] values = new double[1];
  private int size;

  public void add(double value) {
    if (size == 0) {
      values[0] = value;
    } else if (values.length > 1) {
      if (size == values.length) {
        values = Arrays.copyOf(values, size + size / 2);
      }
      values[size] = value;
    } else if (Double.compare(value, values[0]) != 0) {
      double usual = values[0];
      values = new double[size + FIRST_ROOM];
      Arrays.fill(values, usual);
      values[size] = value;
    }
    size++;
  }

  /** Gives back the room that was kept for more. */
  public void trim() {
    if (values.length > 1) {
      values = Arrays.copyOf(values, size);
    }
  }

  public double get(int index) {
    return values[values.length == 1 ? 0 : index];
  }
}
