package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.undula.coverage.GridFiles;
import org.undula.coverage.Raster;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.testing.TestFiles;

/** Real surveys, from their files as they are and with default settings, in a heap of 4 GB. */
class RealDataTest {
  private static double benchmarkDeviation(String name, Trial call) {
    Raster geoid =
        call.with("area", "POLYGON((1.5 45, 4.5 45, 4.5 47, 1.5 47, 1.5 45))")
            .with("gravity", TestFiles.shared("auvergne/anomaly.xyz"))
            .run()
            .raster("geoid");
    Statistics misses =
        Statistics.of(
            TestFiles.numbers("auvergne/gnss.dat").stream()
                .mapToDouble(row -> row[2] - geoid.at(Position.ofDegrees(row[1], row[0], 0)))
                .toArray());
    System.out.println(Text.format("Auvergne, %s: %.2f cm", name, 100 * misses.deviation()));
    assertThat(misses.count()).isEqualTo(75);
    return misses.deviation();
  }

  @Test
  void auvergneWithItsDem() {
    assertThat(
            benchmarkDeviation(
                "with the DEM",
                Trial.of("RegionalGeoid").with("dem", TestFiles.shared("auvergne/elevation.xyz"))))
        .isLessThan(0.040);
  }

  @Test
  void auvergneFromGravityAlone() {
    assertThat(benchmarkDeviation("gravity alone", Trial.of("RegionalGeoid"))).isLessThan(0.040);
  }

  /** Compared at the land stations: elsewhere, neither surface rests on these data. */
  @Test
  void southAfricaComesNearerItsNationalGeoidThanTheModelDoes() {
    UnaryOperator<Trial> country =
        call ->
            call.with("area", "POLYGON((17 -34.5, 32 -34.5, 32 -23, 17 -23, 17 -34.5))")
                .with("dem", TestFiles.shared("south-africa/topography.tif"));
    Trial.Result result =
        country
            .apply(Trial.of("RegionalGeoid"))
            .with("gravity", TestFiles.shared("south-africa/gravity.txt"))
            .run();
    Raster ours = result.raster("geoid");
    Raster model = country.apply(Trial.of("GlobalModel")).run().raster("field");
    Raster national =
        GridFiles.readGeoTiff(
            TestFiles.bytes(TestFiles.shared("south-africa/za_cdngi_sageoid2010.tif")));
    List<Position> stations =
        TestFiles.numbers("south-africa/gravity.txt").stream()
            .filter(row -> row[2] >= 0)
            .map(row -> Position.ofDegrees(row[1], row[0], 0))
            .toList();
    Function<Raster, Statistics> misses =
        raster ->
            Statistics.of(
                stations.stream()
                    .mapToDouble(place -> raster.at(place) - national.at(place))
                    .toArray());
    System.out.println(
        Text.format(
            "South Africa at %d stations: %.1f cm; the model alone %.1f cm",
            misses.apply(ours).count(),
            100 * misses.apply(ours).deviation(),
            100 * misses.apply(model).deviation()));
    assertThat(misses.apply(ours).deviation()).isLessThan(misses.apply(model).deviation());
    assertThat(result.warnings()).contains("read as depths", "merged", "block-averaged");
    JsonNode rows = result.report().at("/data/gravity");
    assertThat(rows.path("rowsUsed").asInt() + rows.at("/leftOut/0/count").asInt())
        .isEqualTo(14_559);
  }
}
