package org.undula.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.undula.formats.table.AgencyTablesTest.DAT;
import static org.undula.formats.table.AgencyTablesTest.DFN;
import static org.undula.formats.table.AgencyTablesTest.GEOSOFT;
import static org.undula.formats.table.AgencyTablesTest.GMT;
import static org.undula.formats.table.AgencyTablesTest.MGD77T;
import static org.undula.formats.table.Surveys.refusal;

import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.undula.formats.Limit;
import org.undula.geodesy.UndulaException;

/**
 * Damages tables at random: a reader may accept one or refuse it, and nothing else. The property
 * {@code undula.fuzz} sets the number of tries.
 */
class TableFuzzTest {
  private static final int TRIES = Integer.getInteger("undula.fuzz", 200);
  private static final String[] WORDS =
      "|\t|\t\t| |\n|*|/|>|#|%|,|;|:|=|\"|[|0|-1|1e308|2147483647|NaN|X|Line 1\n|lat|h|N|\u00a0"
          .split("\\|", -1);

  private record Kind(String name, String sample, Function<String, Table> reader) {
    Kind(String name, String sample) {
      this(name, sample, TableReader::read);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> kinds() {
    return Stream.of(
        new Kind("Geosoft", GEOSOFT),
        new Kind("GMT", GMT),
        new Kind("MGD77T", MGD77T),
        new Kind("dfn", DFN, text -> AsegGdf.read(text, DAT)),
        new Kind("dat", DAT, text -> AsegGdf.read(DFN, text)),
        new Kind(
            "tabs", "id\tlon\tlat\t\tH (m)\tdg\nBM 1\t3.5\t45.5\t\t9\t7\nB\t3 30\t45\t\t\t8\n"),
        new Kind("words", "Latitud,LonWGS84,h,HN (m),N,ObsGrav\n45.5,3.5,49,9,40,980600\n"),
        new Kind("land", "39.5 254.25 2100.5 979400.25 12 19\n39.6 254.5 2000 979420 12 19\n"),
        new Kind("air", "AN01101 50000 61.5 -150.25 6200.5 980100.25\n"));
  }

  private static String damaged(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(10)) {
        case 0 -> text.setLength(at);
        case 1, 2 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.replace(at, at + random.nextInt(6), WORDS[random.nextInt(WORDS.length)]);
      }
    }
    return text.toString();
  }

  private static void read(Table table, PointKind kind) {
    assertThat(TableDescription.of(table, Optional.empty()).columns()).hasSize(table.width());
    Survey survey =
        Survey.of(
            table.hasHeader() ? table : PlainColumns.named(table, kind, Optional.empty()), kind);
    assertThat(
            survey.stations().size() + survey.emptyRows().size() + survey.impossibleRows().size())
        .isEqualTo(table.rows().size());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aDamagedTableIsReadWholeOrRefusedClearly(Kind kind) {
    read(kind.reader.apply(kind.sample), PointKind.GRAVITY);
    Random random = new Random(7);
    for (int i = 0; i < TRIES; i++) {
      String text = damaged(kind.sample, random);
      PointKind as = i % 4 == 0 ? PointKind.BENCHMARKS : PointKind.GRAVITY;
      Throwable thrown = catchThrowable(() -> read(kind.reader.apply(text), as));
      if (thrown != null) {
        assertThat(thrown).as(text).isInstanceOf(UndulaException.class).hasMessageEndingWith(".");
      }
    }
  }

  @Test
  void theLimitsHold() {
    assertThat(refusal(() -> AsegGdf.read(DFN.replace("2I2", "999999999I2"), DAT)))
        .contains("over 1000 columns");
    System.setProperty(Limit.POINTS.property(), "10");
    try {
      for (Runnable reader :
          new Runnable[] {
            () -> AsegGdf.read(DFN, DAT.repeat(4)),
            () -> Surveys.gravity(GEOSOFT.repeat(11)),
            () -> TableReader.read(GMT.repeat(6)),
            () -> Surveys.gravity(MGD77T.repeat(11))
          }) {
        assertThat(refusal(reader)).contains("over 10 points");
      }
    } finally {
      System.clearProperty(Limit.POINTS.property());
    }
  }
}
