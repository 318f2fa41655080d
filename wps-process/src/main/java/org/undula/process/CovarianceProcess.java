package org.undula.process;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.formats.Json;
import org.undula.formats.model.CovarianceText;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.covariance.EmpiricalCovariance;
import org.undula.process.step.CovarianceInputs;
import org.undula.process.step.CovarianceReport;
import org.undula.process.step.MixInputs;
import org.undula.process.step.Residuals;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.Stochastics;
import org.undula.process.step.TerrainInputs;

/** The residuals' covariance function. */
@DescribeProcess(
    title = "Covariance",
    description =
        "Estimates the covariance function of residual gravity (mGal^2) or height anomalies (m^2),"
            + " and fits a model that Collocation and RegionalGeoid take.")
final class CovarianceProcess {
  @DescribeResults({
    @DescribeResult(
        name = "model",
        type = String.class,
        meta = Media.JSON,
        description = "The fitted model, for the input 'covariance'."),
    @DescribeResult(
        name = "table",
        type = String.class,
        meta = Media.CSV,
        description = "The empirical and model covariances by distance."),
    @DescribeResult(
        name = "plot",
        type = String.class,
        meta = Media.SVG,
        description = "Both as a plot."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(
      Run run,
      Setting.Inputs inputs,
      MixInputs mix,
      TerrainInputs terrain,
      CovarianceInputs covariance) {
    Setting setting = mix.prepare(inputs, run);
    Stochastics stochastics =
        Stochastics.of(
            setting,
            Residuals.of(setting, mix.values(), terrain, run).observations(),
            covariance,
            run);
    if (stochastics.empirical().isEmpty()) {
      throw UndulaException.of(
          "Input 'gravity': an empirical function needs %d points of gravity or height anomalies."
              + " Give more data.",
          EmpiricalCovariance.FEWEST_POINTS);
    }
    JsonNode section = run.report().section("covariance");
    run.output("model", Json.write(CovarianceText.toJson(stochastics.model())));
    run.output("table", CovarianceReport.csv(section));
    run.output("plot", CovarianceReport.svg(section));
    return run.finish();
  }
}
