package org.undula.coverage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.coverage.grid.GridCoverageWriter;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.gce.arcgrid.ArcGridReader;
import org.geotools.gce.arcgrid.ArcGridWriter;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.util.factory.Hints;
import org.undula.geodesy.UndulaException;

/** The grid formats that GeoTools reads and writes: GeoTIFF and ESRI ASCII. */
public final class GridFiles {
  private static final Set<String> TIFF_MAGIC =
      Set.of("49492a00", "4d4d002a", "49492b00", "4d4d002b");

  private GridFiles() {}

  /** Something done with a file, which is all that GeoTools' readers and writers take reliably. */
  @FunctionalInterface
  private interface FileStep<T> {
    T apply(File file) throws IOException;
  }

  public static boolean isTiff(byte[] bytes) {
    return bytes.length > 4 && TIFF_MAGIC.contains(HexFormat.of().formatHex(bytes, 0, 4));
  }

  public static boolean isEsriAscii(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, 40), ISO_8859_1)
        .strip()
        .toLowerCase(Locale.ROOT)
        .startsWith("ncols");
  }

  public static Raster readGeoTiff(byte[] bytes) {
    return read(bytes, ".tif", GeoTiffReader::new);
  }

  /** The format names no CRS, so it is read as degrees. */
  public static Raster readEsriAscii(byte[] bytes) {
    Raster raster =
        read(
            bytes,
            ".asc",
            file ->
                new ArcGridReader(
                    file,
                    new Hints(Hints.DEFAULT_COORDINATE_REFERENCE_SYSTEM, Crs.degrees().system())));
    if (Math.max(raster.grid().lattice().north(), -raster.grid().lattice().south()) > 90) {
      throw UndulaException.of(
          "this ESRI ASCII grid is not in degrees, and the format names no CRS. Save it as a"
              + " GeoTIFF.");
    }
    return raster;
  }

  public static byte[] writeGeoTiff(GridCoverage2D coverage) {
    return write(coverage, ".tif", GeoTiffWriter::new);
  }

  public static byte[] writeEsriAscii(GridCoverage2D coverage) {
    return write(coverage, ".asc", ArcGridWriter::new);
  }

  private static Raster read(
      byte[] bytes, String extension, FileStep<AbstractGridCoverage2DReader> open) {
    return withFile(
        extension,
        file -> {
          Files.write(file.toPath(), bytes);
          AbstractGridCoverage2DReader reader = null;
          try {
            reader = open.apply(file);
            GridCoverage2D coverage = reader.read(new GeneralParameterValue[0]);
            try {
              return Coverages.read(coverage);
            } finally {
              coverage.dispose(true);
            }
          } catch (UndulaException e) {
            throw e;
          } catch (IOException | RuntimeException e) {
            throw new UndulaException(
                "the raster is damaged or has no georeferencing. Save it again as a GeoTIFF with a"
                    + " CRS.",
                e);
          } finally {
            if (reader != null) {
              reader.dispose();
            }
          }
        });
  }

  private static byte[] write(
      GridCoverage2D coverage, String extension, FileStep<GridCoverageWriter> open) {
    return withFile(
        extension,
        file -> {
          GridCoverageWriter writer = open.apply(file);
          try {
            writer.write(coverage, new GeneralParameterValue[0]);
          } finally {
            writer.dispose();
          }
          return Files.readAllBytes(file.toPath());
        });
  }

  /** In a folder of its own, because GeoTools looks for side files and writes some. */
  private static <T> T withFile(String extension, FileStep<T> step) {
    try {
      Path folder = Files.createTempDirectory("undula");
      try {
        return step.apply(folder.resolve("grid" + extension).toFile());
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
