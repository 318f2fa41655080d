package org.undula.geodesy.collocation.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.covariance.SpectralTaper;
import org.undula.geodesy.sphere.Cap;
import org.undula.geodesy.sphere.StereographicPlane;

/**
 * How a covariance function is split by wavelength: into bands on ever finer lattices, and the
 * shortest waves, which act between neighbours alone. A finer last lattice leaves fewer neighbours,
 * and the split that costs least is taken.
 *
 * @param tapers between each band and the next; the last hands over to the neighbours
 * @param pairs of neighbours; none if the lattices hold all of the signal
 */
record WavelengthSplit(
    CompositeCovariance model,
    StereographicPlane plane,
    Extent extent,
    List<SpectralTaper> tapers,
    double pairs) {

  /** In radians. So far out, the plane enlarges lengths by 7 %. */
  private static final double LARGEST_RADIUS = Math.toRadians(30);

  /** The first taper's start. Each ends at 2.5 times its start, and the next starts at 6 times. */
  private static final int FIRST_DEGREE = 400;

  private static final double TAPER_RATIO = 2.5;
  private static final int BAND_RATIO = 6;

  /** The last taper's end over its start. */
  private static final double WIDEST_TAPER = 4;

  /** A band's amplitudes are tapered off long before its last degree, so this need not be 2. */
  private static final double OVERSAMPLING = 1.5;

  /** In radians: how far gravity and the potential are correlated by a global model's errors. */
  private static final double LONGEST_WAVES = 0.4;

  /** A spectrum's edge rings for so many radians of its phase, to a thousandth of its step. */
  private static final double RINGING = 100;

  /** Above a degree with this share of the signal's standard deviation, nothing needs summing. */
  private static final double NEGLIGIBLE_SHARE = 2e-4;

  /** What a node costs in each product, against a pair of neighbours. */
  private static final double PAIRS_PER_NODE = 40;

  /** Beyond so many pairs' cost for each point, and so many in all, tiles are quicker. */
  private static final double MOST_PAIRS_PER_POINT = 3000;

  private static final double MOST_PAIRS_BESIDES = 5e8;
  private static final int SAMPLE = 20_000;

  /** Empty for data that are too wide for one plane, or too clustered for their width. */
  static Optional<WavelengthSplit> of(CompositeCovariance model, List<Observation> observations) {
    List<Position> positions = Observation.positions(observations);
    Cap cap = Cap.around(positions);
    if (cap.radius() > LARGEST_RADIUS) {
      return Optional.empty();
    }
    StereographicPlane plane = StereographicPlane.at(cap.centre().toPosition(0));
    Extent extent = Extent.of(positions, plane);
    int[] order = Order.shuffled(positions.size(), new Random(0));
    List<StereographicPlane.Point> sample =
        Arrays.stream(order)
            .limit(SAMPLE)
            .mapToObj(i -> plane.place(positions.get(i).direction()))
            .toList();
    double thinning = Math.pow((double) positions.size() / sample.size(), 2);
    double edge = model.lastEdge() + 1;
    double last = lastDegree(model, observations);
    List<WavelengthSplit> candidates = new ArrayList<>();
    candidates.add(
        new WavelengthSplit(
            model, plane, extent, tapersUpTo(new SpectralTaper(last, 1.2 * last)), 0));
    for (double top = 1.5 * edge; top < 1.2 * last; top *= 1.2) {
      SpectralTaper taper = new SpectralTaper(Math.max(edge, top / WIDEST_TAPER), top);
      double pairs = positions.size() + thinning * pairsWithin(taper.reach(), sample);
      candidates.add(new WavelengthSplit(model, plane, extent, tapersUpTo(taper), pairs));
    }
    return candidates.stream()
        .min(Comparator.comparingDouble(WavelengthSplit::cost))
        .filter(best -> best.cost() < MOST_PAIRS_PER_POINT * positions.size() + MOST_PAIRS_BESIDES);
  }

  private static double lastDegree(CompositeCovariance model, List<Observation> observations) {
    double lowest =
        observations.stream().mapToDouble(each -> each.position().height()).min().orElseThrow();
    double degree = model.lastEdge() + 1;
    for (Quantity quantity : observations.stream().map(Observation::quantity).distinct().toList()) {
      DoubleUnaryOperator above = model.stationary().omissionError(quantity, lowest);
      while (above.applyAsDouble(degree) > NEGLIGIBLE_SHARE * above.applyAsDouble(0)) {
        degree *= 1.05;
      }
    }
    return degree;
  }

  /** From the pairs that share a square of that side, where the ranges cover about four. */
  private static double pairsWithin(double reach, List<StereographicPlane.Point> points) {
    long[] squares =
        points.stream()
            .mapToLong(
                at -> ((long) Math.floor(at.x() / reach) << 32) + (long) Math.floor(at.y() / reach))
            .sorted()
            .toArray();
    double pairs = 0;
    for (int i = 0, first = 0; i < squares.length; i++) {
      first = squares[i] == squares[first] ? first : i;
      pairs += i - first;
    }
    return 4 * pairs;
  }

  private static List<SpectralTaper> tapersUpTo(SpectralTaper last) {
    return Stream.concat(
            Stream.iterate(
                    (double) FIRST_DEGREE,
                    from -> from <= last.from() && TAPER_RATIO * TAPER_RATIO * from <= last.to(),
                    from -> BAND_RATIO * from)
                .map(from -> new SpectralTaper(from, TAPER_RATIO * from)),
            Stream.of(last))
        .toList();
  }

  private double cost() {
    return pairs
        + PAIRS_PER_NODE
            * IntStream.range(0, tapers.size()).mapToDouble(k -> lattice(k).nodes()).sum();
  }

  /** The periodic images of the data lie where a band's covariance has died down. */
  private Lattice lattice(int band) {
    double from = band == 0 ? 0 : tapers.get(band - 1).from();
    SpectralTaper upper = tapers.get(band);
    double clearance = band == 0 ? LONGEST_WAVES : 2 * tapers.get(band - 1).reach();
    for (int edge : new int[] {model.stationary().modelDegree(), model.lastEdge()}) {
      if (edge > from && edge < upper.to()) {
        clearance = Math.max(clearance, Math.min(1, RINGING / edge));
      }
    }
    return Lattice.over(extent, clearance, (int) upper.to(), OVERSAMPLING);
  }

  List<Band> bands() {
    List<Band> bands = new ArrayList<>();
    for (int band = 0; band < tapers.size(); band++) {
      Lattice lattice = lattice(band);
      double[] shares = new double[lattice.lastDegree() + 1];
      for (int n = 0; n < shares.length; n++) {
        shares[n] =
            Math.max(0, (band == 0 ? 1 : tapers.get(band - 1).gain(n)) - tapers.get(band).gain(n));
      }
      bands.add(new SignalBand(model, shares, lattice));
    }
    return bands;
  }

  /** Sites whose strips suit the neighbours' reach. */
  Sites sites(Quantity quantity, List<Position> positions, int offset) {
    double strip = pairs > 0 ? lastTaper().reach() / NearField.STRIPS : Math.PI / lastTaper().to();
    return new Sites(quantity, positions, plane, strip, offset);
  }

  /** Those of the shortest waves, for points in a range of heights. */
  Optional<Covariances> betweenNeighbours(double lowest, double highest) {
    return pairs == 0
        ? Optional.empty()
        : Optional.of(
            model.highPassed(
                lastTaper(),
                new CovarianceRange(
                    NearField.LONGEST_OVER_REACH * lastTaper().reach(), lowest, highest)));
  }

  private SpectralTaper lastTaper() {
    return tapers.get(tapers.size() - 1);
  }
}
