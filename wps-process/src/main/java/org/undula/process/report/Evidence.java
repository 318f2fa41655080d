package org.undula.process.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.undula.coverage.Raster;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.levelling.BenchmarkStatistics;
import org.undula.geodesy.levelling.HybridFit;
import org.undula.geodesy.rcr.Departure;
import org.undula.geodesy.stochastic.Screening;

/** What the page draws that is no output, and too large for the JSON. */
final class Evidence {
  private static final Set<Class<?>> DRAWN =
      Set.of(Screening.class, BenchmarkStatistics.class, HybridFit.Result.class, Departure.class);

  private final Map<Class<?>, Diagnostic> latest = new HashMap<>();
  private Optional<RasterLayout> layout = Optional.empty();
  private Optional<Raster> unfitted = Optional.empty();

  void keep(Diagnostic diagnostic) {
    if (DRAWN.contains(diagnostic.getClass())) {
      latest.put(diagnostic.getClass(), diagnostic);
    }
  }

  void place(RasterLayout cells) {
    layout = Optional.of(cells);
  }

  void keepUnfitted(Raster geoid) {
    unfitted = Optional.of(geoid);
  }

  <D extends Diagnostic> Optional<D> found(Class<D> type) {
    return Optional.ofNullable(type.cast(latest.get(type)));
  }

  Optional<Raster> unfitted() {
    return unfitted;
  }

  /** The result less the global model, in the result's unit; empty where they are the same. */
  Optional<Raster> departure() {
    return found(Departure.class)
        .filter(found -> Arrays.stream(found.values()).anyMatch(value -> value != 0))
        .flatMap(
            found ->
                layout.map(cells -> cells.raster(i -> found.quantity().fromSi(found.values()[i]))));
  }
}
