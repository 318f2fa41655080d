package org.undula.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.formats.ByteSource;
import org.undula.formats.Limit;

/** A table on disk is read as a stream, and its distant rows are counted but not held. */
class LargeTableTest {
  private static final int DISTANT = 130_000;
  private static final String HEADER = "id,lon,lat,height,anomaly\n";
  private static final String NEAR =
      "Київ,24,48.7,-100,20\nB,24.1,48.8,400,25\nC,23.9,48.75,300,22\n";

  @TempDir Path folder;

  @AfterEach
  void restoreLimits() {
    System.clearProperty(Limit.POINTS.property());
    System.clearProperty(Limit.UNPACKED_MEGABYTES.property());
  }

  private static String distant() {
    return IntStream.range(0, DISTANT)
        .mapToObj(
            i -> "far away " + i + "," + (40 + i % 7) + ".5," + (10 + i % 11) + ".25,100.0,-12.5\n")
        .collect(Collectors.joining());
  }

  private Path saved(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out =
            name.endsWith(".gz")
                ? new GZIPOutputStream(plain)
                : name.endsWith(".zip") ? new ZipOutputStream(plain) : plain) {
      if (out instanceof ZipOutputStream zip) {
        zip.putNextEntry(new ZipEntry("gravity.csv"));
      }
      out.write(text.getBytes(UTF_8));
    }
    return file;
  }

  private static Trial residuals(Object gravity) {
    return Trial.onSample("ResidualAnomalies")
        .with("maxDegree", 30)
        .with("resolution", 0.2)
        .with("gravity", gravity);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gravity.csv", "gravity.csv.gz", "gravity.zip"})
  void moreRowsThanMayBeHeldGiveWhatTheNearOnesDo(String name) throws IOException {
    // The one depth is what shows the negative height to be a ship's.
    String last = "deep,41.5,12.25,-3000,5\nempty,41.5,12.25,100,\nslip,41.5,12.25,100,x\n";
    Path file = saved(name, HEADER + distant() + NEAR + last);
    System.setProperty(Limit.POINTS.property(), "110000");
    System.setProperty(Limit.UNPACKED_MEGABYTES.property(), "1");

    Trial.Result result = residuals(ByteSource.of(file)).run();

    assertThat(result.text("points"))
        .contains("Київ")
        .isEqualTo(residuals(HEADER + NEAR).with("negativeHeights", "depths").run().text("points"));
    JsonNode counts = result.report().at("/data/gravity");
    assertThat(counts.path("rowsRead").asInt()).isEqualTo(DISTANT + 6);
    assertThat(counts.path("rowsUsed").asInt()).isEqualTo(3);
    assertThat(
            counts
                .path("leftOut")
                .valueStream()
                .map(each -> each.path("count") + " from " + each.at("/examples/0").asText()))
        .containsExactly("1 from line 130006", "1 from line 130007", "130001 from line 2");
  }

  @Test
  void theLimitOnPointsCountsThoseThatAreHeld() {
    System.setProperty(Limit.POINTS.property(), "100");

    assertThatThrownBy(() -> residuals(HEADER + NEAR.repeat(34)).run())
        .hasMessageStartingWith("Input 'gravity': the file has over 100 points.");
  }

  @Test
  void whatAClientSentUnpacksOnlyToTheLimit() throws IOException {
    Path file = saved("gravity.csv.gz", HEADER + NEAR.repeat(30_000));
    System.setProperty(Limit.UNPACKED_MEGABYTES.property(), "1");

    assertThatThrownBy(() -> residuals(ByteSource.sent(file)))
        .hasMessageContaining("over 1 MB when unpacked");
  }

  @Test
  void anArchiveThatIsCutShortIsRefused() throws IOException {
    Path file = saved("gravity.csv.gz", HEADER + NEAR.repeat(30_000));
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 100));

    assertThatThrownBy(() -> residuals(ByteSource.of(file)))
        .hasMessageContaining("the archive is damaged");
  }
}
