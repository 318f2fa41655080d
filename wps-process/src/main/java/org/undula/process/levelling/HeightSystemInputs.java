package org.undula.process.levelling;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.geotools.process.factory.DescribeParameter;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reference.PermanentTide;
import org.undula.geodesy.reference.TideSystem;
import org.undula.process.step.Report;

/**
 * The inputs that say what GNSS and levelled heights refer to, so that none is mixed with
 * another's.
 */
public record HeightSystemInputs(
    @DescribeParameter(
            name = "heightSurface",
            description =
                "What the heights above sea level refer to: quasigeoid for normal heights, geoid"
                    + " for orthometric. Default: as their column's name says, else the raster's.")
        Optional<Surface> surface,
    @DescribeParameter(
            name = "heightTide",
            description =
                "The permanent tide of the heights above sea level. With it, tide systems are"
                    + " converted. Default: all are taken as the raster's.")
        Optional<TideSystem> heightTide,
    @DescribeParameter(
            name = "gnssTide",
            description =
                "The permanent tide of the ellipsoidal heights. Default: tide-free, as in the ITRF,"
                    + " if heightTide is given.")
        Optional<TideSystem> gnssTide) {

  /**
   * Refuses another surface than the raster's. Returns what is added at a place to a difference h -
   * H to bring it into the raster's tide system.
   */
  public ToDoubleFunction<Position> reconcile(
      Optional<Surface> rasterSurface,
      Optional<TideSystem> rasterTide,
      String columns,
      Report report) {
    Optional<Surface> own = surface.or(() -> Surface.named(columns));
    if (own.isPresent() && rasterSurface.isPresent() && !own.equals(rasterSurface)) {
      throw UndulaException.of(
          "Input 'surface': the heights refer to the %s and the raster is a %s. They differ by"
              + " decimetres in mountains. Compute the raster with surface=%1$s.",
          Text.label(own.get()), Text.label(rasterSurface.get()));
    }
    if (own.isPresent() && rasterSurface.isEmpty()) {
      report.warn(
          "The heights refer to the %s, and the raster is taken to be one too. Give surface to have"
              + " that checked.",
          Text.label(own.get()));
    }
    if (heightTide.isEmpty() && gnssTide.isEmpty()) {
      report.section("conventions").put("heightTides", "not stated, so taken as the raster's");
      return at -> 0;
    }
    TideSystem levelled =
        heightTide.orElseThrow(
            () -> UndulaException.of("Input 'heightTide': it is needed with gnssTide. Give it."));
    TideSystem target =
        rasterTide.orElseThrow(
            () ->
                UndulaException.of(
                    "Input 'tideSystem': the heights' tide system is given, but not the raster's."
                        + " Give both, or neither."));
    TideSystem gnss = gnssTide.orElse(TideSystem.TIDE_FREE);
    report.used("gnssTide", gnss);
    report.section("conventions").put("heightTides", "converted to " + Text.label(target));
    return at ->
        PermanentTide.ellipsoidalHeight(target, at.latitude())
            - PermanentTide.ellipsoidalHeight(gnss, at.latitude())
            - PermanentTide.physicalHeight(target, at.latitude())
            + PermanentTide.physicalHeight(levelled, at.latitude());
  }
}
