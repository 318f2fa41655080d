package org.undula.coverage;

import java.util.List;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.undula.formats.FileContent;
import org.undula.formats.grid.CloudTiff;
import org.undula.formats.grid.FileGrid;
import org.undula.formats.grid.GridFormat;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;

/** Rasters to and from each {@link GridFormat}. */
public final class GridFiles {

  private GridFiles() {}

  public static boolean isTiff(byte[] bytes) {
    return GridFormat.isGeoTiff(bytes);
  }

  public static Raster read(GridFormat.Recognised file) {
    return file.format() == GridFormat.GEOTIFF
        ? readGeoTiff(file.bytes())
        : Raster.of(file.parse());
  }

  /** Refuses a raster that the format cannot hold. */
  public static FileContent write(GridFormat format, GridCoverage2D coverage) {
    Raster raster = Coverages.read(coverage);
    return switch (format) {
      case GEOTIFF -> geoTiff(raster);
      // It names no CRS, so it holds any.
      case ESRI_ASCII ->
          format.write(
              new FileGrid(raster.grid(), FileGrid.NO_CODE, raster.conventions()),
              Optional.empty());
      default -> inDegreesOrMetres(format, raster);
    };
  }

  public static Raster readGeoTiff(byte[] bytes) {
    return Tiles.whole(List.of(GeoTiffSource.of("the raster", bytes)));
  }

  public static byte[] writeGeoTiff(GridCoverage2D coverage) {
    return write(GridFormat.GEOTIFF, coverage).bytes();
  }

  /**
   * Cloud-optimised and with its conventions. A CRS without a code that a GeoKey holds goes as WKT.
   */
  private static FileContent geoTiff(Raster raster) {
    int code =
        raster.crs().code().stream()
            .filter(each -> each < CloudTiff.USER_DEFINED)
            .findFirst()
            .orElse(CloudTiff.USER_DEFINED);
    return CloudTiff.write(
        new FileGrid(raster.grid(), code, raster.conventions()),
        raster.crs().isGeographic(),
        raster.crs()::wkt);
  }

  private static FileContent inDegreesOrMetres(GridFormat format, Raster raster) {
    if (format.has(GridFormat.Trait.HEIGHT_REFERENCE_ONLY)) {
      requireHeightReference(raster, format.title());
    }
    Crs crs = raster.crs();
    boolean metres =
        format.has(GridFormat.Trait.MAY_BE_PROJECTED)
            && !crs.isGeographic()
            && crs.unitSize() == 1
            && crs.code().isPresent();
    return format.write(
        new FileGrid(
            metres ? raster.grid() : inDegrees(raster, format.title()),
            crs.code().orElse(FileGrid.DEGREES),
            raster.conventions()),
        Optional.of(crs.system().getName().getCode()).filter(name -> metres));
  }

  private static void requireHeightReference(Raster raster, String format) {
    if (!raster.conventions().maySetHeights()) {
      throw UndulaException.of(
          "%s holds a geoid or a quasigeoid, and this raster is %s. Ask for GeoTIFF or GRAVSOFT.",
          format, Text.quote(raster.conventions().get(Item.TITLE).orElse("neither")));
    }
  }

  private static Grid inDegrees(Raster raster, String format) {
    if (!raster.crs().isWgs84()) {
      throw UndulaException.of(
          "%s holds longitudes and latitudes, and this raster is in %s. Compute it with"
              + " crs=EPSG:4326.",
          format, raster.crs().name());
    }
    return raster.grid();
  }
}
