package org.undula.process.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Coverages;
import org.undula.coverage.GeoPackageRaster;
import org.undula.coverage.GeoTiffSource;
import org.undula.coverage.RasterSource;
import org.undula.coverage.Tiles;
import org.undula.coverage.Vrt;
import org.undula.coverage.vector.GeoPackage;
import org.undula.coverage.vector.GeometryText;
import org.undula.coverage.vector.Shapefile;
import org.undula.coverage.vector.TableFeatures;
import org.undula.formats.Archive;
import org.undula.formats.ByteSource;
import org.undula.formats.TextFile;
import org.undula.geodesy.UndulaException;

/** Turns a file's bytes into the value that a process takes. The content decides the format. */
public final class Decoder {
  private Decoder() {}

  public static Geometry geometry(byte[] given) {
    byte[] bytes = Archive.opened(given);
    if (Archive.isZip(bytes)) {
      return Shapefile.read(Archive.files(bytes)).geometry();
    }
    return GeoPackage.recognises(bytes)
        ? GeoPackage.read(bytes, "POLYGON").geometry()
        : GeometryText.read(TextFile.decode(bytes));
  }

  /** Whether the bytes are a grid that is not also a list of points. */
  public static boolean isGrid(byte[] bytes) {
    return GridDecoder.isGrid(bytes)
        || GeoPackageRaster.holdsOnly(Archive.opened(bytes))
        || !geoTiffs(bytes).isEmpty();
  }

  public static SimpleFeatureCollection points(byte[] given) {
    return points(ByteSource.of(given));
  }

  public static SimpleFeatureCollection points(ByteSource source) {
    return pointsUnlessGrid(source)
        .orElseThrow(
            () ->
                UndulaException.of(
                    "this is a grid, and points are needed. A gravity grid goes in the input"
                        + " 'gravityGrid'."));
  }

  public static Optional<SimpleFeatureCollection> pointsUnlessGrid(ByteSource source) {
    return TableDecoder.streamed(source)
        .or(
            () ->
                Optional.of(source.bytes())
                    .filter(given -> !isGrid(given))
                    .map(given -> TableDecoder.table(Archive.opened(given))))
        .map(TableFeatures::new);
  }

  public static GridCoverage2D coverage(byte[] given) {
    if (Vrt.recognises(given)) {
      throw UndulaException.of(
          "a VRT only names other files, so here it serves as a DEM alone. Convert it:"
              + " gdal_translate in.vrt out.tif.");
    }
    Map<String, RasterSource> tiles = geoTiffs(given);
    if (!tiles.isEmpty()) {
      return coverage(Tiles.checked(tiles));
    }
    byte[] bytes = Archive.opened(given);
    return GeoPackageRaster.holds(bytes)
        ? Coverages.of("input", GeoPackageRaster.read(bytes), Map.of())
        : GridDecoder.coverage(given);
  }

  /** The name of a grid's format. */
  public static String gridFormat(byte[] given) {
    if (!geoTiffs(given).isEmpty()) {
      return "GeoTIFF";
    }
    return GeoPackageRaster.holds(Archive.opened(given))
        ? "GeoPackage"
        : GridFile.read(given).map(GridFile::format).orElse("XYZ");
  }

  public static GridCoverage2D coverage(List<RasterSource> tiles) {
    return Coverages.of("input", Tiles.whole(tiles), Map.of());
  }

  /** Those in a zip, with their side-cars. */
  private static Map<String, RasterSource> geoTiffs(byte[] bytes) {
    return Archive.isZip(bytes) ? GeoTiffSource.among(Archive.files(bytes)) : Map.of();
  }

  public static boolean hasUndecidedAxes(GridCoverage2D coverage) {
    return GridDecoder.hasUndecidedAxes(coverage);
  }
}
