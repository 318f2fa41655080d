package org.undula.process.step;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;
import org.geotools.process.factory.DescribeParameter;
import org.undula.formats.model.IcgemReader;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.process.data.Models;
import org.undula.sample.SampleData;

/** The inputs that choose a global model. */
public record ModelInputs(
    @DescribeParameter(
            name = "model",
            defaultValue = SampleData.MODEL_NAME,
            description =
                "The global model: a name from the data folder or, on the command line, a .gfc"
                    + " file.")
        String model,
    @DescribeParameter(
            name = "maxDegree",
            minValue = 2,
            maxValue = 100_000,
            description = "The last degree of the model to use. Default: all of it.")
        Optional<Integer> maxDegree,
    @DescribeParameter(
            name = "epoch",
            description = "The date at which a time-variable model is taken, such as 2010-01-01.")
        Optional<LocalDate> epoch) {

  public GravityModel load(Run run) {
    IcgemReader.Result read =
        run.step(
            "Reading the global model",
            0.02,
            progress ->
                UndulaException.naming("model", () -> Models.load(run.data(), model, epoch)));
    GravityModel used =
        UndulaException.naming(
            "maxDegree", () -> read.model().truncated(maxDegree.orElse(read.model().maxDegree())));
    Report report = run.report();
    if (read.constantsAssumed()) {
      report.warn(
          "The model's file has no header. GM and the radius were taken as EGM2008's, and the tide"
              + " system from C20. It ends at degree %d: check that it is whole.",
          read.model().maxDegree());
    }
    if (read.timeVariable() && epoch.isEmpty()) {
      report.warn(
          "The model varies with time and no epoch was given, so its mean field at its own epoch is"
              + " used.");
    }
    if (read.model().maxDegree() == 2190 && used.maxDegree() > 2000 && used.maxDegree() < 2190) {
      report.warn(
          "A model of degree 2190 that is cut just below it shows false stripes at high latitudes."
              + " Use it whole.");
    }
    report.used("maxDegree", used.maxDegree());
    ObjectNode section =
        report
            .section("model")
            .put("name", used.name())
            .put("maxDegree", used.maxDegree())
            .put("gm", used.gm())
            .put("radius", used.radius())
            .put("tideSystem", used.tideSystem().map(Text::label).orElse("unknown"));
    if (used.hasErrors()) {
      section.put(
          "statedGlobalErrorMetres", Report.rounded(used.commissionError(used.maxDegree())));
    }
    return used;
  }

  /** The same choice, cut at the degree that some residuals say was removed from them. */
  public ModelInputs matching(OptionalInt removed) {
    if (removed.isEmpty()) {
      return this;
    }
    if (maxDegree.isPresent() && maxDegree.get() != removed.getAsInt()) {
      throw UndulaException.of(
          "Input 'maxDegree': it is %d, but the residuals had degree %d removed. Leave maxDegree"
              + " out.",
          maxDegree.get(), removed.getAsInt());
    }
    return new ModelInputs(model, Optional.of(removed.getAsInt()), epoch);
  }
}
