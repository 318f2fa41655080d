package org.undula.geodesy.stochastic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Order;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.CoincidentPoints;
import org.undula.geodesy.reduction.Residuals;

/**
 * Residuals merged to one for each place.
 *
 * @param given the observations before merging, in their own order
 * @param placeOf each of those, as an index among the means
 * @param terrainEffects on each mean, where the terrain is adjustable; else zero
 */
record Places(
    List<Observation> given, int[] placeOf, List<Observation> means, double[] terrainEffects) {
  private static final Comparator<Observation> ALONG_PARALLEL =
      Comparator.comparingDouble((Observation each) -> each.position().longitude())
          .thenComparingDouble(each -> each.position().height())
          .thenComparing(Observation::dataSet)
          .thenComparingDouble(Observation::value);

  private static final List<Quantity> GRAVITY_FIRST =
      Arrays.stream(Quantity.values())
          .sorted(Comparator.comparing(each -> !each.isGravity()))
          .toList();

  static Places inGivenOrder(Residuals residuals, Monitor monitor) {
    return of(residuals, residuals.observations(), monitor);
  }

  /** Gravity first, and then an order that owes nothing to that of a file's rows. */
  static Places inCanonicalOrder(Residuals residuals, Monitor monitor) {
    List<Observation> given = residuals.observations();
    double[] latitudes = new double[given.size()];
    Arrays.setAll(latitudes, i -> given.get(i).position().latitude());
    int[] northward = Order.ascending(latitudes, Comparator.comparing(given::get, ALONG_PARALLEL));
    double[] ranks = new double[given.size()];
    Arrays.setAll(ranks, k -> GRAVITY_FIRST.indexOf(given.get(northward[k]).quantity()));
    int[] order = Arrays.stream(Order.ascending(ranks)).map(k -> northward[k]).toArray();
    return of(residuals, LazyList.at(given, order), monitor);
  }

  private static Places of(Residuals residuals, List<Observation> ordered, Monitor monitor) {
    List<Observation> given = residuals.observations();
    List<CoincidentPoints.Group> groups = MergedPoints.groups(ordered, monitor);
    IdentityHashMap<Observation, Integer> places = new IdentityHashMap<>(given.size());
    for (int k = 0; k < groups.size(); k++) {
      for (Observation member : groups.get(k).members()) {
        places.put(member, k);
      }
    }
    int[] placeOf = new int[given.size()];
    Arrays.setAll(placeOf, i -> Objects.requireNonNull(places.get(given.get(i))));
    return new Places(
        given,
        placeOf,
        CoincidentPoints.of(groups),
        residuals
            .adjustableTerrain()
            .map(terrain -> merged(terrain.effects(), given, placeOf, groups))
            .orElseGet(() -> new double[groups.size()]));
  }

  /** A number that each observation has, merged as the values are. */
  private static double[] merged(
      double[] numbers,
      List<Observation> given,
      int[] placeOf,
      List<CoincidentPoints.Group> groups) {
    double[] means = new double[groups.size()];
    IdentityHashMap<Observation, Double> ofSeveral = new IdentityHashMap<>();
    for (int i = 0; i < placeOf.length; i++) {
      means[placeOf[i]] = numbers[i];
      if (groups.get(placeOf[i]).members().size() > 1) {
        ofSeveral.put(given.get(i), numbers[i]);
      }
    }
    for (int k = 0; k < means.length; k++) {
      if (groups.get(k).members().size() > 1) {
        means[k] = groups.get(k).meanOf(member -> Objects.requireNonNull(ofSeveral.get(member)));
      }
    }
    return means;
  }
}
