package org.undula.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Area;
import org.undula.coverage.RasterLayout;
import org.undula.formats.Numbers;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.harmonics.HarmonicField;
import org.undula.geodesy.reference.EllipsoidalCorrection;
import org.undula.geodesy.reference.SphericalGeoid;
import org.undula.process.input.AreaInputs;
import org.undula.process.input.ConventionInputs;
import org.undula.process.input.GridInputs;
import org.undula.process.input.ModelInputs;
import org.undula.process.output.Execution;
import org.undula.process.report.InputNames;
import org.undula.process.report.Section;
import org.undula.styles.Ramp;

/** Corrections to a spherical approximation. */
@DescribeProcess(
    title = "Ellipsoidal correction",
    description =
        "Gives the correction (m) to a geoid that was computed on a sphere with one mean gravity,"
            + " for one degree or all, and the effect of a datum shift. Undula's own results need"
            + " no such correction.")
final class EllipsoidalCorrectionProcess {
  /** The correction, or the spherical height N0 that it corrects. */
  public enum Part {
    CORRECTION,
    HEIGHT
  }

  @DescribeResults({
    @DescribeResult(
        name = "correction",
        type = GridCoverage2D.class,
        description = "What is to be added, in metres."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(
      Execution execution,
      @DescribeParameter(name = "area", description = AreaInputs.AREA) Geometry polygon,
      @DescribeParameter(
              name = "degree",
              minValue = 1,
              maxValue = 100_000,
              description =
                  "The one degree to take; 1 needs a shift. Default: all of the model's, or 1 if a"
                      + " shift is given.")
          Optional<Integer> degree,
      @DescribeParameter(
              name = "shift",
              description =
                  "dx,dy,dz in metres, from a regional datum to the geocentric one, such as"
                      + " -87,-98,-121.")
          Optional<String> shift,
      @DescribeParameter(
              name = "part",
              defaultValue = "correction",
              description =
                  "height gives the spherical height itself: with a shift, how much higher the"
                      + " geoid is in the regional datum.")
          Part part,
      GridInputs grid,
      ModelInputs modelInputs,
      ConventionInputs conventions) {
    Area area = InputNames.naming("area", () -> Area.of(polygon));
    if (shift.isPresent() != (degree.orElse(shift.isPresent() ? 1 : 0) == 1)) {
      throw UndulaException.of(
          "Input 'shift': it is degree 1, and degree 1 is a shift. Give the shift alone, or another"
              + " degree alone.");
    }
    GravityModel model = modelInputs.load(execution);
    degree.filter(n -> n > 1).ifPresent(n -> InputNames.naming("degree", () -> model.truncated(n)));
    HarmonicField series = conventions.apply(model, execution).restored().series();
    RasterLayout layout =
        grid.layout(
            area,
            Double.POSITIVE_INFINITY,
            shift.isPresent() ? 2 : degree.orElse(model.maxDegree()),
            execution);
    List<Position> cells = layout.positions();
    SphericalGeoid spherical =
        execution.step(
            "Evaluating the heights",
            0.9,
            progress ->
                shift
                    .map(
                        text ->
                            SphericalGeoid.ofShift(
                                series.ellipsoid(),
                                InputNames.naming("shift", () -> vector(text)),
                                cells))
                    .orElseGet(
                        () ->
                            SphericalGeoid.of(
                                degree.map(series::ofDegree).orElse(series), cells, progress)));
    execution.report().statistics("Spherical height", Quantity.GEOID_HEIGHT, spherical.heights());
    Position centre = area.cap().centre().toPosition(0);
    Section section =
        execution
            .report()
            .section("atTheCentre")
            .put("factor", EllipsoidalCorrection.factor(series.ellipsoid(), centre.latitude()));
    for (int n = 2; n <= Math.min(10, model.maxDegree()); n++) {
      SphericalGeoid term = SphericalGeoid.of(series.ofDegree(n), List.of(centre), Progress.NONE);
      section
          .addRow("byDegree")
          .put("degree", n)
          .put("heightMetres", term.heights()[0])
          .put("correctionMetres", term.corrections()[0]);
    }
    execution
        .rasters()
        .add(
            "correction",
            part == Part.CORRECTION ? "Ellipsoidal correction" : "Spherical geoid height",
            Quantity.GEOID_HEIGHT,
            Ramp.SEQUENTIAL,
            layout,
            part == Part.CORRECTION ? spherical.corrections() : spherical.heights());
    return execution.finish();
  }

  private static Vector3 vector(String text) {
    double[] parts =
        Arrays.stream(Numbers.words(text.replace(',', ' ')))
            .mapToDouble(word -> Numbers.require(word, "a part"))
            .toArray();
    if (parts.length != 3) {
      throw UndulaException.of("it has %d {number|numbers}. Give dx,dy,dz.", parts.length);
    }
    return new Vector3(parts[0], parts[1], parts[2]);
  }
}
