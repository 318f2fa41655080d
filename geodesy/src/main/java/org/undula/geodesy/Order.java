package org.undula.geodesy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;

/** Orders of indices, found without boxing them. */
public final class Order {
  /** So few are sorted by insertion. */
  private static final int FEW = 24;

  private static final int MOST_BITS = 11;

  private final long[] keys;
  private final int[] indices;
  private final long[] spareKeys;
  private final int[] spareIndices;

  private Order(double[] values) {
    keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToLongBits(values[i]);
      keys[i] = bits ^ (bits >> 63 >>> 1);
    }
    indices = natural(keys.length);
    spareKeys = new long[keys.length];
    spareIndices = new int[keys.length];
  }

  /** From 0 to one less than the count. */
  public static int[] natural(int count) {
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = i;
    }
    return indices;
  }

  /**
   * The indices of values from the least, by {@link Double#compare}. Equal ones keep their order.
   */
  public static int[] ascending(double[] values) {
    Order order = new Order(values);
    order.sort(0, values.length);
    return order.indices;
  }

  /** The same, with a rule for the indices of equal values. */
  public static int[] ascending(double[] values, Comparator<Integer> ties) {
    Order order = new Order(values);
    order.sort(0, values.length);
    int first = 0;
    for (int i = 1; i <= values.length; i++) {
      if (i == values.length || order.keys[i] != order.keys[first]) {
        if (i - first > 1) {
          sort(order.indices, first, i, ties);
        }
        first = i;
      }
    }
    return order.indices;
  }

  private static void sort(int[] indices, int from, int to, Comparator<Integer> rule) {
    Integer[] run = new Integer[to - from];
    Arrays.setAll(run, k -> indices[from + k]);
    Arrays.sort(run, rule);
    for (int k = 0; k < run.length; k++) {
      indices[from + k] = run[k];
    }
  }

  /** The order that {@link java.util.Collections#shuffle} gives a list. */
  public static int[] shuffled(int count, Random random) {
    int[] order = natural(count);
    for (int i = count; i > 1; i--) {
      int other = random.nextInt(i);
      int held = order[i - 1];
      order[i - 1] = order[other];
      order[other] = held;
    }
    return order;
  }

  /** A radix sort, from the highest bits in which the keys differ. */
  private void sort(int from, int to) {
    if (to - from <= FEW) {
      insert(from, to);
      return;
    }
    long least = keys[from];
    long most = least;
    for (int i = from; i < to; i++) {
      least = Math.min(least, keys[i]);
      most = Math.max(most, keys[i]);
    }
    if (least == most) {
      return;
    }
    int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - bits);
    int start = from;
    for (int end : distribute(from, to, least, shift, 1 << bits)) {
      if (end - start > 1) {
        sort(start, end);
      }
      start = end;
    }
  }

  /** Returns where each bucket ends. */
  private int[] distribute(int from, int to, long least, int shift, int buckets) {
    int[] next = new int[buckets];
    for (int i = from; i < to; i++) {
      next[(int) ((keys[i] - least) >>> shift)]++;
    }
    int start = from;
    for (int b = 0; b < buckets; b++) {
      int size = next[b];
      next[b] = start;
      start += size;
    }
    for (int i = from; i < to; i++) {
      int place = next[(int) ((keys[i] - least) >>> shift)]++;
      spareKeys[place] = keys[i];
      spareIndices[place] = indices[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareIndices, from, indices, from, to - from);
    return next;
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int index = indices[i];
      int place = i;
      for (; place > from && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        indices[place] = indices[place - 1];
      }
      keys[place] = key;
      indices[place] = index;
    }
  }
}
