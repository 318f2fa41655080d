package org.undula.process;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.coverage.Raster;
import org.undula.formats.Json;
import org.undula.formats.Numbers;
import org.undula.geodesy.Field;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.levelling.Benchmarks;
import org.undula.process.levelling.TargetInputs;
import org.undula.process.method.Chain;
import org.undula.process.method.Method;
import org.undula.process.method.MethodInputs;
import org.undula.process.step.GridInputs;
import org.undula.process.step.Gridding;
import org.undula.process.step.Report;
import org.undula.process.step.Residuals;
import org.undula.process.step.Restoration;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.TerrainInputs;
import org.undula.styles.Ramp;

/** Several methods on one data set. */
@DescribeProcess(
    title = "Compare methods",
    description =
        "Computes a quasigeoid or geoid by several methods from the same data, and gives one table"
            + " of how they agree with one another and with benchmarks, and a raster of their"
            + " spread (m).")
final class CompareMethodsProcess {
  @DescribeResults({
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT),
    @DescribeResult(
        name = "spread",
        type = GridCoverage2D.class,
        description =
            "The standard deviation among the methods, once each has its mean offset taken off.")
  })
  public Map<String, Object> execute(
      Run run,
      Setting.Inputs inputs,
      GridInputs grid,
      @DescribeParameter(
              name = "methods",
              description =
                  "At least two methods of RegionalGeoid, with commas between. Default: all.")
          Optional<String> names,
      TargetInputs target,
      TerrainInputs terrain,
      MethodInputs options) {
    Report report = run.report();
    List<Method> methods = methods(names, report);
    Quantity wanted = target.wanted(report);
    options.check(methods, wanted);
    Setting setting = inputs.prepare(run);
    Optional<Benchmarks> benchmarks = target.benchmarks(setting, inputs.conventions(), report);
    Chain chain = Chain.prepare(setting, Residuals.Values.FULL, wanted, grid, terrain, run);
    Gridding gridding = chain.gridding(options, run);
    double[] restored =
        run.step(
            "Restoring the model and the terrain",
            0.4,
            progress ->
                Restoration.values(
                    chain.residuals().removed().orElseThrow(),
                    wanted,
                    chain.cells(),
                    true,
                    progress));

    List<double[]> results = new ArrayList<>();
    ArrayNode table = report.section("comparison").put("unit", wanted.unit()).putArray("methods");
    for (Method method : methods) {
      long start = System.nanoTime();
      Run part = run.part(Text.label(method), 0.4 + 0.59 * (results.size() + 1) / methods.size());
      Field fitted = chain.fit(method, options, () -> gridding, part);
      double[] values =
          part.step(
              "Predicting",
              1,
              progress -> Restoration.values(fitted, wanted, chain.cells(), false, progress));
      Arrays.setAll(values, i -> values[i] + restored[i]);
      results.add(values);
      ObjectNode row =
          table
              .addObject()
              .put("method", Text.label(method))
              .put("seconds", Math.rint((System.nanoTime() - start) / 1e8) / 10);
      benchmarks.ifPresent(
          points ->
              judge(
                  points,
                  chain.layout().raster(values),
                  row,
                  results.size() == 1 ? report : run.part("", 0).report()));
      report.adopt(Text.label(method), part.report());
    }
    run.raster(
        "spread",
        "Spread of the methods",
        wanted,
        Ramp.SEQUENTIAL,
        chain.layout(),
        spread(results, wanted, table));
    return run.finish();
  }

  private static List<Method> methods(Optional<String> names, Report report) {
    List<Method> methods =
        UndulaException.naming(
            "methods",
            () ->
                names
                    .map(
                        list ->
                            Arrays.stream(Numbers.words(list.replace(',', ' ')))
                                .map(name -> Text.choice(Method.class, name))
                                .distinct()
                                .toList())
                    .orElse(List.of(Method.values())));
    if (methods.size() < 2) {
      throw UndulaException.of(
          "Input 'methods': a comparison needs two. Give them, as in collocation,stokes.");
    }
    report.used("methods", methods.stream().map(Text::label).collect(Collectors.joining(",")));
    return methods;
  }

  private static void judge(Benchmarks benchmarks, Raster raster, ObjectNode row, Report report) {
    ObjectNode validation = Json.object();
    Benchmarks.validate(benchmarks.differences(raster, report), validation);
    row.set("benchmarkMean", validation.at("/differences/mean"));
    row.set("benchmarkDeviation", validation.at("/differences/deviation"));
    validation
        .path("fits")
        .valueStream()
        .filter(fit -> fit.path("parameters").asInt() == 4 && fit.has("deviation"))
        .forEach(fit -> row.set("afterFourParameters", fit.path("deviation")));
  }

  /** Also adds to each method's row how it lies to the mean of all. */
  private static double[] spread(List<double[]> results, Quantity quantity, ArrayNode table) {
    double[] mean =
        IntStream.range(0, results.get(0).length)
            .mapToDouble(
                i -> results.stream().mapToDouble(values -> values[i]).average().orElseThrow())
            .toArray();
    double[] squares = new double[mean.length];
    for (int k = 0; k < results.size(); k++) {
      double[] values = results.get(k);
      Statistics apart = Statistics.ofDifferences(values, mean);
      ((ObjectNode) table.get(k))
          .put("offsetFromMean", Report.rounded(quantity.fromSi(apart.mean())))
          .put("deviationFromMean", Report.rounded(quantity.fromSi(apart.deviation())));
      Arrays.setAll(squares, i -> squares[i] + Math.pow(values[i] - mean[i] - apart.mean(), 2));
    }
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum / (results.size() - 1))).toArray();
  }
}
