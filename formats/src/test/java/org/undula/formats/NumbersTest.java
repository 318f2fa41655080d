package org.undula.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Test
  void aDecimalOfAnyLengthIsReadAsJavaReadsIt() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(19), 0, 10).forEach(text::append);
      text.insert(random.nextInt(text.length() + 1), trial % 5 == 0 ? "" : ".");
      String decimal = (random.nextBoolean() ? "-" : "") + text;
      assertThat(Double.valueOf(Numbers.parse(decimal)))
          .as(decimal)
          .isEqualTo(Double.valueOf(decimal));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "-.", "1.2.3", "1-2", "--1", "1 "})
  void marksWithoutANumberAreNone(String text) {
    assertThat(Numbers.parse(text)).isNaN();
  }

  @Test
  void aNumberIsWrittenAsJavaWritesIt() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20_000; trial++) {
      double steps = Math.pow(10, random.nextInt(13));
      double value =
          Math.rint(random.nextGaussian() * Math.pow(10, random.nextInt(13) - 4) * steps) / steps;
      StringBuilder text = new StringBuilder("7,");
      Numbers.append(value, text);
      assertThat(text).hasToString("7," + value);
    }
  }
}
