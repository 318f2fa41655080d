package org.undula.coverage;

import static java.lang.Math.toDegrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.formats.grid.EsriGrid;
import org.undula.formats.grid.GridFormat;
import org.undula.geodesy.Position;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.testing.TestFiles;

class CoveragesTest {
  @ParameterizedTest
  @CsvSource({"EPSG:4326, 179.5, -16, 0.5", "EPSG:2154, 700000, 6600000, 2000"})
  void aGeoTiffComesBackAsItWasWritten(String crs, double west, double north, double step) {
    Grid grid =
        new Grid(
            new Lattice(west, north, step, step, 3, 2), new double[] {1, 2, 3, 4, Double.NaN, 6});
    Raster back =
        GridFiles.readGeoTiff(
            GridFiles.writeGeoTiff(
                Coverages.of("test", new Raster(grid, Crs.named(crs)), Map.of())));
    assertThat(back.grid().lattice()).isEqualTo(grid.lattice());
    assertThat(Arrays.toString(back.grid().values())).isEqualTo(Arrays.toString(grid.values()));
    assertThat(back.crs().name()).isEqualTo(crs);
  }

  @Test
  void aGeoTiffOfMoreTilesThanAreHeldComesBackWhole() {
    Lattice nodes = new Lattice(0, 0, 0.01, 0.01, 10_000, 3);
    double[] values = IntStream.range(0, nodes.size()).asDoubleStream().toArray();
    byte[] tiff =
        GridFiles.writeGeoTiff(
            Coverages.of("test", new Raster(new Grid(nodes, values), Crs.degrees()), Map.of()));
    assertThat(GridFiles.readGeoTiff(tiff).grid().values()).isEqualTo(values);
  }

  @Test
  void esriAsciiKeepsCellsThatAreNotSquare() {
    Grid grid =
        new Grid(new Lattice(2, 46, 0.5, 0.25, 3, 2), new double[] {1, 2, 3, 4, Double.NaN, 6});
    Grid back =
        EsriGrid.read(
            GridFiles.write(
                    GridFormat.ESRI_ASCII,
                    Coverages.of("test", new Raster(grid, Crs.degrees()), Map.of()))
                .text());
    assertThat(back.lattice()).isEqualTo(grid.lattice());
    assertThat(back.values()).isEqualTo(grid.values());
  }

  @Test
  void readsACoverageThatHasLatitudeFirst() {
    GridCoverage2D coverage =
        new GridCoverageFactory()
            .create(
                "test",
                new float[][] {{1, 2, 3}, {4, 5, 6}},
                new ReferencedEnvelope(
                    44, 46, 2, 5, Crs.named("urn:ogc:def:crs:EPSG::4326").system()));
    assertThat(Coverages.read(coverage).at(Position.ofDegrees(4.5, 45.5, 0)))
        .isCloseTo(3, within(1e-9));
  }

  /** The positions are those that GDAL gives for the corner cell's centre. */
  @Test
  void readsAPixelIsPointGridWithoutAShift() {
    Lattice nodes =
        GridFiles.readGeoTiff(
                TestFiles.bytes(TestFiles.shared("south-africa/za_cdngi_sageoid2010.tif")))
            .grid()
            .lattice();
    assertThat(new double[] {nodes.west(), nodes.north()})
        .containsExactly(new double[] {16, -22}, within(1e-9));
  }

  @Test
  void refusesADamagedGeoTiff() {
    assertThatThrownBy(() -> GridFiles.readGeoTiff(new byte[] {'I', 'I', 42, 0, 9, 9}))
        .hasMessageContaining("damaged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"0.25|0.25", "15'|0.25", "900\"|0.25", "27.79873 km|0.25"})
  void readsResolutions(String text, double degrees) {
    assertThat(toDegrees(Resolution.parse(text).radians())).isCloseTo(degrees, within(1e-6));
  }
}
