package org.undula.process.step;

import static java.lang.Math.toDegrees;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.geotools.process.factory.DescribeParameter;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Area;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Trapezoid;

/** The inputs that say where to compute and from how far round to take data. */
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
    return area.map(geometry -> UndulaException.naming("area", () -> Area.of(geometry)));
  }

  public Domain domainOf(Area chosen, int modelDegree, Report report) {
    Domain result =
        new Domain(
            chosen.cap(),
            chosen.trapezoid(),
            domain,
            margin.map(Math::toRadians).orElse(Domain.defaultMargin(modelDegree)));
    if (area.isEmpty()) {
      report.used("area", chosen.outline());
    }
    report.used("domain", result.shape());
    report.used("margin", toDegrees(result.margin()));
    ObjectNode section =
        report
            .section("domain")
            .put("shape", Text.label(result.shape()))
            .put("marginDegrees", degrees(result.margin()));
    Position centre = chosen.cap().centre().toPosition(0);
    section
        .putObject("cap")
        .put("lon", degrees(centre.longitude()))
        .put("lat", degrees(centre.latitude()))
        .put("radiusDegrees", degrees(chosen.cap().radius()));
    Trapezoid box = chosen.trapezoid();
    section
        .putObject("trapezoid")
        .put("west", degrees(box.west()))
        .put("east", degrees(box.east()))
        .put("south", degrees(box.south()))
        .put("north", degrees(box.north()));
    return result;
  }

  private static double degrees(double radians) {
    return Math.rint(toDegrees(radians) * 1e7) / 1e7;
  }
}
