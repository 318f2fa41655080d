package org.undula.formats.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.Coefficients;

class IcgemReaderTest {
  private static final String PLAIN =
      """
      radius is a word in this prose
      begin_of_head
      earth_gravity_constant 0.3986004415D+15
      radius 6378136.3
      max_degree 2
      errors no
      end_of_head
      gfc 2 0 -4.8d-4 0
      gfc 2 1 1e-9 2e-9
      gfc 2 2 3e-6 4e-6
      """;

  private static final String INTERVALS =
      PLAIN
          .replace("errors no", "format icgem2.0")
          .replace(
              "gfc 2 2 3e-6 4e-6",
              """
              gfct 2 2 1 0 20000101 20040101.0000
              trnd 2 2 10 0 20000101 20040101.0000
              gfct 2 2 2 0 20040101.0000 20121231.2360
              trnd 2 2 100 0 20040101.0000 20121231.2360
              asin 2 2 1000 0 20040101.0000 20121231.2360 16\
              """);

  private static Coefficients read(byte[] bytes, String... epoch) {
    return IcgemReader.read(
            new ByteArrayInputStream(bytes), Arrays.stream(epoch).map(LocalDate::parse).findFirst())
        .model()
        .coefficients();
  }

  @Test
  void aFileCutWithinItsLastNumberIsRefused() {
    assertThatThrownBy(() -> read(PLAIN.replace("4e-6\n", "4").getBytes(UTF_8)))
        .hasMessageContaining("line 10: S is 4, far too large");
  }

  @Test
  void readsPlainGzipAndZipAlike() throws IOException {
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzip)) {
      out.write(PLAIN.getBytes(UTF_8));
    }
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("folder/model.gfc"));
      out.write(PLAIN.getBytes(UTF_8));
    }
    for (byte[] bytes : List.of(PLAIN.getBytes(UTF_8), gzip.toByteArray(), zip.toByteArray())) {
      assertThat(read(bytes).cosine(0, 0)).isEqualTo(1);
      assertThat(read(bytes).sine(2, 2)).isEqualTo(4e-6);
    }
    assertThatThrownBy(() -> read(Arrays.copyOf(gzip.toByteArray(), gzip.size() - 12)))
        .hasMessageContaining("Download it again");
  }

  @Test
  void normalises() {
    assertThat(read(PLAIN.replace("errors no", "norm unnormalized").getBytes(UTF_8)).cosine(2, 2))
        .isCloseTo(3e-6 / Math.sqrt(10.0 / 24), within(1e-20));
  }

  @Test
  void takesTheIntervalThatHoldsTheEpoch() {
    byte[] bytes = INTERVALS.getBytes(UTF_8);
    assertThat(read(bytes, "2004-01-01").cosine(2, 2)).isEqualTo(2);
    assertThat(read(bytes, "2008-01-01").cosine(2, 2)).isCloseTo(2 + 400 + 1000, within(1e-9));
    assertThatThrownBy(() -> read(bytes, "2020-01-01")).hasMessageContaining("outside the time");
    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("'epoch'");
  }

  @Test
  void measuresTimeFromEachCoefficientsOwnEpoch() {
    byte[] bytes =
        PLAIN
            .replace("gfc 2 2 3e-6 4e-6", "gfct 2 2 1 0 20040101\ndot 2 2 10 0\nacos 2 2 100 0 8")
            .getBytes(UTF_8);
    assertThat(read(bytes, "2008-01-01").cosine(2, 2)).isCloseTo(1 + 40 - 100, within(1e-9));
    assertThat(read(bytes).cosine(2, 2)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gfc 2 2 3e-6 4e-6 | ''                | degree 2, order 2 is missing
          gfc 2 2           | gfc 2 1           | line 10: degree 2, order 1 is given twice
          gfc 2 2           | gfc 3 2           | line 10: the degree
          1e-9              | 1,0               | line 9: C:
          ' 2e-9'           | ''                | line 9: a gfc row needs 5 columns
          radius 6378136.3  | ''                | no radius
          6378136.3         | 6378.1363         | in SI units
          errors no         | product_type tide | product_type
          end_of_head       | ''                | not an ICGEM file
          """)
  void refusesABrokenFile(String sound, String broken, String message) {
    assertThatThrownBy(() -> read(PLAIN.replace(sound, broken).getBytes(UTF_8)))
        .isInstanceOf(UndulaException.class)
        .hasMessageContaining(message);
  }

  /** The rows of a model of degree 60, by degree or by order. */
  private static List<String> rows(int lastOrder, boolean byDegree) {
    List<String> rows = new ArrayList<>();
    for (int k = 0; k < 61 * 61; k++) {
      int n = byDegree ? k / 61 : k % 61;
      int m = byDegree ? k % 61 : k / 61;
      if (n >= 2 && m <= Math.min(n, lastOrder)) {
        rows.add("gfc " + n + " " + m + " 1e-9 2e-9");
      }
    }
    return rows;
  }

  private static Coefficients read(String header, List<String> rows) {
    String head =
        PLAIN
            .substring(0, PLAIN.indexOf("gfc"))
            .replace("max_degree 2", "max_degree 60\n" + header);
    return read((head + String.join("\n", rows)).getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ordersMayStopBelowTheDegreeButNoRowMayBeMissing(boolean byDegree) {
    List<String> rows = rows(54, byDegree);
    assertThat(read("", rows).sine(60, 54)).isEqualTo(2e-9);
    assertThat(read("", rows).sine(60, 55)).isZero();
    for (int missing : new int[] {100, rows.size() - 3, rows.size() - 1}) {
      List<String> holed = new ArrayList<>(rows);
      holed.remove(missing);
      assertThatThrownBy(() -> read("", holed)).hasMessageContaining("is missing");
    }
    List<String> full = rows(60, byDegree);
    for (int cut : new int[] {1, 3, 6, 61, 500}) {
      assertThatThrownBy(() -> read("", full.subList(0, full.size() - cut)))
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void aFileByOrderThatStopsEarlyMustSaySo() {
    assertThatThrownBy(() -> read("", rows(20, false))).hasMessageContaining("'max_order 20'");
    assertThat(read("max_order 20", rows(20, false)).cosine(60, 20)).isEqualTo(1e-9);
    assertThatThrownBy(() -> read("max_order 56", rows(54, true)))
        .hasMessageContaining("cut short");
  }
}
