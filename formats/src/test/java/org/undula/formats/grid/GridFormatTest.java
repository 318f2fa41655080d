package org.undula.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

class GridFormatTest {
  private static final FileGrid GRID =
      FileGrid.withoutCrs(
          new Grid(new Lattice(2, 45.5, 0.5, 0.5, 3, 2), new double[] {1, 2, 3, 4, 5, 6}));
  private static final String ESRI =
      "ncols 3\nnrows 2\nxllcenter 2\nyllcenter 45\ncellsize 0.5\n1 2 3\n4 5 6\n";
  private static final String NODES = "2 45.5 1\n2.5 45.5 2\n3 45.5 3\n2 45 4\n2.5 45 5\n3 45 6\n";

  @TempDir Path folder;

  /** The name never gives the format away. */
  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("grid.dat"), bytes);
  }

  private Path file(String text) throws IOException {
    return file(text.getBytes(UTF_8));
  }

  private Path zip(String... names) throws IOException {
    Path file = folder.resolve("grid.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(ESRI.getBytes(UTF_8));
      }
    }
    return file;
  }

  private static void holdsTheGrid(Path file) {
    FileGrid read = GridFormat.read(file);
    assertThat(read.epsg()).isEqualTo(FileGrid.DEGREES);
    assertThat(read.grid().lattice()).isEqualTo(GRID.grid().lattice());
    assertThat(read.grid().values()).containsExactly(GRID.grid().values());
  }

  private static void isRefused(Path file, String... words) {
    assertThatThrownBy(() -> GridFormat.read(file))
        .isInstanceOf(UndulaException.class)
        .hasMessageContaining(file.toString())
        .hasMessageContainingAll(words);
  }

  @Test
  void anIsgFileHasItsUnitAppliedOrRefused() throws IOException {
    String text = GridFormat.ISG.write(GRID, Optional.empty()).text();

    assertThat(GridFormat.read(file(text.replace("meters", "cm"))).grid().values()[1])
        .isEqualTo(0.02);
    isRefused(file(text.replace("meters", "mGal")), "no known length");
  }

  @Test
  void theContentDecidesTheFormat() throws IOException {
    holdsTheGrid(file(GridFormat.GTX.write(GRID, Optional.empty()).bytes()));
    holdsTheGrid(file(GridFormat.ISG.write(GRID, Optional.empty()).bytes()));
    holdsTheGrid(file(GridFormat.GRAVSOFT.write(GRID, Optional.empty()).bytes()));
    holdsTheGrid(file(ESRI));
    holdsTheGrid(file("grid_format long_lat_value\nnumber_of_gridpoints 6\nend_of_head\n" + NODES));
    holdsTheGrid(file("lon lat height\n" + NODES));
    holdsTheGrid(file("lon lat value\n" + NODES));
  }

  @Test
  void anArchiveOfOneFileIsOpened() throws IOException {
    Path packed = folder.resolve("grid.gz");
    try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(packed))) {
      gzip.write(ESRI.getBytes(UTF_8));
    }
    holdsTheGrid(packed);
    holdsTheGrid(zip("grid.asc"));
    isRefused(zip("one.asc", "two.asc"), "Unpack");
  }

  @Test
  void whatNeedsGeoToolsIsRefusedWithTheCommandThatConvertsIt() throws IOException {
    isRefused(
        file(CloudTiff.write(GRID, true, () -> "").bytes()),
        "is a GeoTIFF",
        "gdal_translate -of AAIGrid");
    isRefused(file(ESRI.replace("yllcenter 45", "yllcenter 5e6")), "not in degrees", "gdalwarp");
    isRefused(file(new byte[] {'X', 'Y', 'Z', 1, 0, 0, 0, 0}), "binary", "gdal_translate");
  }

  @Test
  void nodesNeedAHeaderWithLatAndLon() throws IOException {
    isRefused(file(NODES), "which column is the latitude", "lat lon value");
    isRefused(file("easting northing height\n" + NODES), "in degrees", "lat lon value");
  }

  @Test
  void aFileThatCannotBeReadIsNamed() throws IOException {
    isRefused(folder.resolve("absent.gri"), "no file");
    isRefused(folder, "cannot be read");
    isRefused(file(""), "empty");
  }
}
