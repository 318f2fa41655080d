package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.coverage.vector.Features;
import org.undula.formats.table.PlainColumns;
import org.undula.formats.table.PointKind;
import org.undula.formats.table.Survey;
import org.undula.formats.table.Table;
import org.undula.geodesy.reduction.Station;
import org.undula.process.data.Decoder;
import org.undula.testing.TestFiles;

/** Gravity files as agencies publish them are read, at most after one message. */
class RealTablesTest {
  /** Where the table's own text is needed. */
  enum Advice {
    NONE,
    REFUSAL,
    WARNING
  }

  private static byte[] bytes(String path) throws IOException {
    if (!path.contains("aseg")) {
      return TestFiles.bytes(TestFiles.shared(path));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String extension : new String[] {".dfn", ".dat"}) {
        zip.putNextEntry(new ZipEntry(path + extension));
        zip.write(TestFiles.bytes(TestFiles.shared(path + extension)));
      }
    }
    return bytes.toByteArray();
  }

  private static Survey survey(Table table) {
    return Survey.of(
        table.hasHeader() ? table : PlainColumns.named(table, PointKind.GRAVITY, Optional.empty()),
        PointKind.GRAVITY);
  }

  /** The ranges of latitude and value tell a right column, unit and order from a wrong one. */
  @ParameterizedTest
  @CsvSource({
    "auvergne/anomaly.xyz,        REFUSAL, 60000, 46,    2,   none,      0,      200",
    "south-africa/gravity.txt,    REFUSAL, 14559, -26,   9.1, sea,       978800, 1100",
    "hawaii/gravity.csv,          NONE,    3611,  20.5,  2,   sea,       978500, 800",
    "parana/gravity.csv,          WARNING, 32637, -24.5, 3,   sea,       978750, 500",
    "northern-ireland/gravity.csv, REFUSAL, 11256, 54.7, 0.7, sea,       981400, 200",
    "tenerife/marks.csv,          NONE,    546,   28.3,  0.3, sea,       979000, 600",
    "airborne/gravd-cn03.txt,     NONE,    18798, 41.5,  2,   ellipsoid, 978300, 400",
    "ship/c2308.txt,              NONE,    709,   21,    4,   none,      0,      400",
    "colorado-layout/sample.dat,  NONE,    12,    38.1,  0.1, sea,       979200, 120",
    "formats/aseg_springfield,    REFUSAL, 56,    -32.2, 0.1, ellipsoid, 979430, 20"
  })
  void isReadAsItIsOrAfterOnePaste(
      String path,
      Advice advice,
      int count,
      double latitude,
      double span,
      String above,
      double value,
      double spread)
      throws IOException {
    Table table = Features.toTable(Decoder.points(bytes(path)));
    String message =
        switch (advice) {
          case NONE -> "";
          case REFUSAL -> String.valueOf(catchThrowable(() -> survey(table)).getMessage());
          case WARNING -> String.join(" ", survey(table).warnings());
        };
    Survey survey = survey(message.isEmpty() ? table : table.namedBy(message.split("\"", -1)[1]));
    assertThat(survey.stations())
        .hasSize(count)
        .allMatch(each -> Math.abs(each.place().latitudeDegrees() - latitude) <= span)
        .allMatch(each -> Math.abs(each.value() - value) <= spread)
        .allMatch(each -> above.equals(above(each)));
  }

  private static String above(Station station) {
    if (Double.isNaN(station.height())) {
      return Double.isNaN(station.ellipsoidalHeight()) ? "none" : "ellipsoid";
    }
    return "sea";
  }

  @Test
  void hawaiisPlacesAreThoseInWgs84() throws IOException {
    Table table = Features.toTable(Decoder.points(bytes("hawaii/gravity.csv")));
    assertThat(survey(table).stations().get(0).place().latitudeDegrees())
        .isCloseTo(
            table.numbers(table.names().indexOf("LatitudeWGS84")).toArray()[0], within(1e-9));
  }

  @Test
  void theMessageNamesTheTablesOwnInput() {
    Trial trial =
        Trial.of("FitToBenchmarks")
            .with("geoid", "48 50 26 28 1 1\n30 30 30\n30 30 30\n30 30 30\n")
            .with("parameters", 1)
            .with(
                "benchmarks",
                "Longitud,Latitud,h,H_1,H_2\n" + "27.5,49.5,130.25,100,90\n".repeat(3));
    String message = String.valueOf(catchThrowable(trial::run).getMessage());
    assertThat(message).contains("'H_1' or 'H_2'", "give the input 'benchmarkColumns' as");
    assertThat(trial.with("benchmarkColumns", message.split("\"", -1)[1]).run().text("residuals"))
        .contains(",0.25");
  }
}
