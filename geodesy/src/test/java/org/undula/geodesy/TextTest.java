package org.undula.geodesy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
  private static final String ROWS = "%s: %d of %d rows {has|have} no value.";

  @Test
  void wordsAgreeWithTheFirstCount() {
    assertThat(Text.format(ROWS, "a", 1, 3)).isEqualTo("a: 1 of 3 rows has no value.");
    assertThat(Text.format(ROWS, "a", 2L, 3)).isEqualTo("a: 2 of 3 rows have no value.");
  }

  @Test
  void aUsersTextIsLeftAsItIs() {
    assertThat(Text.format(ROWS, "{a|b}", 1, 3)).startsWith("{a|b}: ");
  }
}
