package org.undula.geoserver;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.Request;
import org.undula.process.io.Catalog;

/**
 * Reconciles a run's results with its request. GeoServer fails on an output that is asked for and
 * not given; 2.27 answers a raw request with the first result, whichever is asked for; and so does
 * every version in a chain, if the one asked for is not given.
 */
final class AskedOutputs {
  private AskedOutputs() {}

  static Map<String, Object> select(
      Catalog.Entry process, Map<String, Object> results, boolean nested) {
    Optional<Emf> execute =
        Optional.ofNullable(Dispatcher.REQUEST.get())
            .map(Request::getOperation)
            .flatMap(operation -> Arrays.stream(operation.getParameters()).findFirst())
            .filter(parsed -> Emf.is(parsed, "ExecuteType"))
            .map(Emf::of);
    if (execute.isEmpty()) {
      return results;
    }
    if (nested || !execute.get().identifier().equals(process.identifier())) {
      return refusingAbsent(process, results);
    }
    Optional<Emf> form = execute.get().child("responseForm");
    Optional<String> raw = form.flatMap(each -> each.child("rawDataOutput")).map(Emf::identifier);
    if (raw.isPresent()) {
      return Map.of(
          raw.get(),
          Optional.ofNullable(results.get(raw.get()))
              .orElseThrow(() -> process.notGiven(raw.get())));
    }
    form.flatMap(each -> each.child("responseDocument"))
        .ifPresent(document -> keepGiven(document.values("output"), process, results));
    return results;
  }

  private static void keepGiven(
      List<Object> asked, Catalog.Entry process, Map<String, Object> results) {
    List<Object> absent =
        asked.stream().filter(each -> !results.containsKey(Emf.of(each).identifier())).toList();
    if (!absent.isEmpty() && absent.size() == asked.size()) {
      throw process.notGiven(Emf.of(absent.get(0)).identifier());
    }
    asked.removeAll(absent);
  }

  /** The results, followed by entries for the other outputs that fail when they are read. */
  private static Map<String, Object> refusingAbsent(
      Catalog.Entry process, Map<String, Object> results) {
    Set<Map.Entry<String, Object>> entries = new LinkedHashSet<>(results.entrySet());
    process.outputs().stream()
        .filter(port -> !results.containsKey(port.name()))
        .forEach(port -> entries.add(new Absent(process, port.name())));
    return new AbstractMap<>() {
      @Override
      public Set<Entry<String, Object>> entrySet() {
        return entries;
      }
    };
  }

  private record Absent(Catalog.Entry process, String name) implements Map.Entry<String, Object> {
    @Override
    public String getKey() {
      return name;
    }

    @Override
    public Object getValue() {
      throw process.notGiven(name);
    }

    @Override
    public Object setValue(Object value) {
      throw new UnsupportedOperationException();
    }
  }
}
