package org.undula.formats;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.undula.formats.grid.FileGrid;
import org.undula.formats.grid.GridFormat;
import org.undula.formats.grid.GridMetadata;
import org.undula.formats.model.IcgemReader;
import org.undula.formats.model.ModelFiles;
import org.undula.formats.table.PointKind;
import org.undula.formats.table.Survey;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableReader;
import org.undula.geodesy.PublicApi;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.Projection;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reference.HeightDatum;
import org.undula.geodesy.terrain.Dem;

/** Reads what a regional geoid is computed from. Each format is known by its content. */
@PublicApi
public final class DataFiles {
  private DataFiles() {}

  /**
   * Reads gravity from a text table with a header. Its columns are lon and lat (degrees), height
   * (m) and one of anomaly, disturbance and gravity (mGal); optionally sigma, id and dataset.
   *
   * @param warnings hears what was assumed or left out
   * @throws UndulaException if the file cannot be read, with the line and the remedy
   */
  @PublicApi
  public static Dataset readGravity(Path file, Consumer<String> warnings) {
    Survey survey =
        from(
            file,
            () -> {
              Table table =
                  TableReader.read(
                      TextFile.in(ByteSource.alone(file)).orElseThrow(TextFile::binary));
              if (!table.hasHeader()) {
                throw UndulaException.of(
                    "it has no header. Add a first line such as 'lat lon height anomaly'.");
              }
              table
                  .crs()
                  .filter(crs -> !crs.equals("EPSG:" + FileGrid.DEGREES))
                  .ifPresent(
                      crs ->
                          warnings.accept(
                              file
                                  + ": it names "
                                  + crs
                                  + ", and its places were taken to be on WGS 84."));
              return Survey.of(table, PointKind.GRAVITY);
            });
    survey.warnings().forEach(warning -> warnings.accept(file + ": " + warning));
    if (!survey.emptyRows().isEmpty()) {
      warnings.accept(
          Text.format(
              "%s: %d {row has|rows have} no value and {was|were} left out, the first at %s.",
              file, survey.emptyRows().size(), survey.emptyRows().get(0)));
    }
    return survey.named(String.valueOf(file.getFileName()));
  }

  /**
   * Reads heights above sea level (m) on a grid of longitudes and latitudes: GRAVSOFT, ESRI ASCII,
   * or a table with a header. GeoTIFF is not read here.
   *
   * @throws UndulaException if the file cannot be read, or holds no such heights
   */
  @PublicApi
  public static Dem readDem(Path file) {
    FileGrid read = GridFormat.read(file);
    return from(
        file,
        () -> {
          if (read.epsg() != FileGrid.DEGREES) {
            throw UndulaException.of(
                "it is in %s. Warp it to longitudes and latitudes.",
                read.epsg() > 0 ? "EPSG:" + read.epsg() : "a CRS of its own");
          }
          GridMetadata said = read.conventions();
          if (!said.get(GridMetadata.Item.UNIT).orElse("m").equals("m")
              || said.get(GridMetadata.Item.HEIGHT_DATUM)
                  .equals(Optional.of(Text.label(HeightDatum.ELLIPSOID)))) {
            throw UndulaException.of(
                "it says that it holds no heights above sea level, but %s. Give a DEM.",
                said.items().values());
          }
          // This call has no way to warn.
          if (!said.doubts().isEmpty()) {
            throw UndulaException.of(
                "%s Save it as an ESRI ASCII grid in metres.", said.doubts().get(0));
          }
          return new Dem(new GeoGrid(read.grid(), Projection.DEGREES));
        });
  }

  /**
   * Reads a global geopotential model in ICGEM's gfc format or GeographicLib's egm, to its last
   * degree.
   *
   * @param warnings hears what was assumed
   * @throws UndulaException if the file cannot be read, with the line and the remedy
   */
  @PublicApi
  public static GravityModel readModel(Path file, Consumer<String> warnings) {
    IcgemReader.Result read = from(file, () -> ModelFiles.read(file, Optional.empty()));
    read.warnings(false).forEach(warnings);
    return read.model();
  }

  private static <T> T from(Path file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (UndulaException e) {
      throw new UndulaException(file + ": " + e.getMessage(), e);
    }
  }
}
