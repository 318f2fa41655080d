package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.coverage.vector.GeoJson;
import org.undula.formats.table.Table;
import org.undula.geodesy.Text;

/** A geometry's z stands in for a height only where no attribute gives one. */
class PointHeightsTest {
  private static String layer(boolean withZ) {
    return IntStream.range(0, 3)
        .mapToObj(
            i ->
                Text.format(
                    "{'type':'Feature','properties':{'top':%d,'gravity':%d},'geometry':{'type':'Point','coordinates':[%s,%s%s]}}",
                    500 + i,
                    980_830 + i,
                    24 + i / 10.0,
                    48.7 + i * i / 50.0,
                    withZ ? "," + (500 + i) : ""))
        .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}"))
        .replace('\'', '"');
  }

  private static Trial.Result residuals(String gravity, String columns) {
    return Trial.onSample("ResidualAnomalies")
        .with("maxDegree", 30)
        .with("resolution", 0.2)
        .with("gravity", gravity)
        .with("columns", columns)
        .run();
  }

  @Test
  void aHeightThatTheUserNamesGoesBeforeZ() {
    String named = residuals(layer(true), "ellipsoidal_height=top").text("points");

    assertThat(named)
        .isEqualTo(residuals(layer(false), "ellipsoidal_height=top").text("points"))
        .isNotEqualTo(residuals(layer(true), "").text("points"));
  }

  @Test
  void benchmarksKeepZAsTheirOtherHeight() {
    Table table = GeoJson.readPoints(layer(true));

    assertThat(table.namedForBenchmarksBy("ellipsoidal_height=top").names())
        .contains("height", "ellipsoidal_height");
  }

  @Test
  void oneHeightUnderBothNamesIsPointedOut() {
    String table =
        "lon,lat,z,ellipsoidal_height,anomaly\n24,48.7,500,500.0,20\n24.1,48.8,400,400,25\n";

    assertThat(residuals(table, "").warnings()).contains("the same in every row");
    assertThat(residuals(table.replace("500.0", "538"), "").warnings())
        .doesNotContain("the same in every row");
  }

  @Test
  void columnsWhoseNamesCoincideInTheOutputAreAllKept() {
    String values =
        Trial.of("GlobalModel")
            .with("model", "EGM2008_360")
            .with("maxDegree", 30)
            .with("points", "lon,lat,height,my note,my-note\n24,48,100,first,second\n")
            .run()
            .text("points");

    assertThat(values).contains("my_note_given", "first", "second");
  }
}
