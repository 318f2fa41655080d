package org.undula.formats.grid;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.undula.formats.grid.Samples.gaps;
import static org.undula.formats.grid.Samples.isRefused;
import static org.undula.formats.grid.Samples.isTheSample;
import static org.undula.formats.grid.Samples.read;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.testing.GdalProgram;
import org.undula.testing.TestFiles;

/** NGS's, NRCan's and Surfer's formats, and geoids in millimetres. */
@SuppressWarnings("ByteBufferBackingArray") // The samples are allocated whole.
class AgencyGridTest {
  @TempDir Path folder;

  private static ByteBuffer byn() {
    return Samples.byn(LITTLE_ENDIAN, BIG_ENDIAN, 4, 1000);
  }

  private static GridMetadata bynOfType(int type, int subtype) {
    return read(byn().putShort(22, (short) type).putShort(42, (short) subtype).array())
        .conventions();
  }

  @Test
  void ngsComesInEitherByteOrderAndAsText() {
    isTheSample(read(Samples.ngs(LITTLE_ENDIAN, 3.005)));
    isTheSample(read(Samples.ngs(BIG_ENDIAN, 3.005)));
    isTheSample(read(Samples.NGS_TEXT));
    assertThat(read(Samples.ngs(BIG_ENDIAN, 254)).grid().interpolate(-105.99, 45.585))
        .isCloseTo(48.5, within(1e-5));
    assertThat(gaps(read(Samples.NGS_TEXT.replace("48.1", "-999")))).containsExactly(1);
  }

  @Test
  void ngsCutShortIsNotTakenForGtxOrATable() {
    isRefused(Arrays.copyOf(Samples.ngs(BIG_ENDIAN, 3), 88), "NGS header promises");
    isRefused(Samples.NGS_TEXT.replace("48.3", "").getBytes(UTF_8), "NGS header", "11 values");
    assertThat(GridFormat.recognise("45 3 1 1 3 4 1\n46 3 1 1 3 4 1\n".getBytes(UTF_8))).isEmpty();
  }

  @Test
  void bynComesInEverySizeAndByteOrder() {
    for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
      isTheSample(read(Samples.byn(LITTLE_ENDIAN, order, 4, 1000).array()));
      isTheSample(read(Samples.byn(order, order, 2, 100).array()));
    }
    assertThat(gaps(read(byn().order(BIG_ENDIAN).putInt(84, 9_999_000).array())))
        .containsExactly(1);
    assertThat(
            gaps(
                read(
                    Samples.byn(BIG_ENDIAN, BIG_ENDIAN, 2, 100)
                        .putShort(84, Short.MAX_VALUE)
                        .array())))
        .containsExactly(2);
    isRefused(Arrays.copyOf(byn().array(), 120), "BYN header promises 3 rows of 4");
  }

  @Test
  void bynsScaledLimitsAreThousandthsOfASecond() {
    ByteBuffer file = byn().rewind();
    file.putInt(162_000_000).putInt(162_003_000).putInt(-270_000_000).putInt(-269_995_500);
    file.putShort((short) 1500).putShort((short) 1500).putShort(50, (short) 1);
    Samples.liesOn(
        read(file.array()), new Lattice(-75, 45 + 3 / 3600.0, 1.5 / 3600, 1.5 / 3600, 4, 3));
  }

  @Test
  void bynSaysWhatItHolds() {
    assertThat(read(byn().array()).conventions().items()).isEmpty();
    assertThat(bynOfType(1, 1).items())
        .isEqualTo(Map.of(Item.SURFACE, "quasigeoid", Item.UNIT, "m"));
    assertThat(bynOfType(4, 2).get(Item.QUANTITY)).contains("anomaly");
    assertThat(bynOfType(4, 3).get(Item.QUANTITY)).contains("Bouguer anomaly");
    assertThat(bynOfType(2, 0).get(Item.UNIT)).contains("arcsec");
    assertThat(bynOfType(5, 4).get(Item.HEIGHT_DATUM)).contains("ellipsoid");
    ByteBuffer geoid = byn().putShort(22, (short) 1).putDouble(60, 3.986004415e14);
    assertThat(read(geoid.array()).conventions().items())
        .containsEntry(Item.TIDE_SYSTEM, "tide-free")
        .containsEntry(Item.ELLIPSOID, "GRS80");
    assertThat(read(geoid.putShort(40, (short) 1).array()).conventions().maySetHeights()).isFalse();
  }

  @Test
  void wholeNumbersTooLargeForMetresAreMillimetresWithADoubt() {
    String label = "45.575 45.595 3.005 3.035 0.01 0.01\n";
    String numbers = "48000 48100 48200 48300\n48400 48500 48600 48700\n48800 48900 49000 49100\n";
    for (FileGrid file : List.of(read(label + numbers), read(byn().putDouble(24, 0).array()))) {
      isTheSample(file);
      assertThat(file.conventions().doubts()).singleElement().asString().contains("millimetres");
    }
    assertThat(gaps(read(label + numbers.replace("48100", "9999")))).containsExactly(1);
    FileGrid heights = read(label + "1 2 3 9999\n99999 32767 20000 8\n9 10 11 12\n");
    assertThat(gaps(heights)).containsExactly(3, 4, 5, 6);
    assertThat(heights.conventions()).isEqualTo(GridMetadata.UNSTATED);
    isRefused(
        Samples.byn(LITTLE_ENDIAN, BIG_ENDIAN, 2, 100).putDouble(24, 0).array(), "factor is 0");
  }

  @ParameterizedTest
  @CsvSource({
    "BYN, 3.005, 1e-4",
    "BYN, -75.005, 1e-4",
    "NGS_BIN, -0.015, 1",
    "NGS_BIN, -106.005, 1"
  })
  void gdalReadsWhatIsWritten(GridFormat format, double west, double scale) {
    double[] values = Samples.values();
    values[0] = Double.NaN;
    Lattice nodes = new Lattice(west, 45.595, 0.01, 0.01, 4, 3);
    byte[] bytes =
        format.write(FileGrid.withoutCrs(new Grid(nodes, values)), Optional.empty()).bytes();
    String name = "geoid." + format.extension();
    Samples.write(folder.resolve(name), bytes);
    double east = west + 0.02 + (format == GridFormat.NGS_BIN && west < -1 ? 360 : 0);
    String found =
        GdalProgram.run(
            folder, "gdallocationinfo -valonly -geoloc " + name + " " + east + " 45.575");
    assertThat(Double.parseDouble(found) * scale).isCloseTo(49, within(1e-5));
    Samples.liesOn(read(bytes), nodes);
    assertThat(read(bytes).grid().values()).containsExactly(values, within(1e-5));
    assertThat(read(bytes).conventions().items()).isEmpty();
  }

  @Test
  void bynKeepsTheConventionsAndRefusesNodesItCannotHold() {
    GridMetadata said =
        new GridMetadata(
            Map.of(
                Item.SURFACE, "quasigeoid",
                Item.UNIT, "m",
                Item.TIDE_SYSTEM, "tide-free",
                Item.ELLIPSOID, "WGS84",
                Item.W0, "62636853.4"));
    FileGrid file = new FileGrid(new Grid(Samples.NODES, Samples.values()), 4326, said);
    assertThat(read(BynGrid.write(file).bytes()).conventions()).isEqualTo(said);
    Grid between = new Grid(new Lattice(3.0001, 45, 0.01, 0.01, 4, 3), Samples.values());
    assertThatThrownBy(() -> BynGrid.write(file.with(between)))
        .hasMessageContaining("whole arcseconds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"GSAG", "GSBG", "GS7BG"})
  void surferGridsAreReadWithTheirBlanks(String driver) {
    FileGrid file = read(Samples.byGdal(folder, "-a_nodata 48.5 -of " + driver + " surfer.grd"));
    Samples.liesOn(file, Samples.NODES);
    double[] expected = Samples.values();
    expected[5] = Double.NaN;
    assertThat(file.grid().values()).containsExactly(expected, within(1e-5));
  }

  @Test
  void aSurferGridThatCannotBePlacedIsRefused() {
    isRefused(
        Samples.SURFER_TEXT.replace("45.575 45.595", "5e6 5.1e6").getBytes(UTF_8),
        "not in degrees");
    isRefused(
        TestFiles.bytes(TestFiles.shared("formats/geoist_surfer.grd")), "-1 rows of -1 values");
  }
}
