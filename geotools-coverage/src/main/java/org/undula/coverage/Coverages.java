package org.undula.coverage;

import java.awt.Color;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.NumberRange;
import org.undula.formats.grid.GridMetadata;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/** Rasters to and from GeoTools coverages, without naming the imaging library under them. */
public final class Coverages {
  /** GeoTools writes no nodata tag for NaN. */
  public static final float NODATA = -9999;

  private static final String CONVENTIONS = "undula.conventions";
  private static final String PLACEHOLDER = "undula.placeholder";

  private Coverages() {}

  /** One Float32 band. */
  public static GridCoverage2D of(String name, Raster raster, Map<String, Object> extraProperties) {
    Lattice lattice = raster.grid().lattice();
    ColorModel grey =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_FLOAT);
    WritableRaster pixels = grey.createCompatibleWritableRaster(lattice.columns(), lattice.rows());
    float[] line = new float[lattice.columns()];
    for (int row = 0; row < lattice.rows(); row++) {
      for (int column = 0; column < line.length; column++) {
        double value = raster.grid().value(column, row);
        line[column] = Double.isNaN(value) ? NODATA : (float) value;
      }
      pixels.setDataElements(0, row, line.length, 1, line);
    }
    // From an envelope, GeoTools would turn the raster so that east is to the right.
    GridGeometry2D geometry =
        new GridGeometry2D(
            new GridEnvelope2D(0, 0, lattice.columns(), lattice.rows()),
            PixelInCell.CELL_CENTER,
            new AffineTransform2D(
                lattice.stepX(), 0, 0, -lattice.stepY(), lattice.west(), lattice.north()),
            raster.crs().inGisOrder().system(),
            null);
    Category nodata =
        new Category(
            Category.NODATA.getName(),
            new Color[] {new Color(0, 0, 0, 0)},
            NumberRange.create((double) NODATA, (double) NODATA));
    Map<String, Object> properties = new HashMap<>(extraProperties);
    properties.put(CONVENTIONS, raster.conventions());
    CoverageUtilities.setNoDataProperty(properties, (double) NODATA);
    return new GridCoverageFactory()
        .create(
            name,
            new BufferedImage(grey, pixels, false, null),
            geometry,
            new GridSampleDimension[] {
              new GridSampleDimension(name, new Category[] {nodata}, null)
            },
            null,
            properties);
  }

  /** A coverage without values, which only carries properties. Reading it is an error. */
  public static GridCoverage2D placeholder(Map<String, Object> properties) {
    Map<String, Object> marked = new HashMap<>(properties);
    marked.put(PLACEHOLDER, true);
    Grid empty = new Grid(new Lattice(0, 0, 1, 1, 1, 1), new double[] {Double.NaN});
    return of("input", new Raster(empty, Crs.degrees()), marked);
  }

  /** Copies a coverage of one band, whichever way its axes run. */
  public static Raster read(GridCoverage2D coverage) {
    return Tiles.whole(List.of(source(coverage)));
  }

  /** A coverage of one band, of which nothing is read until a window is asked for. */
  public static RasterSource source(GridCoverage2D coverage) {
    if (Boolean.TRUE.equals(coverage.getProperty(PLACEHOLDER))) {
      throw new IllegalArgumentException("A placeholder has no values.");
    }
    if (coverage.getNumSampleDimensions() != 1) {
      throw UndulaException.of(
          "the raster has %d bands. Give one band of values, not a rendered image.",
          coverage.getNumSampleDimensions());
    }
    return new CoverageSource(
        coverage,
        Optional.ofNullable(coverage.getProperty(CONVENTIONS))
            .filter(GridMetadata.class::isInstance)
            .map(GridMetadata.class::cast));
  }
}
