package org.undula.geodesy;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntFunction;

/** An immutable list whose elements are made when asked for, so that millions take no memory. */
public final class LazyList<T> extends AbstractList<T> implements RandomAccess {
  private final int size;
  private final IntFunction<T> elements;

  private LazyList(int size, IntFunction<T> elements) {
    this.size = size;
    this.elements = elements;
  }

  public static <T> List<T> of(int size, IntFunction<T> elements) {
    return new LazyList<>(size, elements);
  }

  public static <S, T> List<T> mapped(List<S> source, Function<S, T> change) {
    return of(source.size(), i -> change.apply(source.get(i)));
  }

  /** The elements at some indices. */
  public static <T> List<T> at(List<T> source, int[] indices) {
    return of(indices.length, i -> source.get(indices[i]));
  }

  /** A few lists, one after another. */
  public static <T> List<T> joined(List<List<T>> parts) {
    if (parts.size() < 2) {
      return parts.isEmpty() ? List.of() : parts.get(0);
    }
    List<T> first = joined(parts.subList(0, parts.size() / 2));
    List<T> second = joined(parts.subList(parts.size() / 2, parts.size()));
    int cut = first.size();
    return of(cut + second.size(), i -> i < cut ? first.get(i) : second.get(i - cut));
  }

  @Override
  public T get(int index) {
    return elements.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
