package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableReader;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Models;
import org.undula.sample.SampleData;
import org.undula.testing.TestFiles;

class WholeModelTest {
  private static Trial geoid() {
    return Trial.of("GlobalModel")
        .with("area", "POLYGON((3 45, 3.2 45, 3.2 45.2, 3 45))")
        .with("quantity", "geoid-height");
  }

  /** The file holds nodes of NGA's 2.5' EGM2008 grid, which is in the public domain. */
  @ParameterizedTest
  @CsvSource({"wgs84", "grs80"})
  void ngasConventionsGiveNgasGrid(String ellipsoid) {
    Trial.Result result =
        geoid()
            .with(
                "points", TestFiles.project("wps-process/src/test/resources/nga-egm2008-nodes.csv"))
            .with("ellipsoid", ellipsoid)
            .with("zeroDegree", "nga")
            .run();
    Table points = TableReader.read(result.text("points"));
    assertThat(points.numbers(points.names().indexOf("geoid_height")).toArray())
        .hasSize(36)
        .containsExactly(points.numbers(points.names().indexOf("nga")).toArray(), within(5e-4));
    assertThat(result.report().at("/inputs/model").asText()).isEqualTo("EGM2008_2190");
    assertThat(result.report().at("/conventions/separation").asText()).isEqualTo("model-series");
    assertThat(result.report().at("/conventions/w0").asDouble())
        .isCloseTo(62_636_855.68, within(0.02));
    assertThat(result.warnings()).doesNotContain("Without a DEM");
  }

  @ParameterizedTest
  @CsvSource({"360, EGM2008_360", "361, EGM2008_2190"})
  void aDegreeChoosesTheModelAndDropsTheSeries(String degree, String model) {
    Trial.Result result = geoid().with("maxDegree", degree).with("ground", "sea-level").run();
    assertThat(result.report().at("/inputs/model").asText()).isEqualTo(model);
    assertThat(result.report().at("/conventions/separation").asText()).isEqualTo("none");
    assertThat(result.warnings()).contains("Without a DEM");
  }

  @Test
  void aSeriesStoredOnTheWholeModelOpensAgain() {
    String series =
        Trial.onSample("HarmonicFit")
            .with("model", "")
            .with("maxDegree", "400")
            .with("degree", "4")
            .run()
            .text("model");
    Trial.Result result =
        Trial.of("EvaluateModel").with("model", series).with("points", "lon,lat\n24,48.7").run();
    assertThat(result.report().at("/inputs/globalModel").asText()).isEqualTo("EGM2008_2190");
  }

  @Test
  void aUsersFileOfTheSameNameWins(@TempDir Path data) throws IOException {
    Files.writeString(
        Files.createDirectory(data.resolve("models")).resolve("EGM2008_2190.gfc"),
        "earth_gravity_constant 3.986e14\nradius 6378137\nmax_degree 2\nend_of_head\n"
            + "gfc 2 0 -4.84165e-4 0\ngfc 2 1 0 0\ngfc 2 2 0 0\n");
    assertThat(
            Models.load(new DataFolder(data, false), SampleData.WHOLE_MODEL_NAME, Optional.empty())
                .model()
                .maxDegree())
        .isEqualTo(2);
  }
}
