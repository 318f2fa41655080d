package org.undula.formats.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.undula.formats.table.TableReader;
import org.undula.geodesy.Text;
import org.undula.geodesy.grid.Grid;
import org.undula.testing.TestFiles;

class TextGridTest {
  private static final String GRAVSOFT = "45 45.5 2\n3 0.5 0.5\n\n1 2 3\n4 5\n9999\n";

  @Test
  void readsGravsoftFromNorthToSouth() {
    assertThat(GravsoftGrid.recognises(GRAVSOFT)).isTrue();
    Grid grid = GravsoftGrid.read(GRAVSOFT).grid();
    assertThat(grid.interpolate(2, 45)).isEqualTo(4);
    assertThat(grid.interpolate(2.25, 45.25)).isEqualTo(3);
    assertThat(grid.interpolate(3, 45)).isNaN();
    assertThatThrownBy(() -> GravsoftGrid.read(GRAVSOFT.replace("9999", "")).grid())
        .hasMessageContaining("but 5 values follow");
  }

  @Test
  void aSlopeIsKeptToTheEdgeAndBesideAVoid() {
    Grid grid = GravsoftGrid.read(GRAVSOFT).grid();
    assertThat(grid.interpolateToEdges(1.8, 45.7)).isCloseTo(1 - 0.4 - 1.2, within(1e-6));
    assertThat(grid.interpolateToEdges(2.7, 45.1)).isCloseTo(4.8, within(1e-6));
  }

  @Test
  void doesNotTakeATableForGravsoft() {
    assertThat(GravsoftGrid.recognises("1 45 2\n4 1 2\n3 45 2\n")).isFalse();
  }

  @Test
  void readsAPublishedGravsoftGrid() {
    String text = TestFiles.text(TestFiles.shared("formats/SLOVRP2016-Koper.gri"));
    assertThat(GravsoftGrid.recognises(text)).isTrue();
    assertThat(GravsoftGrid.read(text).grid().interpolate(13, 47)).isCloseTo(50.522, within(1e-9));
  }

  @Property(tries = 30, seed = "6")
  void xyzRowsMayComeInAnyOrderWithRoundedCoordinates(@ForAll long seed) {
    List<String> rows =
        IntStream.range(0, 35)
            .mapToObj(
                i ->
                    Text.format(
                        "%.4f %.4f %d",
                        46 - (double) Math.floorDiv(i, 7) / 60, 2 + i % 7 / 60.0, i))
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(rows, new Random(seed));
    Grid grid = XyzGrid.read(TableReader.read(String.join("\n", rows)));
    assertThat(grid.values()).containsExactly(IntStream.range(0, 35).asDoubleStream().toArray());
    assertThat(grid.transposed().interpolate(45.98, 2.03))
        .isCloseTo(grid.interpolate(2.03, 45.98), within(1e-9));
  }

  @Test
  void longitudesFrom0To360MayCrossGreenwich() {
    Grid grid =
        XyzGrid.read(
            TableReader.read("lon lat z\n359 45 1\n0 45 2\n1 45 3\n359 46 4\n0 46 5\n1 46 6"));
    assertThat(grid.interpolate(-0.5, 45)).isEqualTo(1.5);
  }

  @Test
  void idsAndRemarksMayStandBesideTheOneColumnOfValues() {
    String rows = "id,lon,lat,note,z\n1,2,45,ok,7\n2,3,45,ok,8\n3,2,46,,5\n4,3,46,new,6";
    assertThat(XyzGrid.read(TableReader.read(rows)).values()).containsExactly(5, 6, 7, 8);
    assertThatThrownBy(() -> XyzGrid.read(TableReader.read(rows.replace("ok", "1"))))
        .hasMessageContaining("one column of values");
  }
}
