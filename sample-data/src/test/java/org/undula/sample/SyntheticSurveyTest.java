package org.undula.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SyntheticSurveyTest {
  @Test
  void theShippedFilesAreWhatTheGeneratorWrites() {
    SyntheticSurvey.files()
        .forEach(
            (name, text) ->
                assertThat(new String(SampleData.synthetic(name), UTF_8).equals(text))
                    .as(name)
                    .isTrue());
  }
}
