package org.undula.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.undula.coverage.crs.DatumShift;
import org.undula.coverage.crs.HeightAxis;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reference.HeightDatum;

class CrsTest {
  private static final String ESRI_RD =
      "PROJCS[\"RD_New\",GEOGCS[\"GCS_Amersfoort\",DATUM[\"D_Amersfoort\",SPHEROID[\"Bessel_1841\",6377397.155,299.1528128]],"
          + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"Double_Stereographic\"],"
          + "PARAMETER[\"False_Easting\",155000.0],PARAMETER[\"False_Northing\",463000.0],PARAMETER[\"Central_Meridian\",5.38763888888889],"
          + "PARAMETER[\"Scale_Factor\",0.9999079],PARAMETER[\"Latitude_Of_Origin\",52.1561605555556],UNIT[\"Meter\",1.0]]";

  private static final String WKT2_UTM_IN_FEET =
      """
      COMPOUNDCRS["own", PROJCRS["own", BASEGEOGCRS["WGS 84", DATUM["World Geodetic System 1984",
        ELLIPSOID["WGS 84", 6378137, 298.257223563, LENGTHUNIT["metre", 1]]]],
        CONVERSION["zone 31", METHOD["Transverse Mercator"],
          PARAMETER["Longitude of natural origin", 3, ANGLEUNIT["degree", 0.0174532925199433]],
          PARAMETER["Scale factor at natural origin", 0.9996], PARAMETER["False easting", 500000, LENGTHUNIT["metre", 1]]],
        CS[Cartesian, 2], AXIS["(N)", north], AXIS["(E)", east], LENGTHUNIT["foot", 0.3048]],
        VERTCRS["depth", VDATUM["own"], CS[vertical, 1], AXIS["depth", down, LENGTHUNIT["foot", 0.3048]]]]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "EPSG:9518|24|49",
        "urn:ogc:def:crs:EPSG::9518|49|24",
        "urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::3855|49|24",
        "http://www.opengis.net/def/crs/EPSG/0/4979|49|24",
        "http://www.opengis.net/gml/srs/epsg.xml#4326|24|49",
        "urn:ogc:def:crs:OGC:1.3:CRS84|24|49",
        "EPSG:4326+3855|24|49"
      })
  void aNamesFormDecidesTheOrderOfItsAxes(String name, double first, double second) {
    assertThat(Crs.named(name).toDegrees(first, second).distance(new Coordinate(24, 49)))
        .isLessThan(1e-9);
    assertThat(Crs.inGisOrder(name).isWgs84()).isTrue();
  }

  /** The tower of Amersfoort, where the grid has its origin. */
  @Test
  void anEsriDatumIsFoundByItsName() {
    assertThat(
            Crs.ofWkt(ESRI_RD)
                .toDegrees(155_000, 463_000)
                .distance(new Coordinate(5.387206, 52.155174)))
        .isLessThan(1e-5);
  }

  @Test
  void aCodeThatContradictsItsDefinitionIsNotBelieved() {
    String edited =
        ESRI_RD.replace("155000", "0").replaceFirst("]$", ",AUTHORITY[\"EPSG\",\"28992\"]]");
    assertThat(Crs.ofWkt(edited).toDegrees(0, 463_000).x).isCloseTo(5.3872, within(1e-4));
  }

  @Test
  void arcInfosOldFormIsReadOrRefusedByName() {
    Crs crs =
        Crs.ofText(
            "Projection UTM\n"
                + "Zone 13\n"
                + "Datum NAD83\n"
                + "Zunits FEET\n"
                + "Units METERS\n"
                + "Yshift 0.0\n"
                + "Parameters\n");
    assertThat(crs.name()).isEqualTo("EPSG:26913");
    assertThat(crs.heights().orElseThrow().metres()).isCloseTo(0.3048, within(1e-5));
    assertThatThrownBy(() -> Crs.ofText("Projection ALBERS\nUnits METERS"))
        .hasMessageContaining("ArcInfo");
  }

  @Test
  void wkt2GivesUnitsAndHeights() {
    Crs crs = Crs.ofWkt(WKT2_UTM_IN_FEET);
    assertThat(crs.toDegrees(500_000 / 0.3048, 0).distance(new Coordinate(3, 0))).isLessThan(1e-9);
    assertThat(crs.heights()).contains(new HeightAxis(HeightDatum.SEA_LEVEL, -0.3048));
  }

  @Test
  void eachPlaceTakesTheShiftThatWasMadeForIt() {
    Crs european = Crs.named("EPSG:4230");
    assertThat(european.shiftAt(-4, 40).name()).isNotEqualTo(european.shiftAt(10, 56).name());
    assertThat(european.shiftAt(-4, 40).warning()).isEmpty();
    assertThat(european.shiftAt(100, 40).warning().orElseThrow()).contains("beyond its area");
    assertThat(Crs.named("EPSG:4201").shiftAt(-1, 13).warning().orElseThrow())
        .contains("good to only");
  }

  @Test
  void anUnknownDatumIsWarnedOfOnAModernEllipsoidAndRefusedOnAnOldOne() {
    String unknown = ESRI_RD.replace("Amersfoort", "Elsewhere");
    assertThatThrownBy(() -> Crs.ofWkt(unknown))
        .hasMessageContaining("no shift")
        .hasMessageContaining("Elsewhere");
    assertThat(
            Crs.ofWkt(unknown.replace("6377397.155,299.1528128", "6378137,298.257222101"))
                .shiftAt(5, 52)
                .kind())
        .isEqualTo(DatumShift.Kind.MISSING);
  }

  @ParameterizedTest
  @ValueSource(strings = {ESRI_RD, WKT2_UTM_IN_FEET})
  void damagedWktIsReadOrRefusedClearly(String sound) {
    Random random = new Random(16);
    String[] words = {"", "[", "]", "\"", ",", "0", "-", "e99", "x"};
    for (int i = 0; i < Integer.getInteger("undula.fuzz", 300); i++) {
      int at = random.nextInt(sound.length());
      String text =
          new StringBuilder(sound)
              .replace(at, at + random.nextInt(8), words[random.nextInt(words.length)])
              .toString();
      assertThat(catchThrowable(() -> Crs.ofWkt(text).toDegrees(1000, 1000)))
          .as(text)
          .satisfiesAnyOf(
              thrown -> assertThat(thrown).isNull(),
              thrown -> assertThat(thrown).isInstanceOf(UndulaException.class));
    }
  }

  @Test
  void theBuiltInWgs84IsTheRegistrys() throws FactoryException {
    CoordinateReferenceSystem registered = CRS.decode("urn:ogc:def:crs:EPSG::4326");
    CoordinateReferenceSystem own = Crs.named("urn:ogc:def:crs:EPSG::4326").system();
    assertThat(CRS.equalsIgnoreMetadata(own, registered)).isTrue();
    assertThat(own.getName().getCode()).isEqualTo(registered.getName().getCode());
    assertThat(CRS.lookupEpsgCode(own, false)).isEqualTo(4326);
    assertThat(CRS.toSRS(own)).isEqualTo(CRS.toSRS(registered));
    assertThat(CRS.equalsIgnoreMetadata(Crs.degrees().system(), CRS.decode("EPSG:4326", true)))
        .isTrue();
  }
}
