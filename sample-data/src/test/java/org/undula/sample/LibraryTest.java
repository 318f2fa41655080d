package org.undula.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.formats.DataFiles;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.collocation.tiled.TileRunner;
import org.undula.geodesy.method.LeastSquaresCollocation;
import org.undula.geodesy.rcr.RemoveComputeRestore;
import org.undula.geodesy.rcr.Solution;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.sphere.Outline;
import org.undula.testing.TestFiles;

/** The public library, by its public members alone, in a module that has no GeoTools. */
class LibraryTest {
  private static final Path SAMPLE = TestFiles.project("sample-data/synthetic");
  private static final Outline AREA = Outline.ofDegrees(23.6, 24.4, 48.5, 49);

  private static final Dataset GRAVITY =
      DataFiles.readGravity(SAMPLE.resolve("gravity.csv"), LibraryTest::ignore);
  private static final ReferenceField MODEL =
      ReferenceField.of(
          DataFiles.readModel(
              TestFiles.project("sample-data/models/EGM2008_360.gfc.gz"), LibraryTest::ignore));
  private static final Solution SOLUTION =
      RemoveComputeRestore.of(
              MODEL.withResidualTerrain(DataFiles.readDem(SAMPLE.resolve("dem.gri"))))
          .solve(GRAVITY, AREA, LibraryTest::ignore);

  @TempDir Path folder;

  private static void ignore(String warning) {}

  private static double value(Quantity quantity, Position at) {
    return quantity.fromSi(
        SOLUTION.estimate(quantity, List.of(at), LibraryTest::ignore).values()[0]);
  }

  @Test
  void theGeoidLiesABouguerTermFromTheQuasigeoid() {
    Position at = SOLUTION.onGround(24.1, 48.7);
    double bouguerMilligal = value(Quantity.ANOMALY, at) - 0.11197 * at.height();
    assertThat(at.height()).isGreaterThan(300);
    assertThat(value(Quantity.GEOID_HEIGHT, at) - value(Quantity.HEIGHT_ANOMALY, at))
        .isCloseTo(bouguerMilligal * at.height() / 980_800, within(1e-4));
  }

  @Test
  void theQuasigeoidSlopesAsTheDeflectionSays() {
    DoubleUnaryOperator zeta =
        latitude -> value(Quantity.HEIGHT_ANOMALY, Position.ofDegrees(24, latitude, 3000));
    double arcseconds = -(zeta.applyAsDouble(48.705) - zeta.applyAsDouble(48.695)) / 1112 * 206_265;
    assertThat(value(Quantity.XI, Position.ofDegrees(24, 48.7, 3000)))
        .isCloseTo(arcseconds, within(0.1));
  }

  @Test
  void refusesWhatItWasNotSolvedFor() {
    assertThatThrownBy(() -> value(Quantity.HEIGHT_ANOMALY, Position.ofDegrees(48.7, 24, 0)))
        .isInstanceOf(UndulaException.class)
        .hasMessageContaining("outside the area");
    assertThatThrownBy(() -> SOLUTION.onGround(30, 48.7))
        .hasMessageStartingWith("The DEM: it does not reach");
    assertThatThrownBy(() -> Outline.ofDegrees(23, 48, 25, 24))
        .hasMessageContaining("west, east, south and north");
    assertThatThrownBy(
            () ->
                RemoveComputeRestore.of(MODEL)
                    .solve(GRAVITY, Outline.ofDegrees(48.5, 49, 23.6, 24.4), LibraryTest::ignore))
        .hasMessageContainingAll("The data set 'gravity.csv'", "swapped");
    assertThat(SOLUTION.estimate(Quantity.XI, List.of(), LibraryTest::ignore).values()).isEmpty();
  }

  @Test
  void passesOnWhatItDoubts() throws IOException {
    List<String> lines =
        new ArrayList<>(Files.readAllLines(SAMPLE.resolve("gravity.csv")).subList(0, 500));
    lines.addAll(List.of("blunder,24,48.7,900,300,1", "empty,24.1,48.7,900,,1"));
    List<String> warnings = new ArrayList<>();
    Dataset gravity =
        DataFiles.readGravity(Files.write(folder.resolve("dirty.csv"), lines), warnings::add);
    Solution solution = RemoveComputeRestore.of(MODEL).solve(gravity, AREA, warnings::add);
    assertThat(String.join("\n", warnings))
        .contains("1 row has no value", "dirty.csv line 501 (blunder)")
        .doesNotContain("Input '");
    assertThatThrownBy(() -> solution.onGround(24, 48.7)).hasMessageContaining("none was given");
  }

  @Test
  void namesTheFileThatItCannotRead() throws IOException {
    Path bare = Files.writeString(folder.resolve("bare.txt"), "24 48 100 5\n25 49 100 6\n");
    assertThatThrownBy(() -> DataFiles.readGravity(bare, LibraryTest::ignore))
        .hasMessageContainingAll("bare.txt", "no header");
    Path absent = folder.resolve("absent");
    List<Runnable> readers =
        List.of(
            () -> DataFiles.readGravity(absent, LibraryTest::ignore),
            () -> DataFiles.readDem(absent),
            () -> DataFiles.readModel(absent, LibraryTest::ignore));
    readers.forEach(
        reader ->
            assertThatThrownBy(reader::run)
                .isInstanceOf(UndulaException.class)
                .hasMessageContaining("absent"));
  }

  @Test
  void tilesAgreeWithOneSolveAndDoNotDependOnEarlierCalls() {
    List<Position> points = List.of(SOLUTION.onGround(23.7, 48.6), SOLUTION.onGround(24.3, 48.9));
    Solution tiled =
        RemoveComputeRestore.of(
                MODEL.withResidualTerrain(DataFiles.readDem(SAMPLE.resolve("dem.gri"))))
            .withMethod(new LeastSquaresCollocation(Optional.of(1000), TileRunner.IN_PROCESS))
            .solve(GRAVITY, AREA, LibraryTest::ignore);
    double[] first = tiled.estimate(Quantity.HEIGHT_ANOMALY, points, LibraryTest::ignore).values();
    assertThat(first)
        .containsExactly(
            SOLUTION.estimate(Quantity.HEIGHT_ANOMALY, points, LibraryTest::ignore).values(),
            within(0.006));
    assertThat(
            tiled.estimate(Quantity.HEIGHT_ANOMALY, points.subList(1, 2), LibraryTest::ignore)
                .values()[0])
        .isCloseTo(first[1], within(1e-6));
  }
}
