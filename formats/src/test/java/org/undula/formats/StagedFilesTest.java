package org.undula.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedFilesTest {
  private static final byte[] LARGE = new byte[100_000];

  @Test
  void aStreamThatBreaksOffLeavesTheOldFiles(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("geoid.tif"), "old");
    try (StagedFiles staged = new StagedFiles(folder)) {
      staged.add("geoid.tif", FileContent.of(LARGE));
      assertThatIOException()
          .isThrownBy(
              () ->
                  staged.add(
                      "points.csv",
                      stream -> {
                        stream.write(LARGE);
                        throw new IOException("No space left on device");
                      }));
    }
    assertThat(folder.toFile().list()).containsExactly("geoid.tif");
    assertThat(folder.resolve("geoid.tif")).hasContent("old");
  }

  @Test
  void theDigestIsThatOfTheFile(@TempDir Path folder) throws IOException {
    try (StagedFiles staged = new StagedFiles(folder)) {
      String digest = staged.add("points.csv", stream -> stream.write('a'));
      staged.putInPlace();
      assertThat(digest).isEqualTo(Sha256.of(folder.resolve("points.csv")));
    }
    assertThat(folder.resolve("points.csv")).hasContent("a");
  }
}
