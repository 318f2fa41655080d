package org.undula.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.undula.formats.binary.Packer;
import org.undula.formats.model.BinaryModel;
import org.undula.formats.model.IcgemReader;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.testing.TestFiles;

class SampleDataTest {
  private static final GravityModel WHOLE = SampleData.wholeModel();

  @Test
  void theBinaryModelIsTheGfcFile() throws IOException {
    GravityModel parsed =
        IcgemReader.read(
                TestFiles.project("sample-data/models/EGM2008_360.gfc.gz"), Optional.empty())
            .model();
    if (Boolean.getBoolean("undula.rewrite")) {
      Files.write(
          TestFiles.project("sample-data/src/main/resources/org/undula/sample")
              .resolve(SampleData.MODEL_FILE),
          BinaryModel.pack(parsed, new Packer()).bytes());
    }
    assertThat(SampleData.model())
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::deepEquals, double[][].class)
        .isEqualTo(parsed);
  }

  /** Stored series know their global model by this. */
  @Test
  void theWholeModelKeepsItsChecksum() {
    assertThat(WHOLE.coefficients().checksum()).isEqualTo("faa95715");
  }

  @Test
  void itsErrorsAreTheGenerators() {
    assertThat(TestFiles.project("sample-data/models/" + SampleData.ERRORS_FILE))
        .hasContent(WholeModelPacker.errorTable());
    assertThat(WHOLE.commissionError(2190)).isCloseTo(0.0828, within(1e-4));
  }
}
