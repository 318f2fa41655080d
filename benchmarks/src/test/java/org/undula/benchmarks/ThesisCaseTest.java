package org.undula.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThesisCaseTest {
  @Test
  void theSolutionByOrderEqualsTheDenseOne() {
    assertThat(new ThesisCase(75, 180).compare(40).difference()).isLessThan(1e-9);
  }
}
