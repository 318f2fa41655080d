package org.undula.geodesy.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.testing.Values;

class TerrainTest {
  private static final double ATTRACTION = 6.6743e-11 * 2670;
  private static final double STEP = 30.0 / 3600;
  private static final Lattice CELLS = new Lattice(7, 46.5, STEP, STEP, 190, 150);
  private static final Position CENTRE = Position.ofDegrees(7.8, 45.9, 0);

  private static Grid grid(Lattice cells, DoubleBinaryOperator height) {
    return new Grid(
        cells,
        IntStream.range(0, cells.size())
            .mapToDouble(
                i ->
                    (float)
                        height.applyAsDouble(
                            cells.x(i % cells.columns()), cells.y(i / cells.columns())))
            .toArray());
  }

  /** Relief of over 2 km, rough down to the cell. */
  private static Grid alps() {
    Random random = new Random(2);
    return grid(
        CELLS,
        (x, y) ->
            1900
                + 700 * Math.sin(23 * x + 2 * Math.sin(9 * y)) * Math.cos(31 * y)
                + 350 * Math.sin(97 * x + 60 * y)
                + 500 * Math.sin(5 * x)
                + 60 * random.nextGaussian());
  }

  /**
   * Harmonica 0.7.0's prism_gravity, for a prism of 2670 kg/m3: J/kg, then mGal down and to the
   * east.
   */
  @ParameterizedTest
  @CsvSource({
    "30, -40, 500, 1.094293676689e-02, 2.836063823956e+00, -5.854931534577e-01",
    "400, 250, 100, 7.830597365251e-03, 0, -1.165835553695e+00",
    "100, 50, 300, 1.697948963953e-02, 5.211193513701e+00, -4.843644850648e+00",
    "10, 20, 120, 2.986290357997e-02, 6.624486427564e-01, -3.535271790559e+00",
    "-3000, 8000, -200, 4.985018142039e-04, -2.030939105973e-04, 1.997565139232e-03"
  })
  void prismsAgreeWithHarmonica(
      double x, double y, double z, double potential, double down, double east) {
    Map<GravitationalEffect, Double> expected =
        Map.of(
            GravitationalEffect.POTENTIAL,
            potential,
            GravitationalEffect.DOWN,
            down * Units.MILLIGAL,
            GravitationalEffect.ALONG,
            east * Units.MILLIGAL);
    for (GravitationalEffect pull : expected.keySet()) {
      double value =
          ATTRACTION * pull.prism(-200 - x, 100 - x, -150 - y, 50 - y, -100 - z, 300 - z);
      assertThat(value)
          .isCloseTo(expected.get(pull), within(1e-7 * Math.abs(expected.get(pull)) + 1e-18));
    }
  }

  /** A result's round cells often have their centres on the corners of a DEM's. */
  @ParameterizedTest
  @CsvSource({"HEIGHT_ANOMALY, 1e-7", "ANOMALY, 1e-9"})
  void roundingInADemsPlaceMovesNothing(Quantity quantity, double tolerance) {
    double[] heights = alps().values();
    List<Position> corners =
        IntStream.range(60, 90)
            .mapToObj(
                k ->
                    Position.ofDegrees(
                        CELLS.x(k) + STEP / 2,
                        CELLS.y(k) - STEP / 2,
                        heights[k * CELLS.columns() + k]))
            .toList();
    List<double[]> effects =
        Stream.of(-1e-11, 1e-11)
            .map(
                shift ->
                    new Grid(
                        new Lattice(
                            CELLS.west() + shift,
                            CELLS.north() + shift,
                            STEP,
                            STEP,
                            CELLS.columns(),
                            CELLS.rows()),
                        heights))
            .map(
                dem ->
                    new ResidualTerrain(Terrain.inDegrees(dem, 2670), CENTRE, 360, Progress.NONE)
                        .values(quantity, corners, Progress.NONE))
            .toList();
    assertThat(Values.complete(effects.get(0))).containsExactly(effects.get(1), within(tolerance));
  }

  /** Every cell as an exact prism, placed without the mesh. */
  private static double allPrisms(
      Grid dem, Position station, GravitationalEffect pull, IntToDoubleFunction bottom) {
    Vector3 origin = DemGeometry.cartesian(station);
    return ATTRACTION
        * IntStream.range(0, CELLS.size())
            .mapToDouble(
                i -> {
                  double longitude = CELLS.x(i % CELLS.columns());
                  double latitude = CELLS.y(i / CELLS.columns());
                  DoubleBinaryOperator span =
                      (east, north) ->
                          DemGeometry.cartesian(
                                      Position.ofDegrees(longitude + east, latitude + north, 0))
                                  .distance(
                                      DemGeometry.cartesian(
                                          Position.ofDegrees(
                                              longitude - east, latitude - north, 0)))
                              / 2;
                  Vector3 apart =
                      DemGeometry.cartesian(Position.ofDegrees(longitude, latitude, 0))
                          .minus(origin);
                  double x = apart.dot(station.east());
                  double y = apart.dot(station.north());
                  double a = span.applyAsDouble(STEP / 2, 0);
                  double b = span.applyAsDouble(0, STEP / 2);
                  double level = station.height() + (x * x + y * y) / (2 * Units.EARTH_RADIUS);
                  return pull.prism(
                      x - a,
                      x + a,
                      y - b,
                      y + b,
                      bottom.applyAsDouble(i) - level,
                      dem.values()[i] - level);
                })
            .sum();
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    IntStream.range(0, values.length).forEach(i -> floats[i] = (float) values[i]);
    return floats;
  }

  private static Position node(Grid dem, int i) {
    return Position.ofDegrees(
        CELLS.x(i % CELLS.columns()), CELLS.y(i / CELLS.columns()), dem.values()[i]);
  }

  @Test
  void theFastSumEqualsTheSumOfAllPrisms() {
    Grid dem = alps();
    Terrain terrain = Terrain.inDegrees(dem, 2670);
    ResidualTerrain field = new ResidualTerrain(terrain, CENTRE, 360, Progress.NONE);
    double[] reference =
        IntStream.range(0, CELLS.size())
            .mapToDouble(i -> field.referenceHeight(node(dem, i)))
            .toArray();
    double[] worst = new double[4];
    for (int i : new Random(4).ints(30, 0, CELLS.size()).toArray()) {
      Position at = node(dem, i);
      ToDoubleFunction<Quantity> fast =
          quantity -> field.values(quantity, List.of(at), Progress.NONE)[0];
      double depth = Math.max(0, reference[i] - at.height());
      double gravity = Ellipsoid.GRS80.normalGravity(at.latitude(), at.height());
      double slope =
          (field.referenceHeight(at.moved(3e-5, Math.PI / 2))
                  - field.referenceHeight(at.moved(3e-5, -Math.PI / 2)))
              / (6e-5 * Units.EARTH_RADIUS);
      double ownSlope =
          new PrismSum(terrain, at)
              .ownSlope(new HeightPyramid(CELLS.columns(), CELLS.rows(), floats(reference)), false);
      double[] misses = {
        (fast.applyAsDouble(Quantity.DISTURBANCE)
                - allPrisms(dem, at, GravitationalEffect.DOWN, k -> reference[k])
                + 4 * Math.PI * ATTRACTION * depth)
            / Units.MILLIGAL,
        (fast.applyAsDouble(Quantity.ANOMALY)
                    - fast.applyAsDouble(Quantity.DISTURBANCE)
                    + 2 * fast.applyAsDouble(Quantity.POTENTIAL) / Units.EARTH_RADIUS)
                / Units.MILLIGAL
            + (terrain.corrections(List.of(at), 1e6, Progress.NONE)[0]
                    + allPrisms(dem, at, GravitationalEffect.DOWN, k -> at.height()))
                / Units.MILLIGAL,
        1000
            * (fast.applyAsDouble(Quantity.POTENTIAL)
                - allPrisms(dem, at, GravitationalEffect.POTENTIAL, k -> reference[k])
                + 2 * Math.PI * ATTRACTION * depth * depth)
            / gravity,
        (fast.applyAsDouble(Quantity.ETA)
                + (allPrisms(dem, at, GravitationalEffect.ALONG, k -> reference[k])
                        + ATTRACTION * (ownSlope - 4 * Math.PI * depth * slope))
                    / gravity)
            / Units.ARCSECOND
      };
      Arrays.setAll(worst, k -> Math.max(worst[k], Math.abs(misses[k])));
    }
    System.out.println(
        Text.format(
            "Fast terrain, worst: rtm %.3f mGal, correction %.3f mGal, %.2f mm, %.3f arcsec",
            worst[0], worst[1], worst[2], worst[3]));
    assertThat(Math.max(worst[0], worst[1])).isLessThan(0.1);
    assertThat(worst[2]).isLessThan(2);
    assertThat(worst[3]).isLessThan(0.1);
  }

  /**
   * A low wave of terrain is a surface layer, whose field has a closed form on both sides of the
   * reference.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.013, 0.051, 0.092, 0.137, 0.171})
  void aShortWaveHasTheFieldOfALayer(double offset) {
    Lattice cells = new Lattice(-2, 2, 0.01, 0.01, 401, 401);
    DoubleBinaryOperator height =
        (x, y) -> 1000 + 100 * Math.cos(2 * Math.PI * y / 0.2) * Math.min(1, 2 - Math.abs(y));
    Field field =
        new ResidualTerrain(
            Terrain.inDegrees(grid(cells, height), 2670),
            Position.ofDegrees(0, 0, 0),
            360,
            Progress.NONE);
    List<Position> at =
        List.of(Position.ofDegrees(0.003, offset, height.applyAsDouble(0.003, offset)));
    double amplitude = 2 * Math.PI * ATTRACTION * 100;
    double phase = 2 * Math.PI * offset / 0.2;
    assertThat(field.values(Quantity.DISTURBANCE, at, Progress.NONE)[0])
        .isCloseTo(amplitude * Math.cos(phase), within(0.06 * amplitude));
    assertThat(field.values(Quantity.XI, at, Progress.NONE)[0] * 9.78)
        .isCloseTo(amplitude * Math.sin(phase), within(0.06 * amplitude));
    assertThat(field.values(Quantity.POTENTIAL, at, Progress.NONE)[0] * 2 * Math.PI / 22_115)
        .isCloseTo(amplitude * Math.cos(phase), within(0.06 * amplitude));
  }

  /** What is left is the ringing from the DEM's edge, two wavelengths of the cut away. */
  @Test
  void aLongWaveStaysInTheReferenceSurface() {
    Grid dem =
        grid(
            new Lattice(-2, 2, 0.02, 0.02, 201, 201), (x, y) -> 1000 + 300 * Math.cos(Math.PI * x));
    ResidualTerrain field =
        new ResidualTerrain(
            Terrain.inDegrees(dem, 2670), Position.ofDegrees(0, 0, 0), 360, Progress.NONE);
    for (double x : new double[] {0, 0.4, 1}) {
      assertThat(field.referenceHeight(Position.ofDegrees(x, 0, 0)))
          .isCloseTo(dem.interpolate(x, 0), within(0.04 * 300));
    }
  }

  @Test
  void theSeaIsRockOfTheSameMassAndAShipDoesNotMoveItsFloor() {
    Terrain terrain = Terrain.inDegrees(grid(CELLS, (x, y) -> -100), 2670);
    assertThat(terrain.placement(CENTRE)).isEqualTo(Terrain.Placement.CLEAR);
    assertThat(terrain.corrections(List.of(CENTRE), 30_000, Progress.NONE)[0])
        .isCloseTo(terrain.bouguerPlate(100 * (2670 - 1030) / 2670.0), withinPercentage(0.5));
  }

  /** The hollow under a station aloft is a cylinder. The Earth's curvature would add 0.3 %. */
  @Test
  void theFlatCorrectionIsThatOfACylinder() {
    Terrain terrain = Terrain.inDegrees(grid(CELLS, (x, y) -> 1000), 2670);
    assertThat(terrain.flatCorrections(List.of(CENTRE.withHeight(3000)), 40_000, Progress.NONE)[0])
        .isCloseTo(
            terrain.bouguerPlate(2000 + 40_000 - Math.hypot(2000, 40_000)), withinPercentage(0.1));
  }

  /** The cells are wedges there. Their first row lies on the pole, or half a cell from it. */
  @ParameterizedTest
  @CsvSource({"90, 90", "89.995, 90", "-89.8, -90", "-89.795, -90"})
  void soItIsAtAPole(double firstRow, double pole) {
    Terrain terrain =
        Terrain.inDegrees(
            grid(new Lattice(-179, firstRow, 2, 0.01, 180, 21), (x, y) -> 1000), 2670);
    List<Position> near =
        DoubleStream.of(0, 0.003, 0.02)
            .mapToObj(off -> Position.ofDegrees(30, pole - Math.signum(pole) * off, 1300))
            .toList();
    double cylinder = terrain.bouguerPlate(300 + 15_000 - Math.hypot(300, 15_000));

    assertThat(Values.complete(terrain.flatCorrections(near, 15_000, Progress.NONE)))
        .containsExactly(new double[] {cylinder, cylinder, cylinder}, within(0.01 * cylinder));
  }

  @Test
  void tellsGroundFromAirAndFromABlunder() {
    Terrain terrain = Terrain.inDegrees(grid(CELLS, (x, y) -> 1000), 2670);
    assertThat(
            DoubleStream.of(1100, 900, 3000, 200)
                .mapToObj(height -> terrain.placement(CENTRE.withHeight(height))))
        .containsExactly(
            Terrain.Placement.GROUND,
            Terrain.Placement.GROUND,
            Terrain.Placement.CLEAR,
            Terrain.Placement.BURIED);
  }

  /**
   * 100 km up, waves of degree 360 keep 0.4 % of their potential, and long waves most of theirs.
   */
  @Test
  void theResidualTerrainHasNoLongWavesThoughTheDemEndsInMountains() {
    Grid dem =
        grid(
            new Lattice(-2, 2, 0.04, 0.04, 101, 101),
            (x, y) -> 300 + 2500 * Math.exp(3 * (x - 2)) * (1 + 0.3 * Math.sin(25 * y)));
    Field field =
        new ResidualTerrain(
            Terrain.inDegrees(dem, 2670), Position.ofDegrees(0, 0, 0), 360, Progress.NONE);
    List<Position> aloft =
        DoubleStream.of(-1, 0, 1, 2, 3).mapToObj(x -> Position.ofDegrees(x, 0, 100_000)).toList();
    // A plain filter leaves 4 cm.
    assertThat(Values.rms(field.values(Quantity.HEIGHT_ANOMALY, aloft, Progress.NONE)))
        .isLessThan(0.01);
  }
}
