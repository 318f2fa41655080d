package org.undula.geodesy.collocation.tiled;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.linear.Vectors;

/**
 * All the observations, as one tree of clusters for each quantity and, with biases, each data set.
 */
record ClusterTrees(List<Cluster> roots) {
  /** Noise weighs in a mean once its variance nears this share of the values'. */
  private static final double NOTABLE_NOISE = 0.1;

  /**
   * A cluster's size grows as this power of its distance. Below 1, because the covariance
   * oscillates far out, at the global model's last degree.
   */
  private static final double GROWTH = 0.7;

  private record Candidate(Cluster cluster, double priority) {}

  static ClusterTrees of(PlacedObservations all, boolean withBiases) {
    List<Observation> observations = all.observations();
    Map<List<Object>, IntStream.Builder> kinds = new LinkedHashMap<>();
    double[] squares = new double[observations.size()];
    for (int i = 0; i < squares.length; i++) {
      Observation each = observations.get(i);
      squares[i] = each.value() * each.value();
      kinds
          .computeIfAbsent(
              List.of(each.quantity(), withBiases ? each.dataSet() : ""),
              kind -> IntStream.builder())
          .add(i);
    }
    return new ClusterTrees(
        kinds.values().stream()
            .map(members -> members.build().toArray())
            .map(
                members ->
                    Cluster.of(
                        all,
                        members,
                        NOTABLE_NOISE * Statistics.of(Vectors.at(squares, members)).mean() + 1e-30))
            .toList());
  }

  int countIn(Box region) {
    return roots.stream().mapToInt(root -> root.countIn(region)).sum();
  }

  /**
   * Every observation once, in so many clusters: single ones in and near a region, and larger with
   * distance. Sorted by quantity.
   */
  List<Cluster> seenFrom(Box region, int most) {
    return seenFrom(List.of(region), most);
  }

  /** The same, by the distance from the nearest of several regions. */
  List<Cluster> seenFrom(List<Box> regions, int most) {
    if (roots.size() > most) {
      throw UndulaException.about(
          Option.BIAS,
          "%d data sets are more than the %d values of one solve. Raise %s, or use fewer data"
              + " sets.",
          roots.size(),
          most,
          Option.SOLVE_LIMIT);
    }
    PriorityQueue<Candidate> open =
        new PriorityQueue<>(Comparator.comparingDouble(each -> -each.priority));
    roots.forEach(root -> open.add(seen(root, regions)));
    while (open.size() < most && open.element().cluster.count > 1) {
      open.remove().cluster.parts().forEach(part -> open.add(seen(part, regions)));
    }
    return open.stream()
        .map(Candidate::cluster)
        .sorted(Comparator.comparing(Cluster::quantity).thenComparingInt(each -> each.index))
        .toList();
  }

  private static Candidate seen(Cluster cluster, List<Box> regions) {
    double distance = Double.POSITIVE_INFINITY;
    for (Box region : regions) {
      distance = Math.min(distance, cluster.box.distance(region));
    }
    return new Candidate(
        cluster,
        cluster.count == 1
            ? -1
            : (cluster.box.diagonal() + 1e-9) / Math.pow(distance + 1e-18, GROWTH));
  }
}
