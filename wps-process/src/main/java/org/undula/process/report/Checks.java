package org.undula.process.report;

import static org.undula.process.report.Wording.amount;
import static org.undula.process.report.Wording.count;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;

/** What a reviewer should look into, besides the run's warnings, as plain text. */
final class Checks {
  /** An error so many times another calls for a look. */
  private static final double STRIKING = 2;

  /** The standard deviation of fewer is uncertain by over a sixth. */
  private static final int FEW_BENCHMARKS = 20;

  /** In metres. */
  private static final double LARGE_DEPARTURE = 2;

  private final Findings run;
  private final List<String> found = new ArrayList<>();

  private Checks(Findings run) {
    this.run = run;
  }

  static List<String> of(Findings run) {
    Checks checks = new Checks(run);
    checks.datum();
    checks.benchmarks();
    checks.errors();
    run.at("/data").properties().forEach(checks::rows);
    return checks.found;
  }

  private void add(String format, Object... arguments) {
    found.add(Text.format(format, arguments));
  }

  private void datum() {
    if (run.isHybrid()) {
      add(
          "The hybrid holds in the benchmarks' own height datum and GNSS frame. Beyond the"
              + " benchmarks its corrector is extrapolated, and untested.");
    } else if (run.isRegionalGeoid() && run.surface().isPresent()) {
      add(
          "%s is not tied to a national height datum, which may lie decimetres or more away. For"
              + " heights in one, run FitToBenchmarks.",
          run.has("/benchmarks")
              ? "The surface"
              : "No benchmarks were given, so nothing independent has checked the surface. It");
    }
  }

  private void benchmarks() {
    JsonNode differences = run.at("/benchmarks/differences");
    if (!differences.isObject()) {
      return;
    }
    long count = differences.path("count").asLong();
    if (count < FEW_BENCHMARKS) {
      add("With only %s, the measured figures are rough.", count(count, "benchmark"));
    }
    long outliers = run.at("/benchmarks/fits/0/outliers").asLong();
    if (outliers > 0 && !run.isHybrid()) {
      add(
          "%,d {benchmark lies|benchmarks lie} far from the rest, which raises the standard"
              + " deviation. See their map.",
          outliers);
    }
    JsonNode estimated = run.summary(Findings.ERROR).path("rms");
    if (estimated.isNumber()
        && differences.path("deviation").asDouble() > STRIKING * estimated.asDouble()) {
      add(
          "The benchmarks scatter by %s, over twice the estimated error of %s. Either they are in"
              + " error, or the estimate is too small: look for a tilt or a blunder on their map.",
          amount(differences.path("deviation"), "m"), amount(estimated, "m"));
    }
    if (run.text("/conventions/heightTides").startsWith("not stated")) {
      add("The benchmarks' tide system was %s.", run.text("/conventions/heightTides"));
    }
  }

  private void errors() {
    JsonNode error = run.summary(Findings.ERROR);
    if (error.path("maximum").asDouble() > STRIKING * error.path("rms").asDouble()) {
      add(
          "In places the error reaches %s, over twice its rms. Its map shows where.",
          amount(error.path("maximum"), error.path("unit").asText()));
    }
    run.departure()
        .filter(raster -> run.surface().isPresent())
        .map(raster -> Statistics.of(raster.grid().values()))
        .map(found -> Math.max(-found.minimum(), found.maximum()))
        .filter(largest -> largest > LARGE_DEPARTURE)
        .ifPresent(
            largest ->
                add(
                    "The surface departs from the global model by up to %s. Check on the map of"
                        + " the difference that the terrain and the data bear that out.",
                    amount(largest, "m")));
    if (run.screened("downweighted") > 0) {
      add(
          "%,d {observation disagrees|observations disagree} with the neighbours, and lost some"
              + " weight.",
          run.screened("downweighted"));
    }
  }

  private void rows(Map.Entry<String, JsonNode> input) {
    JsonNode rows = input.getValue();
    List<String> reasons =
        rows.path("leftOut")
            .valueStream()
            .map(
                each ->
                    Text.format(
                        "%,d (%s)", each.path("count").asLong(), each.path("reason").asText()))
            .toList();
    if (!reasons.isEmpty()) {
      add(
          "Rows of '%s' that did not enter the result: %s.",
          input.getKey(), String.join("; ", reasons));
    }
    missingHeights(input, "heightsFromDem", "the DEM's");
    missingHeights(input, "heightsFromBuiltInDem", "the built-in DEM's");
    missingHeights(input, "heightsTakenAsZero", "sea level");
  }

  private void missingHeights(Map.Entry<String, JsonNode> input, String key, String taken) {
    long points = input.getValue().path(key).asLong();
    if (points > 0) {
      add("In '%s', %s had no height, and took %s.", input.getKey(), count(points, "point"), taken);
    }
  }
}
