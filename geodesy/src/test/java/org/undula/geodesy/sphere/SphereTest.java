package org.undula.geodesy.sphere;

import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.undula.geodesy.Position;
import org.undula.geodesy.Vector3;

class SphereTest {
  private static List<Position> cloud(long seed, int count) {
    Random random = new Random(seed);
    Position centre =
        Position.ofDegrees(360 * random.nextDouble(), 180 * random.nextDouble() - 90, 0);
    double radius = Math.pow(10, -4 * random.nextDouble());
    return Stream.generate(
            () -> centre.moved(radius * random.nextDouble(), 7 * random.nextDouble()))
        .limit(count)
        .toList();
  }

  @Property(tries = 200, seed = "2")
  void noOtherCentreGivesASmallerCap(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int count) {
    List<Position> points = cloud(seed, count);
    Cap cap = Cap.around(points);
    assertThat(points).allMatch(cap::contains);
    for (int azimuth = 0; azimuth < 360; azimuth += 10) {
      Vector3 other =
          cap.centre().toPosition(0).moved(cap.radius() / 100, toRadians(azimuth)).direction();
      assertThat(points).anyMatch(point -> other.angle(point.direction()) >= cap.radius() - 2e-9);
    }
  }

  /** As are readings repeated at one station. */
  @Property(tries = 500, seed = "3")
  void pointsCentimetresApartHaveASmallCap(@ForAll long seed) {
    Random random = new Random(seed);
    Position centre = cloud(seed, 1).get(0);
    List<Position> points =
        Stream.generate(() -> centre.moved(1e-8 * random.nextDouble(), 7 * random.nextDouble()))
            .limit(100)
            .toList();
    Cap cap = Cap.around(points);

    assertThat(points).allMatch(cap::contains);
    assertThat(cap.radius()).isLessThan(1e-6);
  }

  @Property(tries = 200, seed = "3")
  void aWidenedTrapezoidHoldsEverythingWithinTheMargin(
      @ForAll long seed, @ForAll @DoubleRange(min = 0, max = 7) double azimuth) {
    List<Position> points = cloud(seed, 20);
    Trapezoid box = Trapezoid.around(points);
    assertThat(points)
        .allMatch(box::contains)
        .allMatch(point -> box.widened(0.05).contains(point.moved(0.05, azimuth)));
  }

  @Property(tries = 50, seed = "4")
  void theTreeFindsWhatASearchOfEveryPointDoes(@ForAll long seed) {
    List<Position> points = cloud(seed, 300);
    double[] all =
        points.stream()
            .mapToDouble(point -> point.direction().distance(points.get(0).direction()))
            .sorted()
            .limit(9)
            .toArray();
    assertThat(
            new Neighbours(points)
                .nearest(points.get(0), 9).stream()
                    .mapToDouble(Neighbours.Found::distance)
                    .toArray())
        .containsExactly(all, within(1e-15));
  }

  @Property(tries = 100, seed = "5")
  void ofEquallyNearPointsTheTreeTakesTheFirst(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 400) int size,
      @ForAll @IntRange(min = 1, max = 50) int count) {
    List<Position> places = cloud(seed, 1 + size / 3);
    List<Position> points =
        new Random(seed).ints(size, 0, places.size()).mapToObj(places::get).toList();
    Position at = places.get(0);
    List<Neighbours.Found> all =
        IntStream.range(0, size)
            .mapToObj(
                i -> new Neighbours.Found(i, at.direction().distance(points.get(i).direction())))
            .sorted(Comparator.comparingDouble(Neighbours.Found::distance))
            .toList();
    double reach = 1.0001 * all.get(size / 2).distance() + 1e-12;
    List<Neighbours.Found> near = all.stream().filter(each -> each.distance() < reach).toList();
    Neighbours tree = new Neighbours(points);
    List<Neighbours.Found> visited = new ArrayList<>();
    tree.within(reach, at, (index, distance) -> visited.add(new Neighbours.Found(index, distance)));

    assertThat(tree.nearest(at, count)).isEqualTo(all.subList(0, Math.min(count, size)));
    assertThat(tree.nearest(at, Integer.MAX_VALUE, reach)).isEqualTo(near);
    assertThat(visited).containsExactlyInAnyOrderElementsOf(near);
  }
}
