package org.undula.geodesy.covariance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Order;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.sphere.Cap;
import org.undula.geodesy.sphere.Neighbours;

/**
 * The empirical covariance function: the mean product of centred values, by classes of distance.
 * Class 0 is the variance. Values are in SI units and distances are chords of the unit sphere.
 *
 * @param height the points' mean height, in metres
 * @param lowest the lowest point's height, or sea level if that is lower
 * @param sectors the same classes, for the pairs that start in each of 16 parts of the region
 */
public record EmpiricalCovariance(
    Quantity quantity,
    double height,
    double lowest,
    int points,
    List<DistanceClass> classes,
    List<List<DistanceClass>> sectors) {
  /** Below this, a variance is not known to 25 %. */
  public static final int FEWEST_POINTS = 30;

  private static final int MOST_CLASSES = 150;

  /** Beyond this many pairs, a seeded sample of the points is paired with all the others. */
  private static final double MOST_PAIRS = 3e8;

  private static final double MOST_PAIRS_FOR_PLOT = 2e7;
  private static final int FEWEST_ANCHORS = 300;

  private static final int SECTORS_ACROSS = 4;

  /** One class of pairs, as sums over them. */
  public record DistanceClass(
      long pairs, double chordSum, double productSum, double squaredDifferenceSum) {
    public double chord() {
      return chordSum / pairs;
    }

    public double covariance() {
      return productSum / pairs;
    }

    /** Half the mean squared difference, which no error in the mean disturbs. */
    public double semivariance() {
      return squaredDifferenceSum / pairs / 2;
    }

    private DistanceClass plus(DistanceClass other) {
      return new DistanceClass(
          pairs + other.pairs,
          chordSum + other.chordSum,
          productSum + other.productSum,
          squaredDifferenceSum + other.squaredDifferenceSum);
    }
  }

  /**
   * Classes are one point spacing wide. They run to two wavelengths of the global model's last
   * degree, or 15 spacings if that is more, but not beyond the radius of the data.
   */
  public static EmpiricalCovariance of(
      List<Observation> observations, int modelDegree, Progress progress) {
    return of(observations, modelDegree, MOST_PAIRS, progress);
  }

  /** The same from a smaller sample, for a plot that nothing is fitted to. */
  public static EmpiricalCovariance forPlot(
      List<Observation> observations, int modelDegree, Progress progress) {
    return of(observations, modelDegree, MOST_PAIRS_FOR_PLOT, progress);
  }

  private static EmpiricalCovariance of(
      List<Observation> observations, int modelDegree, double mostPairs, Progress progress) {
    if (observations.size() < FEWEST_POINTS) {
      throw UndulaException.of(
          "%d {point is|points are} too few to estimate a covariance function; %d are needed. Give"
              + " more data or a wider margin, or give the parameters in %#s.",
          observations.size(), FEWEST_POINTS, Option.COVARIANCE);
    }
    List<Position> positions = Observation.positions(observations);
    Cap cap = Cap.around(positions);
    Neighbours tree = new Neighbours(positions);
    double spacing = Math.max(1e-9, tree.spacingOf(positions));
    double range =
        Math.max(
            spacing, Math.min(cap.radius(), Math.max(4 * Math.PI / modelDegree, 15 * spacing)));
    int count = (int) Math.max(6, Math.min(MOST_CLASSES, range / spacing));
    double[] values = Observation.values(observations);
    double mean = Statistics.of(values).mean();
    Arrays.setAll(values, i -> values[i] - mean);

    List<List<Integer>> anchors =
        anchorsBySector(
            positions,
            cap.centre().toPosition(0),
            Math.max(FEWEST_ANCHORS, mostPairs / values.length));
    DistanceClass[][] parts = new DistanceClass[anchors.size()][];
    Parallel.forEach(
        parts.length,
        progress,
        s -> parts[s] = pair(tree, positions, values, anchors.get(s), range / count, count));
    int[] filled =
        IntStream.range(0, parts[0].length)
            .filter(k -> Arrays.stream(parts).anyMatch(part -> part[k].pairs > 0))
            .toArray();
    Statistics heights = Statistics.of(positions.stream().mapToDouble(Position::height).toArray());
    return new EmpiricalCovariance(
        observations.get(0).quantity(),
        heights.mean(),
        Math.min(0, heights.minimum()),
        anchors.stream().mapToInt(List::size).sum(),
        Arrays.stream(filled)
            .mapToObj(
                k ->
                    Arrays.stream(parts)
                        .map(part -> part[k])
                        .reduce(DistanceClass::plus)
                        .orElseThrow())
            .toList(),
        Arrays.stream(parts)
            .map(part -> Arrays.stream(filled).mapToObj(k -> part[k]).toList())
            .toList());
  }

  /** The sample depends on the points alone, not on their order in a file. */
  private static List<List<Integer>> anchorsBySector(
      List<Position> positions, Position centre, double most) {
    // Slanted axes, so that the rows of a grid do not tie.
    Vector3 upward = centre.north().plus(centre.east().times(0.01));
    Vector3 sideways = centre.east().plus(centre.north().times(0.01));
    double[] up = new double[positions.size()];
    double[] across = new double[up.length];
    for (int i = 0; i < up.length; i++) {
      Vector3 direction = positions.get(i).direction();
      up[i] = direction.dot(upward);
      across[i] = direction.dot(sideways);
    }
    int[] order = Order.ascending(up);
    List<Integer> sample =
        Arrays.stream(Order.shuffled(up.length, new Random(0)))
            .limit((long) (most + 1))
            .mapToObj(k -> order[k])
            .toList();
    return split(sample, up).flatMap(band -> split(band, across)).toList();
  }

  private static Stream<List<Integer>> split(List<Integer> points, double[] key) {
    List<Integer> sorted = points.stream().sorted(Comparator.comparingDouble(i -> key[i])).toList();
    return IntStream.range(0, SECTORS_ACROSS)
        .mapToObj(
            k ->
                sorted.subList(
                    k * sorted.size() / SECTORS_ACROSS, (k + 1) * sorted.size() / SECTORS_ACROSS));
  }

  /** Class 0 pairs each anchor with itself, and class 1 starts just above zero. */
  private static DistanceClass[] pair(
      Neighbours tree,
      List<Position> positions,
      double[] values,
      List<Integer> anchors,
      double width,
      int count) {
    double[][] sums = new double[count + 3][4];
    for (int i : anchors) {
      double own = values[i];
      tree.within(
          width * (count + 0.5),
          positions.get(i),
          (j, chord) -> {
            double[] sum = sums[i == j ? 0 : (int) (chord / width + 1.5)];
            sum[0]++;
            sum[1] += chord;
            sum[2] += own * values[j];
            sum[3] += (own - values[j]) * (own - values[j]);
          });
    }
    return Arrays.stream(sums)
        .map(sum -> new DistanceClass((long) sum[0], sum[1], sum[2], sum[3]))
        .toArray(DistanceClass[]::new);
  }

  public double variance() {
    return classes.get(0).covariance();
  }

  public double[] chords() {
    return classes.stream().mapToDouble(DistanceClass::chord).toArray();
  }
}
