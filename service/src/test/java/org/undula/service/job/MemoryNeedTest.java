package org.undula.service.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.geodesy.method.RunCost;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Catalog;

class MemoryNeedTest {
  @TempDir Path folder;

  private long need(int points, String maxPoints) {
    DataFolder data = new DataFolder(folder, false);
    Catalog.Entry process = new Catalog(data).find("RegionalGeoid").orElseThrow();
    List<Call.Input> inputs =
        List.of(
            new Call.Input(
                process.input("gravity").orElseThrow(),
                Call.Inline.of(
                    "a station with a long name, 2.1234, 45.1234, 12.3\n".repeat(points))),
            new Call.Input(process.input("maxPoints").orElseThrow(), Call.Inline.of(maxPoints)));
    return MemoryNeed.of(new Call(process, inputs, List.of(), false), data);
  }

  @Test
  void theReservationHoldsTheMatrixThatWasAskedFor() {
    assertThat(need(30_000, "30000")).isGreaterThan(4L * 30_000 * 30_000);
    assertThat(need(9_000, "1000")).isLessThan(need(9_000, "") - 300_000_000);
    assertThat(need(9_000, "a few")).isEqualTo(need(9_000, "10000"));
  }

  @Test
  void itIsWhatDescribeAreaGivesForTheSameCounts() {
    RunCost described = new RunCost(40_000, 40_000, 40_000, 40_000, 0, 2190, 0, 10_000);

    assertThat(need(40_000, "")).isCloseTo(described.bytes(), withinPercentage(2));
  }
}
