package org.undula.formats.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.geodesy.Text;

class ModelCacheTest {
  @TempDir Path folder;

  private static String model(double coefficient) {
    StringBuilder text =
        new StringBuilder(
            "modelname M\n"
                + "earth_gravity_constant 3.986e14\n"
                + "radius 6378137\n"
                + "max_degree 250\n"
                + "tide_system zero_tide\n"
                + "errors formal\n"
                + "end_of_head\n");
    for (int n = 0; n <= 250; n++) {
      for (int m = 0; m <= n; m++) {
        text.append(
            Text.format(
                "gfc %d %d %.9e %.9e 1e-12 1e-12\n",
                n,
                m,
                n == 0 ? 1 : n == 2 && m == 0 ? -4.8417e-4 : coefficient / (n + m),
                1e-12 * m));
      }
    }
    return text.toString();
  }

  @Test
  void aCopyIsUsedOnlyWhileItIsWholeAndItsFileUnchanged() throws IOException {
    Path file = Files.writeString(folder.resolve("m.gfc"), model(1e-9));
    ModelCache cache = new ModelCache(folder.resolve("cache"));
    IcgemReader.Result parsed = cache.read(file, Optional.empty());
    FileTime written = Files.getLastModifiedTime(file);

    // With the size and the time put back, only the copy still has the old values.
    Files.setLastModifiedTime(Files.writeString(file, model(2e-9)), written);
    assertThat(cache.read(file, Optional.empty())).usingRecursiveComparison().isEqualTo(parsed);

    Path copy = cache.folder().toFile().listFiles()[0].toPath();
    byte[] bytes = Files.readAllBytes(copy);
    bytes[bytes.length / 2] ^= 1;
    Files.write(copy, bytes);
    assertThat(cache.read(file, Optional.empty()).model().coefficients().cosine(10, 0))
        .isEqualTo(2e-10);

    Files.setLastModifiedTime(
        Files.writeString(file, model(3e-9)), FileTime.fromMillis(written.toMillis() + 2000));
    assertThat(cache.read(file, Optional.empty()).model().coefficients().cosine(10, 0))
        .isEqualTo(3e-10);
  }
}
