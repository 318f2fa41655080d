package org.undula.process.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.undula.geodesy.Text;
import org.undula.geodesy.levelling.BenchmarkStatistics;
import org.undula.geodesy.levelling.HybridFit;
import org.undula.geodesy.stochastic.Screening;
import org.undula.styles.Histogram;
import org.undula.styles.Markup;
import org.undula.styles.Plot;

/** The page's plots: the covariance function, the histograms and the choice of degree. */
record ReportPlots(Findings run) {
  /** Fewer make no histogram worth drawing. */
  private static final int LEAST_VALUES = 8;

  String html() {
    String plots =
        covariance()
            + run.evidence()
                .found(Screening.class)
                .flatMap(Stations::of)
                .map(ReportPlots::stations)
                .orElse("")
            + benchmarks()
            + (run.has("/fit/byDegree") ? byDegree(run.at("/fit")) : "");
    return plots.isEmpty() ? "" : "<div class=\"plots\">" + plots + "</div>\n";
  }

  private static String plot(String svg, String caption) {
    return "<figure>" + svg + Markup.fill("<figcaption>%s</figcaption></figure>\n", caption);
  }

  private String covariance() {
    return run.has("/covariance/classes")
        ? plot(
            CovarianceReport.svg(run.at("/covariance")),
            "How alike the residuals are at each distance: as the data show it (dots), and by the"
                + " function that was "
                + (run.at("/covariance/fitted").asBoolean() ? "fitted" : "given")
                + " (line).")
        : "";
  }

  private static String stations(Stations stations) {
    double[] misses = stations.leftOut();
    boolean tested = Arrays.stream(misses).anyMatch(Double::isFinite);
    return histogram(
        tested ? misses : stations.residuals(),
        tested ? "Stations against their neighbours" : "Residuals at the stations",
        (tested ? "Leave-one-out residual (" : "Residual (") + stations.quantity().unit() + ")");
  }

  private String benchmarks() {
    Optional<double[]> leftOut =
        run.evidence()
            .found(HybridFit.Result.class)
            .map(fit -> fit.points().stream().mapToDouble(HybridFit.Point::leftOut).toArray());
    return run.evidence()
            .found(BenchmarkStatistics.class)
            .map(
                found ->
                    histogram(
                        centimetres(found.differences()),
                        run.isHybrid() ? "Benchmarks before the fit" : "Benchmarks",
                        "GNSS/levelling less the surface (cm)"))
            .orElse("")
        + leftOut
            .map(
                values ->
                    histogram(
                        centimetres(values),
                        "Benchmarks after the fit",
                        "Leave-one-out residual (cm)"))
            .orElse("");
  }

  private static double[] centimetres(double[] metres) {
    return Arrays.stream(metres).map(value -> 100 * value).toArray();
  }

  private static String histogram(double[] values, String title, String axis) {
    long count = Arrays.stream(values).filter(Double::isFinite).count();
    if (count < LEAST_VALUES) {
      return "";
    }
    Histogram histogram = Histogram.of(values);
    return plot(
        histogram.svg(title, axis),
        "A histogram of "
            + Wording.count(count, "value")
            + (histogram.beyond() == 0
                ? "."
                : Text.format(", of which %,d {lies|lie} beyond the plot.", histogram.beyond())));
  }

  private static String byDegree(JsonNode fit) {
    Function<String, double[]> column =
        pointer ->
            fit.path("byDegree")
                .valueStream()
                .mapToDouble(row -> row.at(pointer).asDouble())
                .toArray();
    double[] degrees = column.apply("/degree");
    return plot(
        new Plot(
                "Error against degree",
                "Degree K",
                "rms (" + fit.path("unit").asText() + ")",
                List.of(
                    new Plot.Series("fit", true, degrees, column.apply("/fit/rms")),
                    new Plot.Series(
                        "cross-validated", true, degrees, column.apply("/crossValidated/rms"))))
            .svg(),
        "A degree is too high once the error at held-out points rises again.");
  }
}
