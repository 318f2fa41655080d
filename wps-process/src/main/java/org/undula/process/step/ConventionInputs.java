package org.undula.process.step;

import java.util.Optional;
import org.geotools.process.factory.DescribeParameter;
import org.undula.geodesy.Text;
import org.undula.geodesy.harmonics.GlobalField;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.reference.TideSystem;
import org.undula.geodesy.reference.ZeroDegree;

/** The inputs that fix what a result refers to. */
public record ConventionInputs(
    @DescribeParameter(
            name = "zeroDegree",
            defaultValue = "ihrs",
            description =
                "The zero-degree term: its GM part and the W0 of the IHRS, its GM part alone, or"
                    + " none.")
        ZeroDegree zeroDegree,
    @DescribeParameter(
            name = "ellipsoid",
            defaultValue = "grs80",
            description = "The ellipsoid and its normal field.")
        Ellipsoid ellipsoid,
    @DescribeParameter(
            name = "tideSystem",
            description = "The permanent tide of the result. Default: the model's.")
        Optional<TideSystem> tideSystem) {

  public Reference apply(GravityModel model, Report report) {
    String tide = tideSystem.or(model::tideSystem).map(Text::label).orElse("unknown");
    if (tide.equals("unknown")) {
      report.warn("The model does not state its tide system. The systems differ by up to 26 cm.");
    }
    report.used("tideSystem", tide);
    double shift =
        new GlobalField(model.truncated(2), ellipsoid, zeroDegree, Optional.empty())
            .zeroDegreeHeight();
    report
        .section("conventions")
        .put("ellipsoid", ellipsoid.name())
        .put("tideSystem", tide)
        .put("zeroDegree", Text.label(zeroDegree))
        .put("zeroDegreeMetres", Report.rounded(shift))
        .put("w0", ellipsoid.surfacePotential() + zeroDegree.potentialOffset(ellipsoid));
    return new Reference(
        model,
        ellipsoid,
        new GlobalField(model, ellipsoid, zeroDegree, Optional.empty()),
        new GlobalField(model, ellipsoid, zeroDegree, tideSystem));
  }
}
