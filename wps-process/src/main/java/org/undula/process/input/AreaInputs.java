package org.undula.process.input;

import static java.lang.Math.toDegrees;

import java.util.Optional;
import java.util.function.Predicate;
import org.geotools.process.factory.DescribeParameter;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Area;
import org.undula.coverage.Crs;
import org.undula.geodesy.Position;
import org.undula.geodesy.reduction.SurveyGaps;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.sphere.Trapezoid;
import org.undula.process.report.CrsReport;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;
import org.undula.process.report.Section;

/** The inputs that say where to compute and from how far round to take data. */
@InputGroup("Area")
public record AreaInputs(
    @DescribeParameter(name = "area", description = AREA + " Default: the extent of the data.")
        Optional<Geometry> area,
    @DescribeParameter(
            name = "domain",
            defaultValue = "auto",
            description =
                "The region round the area from which data are taken; auto chooses the smaller.")
        Domain.Shape domain,
    @DescribeParameter(
            name = "margin",
            minValue = 0,
            maxValue = 30,
            description =
                "How far beyond the area data are taken, in degrees. Default: two wavelengths of"
                    + " the model's last degree, from 1 to 5.")
        Optional<Double> margin) {

  public static final String AREA =
      "A polygon in any CRS, as WKT, EWKT, GeoJSON or GML; longitude first if it names no CRS.";

  public Optional<Area> given() {
    return area.map(geometry -> InputNames.naming("area", () -> Area.of(geometry)));
  }

  public Domain domainOf(Area chosen, int modelDegree, Report report) {
    Domain result = domainOf(chosen, modelDegree);
    if (area.isEmpty()) {
      report.used("area", chosen.outline());
    }
    report.used("domain", result.shape());
    report.used("margin", toDegrees(result.margin()));
    Section section =
        report
            .section("domain")
            .put("shape", result.shape())
            .putExactly("marginDegrees", degrees(result.margin()));
    Position centre = chosen.cap().centre().toPosition(0);
    area.ifPresent(
        given ->
            CrsReport.write(
                "area",
                Crs.of(given),
                centre.longitudeDegrees(),
                centre.latitudeDegrees(),
                section,
                report));
    section
        .child("cap")
        .putExactly("lon", degrees(centre.longitude()))
        .putExactly("lat", degrees(centre.latitude()))
        .putExactly("radiusDegrees", degrees(chosen.cap().radius()));
    Trapezoid box = chosen.trapezoid();
    section
        .child("trapezoid")
        .putExactly("west", degrees(box.west()))
        .putExactly("east", degrees(box.east()))
        .putExactly("south", degrees(box.south()))
        .putExactly("north", degrees(box.north()));
    return result;
  }

  /** The places whose data may count, before the model's degree is known. */
  Predicate<Position> withinAnyMargin() {
    Optional<Area> given = given();
    if (given.isEmpty()) {
      return place -> true;
    }
    double widest =
        Math.max(SurveyGaps.REACH, margin.map(Math::toRadians).orElse(Domain.defaultMargin(2)));
    Region box = given.get().trapezoid().widened(widest);
    Region cap = given.get().cap().widened(widest);
    return place -> box.contains(place) || cap.contains(place);
  }

  /** Without a report. */
  public Domain domainOf(Area chosen, int modelDegree) {
    return Domain.around(
        chosen, domain, margin.map(Math::toRadians).orElse(Domain.defaultMargin(modelDegree)));
  }

  private static double degrees(double radians) {
    return Math.rint(toDegrees(radians) * 1e7) / 1e7;
  }
}
