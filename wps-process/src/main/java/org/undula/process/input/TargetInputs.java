package org.undula.process.input;

import java.util.Optional;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.undula.coverage.Area;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.levelling.Benchmarks;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.reference.Surface;
import org.undula.process.output.Execution;
import org.undula.process.report.Report;

/** The inputs that say which surface or quantity is wanted, and what to judge it by. */
@InputGroup("Result")
public record TargetInputs(
    @DescribeParameter(
            name = "surface",
            description =
                "quasigeoid (the default) for normal heights, or geoid for orthometric heights.")
        Optional<Surface> surface,
    @DescribeParameter(
            name = "quantity",
            description =
                "What to give in the surface's place, such as the deflection xi or eta, or the"
                    + " gradient tzz.")
        Optional<Quantity> quantity,
    @DescribeParameter(
            name = "benchmarks",
            description =
                "GNSS/levelling to judge the result by, never to feed it: lon, lat and separation"
                    + " (m), or both height and ellipsoidal_height.")
        Optional<SimpleFeatureCollection> points,
    TableInputs.OfBenchmarks table,
    HeightSystemInputs system) {

  public Quantity wanted(Report report) {
    Quantity ofSurface =
        surface.equals(Optional.of(Surface.GEOID))
            ? Quantity.GEOID_HEIGHT
            : Quantity.HEIGHT_ANOMALY;
    Quantity wanted = quantity.orElse(ofSurface);
    if (surface.isPresent()
        && wanted != ofSurface
        && (ofSurface == Quantity.GEOID_HEIGHT || wanted == Quantity.GEOID_HEIGHT)) {
      throw UndulaException.of(
          "Input 'quantity': %s does not go with the surface %s. Leave one of them out.",
          Text.label(wanted), Text.label(surface.get()));
    }
    if (table.describing(points).isPresent() && Surface.of(wanted).isEmpty()) {
      throw UndulaException.of(
          "Input 'benchmarks': they judge a geoid or a quasigeoid, not %s. Leave them out.",
          Text.label(wanted));
    }
    report.used("quantity", wanted);
    report.used("surface", made());
    return wanted;
  }

  private Surface made() {
    return quantity.equals(Optional.of(Quantity.GEOID_HEIGHT))
        ? Surface.GEOID
        : surface.orElse(Surface.QUASIGEOID);
  }

  /** Read before the work starts, so that a fault in them costs no time. */
  public Optional<Benchmarks> benchmarks(Area area, ReferenceField reference, Execution execution) {
    Optional<Benchmarks> read =
        points.map(
            features ->
                system.benchmarks(
                    features, table, area, Optional.of(made()), reference.tideSystem(), execution));
    if (read.isPresent() && read.get().dataset().positions().stream().noneMatch(area::contains)) {
      throw UndulaException.of(
          "Input 'benchmarks': none lies in the area. Check the order of their coordinates.");
    }
    return read;
  }
}
