package org.undula.process.input;

import java.util.Arrays;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.undula.coverage.Area;
import org.undula.coverage.Crs;
import org.undula.coverage.Raster;
import org.undula.formats.grid.GridMetadata;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.Measure;
import org.undula.geodesy.reference.Surface;
import org.undula.geodesy.reference.TideSystem;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Geoid;
import org.undula.process.data.NamedGeoid;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;

/** The inputs that give a geoid raster, ours or not, and its conventions. */
@InputGroup("Geoid")
public record GeoidInputs(
    @DescribeParameter(name = "geoid", description = "A geoid or quasigeoid raster, in metres.")
        Optional<GridCoverage2D> geoid,
    @DescribeParameter(
            name = "geoidName",
            meta = "names=geoid",
            description = "In place of geoid: a named geoid of the data folder.")
        Optional<String> geoidName,
    @DescribeParameter(
            name = "surface",
            description =
                "What that raster is, to check the heights against. Default: what its file says.")
        Optional<Surface> surface,
    @DescribeParameter(
            name = "tideSystem",
            description =
                "That raster's permanent tide, needed with heightTide. Default: what its file"
                    + " says.")
        Optional<TideSystem> tideSystem) {

  /** The area, if there is one, decides the order of plain columns. */
  public Geoid read(Optional<Area> area, DataFolder data, Report report) {
    if (geoid.isPresent() == geoidName.isPresent()) {
      throw UndulaException.of(
          geoid.isPresent()
              ? "Input 'geoidName': the input 'geoid' is given too. Give one of them."
              : "Input 'geoid': it is missing. Give a geoid or quasigeoid raster, or a name in"
                  + " geoidName.");
    }
    if (geoid.isPresent()) {
      return InputNames.naming(
          "geoid",
          () ->
              new Geoid(
                  checked(Rasters.read(geoid.get(), area, "geoid", report), report),
                  Optional.empty()));
    }
    NamedGeoid named =
        InputNames.naming("geoidName", () -> NamedGeoid.read(data, geoidName.orElseThrow()));
    report.rows("geoid").put("name", named.name()).put("added", named.stored().added().toString());
    RasterChecks.describe("geoid", named.geoid().surface(), report);
    return named.geoid();
  }

  private static Raster checked(Raster raster, Report report) {
    if (!raster.conventions().maySetHeights()) {
      throw UndulaException.of(
          "its file says that it holds %s, not a surface for heights. Give a geoid or a"
              + " quasigeoid.",
          Text.quote(raster.conventions().get(Item.TITLE).orElse("something else")));
    }
    RasterChecks.requireLengths("geoid", raster.conventions(), Crs.degrees(), report);
    Statistics values = Statistics.of(raster.grid().values());
    if (values.count() == 0) {
      throw UndulaException.of("it has no values. Check the file, and its nodata value.");
    }
    if (!Measure.SEPARATION.admits(values.minimum())
        || !Measure.SEPARATION.admits(values.maximum())) {
      throw UndulaException.of(
          "its values run from %.1f to %.1f, which no geoid's do. Give metres, and declare the"
              + " nodata value.",
          values.minimum(), values.maximum());
    }
    return raster;
  }

  public Optional<Surface> surfaceOf(Raster raster, Report report) {
    return settled(
        "surface", surface, Surface.values(), raster.conventions().get(Item.SURFACE), report);
  }

  public Optional<TideSystem> tideOf(Raster raster, Report report) {
    return settled(
        "tideSystem",
        tideSystem,
        TideSystem.values(),
        raster.conventions().get(Item.TIDE_SYSTEM),
        report);
  }

  private static <E extends Enum<E>> Optional<E> settled(
      String input, Optional<E> given, E[] choices, Optional<String> stated, Report report) {
    Optional<E> own =
        Arrays.stream(choices)
            .filter(choice -> stated.map(Text::key).equals(Optional.of(Text.key(choice.name()))))
            .findFirst();
    if (given.isPresent() && own.isPresent() && !given.equals(own)) {
      throw UndulaException.of(
          "Input '%s': it is %s, but the raster's file says %s. Leave it out, or give another"
              + " raster.",
          input, Text.label(given.get()), Text.label(own.get()));
    }
    own.ifPresent(value -> report.used(input, value));
    return own.or(() -> given);
  }

  /** What the raster says, with what these inputs add. */
  public GridMetadata described(Raster raster, Report report) {
    return raster
        .conventions()
        .with(Item.UNIT, "m")
        .with(Item.SURFACE, surfaceOf(raster, report).map(Text::label).orElse(""))
        .with(Item.TIDE_SYSTEM, tideOf(raster, report).map(Text::label).orElse(""));
  }

  /**
   * What a hybrid made from the raster is: another model, which the fit has moved off the raster's
   * level.
   */
  public GridMetadata ofHybrid(Raster raster, Report report) {
    return described(raster, report)
        .with(Item.TITLE, "Hybrid geoid")
        .with(Item.KIND, "hybrid")
        .with(Item.NAME, "")
        .with(Item.VERTICAL_DATUM, "")
        .with(Item.STANDARD_ERROR, "")
        .with(Item.ZERO_DEGREE, "")
        .with(Item.W0, "");
  }
}
