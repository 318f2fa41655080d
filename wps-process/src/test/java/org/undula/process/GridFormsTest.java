package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.coverage.Coverages;
import org.undula.coverage.Raster;
import org.undula.formats.grid.FileGrid;
import org.undula.formats.grid.GridFormat;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.Position;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.process.data.Decoder;
import org.undula.process.io.Format;
import org.undula.testing.TestFiles;
import org.undula.testing.Values;

/** Grids in the formats that agencies publish, out and in again. */
class GridFormsTest {
  private static final String BOX = "POLYGON((178 -18, -178 -18, -178 -15, 178 -16, 178 -18))";
  private static final int CELLS_INSIDE = 372;
  private static final Trial.Result GEOID =
      Trial.of("GlobalModel")
          .with("area", BOX)
          .with("resolution", "10'")
          .with("border", 0)
          .with("maxDegree", "60")
          .run();

  private static Raster read(byte[] bytes) {
    return Coverages.read(Decoder.coverage(bytes));
  }

  private static Raster shared(String name) {
    return read(TestFiles.bytes(TestFiles.shared("formats/" + name)));
  }

  private static byte[] saved(GridFormat format) {
    return Format.of(format).encode(GEOID.outputs().get("field")).bytes();
  }

  @ParameterizedTest
  @CsvSource({"GEOTIFF,0", "GTX,0", "ISG,5.1e-5", "GRAVSOFT,5.1e-6", "ESRI_ASCII,1e-5"})
  void aRasterComesBackFromEachFormat(GridFormat format, double tolerance) {
    Grid written = GEOID.raster("field").grid();
    Grid read = read(saved(format)).grid();
    assertThat(read.lattice())
        .usingRecursiveComparison()
        .withComparatorForType((a, b) -> Math.abs(a - b) < 1e-6 ? 0 : 1, Double.class)
        .isEqualTo(written.lattice());
    assertThat(written.values()).contains(Double.NaN);
    assertThat(Values.complete(read.values(), CELLS_INSIDE))
        .containsExactly(written.values(), within(tolerance + 1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"GEOTIFF", "ISG"})
  void conventionsTravelWithTheFileAndAreHeldAgainstTheHeights(GridFormat format) {
    assertThat(read(saved(format)).conventions().items())
        .containsAllEntriesOf(
            Map.of(
                Item.SURFACE,
                "quasigeoid",
                Item.TIDE_SYSTEM,
                "tide-free",
                Item.ELLIPSOID,
                "GRS80",
                Item.KIND,
                "gravimetric"));
    Trial convert =
        Trial.of("ConvertHeights")
            .with("geoid", saved(format))
            .with("points", "lon,lat,orthometric_height\n179,-17,5");
    assertThatThrownBy(convert::run).hasMessageContaining("the raster is a quasigeoid");
    assertThatThrownBy(convert.with("surface", "geoid")::run)
        .hasMessageContaining("file says quasigeoid");
  }

  @Test
  void whatIsNoSurfaceSetsNoHeights() {
    Object anomalies =
        Trial.of("GlobalModel")
            .with("area", BOX)
            .with("quantity", "anomaly")
            .with("maxDegree", "20")
            .run()
            .outputs()
            .get("field");
    assertThatThrownBy(() -> Format.of(GridFormat.GTX).encode(anomalies))
        .hasMessageContaining("'Gravity anomaly'");
    assertThatThrownBy(
            Trial.of("ConvertHeights")
                    .with("geoid", Format.GEOTIFF.encode(anomalies).bytes())
                    .with("points", "lon,lat,h\n179,-17,5")
                ::run)
        .hasMessageContaining("not a surface for heights");
  }

  @Test
  void aProjectedRasterGoesToIsgButNotToGtx() {
    Trial.Result result =
        Trial.of("GlobalModel")
            .with("area", "POLYGON((2 45, 4 45, 4 46, 2 45))")
            .with("crs", "EPSG:2154")
            .with("maxDegree", "20")
            .run();
    Position place = Position.ofDegrees(3.5, 45.2, 0);
    assertThat(
            read(Format.of(GridFormat.ISG).encode(result.outputs().get("field")).bytes()).at(place))
        .isFinite()
        .isCloseTo(result.raster("field").at(place), within(1e-4));
    assertThatThrownBy(() -> Format.of(GridFormat.GTX).encode(result.outputs().get("field")))
        .hasMessageContaining("crs=EPSG:4326");
  }

  @Test
  void aTrueHeightIsNotTakenForGtxsGap() {
    Grid grid = new Grid(new Lattice(78, 5, 1, 1, 2, 1), new double[] {-88.8888, Double.NaN});
    assertThat(
            read(GridFormat.GTX.write(FileGrid.withoutCrs(grid), Optional.empty()).bytes())
                .grid()
                .values())
        .containsExactly(grid.values(), within(2e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "isg1_spec_example.isg, 120.125, 40.875, 30.1234",
    "isg2_spec_example.1.isg, 120.333333, 41, 31.2222",
    "isg2_spec_example.2.isg, 120.333333, 41, 31.2222",
    "isg2_spec_example.3.isg, 120.333333, 41, 62.8888",
    "icgem-sample-with-height.gdf, 154, 28, 2",
    "SLOVRP2016-Koper.gri, 13.0125, 47, 50.478"
  })
  void readsPublishedLayouts(String file, double longitude, double latitude, double value) {
    assertThat(shared(file).at(Position.ofDegrees(longitude, latitude, 0)))
        .isCloseTo(value, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"nlgeo2018.gtx, 5.5, 52.5", "no_kv_arcgp-2006-sk.tif, 16, 78.5"})
  void nationalGridsLieNearTheGlobalModel(String file, double longitude, double latitude) {
    Position place = Position.ofDegrees(longitude, latitude, 0);
    Raster global =
        Trial.of("GlobalModel")
            .with("points", "lon,lat\n" + longitude + "," + latitude)
            .run()
            .raster("field");
    assertThat(shared(file).at(place)).isFinite().isCloseTo(global.at(place), within(1.2));
  }

  @Test
  void readsNgasBareRowsAsTheSameModel() {
    Function<String, Trial.Result> run =
        model ->
            Trial.of("GlobalModel")
                .with("area", BOX)
                .with("maxDegree", "21")
                .with("border", 0)
                .with("model", TestFiles.shared("models/" + model).toString())
                .run();
    Trial.Result bare = run.apply("EGM96_nga_format_21x21.txt");
    assertThat(bare.values("field", 1020))
        .containsExactly(run.apply("EGM96.gfc.gz").values("field", 1020), within(1e-5));
    assertThat(bare.warnings()).contains("no header");
    assertThatThrownBy(() -> run.apply("EGM96_corrcoef.txt.gz")).hasMessageContaining("no C20");
  }
}
