package org.undula.coverage;

import static java.lang.Math.toDegrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.coverage.vector.GeometryText;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.sphere.Cap;
import org.undula.geodesy.sphere.Trapezoid;

class AreaTest {
  private static Area area(String text) {
    return Area.of(GeometryText.read(text));
  }

  private static double[] degrees(Trapezoid box) {
    return DoubleStream.of(box.west(), box.east(), box.south(), box.north())
        .map(Math::toDegrees)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON((2 45, 4 45, 4 47, 2 47, 2 45))                                  | 2    | 4   | 45  | 47
          POLYGON((178 -18, -178 -18, -178 -16, 178 -16, 178 -18))                 | 178  | 182 | -18 | -16
          POLYGON((178 -18, 182 -18, 182 -16, 178 -16, 178 -18))                   | 178  | 182 | -18 | -16
          POLYGON((178 0, 180 0, -180 0, -178 0, -178 1, -180 1, 180 1, 178 1, 178 0)) | 178 | 182 | 0 | 1
          MULTIPOLYGON(((178 0, 180 0, 180 1, 178 0)), ((-179 0, -178 0, -178 2, -179 0))) | 178 | 182 | 0 | 2
          178,-18,-178,-16                                                         | 178  | 182 | -18 | -16
          178,-18,182,-16                                                          | 178  | 182 | -18 | -16
          358,5,2,6                                                                | -2   | 2   | 5   | 6
          -100,10,100,20                                                           | -100 | 100 | 10  | 20
          -180,-90,180,90                                                          | -180 | 180 | -90 | 90
          <Envelope srsName="urn:ogc:def:crs:EPSG::4326"><lowerCorner>10 170</lowerCorner><upperCorner>20 -170</upperCorner></Envelope> | 170 | 190 | 10 | 20
          <Envelope srsName="urn:ogc:def:crs:EPSG::4326"><lowerCorner>10 -100</lowerCorner><upperCorner>20 100</upperCorner></Envelope> | -100 | 100 | 10 | 20
          POLYGON((358 5, 2 5, 2 6, 358 6, 358 5))                                 | -2   | 2   | 5   | 6
          POLYGON((-180 85, 180 85, 180 90, -180 90, -180 85))                     | -180 | 180 | 85  | 90
          POLYGON((10 -85, 100 -86, -170 -85, -80 -85, 10 -85))                    | -180 | 180 | -90 | -85
          POLYGON((-180 85, -60 84, 60 84, 180 85, -180 85))                       | -180 | 180 | 84  | 90
          POLYGON((-180 -90, 180 -90, 180 90, -180 90, -180 -90))                  | -180 | 180 | -90 | 90
          SRID=3995;POLYGON((-3e5 -3e5, 3e5 -3e5, 3e5 3e5, -3e5 3e5, -3e5 -3e5))   | -180 | 180 | 86.1 | 90
          SRID=3995;POLYGON((0 0, 3e5 0, 0 3e5, 0 0))                              | 90   | 180 | 87.24 | 90
          SRID=32660;POLYGON((7e5 0, 9e5 0, 9e5 1e5, 7e5 1e5, 7e5 0))              | 178.8 | 180.59 | 0 | 0.9
          """)
  void findsTheTrapezoid(String text, double west, double east, double south, double north) {
    Area area = area(text);
    assertThat(degrees(area.trapezoid()))
        .containsExactly(new double[] {west, east, south, north}, within(0.011));
    assertThat(area.rim()).allMatch(area.cap()::contains);
    assertThat(Area.of(area.cap().widened(0.001)).contains(area.rim().get(3))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"25,48,23,49", "23,49,25,48", "SRID=32634;7e5,0,6e5,1e5"})
  void aBoxWithItsSidesSwappedIsRefused(String box) {
    assertThatThrownBy(() -> area(box)).hasMessageContaining("Give its lower corner first");
  }

  @Test
  void theCapOfAPolarRingIsCentredOnThePole() {
    Cap cap = area("POLYGON((0 85, 90 85, 180 85, -90 85, 0 85))").cap();
    assertThat(cap.centre().z()).isCloseTo(1, within(1e-12));
    assertThat(toDegrees(cap.radius())).isCloseTo(5, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON((178 0, -178 0, -178 4, 178 4, 178 0), (179 1, -179 1, -179 3, 179 3, 179 1)) | -178.5 | 2 | 180 | 2
          POLYGON((0 80, 120 80, -120 80, 0 80), (0 88, 120 88, -120 88, 0 88))                 | 33 | 85 | 33 | 89
          POLYGON((0 0, 1 0, 1 1, 0 0)) POLYGON((5 0, 6 0, 6 1, 5 0))                           | 5.9 | 0.1 | 3 | 0.1
          """)
  void holesAndGapsGetNoValue(String text, double inX, double inY, double outX, double outY) {
    for (Crs crs : List.of(Crs.degrees(), Crs.named("EPSG:3995"))) {
      RasterLayout layout =
          new RasterLayout(area(text), crs, Resolution.parse("0.15"), Progress.NONE);
      Raster raster = layout.raster(cell -> layout.positions().get(cell).latitudeDegrees());
      assertThat(raster.at(Position.ofDegrees(inX, inY, 0))).isCloseTo(inY, within(0.1));
      assertThat(raster.at(Position.ofDegrees(outX, outY, 0))).isNaN();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"type\":\"Polygon\",\"coordinates\":[[[2,45],[4,45],[4,47],[2,45]]]}",
        "<Polygon srsName='urn:ogc:def:crs:EPSG::4326'><exterior><LinearRing><posList>45 2 45 4 47"
            + " 4 45 2</posList></LinearRing></exterior></Polygon>",
        "<Polygon"
            + " srsName='http://www.opengis.net/gml/srs/epsg.xml#4326'><outerBoundaryIs><LinearRing><coordinates>2,45,0"
            + " 4,45,0 4,47,0 2,45,0</coordinates></LinearRing></outerBoundaryIs></Polygon>",
        "SRID=3857;POLYGON((222638.98 5621521.49, 445277.96 5621521.49, 445277.96 5942074.07,"
            + " 222638.98 5621521.49))"
      })
  void everyNotationGivesTheSameArea(String text) {
    assertThat(degrees(area(text).trapezoid()))
        .containsExactly(new double[] {2, 4, 45, 47}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))              | crosses itself
          POLYGON((7e5 6e6, 8e5 6e6, 8e5 7e6, 7e5 6e6))   | name the CRS
          POINT(2 45)                                     | Give a polygon
          POLYGON((0 0, 2 2, 2 0))                        | is not WKT
          SRID=999999;POLYGON((0 0, 2 2, 2 0, 0 0))       | not a known CRS
          """)
  void refuses(String text, String message) {
    assertThatThrownBy(() -> area(text))
        .isInstanceOf(UndulaException.class)
        .hasMessageContaining(message);
  }
}
