package org.undula.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.formats.TextFile;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.Station;

/** One survey, saved in every way that people save it. */
class TableFormsTest {
  private static final String HEAD = "lon,lat,height,anomaly\n";
  private static final String ROWS = "-3.5,45.25,1100.5,-7.25\n-3.75,45.5,20,12.5\n";
  private static final String PLAIN = HEAD + ROWS;
  private static final String EUROPEAN = PLAIN.replace(',', ';').replace('.', ',');

  private static Survey read(byte[] bytes) {
    Table table = TableReader.read(TextFile.decode(bytes));
    return Survey.of(
        table.hasHeader()
            ? table
            : PlainColumns.named(
                table, PointKind.GRAVITY, Optional.of(place -> place.latitude() > 0.5)),
        PointKind.GRAVITY);
  }

  private static Survey read(String text) {
    return read(text.getBytes(UTF_8));
  }

  private static void assertIsTheSurvey(Survey survey) {
    assertThat(
            survey.stations().stream()
                .flatMapToDouble(
                    each ->
                        DoubleStream.of(
                            Math.IEEEremainder(each.place().longitudeDegrees(), 360),
                            each.place().latitudeDegrees(),
                            each.height(),
                            each.value()))
                .toArray())
        .containsExactly(
            new double[] {-3.5, 45.25, 1100.5, -7.25, -3.75, 45.5, 20, 12.5}, within(1e-7));
  }

  static Stream<String> layouts() {
    return Stream.of(
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.strip(),
        PLAIN + "\u001a",
        "\uFEFF" + PLAIN,
        PLAIN.replace(",", ";"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", "   "),
        PLAIN.replace(",", " | "),
        PLAIN.replace(",", ", "),
        PLAIN.replace(",", "\u00a0,"),
        PLAIN.replace("\n", ",,\n"),
        PLAIN.replace("\n", "\n\n,,,\n"),
        PLAIN.replaceAll("[^,\n]+", "\"$0\""),
        PLAIN.replaceAll("(?m)^", ","),
        PLAIN.replace('-', '−'),
        EUROPEAN,
        EUROPEAN.replace(";", "\t"),
        EUROPEAN.replace(";", " "),
        "sep=;\n" + EUROPEAN,
        EUROPEAN.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        EUROPEAN.replace("1100,5", "1.100,5"),
        EUROPEAN.replace("1100,5", "1\u00a0100,5"),
        PLAIN.replace("1100.5", "\"1,100.5\""),
        "Gravity survey 2019\n\n" + PLAIN,
        "Survey, Brittany; 2019,,,\nLine 12\n" + PLAIN,
        "Campaign 2019 2020\n" + PLAIN.replace(',', ' '),
        "# note\n% note\n" + PLAIN + "// end\n",
        "# " + PLAIN.replace(',', ' '),
        "# note\n# " + PLAIN,
        HEAD + ROWS.replaceFirst("\n", "\n" + HEAD),
        HEAD + "deg,deg,m,mGal\n" + ROWS,
        "lon,lat,H (m),dg [mGal]\ndeg,deg,m,mGal\n" + ROWS,
        PLAIN.replace(',', ' ').replace("5\n", "5 # checked\n"),
        ROWS,
        "Survey of 2019\n" + ROWS.replace(',', ' '),
        "1 45.25 -3.5 1100.5 -7.25\n2 45.5 -3.75 20 12.5",
        EUROPEAN.substring(HEAD.length()),
        "name lon lat H dg\n\"Mont 1\" -3.5 45.25 1100.5 -7.25\nB -3.75 45.5 20 12.5",
        "#,lon,lat,H,dg\n1,-3.5,45.25,1100.5,-7.25\n2,-3.75,45.5,20,12.5",
        "id,lon,lat,H,dg\n\"a,\nb\",-3.5,45.25,1100.5,-7.25\n#7,-3.75,45.5,20,12.5");
  }

  static Stream<String> headers() {
    return Stream.concat(
        Stream.of(
                "LON,LAT,HEIGHT,ANOMALY",
                "Lon (deg),Lat (deg),H [m],dg [mGal]",
                "L,B,H,faa",
                "λ,φ,H,Δg",
                "lon_dd,lat_dd,elev_m,FAA_mGal",
                "Longitude (WGS84),Latitude (WGS84),Height (orthometric),Free-air anomaly (mGal)",
                "Довгота,Широта,Висота,Аномалія",
                "Долгота,Широта,Н,\"Δg, мГал\"",
                "lon [°],lat [°],z,dg/mGal")
            .map(header -> header + "\n" + ROWS),
        Stream.of(
            "Lon (deg) Lat (deg) H (m) dg (mGal)\n" + ROWS.replace(',', ' '),
            "lon,lat,H [km],dg [µGal]\n-3.5,45.25,1.1005,-7250\n-3.75,45.5,0.02,12500",
            "lon,lat,H (cm),dg (m/s2)\n-3.5,45.25,110050,-7.25e-5\n-3.75,45.5,2000,1.25D-4"));
  }

  static Stream<String> angles() {
    return Stream.concat(
        Stream.of(
                "356.5;45.25;356.25;45.5",
                "3.5W;45.25N;W3.75;N 45.5",
                "3°30'00\"W;45°15'00\"N;3° 45′ 0″ W;45°30'N",
                "-3 30 0;45 15 0;-3 45;45 30 00,0",
                "-3:30:00;45:15:00;-3:45;45:30",
                "3d30m00sW;45d15m00s;-3.75°;45.5°",
                "3°30' з.д.;45°15' с.ш.;3°45' зх.д.;45°30' пн.ш.")
            .map(
                cells ->
                    Text.format(
                        "lon;lat;H;dg\n%s;%s;1100.5;-7.25\n%s;%s;20;12.5",
                        (Object[]) cells.split(";", -1))),
        Stream.of(
            "lon_deg,lon_min,ew,lat_deg,lat_min,lat_sec,H,dg\n"
                + "3,30,W,45,14,60,1100.5,-7.25\n"
                + "3,45,W,45,30,0,20,12.5"));
  }

  @Test
  void lettersApartFromTheirCoordinateArePointedOut() {
    String rows = "24,48,S,100,5,W\n25,49,S,200,6,W\n";

    assertThat(read("lon,lat,ns,height,anomaly,status\n" + rows).warnings())
        .containsExactly(
            "'status' was read as the hemisphere of lon. If it is something else, name it skip.");
    assertThat(read("lon,lat,ns,height,anomaly,skip\n" + rows).stations().get(0).place())
        .isEqualTo(Position.ofDegrees(24, -48, 0));
  }

  @ParameterizedTest
  @MethodSource({"layouts", "headers", "angles"})
  void readsAlike(String text) {
    assertIsTheSurvey(read(text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16,Широта",
    "x-UTF-16LE-BOM,Широта",
    "UTF-16LE,Широта",
    "UTF-16BE,φ",
    "X-UTF-32LE-BOM,φ",
    "windows-1251,Широта",
    "windows-1252,Latitude (°)"
  })
  void readsEveryEncoding(String charset, String latitude) {
    assertIsTheSurvey(read(PLAIN.replace("lat", latitude).getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"9999", "-9999.0", "999.99", "-99999", "1e30", "-3.4028235E38"})
  void aSentinelIsAnEmptyCellAndIsReported(String sentinel) {
    Survey survey = read(PLAIN + "4,45,10," + sentinel);
    assertIsTheSurvey(survey);
    assertThat(survey.emptyRows()).containsExactly("line 4");
    assertThat(survey.warnings()).singleElement().asString().contains(sentinel);
  }

  @Test
  void aHeightOfNinesIsASentinelOnlyWhereItStandsApart() {
    assertThat(read(PLAIN + "4,45,999,1\n4,46,9999,1\n4,47,-999,1").stations())
        .extracting(Station::height)
        .endsWith(999.0, Double.NaN, Double.NaN);
  }

  @Test
  void aSigmaHasItsValuesUnit() {
    assertThat(read("lon,lat,g [uGal],sd\n3,45,980123000,20").stations().get(0).sigma())
        .isCloseTo(0.02, within(1e-12));
  }

  @Test
  void usersNameSomeColumnsThemselves() {
    Table table =
        TableReader.read(
            "lon,lat,Top (km),anomaly,FA2020\n-3.5,45.25,1.1005,0,-7.25\n-3.75,45.5,0.02,0,12.5");
    assertIsTheSurvey(
        Survey.of(table.namedBy("height=Top (km), anomaly=FA2020"), PointKind.GRAVITY));
    assertThatThrownBy(() -> table.namedBy("anomaly=FA")).hasMessageContaining("'FA2020'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "lon,lat,H,dg/3.5,45.5,\"1,100\",2.5 | decimals or for thousands",
        "lon;lat;H;dg/3,5;45,5;1.100;2,5 | decimals or for thousands",
        "lon,lat,dg/3,5,45,5,2,5 | decimal commas only between semicolons",
        "lon,lat,dg/45.5N,3.5E,2 | swapped",
        "lon,lat,dg/45.5,103.5,2 | swapped",
        "lon,lat,dg/3,45°75',2 | not a number or an angle",
        "lon,lat,dg/3,-45.5N,2 | not a number or an angle",
        "lon (dms),lat (dms),dg/3.3015,45.3015,2 | minutes and seconds",
        "lon,lat,anomaly (Bouguer)/3,45,2 | no column named anomaly",
        "lon,lat,dg [m]/3,45,2 | unit that does not fit",
        "lon,lat,H (m),dg/deg,deg,ft,mGal/3,45,9,2 | has the unit 'ft' under its name",
        "lon,lat,dg/3,45,-7250 | [uGal]",
        "lon,lat,g/3,45,12.5 | If it is an anomaly",
        "lon,lat,dg/500000,5000000,2 | projected columns",
        "3.5 45.5 x/3.6 45.6 2 | line 1",
        "lon,lat,dg/3,45,1/Total,,1 | line 3"
      })
  void refusesWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(UndulaException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAnomaliesThatAreInSiUnits() {
    assertThatThrownBy(() -> read(HEAD + "3,45,0,2.5e-4\n".repeat(20)))
        .hasMessageContaining("seem to be in m/s2");
  }
}
