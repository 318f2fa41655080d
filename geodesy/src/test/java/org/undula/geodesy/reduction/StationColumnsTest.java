package org.undula.geodesy.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.Position;

class StationColumnsTest {
  /** Some columns are constant, and some begin to vary only late. */
  private static Station station(int i) {
    return new Station(
        i % 2 == 0 ? "" : "P" + i,
        "line " + i,
        Position.ofDegrees(0.01 * i, 45, 0),
        i < 300 ? Double.NaN : i,
        i == 1 ? -0.0 : 0.0,
        i % 3 == 0 ? Measure.ANOMALY : Measure.GRAVITY,
        2.5 * i,
        Double.NaN,
        i == 599 ? 2 : 1,
        "survey " + i / 100,
        -i,
        i < 50 ? "" : "L" + i / 7);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 256, 600})
  void stationsComeBackAsTheyWereGiven(int count) {
    List<Station> given = IntStream.range(0, count).mapToObj(StationColumnsTest::station).toList();
    List<Station> copy = StationColumns.copyOf(given);
    assertThat(copy).isEqualTo(given);
    assertThat(StationColumns.places(copy)).isEqualTo(given.stream().map(Station::place).toList());
  }
}
