package org.undula.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.coverage.Coverages;
import org.undula.coverage.GeoTiffSource;
import org.undula.coverage.Raster;
import org.undula.coverage.Tiles;
import org.undula.formats.Sidecars;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Lattice;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Decoder;
import org.undula.process.dem.DemFiles;
import org.undula.testing.GdalProgram;
import org.undula.testing.TestFiles;

/** One grid as GDAL stores it in many ways: each must give GDAL's own values, or a true refusal. */
class GeoTiffFormsTest {
  private static final int COLUMNS = 70;
  private static final int ROWS = 40;
  private static final int VOID = 9 * COLUMNS + 5;
  private static final double US_FOOT = 1200 / 3937.0;

  @TempDir static Path folder;

  /** Whole numbers: a slope, a noisy part, a plain, and a void. */
  private static double height(int cell) {
    int column = cell % COLUMNS;
    return column > 55 ? 7 : column + cell / COLUMNS + (column > 30 ? cell * 37 % 23 / 11 * 11 : 0);
  }

  @BeforeAll
  static void writeGrid() throws IOException {
    Files.writeString(
        folder.resolve("a.asc"),
        "ncols 70\nnrows 40\nxllcorner 3\nyllcorner 45\ncellsize 0.125\nnodata_value 255\n"
            + IntStream.range(0, COLUMNS * ROWS)
                .mapToObj(i -> "" + (i == VOID ? 255 : (int) height(i)))
                .collect(Collectors.joining(" ")));
    GdalProgram.run(folder, "gdal_translate -a_srs EPSG:4326 -ot Float32 a.asc a.tif");
  }

  private static Path made(String ending, String command) {
    String name = "f" + Integer.toHexString(command.hashCode()) + ending;
    GdalProgram.run(folder, command + " a.tif " + name);
    return folder.resolve(name);
  }

  private static Raster read(Path file) {
    return Coverages.read(Decoder.coverage(Sidecars.packed(file)));
  }

  private static void assertHolds(Raster raster, double scale, double offset) {
    assertThat(raster.grid().lattice())
        .isEqualTo(new Lattice(3.0625, 49.9375, 0.125, 0.125, COLUMNS, ROWS));
    double[] values = raster.grid().values();
    assertThat(values[VOID]).isNaN();
    assertThat(
            IntStream.range(0, values.length)
                .filter(
                    i -> i != VOID && !(Math.abs(values[i] - scale * height(i) - offset) < 1e-4)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ot Byte -co COMPRESS=PACKBITS",
        "-ot Byte -co COMPRESS=LZW -co PREDICTOR=2 -co PHOTOMETRIC=MINISWHITE",
        "-ot UInt16 -co NBITS=11",
        "-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG",
        "-ot UInt32 -co COMPRESS=ZSTD -co PREDICTOR=2 -co BIGTIFF=YES",
        "-ot Int64 -co COMPRESS=DEFLATE",
        "-ot Float64 -co COMPRESS=LZW -co PREDICTOR=2",
        "-ot Float64 -co COMPRESS=LZW -co BLOCKYSIZE=40",
        "-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=32 -co"
            + " BLOCKYSIZE=16",
        "-co COMPRESS=LERC",
        "-co COMPRESS=LERC_DEFLATE -co MAX_Z_ERROR=0.25 -co TILED=YES -co BLOCKXSIZE=48 -co"
            + " BLOCKYSIZE=32",
        "-ot Int16 -co COMPRESS=LERC_ZSTD",
        "-ot Float64 -co COMPRESS=LERC -co MAX_Z_ERROR=0.5",
        "-of COG -co BLOCKSIZE=32",
        "-mo AREA_OR_POINT=Point",
        "-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES",
        "-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK NO",
        "-a_nodata none -b 1 -b mask -ot Float32 -co ALPHA=YES",
        "-co PROFILE=BASELINE",
        "-co PROFILE=GeoTIFF -co TFW=YES"
      })
  void everyEncodingGivesTheSameCells(String options) {
    assertHolds(read(made(".tif", "gdal_translate " + options)), 1, 0);
  }

  static Stream<Arguments> units() {
    return Stream.of(
        Arguments.of("-a_srs EPSG:4326+6360", US_FOOT, 0),
        Arguments.of("-a_srs EPSG:4326+5715", -1, 0),
        Arguments.of("-ot Int16 -a_scale 0.1 -a_offset 20", 0.1, 20),
        Arguments.of("-ot Int16 -a_scale 0.1 -a_offset 20 -a_srs EPSG:4326+5773", 0.1, 20),
        Arguments.of("-ot Int16 -a_scale 0.5 -a_srs EPSG:4326+8228", 0.5 * 0.3048, 0),
        Arguments.of("-a_scale 0.01 -co PROFILE=GeoTIFF", 0.01, 0));
  }

  @ParameterizedTest
  @MethodSource("units")
  void scaleOffsetAndVerticalCrsHold(String options, double scale, double offset) {
    assertHolds(read(made(".tif", "gdal_translate " + options)), scale, offset);
  }

  @ParameterizedTest
  @CsvSource({"cm, 0.01", "millimetre, 0.001", "ft, 0.3048"})
  void aBandsUnitHoldsThroughAVrtToo(String unit, double metres) {
    Path file = made(unit + ".tif", "gdal_translate");
    GdalProgram.run(folder, "gdal_edit.py -units " + unit + " " + file);
    GdalProgram.run(folder, "gdalbuildvrt " + unit + ".vrt " + file);
    assertHolds(read(file), metres, 0);
    assertHolds(
        Tiles.whole(DemFiles.tiles(folder.resolve(unit + ".vrt"), new DataFolder(folder, true))),
        metres,
        0);
  }

  @Test
  void heightsInFeetStaySoUnderAVrtOrASideCarWithoutAVerticalCrs() throws IOException {
    Path file = made(".tif", "gdal_translate -a_srs EPSG:4326+6360 -co GEOTIFF_VERSION=1.0");
    GdalProgram.run(folder, "gdalbuildvrt feet.vrt " + file);
    assertHolds(
        Tiles.whole(DemFiles.tiles(folder.resolve("feet.vrt"), new DataFolder(folder, true))),
        US_FOOT,
        0);
    Files.writeString(Path.of(file + ".aux.xml"), "<PAMDataset><SRS>EPSG:4326</SRS></PAMDataset>");
    assertHolds(read(file), US_FOOT, 0);
  }

  @Test
  void aVrtDoesNotHideHeightsAboveTheEllipsoid() {
    GdalProgram.run(
        folder,
        "gdalbuildvrt -a_srs EPSG:4326 flat.vrt "
            + made(".tif", "gdal_translate -a_srs EPSG:4979"));
    assertThatThrownBy(
            () ->
                Tiles.whole(
                    DemFiles.tiles(folder.resolve("flat.vrt"), new DataFolder(folder, true))))
        .hasMessageContaining("above the ellipsoid");
  }

  @Test
  void aSideCarsCrsTakesTheCoordinatesInItsOwnUnit() throws IOException {
    Path file = made(".tif", "gdal_translate -a_srs EPSG:32613 -co GEOTIFF_VERSION=1.0");
    Files.writeString(Path.of(file + ".aux.xml"), "<PAMDataset><SRS>EPSG:2232</SRS></PAMDataset>");
    assertHolds(read(file), 1, 0);
  }

  @Test
  void aFlippedBitInALercTileIsRefused() {
    byte[] bytes = TestFiles.bytes(made(".tif", "gdal_translate -ot Int16 -co COMPRESS=LERC"));
    bytes[new String(bytes, ISO_8859_1).indexOf("Lerc2 ") + 400] ^= 1;
    assertThatThrownBy(() -> Decoder.coverage(bytes)).hasMessageContaining("damaged");
  }

  @Test
  void aWorldFileAndAPrjPlaceABareTiff() throws IOException {
    Path file = made(".tif", "gdal_translate -co PROFILE=BASELINE -co TFW=YES");
    Files.writeString(
        Path.of(file + ".aux.xml"),
        "<PAMDataset><PAMRasterBand"
            + " band='1'><NoDataValue>255</NoDataValue></PAMRasterBand></PAMDataset>");
    assertThatThrownBy(() -> read(file)).hasMessageContaining("has no CRS");
    Files.writeString(
        Path.of(file.toString().replace(".tif", ".prj")),
        GdalProgram.run(folder, "gdalsrsinfo -o wkt_esri EPSG:4326"));
    assertHolds(read(file), 1, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-ot Float32", "-ot Int16 -co BLOCKSIZE=32"})
  void aGeoPackageRasterIsRead(String options) {
    assertHolds(read(made(".gpkg", "gdal_translate " + options)), 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"-co COMPRESS=LZMA, LZMA", "-co NBITS=16, 16 bits", "-ot CFloat32, format 6"})
  void whatIsNotReadIsRefusedWithItsRemedy(String options, String name) {
    assertThatThrownBy(() -> read(made(".tif", "gdal_translate " + options)))
        .hasMessageContaining(name)
        .hasMessageContaining("gdal_translate");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-co COMPRESS=LZW -co PREDICTOR=3 -a_srs EPSG:4326+6360",
        "-co COMPRESS=LERC -co MAX_Z_ERROR=0.25 -co BIGTIFF=YES",
        "-co COMPRESS=ZSTD -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES -a_srs ESRI:102003",
        "-ot Byte -co COMPRESS=PACKBITS -a_srs EPSG:2232"
      })
  void aDamagedFileIsReadOrRefusedClearlyAndLeftClosed(String options) throws IOException {
    byte[] sound = TestFiles.bytes(made(".tif", "gdal_translate -srcwin 0 0 20 12 " + options));
    Path file = folder.resolve("damaged.tif");
    Random random = new Random(16);
    for (int i = 0; i < Integer.getInteger("undula.fuzz", 300); i++) {
      byte[] bytes = sound.clone();
      random
          .ints(1 + random.nextInt(3), 4, bytes.length)
          .forEach(at -> bytes[at] = (byte) random.nextInt(256));
      Files.write(file, bytes);
      assertThat(catchThrowable(() -> Tiles.whole(List.of(GeoTiffSource.of(file)))))
          .satisfiesAnyOf(
              thrown -> assertThat(thrown).isNull(),
              thrown -> assertThat(thrown).isInstanceOf(UndulaException.class));
    }
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      assertThat(open.map(GeoTiffFormsTest::target)).noneMatch(target -> target.endsWith(".tif"));
    }
  }

  private static String target(Path link) {
    try {
      return Files.readSymbolicLink(link).toString().replace(" (deleted)", "");
    } catch (IOException e) {
      return "closed meanwhile";
    }
  }
}
