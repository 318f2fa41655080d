package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.coverage.Raster;
import org.undula.formats.grid.GridFormat;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.Position;
import org.undula.process.data.GridFile;
import org.undula.process.data.NetcdfSource;
import org.undula.process.io.Format;
import org.undula.testing.GdalProgram;
import org.undula.testing.TestFiles;

/** Grids whose place takes a CRS to find. */
class GridFileTest {
  @TempDir static Path folder;

  /** Its middle node, of 5, lies at x = 700000 and y = 6600000. */
  @BeforeAll
  static void write() throws IOException {
    Files.writeString(
        folder.resolve("plane.asc"),
        "ncols 3\nnrows 3\nxllcenter 699000\nyllcenter 6599000\ncellsize 1000\n"
            + "1.0 2 3\n4 5 6\n7 8 9\n");
  }

  private static Path made(String options) {
    GdalProgram.run(folder, "gdal_translate -q plane.asc " + options);
    return folder.resolve(options.replaceFirst(".* ", ""));
  }

  /** The places are the origins of the projections, or PROJ's. */
  @ParameterizedTest
  @CsvSource({
    "-a_srs EPSG:2154 -co FORMAT=NC4 -co WRITE_LONLAT=YES, 3, 46.5",
    "-a_srs EPSG:2180 -a_ullr 498500 461500 501500 458500, 19, 52.0062127",
    "-a_srs EPSG:2263 -a_ullr 982750 1500 985750 -1500, -74, 40.1666667"
  })
  void aProjectedNetcdfGridLiesWhereItsCrsSays(String options, double longitude, double latitude) {
    Path file = made(options + " plane.nc");
    Position middle = Position.ofDegrees(longitude, latitude, 0);
    GridFile whole = GridFile.read(TestFiles.bytes(file)).orElseThrow();
    assertThat(whole.format()).isEqualTo("NetCDF");
    assertThat(whole.raster().conventions().doubts()).isEmpty();
    assertThat(whole.raster().at(middle)).isCloseTo(5, within(0.03));
    NetcdfSource source = new NetcdfSource(file);
    assertThat(source.part(source.frame().whole()).at(middle)).isEqualTo(whole.raster().at(middle));
  }

  @ParameterizedTest
  @CsvSource({"EPSG:4269+6360, 1.524003, sea-level", "EPSG:4979, 5, ellipsoid"})
  void aVerticalCrsGivesTheUnitAndTheDatum(String crs, double middle, String datum) {
    Path file = made("-a_ullr -76 46 -73 43 -a_srs " + crs + " heights.nc");
    Raster raster = GridFile.read(TestFiles.bytes(file)).orElseThrow().raster();
    assertThat(raster.grid().value(1, 1)).isCloseTo(middle, within(1e-6));
    assertThat(raster.conventions().get(Item.HEIGHT_DATUM)).contains(datum);
    NetcdfSource source = new NetcdfSource(file);
    assertThat(source.read(source.frame().whole())).isEqualTo(raster.grid().values());
    assertThat(source.conventions()).isEqualTo(raster.conventions());
  }

  @Test
  void aPublishedNetcdfGridIsAsGdalReadsIt() {
    Raster raster =
        GridFile.read(TestFiles.bytes(TestFiles.shared("formats/ga_test_grid.nc")))
            .orElseThrow()
            .raster();
    String found =
        GdalProgram.run(
            TestFiles.shared("formats"),
            "gdallocationinfo -valonly -geoloc ga_test_grid.nc 148.4 -35.9");
    assertThat(raster.at(Position.ofDegrees(148.4, -35.9, 0)))
        .isCloseTo(Double.parseDouble(found), within(0.05));
    assertThat(raster.conventions().get(Item.UNIT)).contains("nT");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BYN", "NGS_BIN"})
  void aComputedGeoidSetsTheSameHeightsFromAnAgencysFormat(String name) {
    Trial.Result geoid =
        Trial.of("GlobalModel")
            .with("area", "POLYGON((-76 45, -74 45, -74 46, -76 45))")
            .with("resolution", "5'")
            .with("maxDegree", "20")
            .run();
    byte[] bytes = Format.of(GridFormat.valueOf(name)).encode(geoid.outputs().get("field")).bytes();
    Position place = Position.ofDegrees(-74.4, 45.2, 0);
    assertThat(GridFile.read(bytes).orElseThrow().raster().at(place))
        .isFinite()
        .isCloseTo(geoid.raster("field").at(place), within(5.1e-5));
  }
}
