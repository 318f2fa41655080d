package org.undula.benchmarks;

import static java.lang.Math.toRadians;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.harmonics.GlobalField;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.reference.ZeroDegree;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.CapCoordinates;
import org.undula.geodesy.series.FilteredAnalysis;
import org.undula.geodesy.series.HighPassFilter;
import org.undula.geodesy.series.RingAnalysis;
import org.undula.geodesy.series.RingGrid;
import org.undula.geodesy.series.Series;
import org.undula.sample.SampleData;

/**
 * The size of Dzhuman's Arctic model, on a synthetic field: a 25 degree polar cap and a grid of 5'.
 * The field is the built-in model's degrees 181 to 360.
 */
public final class ThesisCase {
  private static final CapCoordinates CAP =
      new CapCoordinates(Position.ofDegrees(0, 90, 0), toRadians(25));
  private static final GravityModel MODEL = SampleData.model();
  private static final Field BAND = field(360).minus(field(180));

  private final RingGrid grid;
  private final double[] potential;

  /** The two solutions of one degree: their greatest difference over the greatest coefficient. */
  record Comparison(double difference, double blockSeconds, double denseSeconds) {}

  ThesisCase(int rings, int spokes) {
    RingGrid cells = RingGrid.ofCells(CAP, rings, spokes);
    grid =
        new RingGrid(
            CAP, cells.u(), Arrays.stream(cells.u()).map(Math::sin).toArray(), cells.spokes());
    potential = sample(Quantity.POTENTIAL);
  }

  private static Field field(int degree) {
    return new GlobalField(
        MODEL.truncated(degree), Ellipsoid.GRS80, ZeroDegree.NONE, Optional.empty());
  }

  /**
   * Tapered over the outer 2 degrees. Each ring's nodes get one exact latitude, so they share a
   * synthesis.
   */
  private double[] sample(Quantity quantity) {
    int spokes = grid.spokes()[0];
    List<Position> nodes = grid.nodes();
    double[] values =
        BAND.values(
            quantity,
            IntStream.range(0, nodes.size())
                .mapToObj(
                    i ->
                        new Position(
                            nodes.get(i).longitude(), Math.PI / 2 - grid.u()[i / spokes], 0))
                .toList(),
            Progress.NONE);
    Arrays.setAll(
        values,
        i ->
            values[i]
                * Math.pow(
                    Math.sin(
                        Math.PI
                            / 2
                            * Math.min(1, (CAP.span() - grid.u()[i / spokes]) / toRadians(2))),
                    2));
    return values;
  }

  private static Basis basis(int degree) {
    return new Basis(Basis.Shape.of(Series.SCHA, CAP, degree));
  }

  /** Each side finds its own degrees and functions. */
  Comparison compare(int degree) {
    long start = System.nanoTime();
    DMatrixRMaj[] block =
        RingAnalysis.leastSquares(basis(degree), grid, Quantity.POTENTIAL, potential, Progress.NONE)
            .coefficients();
    long middle = System.nanoTime();
    DMatrixRMaj[] dense = DenseRingFit.solve(basis(degree), grid, potential);
    long end = System.nanoTime();
    double largest =
        Arrays.stream(dense).mapToDouble(CommonOps_DDRM::elementMaxAbs).max().orElseThrow();
    double difference =
        IntStream.rangeClosed(0, degree)
            .mapToDouble(
                m ->
                    CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(block[m], dense[m], null)))
            .max()
            .orElseThrow();
    return new Comparison(difference / largest, (middle - start) / 1e9, (end - middle) / 1e9);
  }

  public static void main(String[] arguments) {
    ThesisCase arctic = new ThesisCase(300, 4320);
    double[] anomalies = arctic.sample(Quantity.ANOMALY);
    long start = System.nanoTime();
    Field fitted =
        new FilteredAnalysis(new HighPassFilter(76, 153))
            .leastSquares(basis(150), arctic.grid, Quantity.ANOMALY, anomalies, Progress.NONE);
    double seconds = (System.nanoTime() - start) / 1e9;
    Random random = new Random(1);
    List<Position> checks =
        Stream.generate(
                () ->
                    CAP.position(
                        toRadians(22) * Math.sqrt(random.nextDouble()), 7 * random.nextDouble()))
            .limit(2000)
            .toList();
    double[] truth = BAND.values(Quantity.HEIGHT_ANOMALY, checks, Progress.NONE);
    long heap =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getPeakUsage().getUsed())
            .sum();
    System.out.println(
        Text.format(
            "K = 150 from %d nodes: %.1f s; heap at most %d of %d MB; height anomaly within 22"
                + " degrees off by %.2f %% of its signal",
            anomalies.length,
            seconds,
            heap >> 20,
            Runtime.getRuntime().maxMemory() >> 20,
            100
                * Statistics.ofDifferences(
                        fitted.values(Quantity.HEIGHT_ANOMALY, checks, Progress.NONE), truth)
                    .rms()
                / Statistics.of(truth).rms()));
    for (int degree : new int[] {40, 60}) {
      Comparison result = arctic.compare(degree);
      System.out.println(
          Text.format(
              "K = %d: by order %.2f s, dense %.1f s, ratio %.0f; they differ by %.1e",
              degree,
              result.blockSeconds,
              result.denseSeconds,
              result.denseSeconds / result.blockSeconds,
              result.difference));
    }
  }
}
