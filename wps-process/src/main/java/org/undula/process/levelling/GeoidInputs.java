package org.undula.process.levelling;

import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.undula.coverage.Area;
import org.undula.coverage.Raster;
import org.undula.formats.table.Measure;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reference.TideSystem;
import org.undula.process.step.Rasters;
import org.undula.process.step.Report;

/** The inputs that give a geoid raster, ours or not, and its conventions. */
public record GeoidInputs(
    @DescribeParameter(name = "geoid", description = "A geoid or quasigeoid raster, in metres.")
        GridCoverage2D geoid,
    @DescribeParameter(
            name = "surface",
            description = "What that raster is, to check the heights against.")
        Optional<Surface> surface,
    @DescribeParameter(
            name = "tideSystem",
            description = "That raster's permanent tide, needed with heightTide.")
        Optional<TideSystem> tideSystem) {

  /** The area, if there is one, decides the order of plain columns. */
  public Raster read(Optional<Area> area, Report report) {
    return UndulaException.naming(
        "geoid",
        () -> {
          Raster raster = Rasters.read(geoid, area, "geoid", report);
          Statistics values = Statistics.of(raster.grid().values());
          if (values.count() == 0
              || !Measure.SEPARATION.admits(values.minimum())
              || !Measure.SEPARATION.admits(values.maximum())) {
            throw UndulaException.of(
                "its values run from %.1f to %.1f, which no geoid's do. Give metres, and declare"
                    + " the nodata value.",
                values.minimum(), values.maximum());
          }
          return raster;
        });
  }
}
