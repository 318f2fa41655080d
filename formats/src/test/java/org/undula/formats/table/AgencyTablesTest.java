package org.undula.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.undula.formats.table.Surveys.gravity;
import static org.undula.formats.table.Surveys.pasted;
import static org.undula.formats.table.Surveys.refusal;
import static org.undula.formats.table.Surveys.stations;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.reduction.Station;

/** Tabs, and the layouts in which agencies publish gravity. */
class AgencyTablesTest {
  static final String GEOSOFT =
      """
      / Exported channels of block 7
      /   Longitude  Latitude  Elevation  FreeAir
      /========== ========= ========== ========
      //Flight 3
      Line 100
       * * * *
       103.5 45.25 100.0 -7.5
       103.6 45.30 110.0 *
      Tie 900.1
       * * 120.0 4.0
       103.75 45.5 * 12.5
      """;
  static final String GMT =
      "# lon lat height faa\n> -Z1\n103.5\t45.25\t100\t-7.5\n>\n103.75\t45.5\tNaN\t12.5\n";
  static final String MGD77T =
      """
      SURVEY_ID\tDATE\tLAT\tLON\tCORR_DEPTH\tGRA_OBS\tFREEAIR\tGRA_QUALCO\tLINEID
      C 1\t19850607\t45.25\t103.5\t\t980600\t-7.5\t5
      C 1\t19850607\t45.3\t103.6\t900
      """;
  static final String DFN =
      """
      DEFN   ST=RECD,RT=COMM;RT:A4;COMMENTS:A76
      DEFN 1 ST=RECD,RT=;STATION:A6:NAME=Mark
      DEFN 2 ST=RECD,RT=;LONG_GDA94:F7.2;LAT_GDA94:F6.2:UNIT=degrees
      DEFN 3 ST=RECD,RT=;SPEC:2I2
      DEFN 4 ST=RECD,RT=;ELEV_AHD:F7.1:UNIT=metres,NULL=-999
      DEFN 5 ST=RECD,RT=;BOUGUER:F6.1:UNIT=um/s^2
      DEFN 6 ST=RECD,RT=;FREE_AIR:F6.1:NULL=-99.9:UNITS=micrometres/sec/sec
      DEFN 7 ST=RECD,RT=;END DEFN
      """;
  static final String DAT =
      """
      COMM Two marks
      BM 1   103.50 45.251122  100.0-180.0 -75.0
      BM 2   103.60 45.30 1 2  100.0-180.0 -99.9
             103.75 45.50 1 2 -999.0       125.0
      """;
  private static final List<String> TWO =
      List.of("103.5 45.25 100 - -7.5 anomaly", "103.75 45.5 - - 12.5 anomaly");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id\tlon\tlat\tdg\tH\nBM 1\t103.5\t45.25\t-7.5\t100\nBM 12\t103.75\t45.5\t12.5\t",
        "id\tlon\tlat\tH\tdg\nHill\t103.5\t45.25\t100\t-7.5\nkm 2.5\t103.75\t45.5\t\t12.5",
        "id lon lat H dg\nBM 1\t103.5\t45.25\t100\t-7.5\nBM 2\t103.75\t45.5\t\t12.5",
        "# id\tlon\tlat\tH\tdg\nBM 1\t103.5\t45.25\t100\t-7.5\nBM 2\t103.75\t45.5\t\t12.5",
        "BM 1\t103.5\t45.25\t100\t-7.5\nBM 2\t103.75\t45.5\t\t12.5",
        "\tlon\tlat\tH\tdg\n0\t103.5 E\t45.25 N\t100\t-7.5\n1\t103.75 E\t45.5 N\t\t12.5",
        "lon\tlat\tH\tdg\n103 30 0\t45 15 0\t100\t-7.5\n103 45 0\t45 30 0\t\t12.5",
        "lon\t\tlat\tH\tdg\n103.5\t\t45.25\t100\t-7.5\n103.750000\t45.5\t\tNaN\t12.5",
        "Mark name\t\tlon\tlat\tH\tdg\n"
            + "BM 1\t\t\t103.5\t45.25\t100\t-7.5\n"
            + "Red Hill\t103.75\t45.5\t-\t12.5",
        "id lon\tlat\tH dg\nA 103.5\t45.25\t100 -7.5\nB 103.75\t45.5\tNaN 12.5",
        "id\tlon\tlat\tH\tdg\nA 103.5\t45.25\t\t100\t-7.5\nB\t103.75  45.5\tNaN\t12.5",
        "Name   lon     lat    H    Free air anomaly\n"
            + "BM 1   103.5   45.25  100  -7.5\n"
            + "Hill   103.75  45.5   -    12.5",
        "lon lat H Free air anomaly\n103.5 45.25 100 -7.5\n103.75 45.5 - 12.5"
      })
  void tabsPartCellsOrAlignThem(String text) {
    assertThat(stations(gravity(text))).isEqualTo(TWO);
  }

  @Test
  void theNumberInANameDoesNotFillAShortRow() {
    assertThat(refusal(() -> gravity("id\tlon\tlat\tdg\nBM 12\t3.2\t45.5\nHill\t3.1\t45.6\t5")))
        .startsWith("line 2 has 3 columns");
  }

  @Test
  void geosoftsStarsAreCountedAndItsLinesAreOneDataSet() {
    Survey survey = gravity(GEOSOFT);
    assertThat(stations(survey)).isEqualTo(TWO);
    assertThat(survey.emptyRows()).containsExactly("line 6", "line 8");
    assertThat(survey.impossibleRows()).containsExactly("line 10");
    assertThat(survey.warnings())
        .singleElement()
        .asString()
        .contains("1 of 5 rows has no position");
    assertThat(survey.stations()).extracting(Station::dataSet).containsOnly("");
  }

  @Test
  void geosoftsChannelsKeepNamesThatAreNotKnown() {
    String text = GEOSOFT.replace("Longitude  Latitude  Elevation  FreeAir", "Ch1 Ch2 Ch3 Boug267");
    assertThat(refusal(() -> gravity(text))).contains("'Boug267' is no free-air anomaly");
  }

  @Test
  void linesBecomeDataSetsOnRequest() {
    assertThat(gravity(TableReader.read(GEOSOFT).namedBy("dataset=line")).stations())
        .extracting(Station::dataSet)
        .containsExactly("Line 100", "Tie 900.1");
    Table bare = TableReader.read(GMT.substring(GMT.indexOf('>')));
    assertThat(gravity(bare.namedBy("lon,lat,height,anomaly,dataset=segment")).stations())
        .extracting(Station::dataSet)
        .containsExactly("segment 1", "segment 2");
  }

  @Test
  void segmentsBecomeLinesOnlyOnRequest() {
    assertThat(gravity(GEOSOFT).stations()).extracting(Station::line).containsOnly("");
    assertThat(gravity(TableReader.read(GEOSOFT).namedBy("line=segment")).stations())
        .extracting(Station::line)
        .containsExactly("Line 100", "Tie 900.1");
  }

  @Test
  void aLineColumnIsReadUnlessItIsSkippedOrOfBenchmarks() {
    Table table = TableReader.read("Line,lon,lat,anomaly,zeta\nL1,3,45,10,50\nL2,3.1,45,11,50\n");
    assertThat(gravity(table).stations()).extracting(Station::line).containsExactly("L1", "L2");
    assertThat(gravity(table.namedBy("skip=Line")).stations())
        .extracting(Station::line)
        .containsOnly("");
    Survey benchmarks = Survey.of(table, PointKind.BENCHMARKS);
    assertThat(benchmarks.stations()).extracting(Station::line).containsOnly("");
    assertThat(benchmarks.warnings()).containsExactly("these columns were not used: 'Line'.");
  }

  @Test
  void aTrackIsCutIntoLegsAtItsTurnsAndGaps() {
    Table track =
        TableReader.read("3 45 1\n3.2 45.01 2\n3.4 45 3\n3.4 45.2 4\n3.4 45.4 5\n3.4 47 6\n");
    assertThat(gravity(track.namedBy("lon,lat,anomaly,line=legs")).stations())
        .extracting(Station::line)
        .containsExactly("leg 1", "leg 1", "leg 2", "leg 2", "leg 2", "leg 3");
  }

  @Test
  void gmtSegmentsAreReadWithOrWithoutNames() {
    assertThat(stations(gravity(GMT))).isEqualTo(TWO);
    assertThat(stations(gravity(GMT.substring(GMT.indexOf('>'))))).isEqualTo(TWO);
  }

  @Test
  void mgd77tRowsMayEndEarlyAndLieAtSeaLevel() {
    Survey survey = gravity(MGD77T);
    assertThat(stations(survey)).containsExactly("103.5 45.25 0 - -7.5 anomaly");
    assertThat(survey.emptyRows()).containsExactly("line 3");
    assertThat(survey.warnings().get(0)).contains("GRA_QUALCO marks the gravity of 1 row as");
    assertThat(stations(gravity(MGD77T.replace("-7.5", ""))))
        .containsExactly("103.5 45.25 0 - 980600 gravity");
    assertThat(
            stations(
                gravity(
                    TableReader.read(MGD77T)
                        .namedBy("id,skip,lat,lon,skip,gravity,skip,skip,skip"))))
        .containsExactly("103.5 45.25 0 - 980600 gravity");
  }

  @Test
  void mgd77tNeedsNoNames() {
    String record = "C1\t0\t19850607\t1230\t45.25\t103.5\t1" + "\t".repeat(16) + "-7.5\n";
    String cruise = "SURVEY_ID\tFORMAT_77\tCENTER_ID\nC1\tMGD77T\t01\n";
    assertThat(stations(gravity(record))).containsExactly("103.5 45.25 0 - -7.5 anomaly");
    assertThat(stations(gravity(cruise + record))).isEqualTo(stations(gravity(record)));
    assertThat(refusal(() -> gravity(cruise))).contains("Give its .m77t file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DAT,
        "A 103.5 45.25 1 2 100 -180 -75\nB 103.75 45.5 1 2 -999 0 125",
        "A 1\t103.5\t45.25\t1\t2\t100\t-180\t-75\nB\t103.75\t45.5\t1\t2\t\t\t125"
      })
  void asegGdfKeepsItsWidthsNullsAndUnits(String data) {
    Table table = AsegGdf.read(DFN, data);
    assertThat(table.names()).contains("SPEC_1", "SPEC_2");
    assertThat(stations(gravity(table))).isEqualTo(TWO);
  }

  @Test
  void asegGdfIsNotReadByGuess() {
    assertThat(refusal(() -> gravity(DFN))).contains("in one zip with the .dat");
    assertThat(refusal(() -> AsegGdf.read(DFN, "A 103.5 45.25 100 -75")))
        .startsWith("line 1 of the .dat file does not have the 8 fields");
    assertThat(refusal(() -> gravity(AsegGdf.read(DFN.replace("micrometres", "furlongs"), DAT))))
        .contains("no column named anomaly");
    assertThat(gravity(AsegGdf.read(DFN.replace(":UNITS=micrometres/sec/sec", ""), DAT)).warnings())
        .anyMatch(text -> text.contains("\"anomaly [um/s2]=FREE_AIR\""));
  }

  @Test
  void ngsLayoutsHaveTheirOwnHeights() {
    assertThat(stations(gravity("39.5 254.25 2100.5 979400.25 1234 1987")))
        .containsExactly("254.25 39.5 2100.5 - 979400.25 gravity");
    Survey flown = gravity("AN01101 50000 61.5 -150.25 6200.5 980100.25");
    assertThat(stations(flown)).containsExactly("-150.25 61.5 - 6200.5 980100.25 gravity");
    assertThat(flown.stations().get(0).dataSet()).isEmpty();
  }

  @Test
  void aDateIsNoHeight() {
    assertThat(stations(gravity("103.5 45.25 1985-06-07T12:30:00 -7.5")))
        .containsExactly("103.5 45.25 - - -7.5 anomaly");
  }

  @Test
  void anUnknownLayoutGetsATextToPaste() {
    Table table = TableReader.read("7 A 103.5 45.25 100 980600.5 0.05");
    assertThat(stations(gravity(table.namedBy(pasted(refusal(() -> gravity(table)))))))
        .containsExactly("103.5 45.25 100 - 980600.5 gravity");
  }
}
