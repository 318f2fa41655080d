package org.undula.process.input;

import java.io.File;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.geotools.process.factory.DescribeParameter;
import org.undula.coverage.Area;
import org.undula.formats.model.EgmReader;
import org.undula.formats.model.IcgemReader;
import org.undula.formats.model.StoredSeries;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.Provenance;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.reduction.SurveyGaps;
import org.undula.geodesy.reference.Conventions;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Models;
import org.undula.process.output.Execution;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;
import org.undula.process.report.Section;
import org.undula.sample.SampleData;

/** The inputs that choose a global model. */
@InputGroup("Global model")
public record ModelInputs(
    @DescribeParameter(
            name = "model",
            meta = "names=model",
            description =
                "The global model: EGM2008_360, EGM2008_2190, a name from the data folder or, on"
                    + " the command line, a .gfc or .egm file. Default: EGM2008_2190 for a result"
                    + " from the model alone, a geoid or a quasigeoid without a DEM or with gaps in"
                    + " the gravity, or a maxDegree above 360; else EGM2008_360.")
        Optional<String> model,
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

  /** Without a choice, EGM2008 to degree 360. */
  public GravityModel load(Execution execution) {
    return load(name(maxDegree.orElse(SampleData.MODEL_DEGREE)), execution);
  }

  /** Without a choice, the whole of EGM2008. */
  public GravityModel loadWhole(Execution execution) {
    return load(name(maxDegree.orElse(SampleData.WHOLE_MODEL_DEGREE)), execution);
  }

  /** Only a DEM and gravity without gaps can stand in for the whole model's short wavelengths. */
  static boolean needsWhole(boolean withDem, List<Dataset> datasets, Area area) {
    return !withDem
        || SurveyGaps.areWiderThan(
            SampleData.WHOLE_MODEL_DEGREE, Dataset.positions(datasets), area);
  }

  /** The last degree in a run for a geoid. Takes that of the model which {@link #load} gave. */
  public int degreeOfRun(boolean withDem, List<Dataset> datasets, Area area, int loaded) {
    return model.isEmpty()
            && maxDegree.isEmpty()
            && !datasets.isEmpty()
            && needsWhole(withDem, datasets, area)
        ? SampleData.WHOLE_MODEL_DEGREE
        : loaded;
  }

  /** The model that was asked for, or else the smaller built-in one that reaches a degree. */
  private String name(int degree) {
    return model.orElse(
        degree <= SampleData.MODEL_DEGREE ? SampleData.MODEL_NAME : SampleData.WHOLE_MODEL_NAME);
  }

  private GravityModel load(String name, Execution execution) {
    IcgemReader.Result read =
        execution.step(
            "Reading the global model",
            0.02,
            progress ->
                InputNames.naming("model", () -> Models.load(execution.data(), name, epoch)));
    GravityModel used =
        InputNames.naming(
            "maxDegree", () -> read.model().truncated(maxDegree.orElse(read.model().maxDegree())));
    Report report = execution.report();
    read.warnings(epoch.isPresent()).forEach(warning -> report.warn("%s", warning));
    read.model().warnIfStripedWhenCutAt(used.maxDegree(), execution);
    execution.rasters().useModel(used);
    report.used("model", name);
    report.used("maxDegree", used.maxDegree());
    Section section =
        report
            .section("model")
            .put("name", used.name())
            .put("maxDegree", used.maxDegree())
            .putExactly("gm", used.gm())
            .putExactly("radius", used.radius())
            .put("tideSystem", used.tideSystem().map(Text::label).orElse("unknown"));
    if (used.hasErrors()) {
      section.put("statedGlobalErrorMetres", used.commissionError(used.maxDegree()));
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

  /** Without a choice, the model that residuals were made with, if it is on offer here. */
  public ModelInputs following(Optional<Provenance> made, DataFolder data) {
    return made.map(Provenance::model)
        .filter(removed -> model.isEmpty() && Models.offers(data, removed.name()))
        .map(
            removed ->
                new ModelInputs(Optional.of(removed.name()), maxDegree, epoch.or(removed::epoch)))
        .orElse(this);
  }

  /** The name under which a stored file refers to the model that was loaded. */
  String storedName(GravityModel loaded) {
    String name = name(loaded.maxDegree());
    return name.contains(File.separator) || new File(name).isFile()
        ? DataFolder.nameOf(EgmReader.headerOf(Path.of(name)))
        : name;
  }

  /** How a stored series names the model that was removed for it. */
  public StoredSeries.Removed stored(ReferenceField removed) {
    Conventions conventions = removed.conventions();
    return new StoredSeries.Removed(
        storedName(removed.model()),
        removed.model().maxDegree(),
        removed.model().coefficients().checksum(),
        epoch,
        conventions.zeroDegree(),
        conventions.ellipsoid(),
        conventions.tideSystem());
  }
}
