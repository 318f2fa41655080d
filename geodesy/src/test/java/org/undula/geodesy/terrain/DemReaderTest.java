package org.undula.geodesy.terrain;

import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Field;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.GridFrame;
import org.undula.geodesy.grid.GridSource;
import org.undula.geodesy.grid.Mosaic;
import org.undula.geodesy.grid.Projection;
import org.undula.geodesy.grid.Window;
import org.undula.geodesy.sphere.Outline;
import org.undula.geodesy.sphere.Region;

class DemReaderTest {
  private static final Outline AREA = Outline.ofDegrees(9.9, 10.1, 45.9, 46.1);
  private static final Region REACH = AREA.trapezoid().widened(toRadians(0.4));
  private static final Position CENTRE = Position.ofDegrees(10, 46, 0);

  private final List<Diagnostic> heard = new ArrayList<>();

  private record Formula(GridFrame frame, DoubleBinaryOperator height) implements GridSource {
    Formula(double west, double north, double step, int columns, int rows, DoubleBinaryOperator h) {
      this(new GridFrame(west, north, step, step, columns, rows, Projection.DEGREES), h);
    }

    @Override
    public double[] read(Window window) {
      assertThat(window.within(frame.whole())).contains(window);
      double[] values = new double[(int) window.size()];
      Arrays.setAll(
          values,
          i ->
              height.applyAsDouble(
                  frame.x(window.column() + i % window.columns()),
                  frame.y(window.row() + Math.floorDiv(i, window.columns()))));
      return values;
    }
  }

  /** Alpine relief, with waves from 60 km down to 400 m. */
  private static double mountains(double x, double y) {
    return 1800
        + 600 * Math.sin(9 * x) * Math.cos(11 * y)
        + 400 * Math.sin(53 * x + 31 * y)
        + 150 * Math.sin(170 * x - 210 * y)
        + 50 * Math.sin(610 * x + 450 * y)
        + 15 * Math.sin(900 * x - 1300 * y);
  }

  private Dem read(DemNeed need, long budget, GridSource... tiles) {
    DemReader reader = new DemReader(List.of(tiles), need, budget);
    assertThat(reader.cells()).isLessThanOrEqualTo(budget);
    return reader.read(Monitor.of(Progress.NONE, heard::add), Progress.NONE);
  }

  private List<Integer> blocks() {
    return heard.stream()
        .filter(DemReader.ZoneRead.class::isInstance)
        .map(zone -> ((DemReader.ZoneRead) zone).block())
        .toList();
  }

  private static List<Position> onGround(Dem dem, double west, double south, double side) {
    Random random = new Random(1);
    return IntStream.range(0, 60)
        .mapToObj(
            i ->
                Position.ofDegrees(
                    west + side * random.nextDouble(), south + side * random.nextDouble(), 0))
        .map(at -> at.withHeight(dem.surface(at)))
        .toList();
  }

  private static Statistics apart(Field a, Field b, Quantity quantity, List<Position> at) {
    double[] values = a.minus(b).values(quantity, at, Progress.NONE);
    assertThat(Arrays.stream(values).allMatch(Double::isFinite)).isTrue();
    return Statistics.of(Arrays.stream(values).map(quantity::fromSi).map(Math::abs).toArray());
  }

  /** The reach spans several of the model's last wavelengths, as in a run. */
  @ParameterizedTest
  @CsvSource({"2160, 1200, 0.4, 0.15, 0.001, 1.5", "360, 120, 3, 0.15, 0.004, 5"})
  void blockMeansFarAwayCostLittle(
      int degree,
      int cellsPerDegree,
      double reachDegrees,
      double milligals,
      double metres,
      double milligalsOutside) {
    GridSource source =
        new Formula(
            0,
            55,
            1.0 / cellsPerDegree,
            20 * cellsPerDegree,
            20 * cellsPerDegree,
            DemReaderTest::mountains);
    Region reach = AREA.trapezoid().widened(toRadians(reachDegrees));
    Dem full = read(DemNeed.masses(AREA, reach), 3_000_000, source);
    Dem zoned =
        read(DemNeed.masses(AREA, reach), full.heights().grid().values().length / 5, source);
    assertThat(blocks()).containsExactly(1, 1, 4);
    List<Position> inArea = onGround(full, 9.9, 45.9, 0.2);
    List<Position> outside = onGround(full, 10.1 + 0.75 * reachDegrees, 45.9, 0.2);
    Field exact = full.residualTerrain(reach, CENTRE, degree, 2670, Progress.NONE);
    Field fast = zoned.residualTerrain(reach, CENTRE, degree, 2670, Progress.NONE);
    assertThat(apart(exact, fast, Quantity.ANOMALY, inArea).maximum()).isLessThan(milligals);
    assertThat(apart(exact, fast, Quantity.HEIGHT_ANOMALY, inArea).maximum()).isLessThan(metres);
    assertThat(apart(exact, fast, Quantity.XI, inArea).maximum()).isLessThan(0.1);
    assertThat(apart(exact, fast, Quantity.ANOMALY, outside).rms()).isLessThan(milligalsOutside);
    Terrain masses = zoned.masses(reach, 2670);
    assertThat(masses.corrections(inArea, 166_700, Progress.NONE))
        .containsExactly(
            full.masses(reach, 2670).corrections(inArea, 166_700, Progress.NONE),
            within(0.05 * Units.MILLIGAL));
    HeightAgreement.check(masses, zoned, outside, Monitor.of(Progress.NONE, heard::add));
    assertThat(heard).contains(new HeightAgreement.OnBlockMeans(60));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-11, 0, 1e-11})
  void aReachThatEndsOnCentresHasOneWindowWhateverTheRounding(double shift) {
    GridFrame frame =
        new GridFrame(8 + shift, 48 + shift, 0.01, 0.01, 400, 400, Projection.DEGREES);
    assertThat(frame.around(AREA.trapezoid().rim())).isEqualTo(Window.between(189, 189, 212, 212));
  }

  @Test
  void aWindowHasTheMassesOfTheWholeDem() {
    GridSource source = new Formula(8, 48, 0.01, 400, 400, DemReaderTest::mountains);
    Dem whole = new Dem(source.part(source.frame().whole()));
    Dem window = read(DemNeed.masses(AREA, REACH), 50_000, source);
    List<Position> at = onGround(whole, 9.9, 45.9, 0.2);
    assertThat(
            window
                .residualTerrain(REACH, CENTRE, 360, 2670, Progress.NONE)
                .values(Quantity.ANOMALY, at, Progress.NONE))
        .containsExactly(
            whole
                .residualTerrain(REACH, CENTRE, 360, 2670, Progress.NONE)
                .values(Quantity.ANOMALY, at, Progress.NONE));
    Position far = Position.ofDegrees(8.123, 47.456, 0);
    assertThat(window.surface(far)).isCloseTo(whole.surface(far), within(1e-6));
    assertThatThrownBy(() -> window.masses(REACH.widened(0.01), 2670))
        .hasMessageContaining("not read as far");
  }

  @Test
  void anAreaOverTheBudgetIsAveragedWithAWarning() {
    GridSource slope = new Formula(9, 47, 0.001, 2000, 2000, (x, y) -> 100 * x + 10 * y);
    assertThat(read(DemNeed.surface(AREA), 10_000, slope).surface(CENTRE))
        .isCloseTo(1460, within(1e-6));
    assertThat(blocks().get(0)).isGreaterThan(1);
    assertThat(heard).anyMatch(Diagnostic.Warning.class::isInstance);
  }

  @Test
  void meansHideNeitherVoidsNorAnUndeclaredNodata() {
    DemNeed need = DemNeed.masses(AREA, REACH);
    assertThatThrownBy(
            () ->
                read(
                    need,
                    20_000,
                    new Formula(9, 47, 0.002, 999, 999, (x, y) -> x > 10 ? Double.NaN : 1)))
        .hasMessageContaining("% of the area");
    DoubleBinaryOperator spike = (x, y) -> Math.hypot(x - 10.4, y - 46.4) < 1e-3 ? -32768 : 500;
    assertThatThrownBy(() -> read(need, 20_000, new Formula(9, 47, 0.002, 999, 999, spike)))
        .hasMessageContaining("-32768");
  }

  @Test
  void theAntimeridianIsNoEdge() {
    DoubleBinaryOperator wave = (x, y) -> 1000 + 500 * Math.sin(toRadians(40 * x)) + y;
    Outline area = Outline.ofDegrees(179.8, 180.2, -17, -16.6);
    Region reach = area.trapezoid().widened(toRadians(0.5));
    GridSource plain = new Formula(175.025, -10.025, 0.05, 200, 200, wave);
    GridSource ring = new Formula(-179.975, -10.025, 0.05, 7200, 200, wave);
    GridSource[] halves = {
      new Formula(175.025, -10.025, 0.05, 100, 200, wave),
      new Formula(-179.975, -10.025, 0.05, 100, 200, wave)
    };
    DemNeed need = DemNeed.masses(area, reach);
    Dem expected = read(need, 100_000, plain);
    List<Position> at = onGround(expected, 179.8, -17, 0.4);
    for (Dem dem :
        List.of(read(need, 5000, ring), read(need, 2_000_000, ring), read(need, 5000, halves))) {
      assertThat(dem.masses(reach, 2670).corrections(at, 40_000, Progress.NONE))
          .containsExactly(
              expected.masses(reach, 2670).corrections(at, 40_000, Progress.NONE),
              within(0.01 * Units.MILLIGAL));
    }
  }

  @Test
  void tilesMayOverlapAndDifferInCellWidth() {
    DoubleBinaryOperator slope = (x, y) -> 100 * x + 10 * y;
    GridSource fine = new Formula(9, 50, 0.1, 20, 10, slope);
    GridSource wide =
        new Formula(new GridFrame(9, 51, 0.2, 0.1, 10, 10, Projection.DEGREES), slope);
    GridSource under = new Formula(9.25, 49.75, 0.5, 2, 2, (x, y) -> 0);
    GridSource mosaic = Mosaic.of(List.of(fine, wide, under));
    GeoGrid all = mosaic.part(mosaic.frame().whole());
    Grid grid = all.grid();
    assertThat(List.of(grid.lattice().columns(), grid.lattice().rows())).containsExactly(20, 20);
    assertThat(grid.knownValues()).hasSize(400);
    assertThat(all.at(Position.ofDegrees(9.5, 50.5, 0))).isCloseTo(1455, within(1e-9));
    assertThat(all.at(Position.ofDegrees(9.5, 49.5, 0))).isCloseTo(1445, within(1e-9));
  }
}
