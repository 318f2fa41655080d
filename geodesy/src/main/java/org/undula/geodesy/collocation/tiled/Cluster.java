package org.undula.geodesy.collocation.tiled;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.LinePart;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.collocation.MeanObservation;
import org.undula.geodesy.covariance.Covariances;

/**
 * Observations of one kind, bisected recursively down to single ones. Any cluster can enter a solve
 * as one mean. The mean is modelled as that of up to eight places, the centres of its parts: taken
 * as a value at one point, it would lose most of the long wavelengths that it is there to carry.
 */
final class Cluster {
  /** So many halvings give the eight places. */
  private static final int PLACE_DEPTH = 3;

  /** So few points are no smooth mean. */
  private static final int FEW = 4;

  /** A mean resolves this share of the degree whose half wavelength is its side. */
  private static final double RESOLVED_SHARE = 0.9;

  /** The parts of a cluster of at most so many are made anew when asked for, to save memory. */
  private static final int LARGEST_FOLDED = 16;

  /** The rms distance of a square's points from its centre, as a share of its diagonal. */
  private static final double RMS_RADIUS = 0.29;

  final Box box;
  final int count;

  /** The lowest index of its observations. */
  final int index;

  private final Observation mean;

  /** Null for a single observation. */
  private final @Nullable Supplier<Split> split;

  private record Split(Cluster first, Cluster second, double share) {}

  private Cluster(
      Box box, int count, int index, Observation mean, @Nullable Supplier<Split> split) {
    this.box = box;
    this.count = count;
    this.index = index;
    this.mean = mean;
    this.split = split;
  }

  /**
   * A part weighs by the root of its count, which is between its area and its points, and less if
   * it is noisy.
   */
  private Cluster(Cluster first, Cluster second, double signalVariance) {
    box = first.box.and(second.box);
    count = first.count + second.count;
    index = Math.min(first.index, second.index);
    Observation a = first.mean;
    Observation b = second.mean;
    double weight = Math.sqrt(first.count) * (signalVariance + b.sigma() * b.sigma());
    double share =
        weight / (weight + Math.sqrt(second.count) * (signalVariance + a.sigma() * a.sigma()));
    Split parts = new Split(first, second, share);
    split = () -> parts;
    Position centre =
        a.position()
            .direction()
            .times(share)
            .plus(b.position().direction().times(1 - share))
            .toPosition(
                b.position().height() + share * (a.position().height() - b.position().height()));
    mean =
        new Observation(
            centre,
            a.quantity(),
            share * a.value() + (1 - share) * b.value(),
            Math.hypot(share * a.sigma(), (1 - share) * b.sigma()),
            a.dataSet(),
            a.label(),
            LinePart.ofMean(List.of(a, b), i -> i == 0 ? share : 1 - share));
  }

  /**
   * Takes the members' indices. The variance, above zero, is what their noise is weighed against.
   */
  static Cluster of(PlacedObservations all, int[] members, double signalVariance) {
    return of(all, members, signalVariance, true);
  }

  private static Cluster of(
      PlacedObservations all, int[] members, double signalVariance, boolean fold) {
    Box box = all.box(members);
    if (members.length == 1) {
      return new Cluster(box, 1, members[0], all.observations().get(members[0]), null);
    }
    if (fold && members.length <= LARGEST_FOLDED) {
      Cluster whole = of(all, members, signalVariance, false);
      return new Cluster(
          box,
          whole.count,
          whole.index,
          whole.mean,
          () -> of(all, members, signalVariance, false).split());
    }
    boolean wide = box.width() > box.height();
    double[] along = wide ? all.x() : all.y();
    double twiceMiddle = wide ? box.west() + box.east() : box.south() + box.north();
    int[] sorted = new int[members.length];
    int low = 0;
    for (int i : members) {
      low += 2 * along[i] < twiceMiddle ? 1 : 0;
    }
    int first = 0;
    int second = low;
    for (int i : members) {
      sorted[2 * along[i] < twiceMiddle ? first++ : second++] = i;
    }
    int half = low == 0 || low == members.length ? members.length / 2 : low;
    return new Cluster(
        of(all, Arrays.copyOf(sorted, half), signalVariance, fold),
        of(all, Arrays.copyOfRange(sorted, half, sorted.length), signalVariance, fold),
        signalVariance);
  }

  private Split split() {
    return Objects.requireNonNull(split).get();
  }

  /** Its value and its noise, at its centre. */
  Observation mean() {
    return mean;
  }

  Quantity quantity() {
    return mean.quantity();
  }

  /** Of the area that the points stand for, which reaches half a spacing beyond them. */
  double areaDiagonal() {
    return box.diagonal() * (1 + 1 / Math.sqrt(count));
  }

  /** Two, or none for a single observation. */
  List<Cluster> parts() {
    if (count == 1) {
      return List.of();
    }
    Split parts = split();
    return List.of(parts.first, parts.second);
  }

  /**
   * Takes a value for each observation's index, and gives this mean of them. Those of the larger
   * clusters are noted in a map, or taken from it.
   */
  double meanOf(double[] values, Map<Cluster, Double> means) {
    Double known = means.get(this);
    if (count == 1 || known != null) {
      return known == null ? values[index] : known;
    }
    Split parts = split();
    double value =
        parts.share * parts.first.meanOf(values, means)
            + (1 - parts.share) * parts.second.meanOf(values, means);
    if (count > LARGEST_FOLDED) {
      means.put(this, value);
    }
    return value;
  }

  int countIn(Box region) {
    if (region.distance(box) > 0) {
      return 0;
    }
    return count == 1 || region.and(box).equals(region)
        ? count
        : parts().stream().mapToInt(part -> part.countIn(region)).sum();
  }

  /**
   * The mean at real stations, the nearest to each part's centre. The shared solution then has its
   * kernels at data points only, so the tiles, which see the data only, can correct all of it.
   */
  MeanObservation atStations(Covariances covariances) {
    MeanObservation centred = asMean(covariances);
    List<Observation> stations =
        places().keySet().stream().map(part -> part.station().mean).toList();
    return new MeanObservation(
        centred.mean().withLines(LinePart.ofMean(stations, i -> centred.shares()[i])),
        Observation.positions(stations),
        centred.shares());
  }

  /** Adds the noise that a solve finds at those stations, from this cluster's weight in it. */
  void addNoise(double weight, double[] values) {
    places()
        .forEach(
            (part, share) -> {
              Cluster station = part.station();
              values[station.index] += weight * share * Math.pow(station.mean.sigma(), 2);
            });
  }

  private Cluster station() {
    return nearest(mean.position().direction());
  }

  private Cluster nearest(Vector3 target) {
    return split == null
        ? this
        : parts().stream()
            .map(part -> part.nearest(target))
            .min(
                Comparator.comparingDouble(
                    each -> each.mean.position().direction().distance(target)))
            .orElseThrow();
  }

  /** The parts that give the places, with their shares. */
  private Map<Cluster, Double> places() {
    Map<Cluster, Double> parts = new LinkedHashMap<>();
    collect(PLACE_DEPTH, 1, parts);
    return parts;
  }

  /**
   * As the wavelengths that means of its size resolve, at its centre. What its points' spacing does
   * not resolve cannot be averaged out, and adds to the noise. A few points stay a mean of points.
   */
  MeanObservation asLongWaves(Covariances covariances) {
    if (count <= FEW) {
      return asMean(covariances);
    }
    double side = areaDiagonal() / Math.sqrt(2);
    double nyquist = Math.PI / Math.max(side, 1e-7);
    List<Position> centre = List.of(mean.position());
    double unresolved =
        covariances.variances(quantity(), centre)[0]
            - covariances.lowPassed(rounded(nyquist * Math.sqrt(count)))
                .variances(quantity(), centre)[0];
    return MeanObservation.lowPassed(
        mean.withSigma(Math.sqrt(mean.sigma() * mean.sigma() + Math.max(0, unresolved) / count)),
        rounded(RESOLVED_SHARE * nyquist));
  }

  /** To a power of two, as each degree needs its own tables. */
  private static double rounded(double degree) {
    return Math.scalb(1.0, Math.max(3, Math.getExponent(Math.sqrt(2) * degree)));
  }

  /** The representation error of its places, against the true mean, is added to the noise. */
  MeanObservation asMean(Covariances covariances) {
    if (split == null) {
      return MeanObservation.of(mean);
    }
    Map<Cluster, Double> parts = places();
    double squaredShares = 0;
    double radius = 0;
    for (Map.Entry<Cluster, Double> part : parts.entrySet()) {
      if (part.getKey().count > 1) {
        squaredShares += part.getValue() * part.getValue();
        radius += part.getValue() * part.getValue() * RMS_RADIUS * part.getKey().box.diagonal();
      }
    }
    double representationError =
        squaredShares == 0
            ? 0
            : squaredShares * representationVariance(radius / squaredShares, covariances);
    return new MeanObservation(
        mean.withSigma(Math.sqrt(mean.sigma() * mean.sigma() + representationError)),
        parts.keySet().stream().map(part -> part.mean.position()).toList(),
        parts.values().stream().mapToDouble(share -> share).toArray());
  }

  private void collect(int depth, double share, Map<Cluster, Double> parts) {
    if (split == null || depth == 0) {
      parts.put(this, share);
    } else {
      Split halves = split();
      halves.first.collect(depth - 1, share * halves.share, parts);
      halves.second.collect(depth - 1, share * (1 - halves.share), parts);
    }
  }

  /** The variance of a value less the mean of four round it, at a radius. */
  private double representationVariance(double radius, Covariances covariances) {
    Position centre = mean.position();
    List<Position> others =
        List.of(
            centre,
            centre.moved(radius, 0),
            centre.moved(Math.sqrt(2) * radius, 0),
            centre.moved(2 * radius, 0));
    double[] c = new double[others.size()];
    covariances
        .between(mean.quantity(), List.of(centre), mean.quantity(), others)
        .fill(0, 0, c.length, c);
    return Math.max(0, 1.25 * c[0] - 2 * c[1] + 0.5 * c[2] + 0.25 * c[3]);
  }
}
