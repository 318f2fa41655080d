package org.undula.process.step;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.undula.formats.model.CovarianceText;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableWriter;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.covariance.EmpiricalCovariance;
import org.undula.geodesy.covariance.HarmonicCovariance;
import org.undula.styles.Plot;

/** A covariance function beside the data's own, as a section of the report, a table and a plot. */
public final class CovarianceReport {
  private static final List<String> COLUMNS =
      List.of("distanceKm", "pairs", "empirical", "model", "empiricalSemivariance");

  private CovarianceReport() {}

  static void write(Stochastics stochastics, boolean fitted, Report report) {
    ObjectNode section = report.section("covariance").put("fitted", fitted);
    ObjectNode parameters =
        CovarianceText.toJson(stochastics.model())
            .without(List.of("format", "version", "errorDegreeVariances"));
    section.setAll(parameters);
    if (stochastics.model() instanceof HarmonicCovariance kernel) {
      section
          .put("depthMetres", Report.rounded(kernel.depth()))
          .put(
              "terms",
              Arrays.stream(kernel.series(Quantity.ANOMALY, Quantity.ANOMALY, 0))
                  .filter(term -> term > 0)
                  .count());
    }
    stochastics
        .empirical()
        .ifPresent(
            empirical -> {
              double squaredUnit = Math.pow(empirical.quantity().toSi(1), 2);
              double[] curve =
                  stochastics
                      .model()
                      .curve(empirical.quantity(), empirical.height(), empirical.chords());
              section
                  .put("quantity", Text.label(empirical.quantity()))
                  .put("unit", empirical.quantity().unit() + "^2")
                  .put("meanHeightMetres", Report.rounded(empirical.height()))
                  .put("empiricalVariance", Report.rounded(empirical.variance() / squaredUnit))
                  .put("modelVariance", Report.rounded(curve[0] / squaredUnit));
              section.put(
                  "misfitRms",
                  Report.rounded(
                      Statistics.ofDifferences(
                                  curve,
                                  empirical.classes().stream()
                                      .mapToDouble(EmpiricalCovariance.DistanceClass::covariance)
                                      .toArray())
                              .rms()
                          / squaredUnit));
              ArrayNode classes = section.putArray("classes");
              for (int k = 0; k < curve.length; k++) {
                EmpiricalCovariance.DistanceClass each = empirical.classes().get(k);
                classes
                    .addObject()
                    .put("distanceKm", Report.rounded(each.chord() / Units.KILOMETRE_OF_ARC))
                    .put("pairs", each.pairs())
                    .put("empirical", Report.rounded(each.covariance() / squaredUnit))
                    .put("model", Report.rounded(curve[k] / squaredUnit))
                    .put(
                        "empiricalSemivariance", Report.rounded(each.semivariance() / squaredUnit));
              }
            });
  }

  /** Takes the report's covariance section. */
  public static String csv(JsonNode section) {
    return TableWriter.csv(
        new Table(
            COLUMNS,
            section
                .path("classes")
                .valueStream()
                .map(
                    each ->
                        new Table.Row(
                            "",
                            COLUMNS.stream()
                                .map(name -> each.path(name).asText())
                                .toArray(String[]::new)))
                .toList()));
  }

  /** Takes the report's covariance section. */
  public static String svg(JsonNode section) {
    Function<String, double[]> column =
        name ->
            section
                .path("classes")
                .valueStream()
                .mapToDouble(each -> each.path(name).asDouble())
                .toArray();
    double[] distances = column.apply("distanceKm");
    return new Plot(
            "Covariance of the residuals (" + section.path("quantity").asText() + ")",
            "Distance (km)",
            "Covariance (" + section.path("unit").asText() + ")",
            List.of(
                new Plot.Series("empirical", false, distances, column.apply("empirical")),
                new Plot.Series(
                    section.path("type").asText(), true, distances, column.apply("model"))))
        .svg();
  }
}
