package org.undula.geodesy;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Something that a computation chose, counted or measured, as an immutable value in SI units and
 * radians. It is told to a {@link Monitor}, and no result depends on it.
 */
public interface Diagnostic {
  /** The doubts that it raises. */
  default List<Message> warnings() {
    return List.of();
  }

  /** A doubt about the result, with what to do. */
  record Warning(Message message) implements Diagnostic {
    @Override
    public List<Message> warnings() {
      return List.of(message);
    }
  }

  /** The values of one quantity after a step of the computation. */
  record Values(String step, Quantity quantity, double[] values) implements Diagnostic {
    /** One for each quantity among the observations. */
    public static List<Values> of(String step, List<Observation> observations) {
      Map<Quantity, DoubleStream.Builder> kinds = new EnumMap<>(Quantity.class);
      for (Observation each : observations) {
        kinds.computeIfAbsent(each.quantity(), kind -> DoubleStream.builder()).add(each.value());
      }
      return kinds.entrySet().stream()
          .map(kind -> new Values(step, kind.getKey(), kind.getValue().build().toArray()))
          .toList();
    }
  }

  /** How many of a data set's rows enter the result. */
  record RowsUsed(String dataset, long count) implements Diagnostic {}

  /** A data set's rows that do not. Of very many, only the first have labels. */
  record RowsLeftOut(String dataset, String reason, List<String> labels, int count)
      implements Diagnostic {
    /** Where each has its label. */
    public RowsLeftOut(String dataset, String reason, List<String> labels) {
      this(dataset, reason, labels, labels.size());
    }
  }
}
