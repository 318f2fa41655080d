package org.undula.geodesy.stochastic;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.geodesy.Line;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Units;
import org.undula.geodesy.covariance.LineErrors;
import org.undula.geodesy.covariance.LineErrors.Term;

/**
 * The variance components of the lines' errors: one for each term in each group of lines.
 *
 * @param numbers of the groups; the smallest of very many share one
 * @param first the index of the first of these components among all the variances
 */
record LineGroups(Map<Line.Group, Integer> numbers, List<Term> terms, int first) {
  /** Each costs a matrix for every term. */
  private static final int MOST = 12;

  private static final VarianceComponents.Prior TREND =
      new VarianceComponents.Prior(Math.pow(2 * Units.MILLIGAL, 2), 3, 2);
  private static final VarianceComponents.Prior NOISE =
      new VarianceComponents.Prior(Math.pow(0.3 * Units.MILLIGAL, 2), 3, 3);

  /** Of a satellite's track, which the likelihood does not see, in metres. */
  private static final double TRACK_BIAS = 0.1;

  static LineGroups of(List<Observation> gravity, boolean withTrends, int first) {
    Map<Line.Group, Long> counts =
        gravity.stream()
            .flatMap(each -> each.lines().stream())
            .collect(
                Collectors.groupingBy(
                    part -> part.line().group(), LinkedHashMap::new, Collectors.counting()));
    Map<Line.Group, Integer> numbers = new LinkedHashMap<>();
    counts.entrySet().stream()
        .sorted(Comparator.comparingLong(each -> -each.getValue()))
        .forEachOrdered(each -> numbers.put(each.getKey(), Math.min(MOST - 1, numbers.size())));
    return new LineGroups(
        numbers,
        List.of(Term.values()).stream()
            .filter(term -> withTrends || Term.NOISE.contains(term))
            .toList(),
        first);
  }

  /** Adds a bias of a usual size for each track of altimetry. */
  static LineErrors withBiasesOf(List<Observation> observations, LineErrors ofGravity) {
    Map<Line.Group, Map<Term, Double>> all = new HashMap<>(ofGravity.variances());
    observations.stream()
        .filter(Observation::isAltimetry)
        .forEach(
            each ->
                all.putIfAbsent(
                    each.lines().get(0).line().group(),
                    Map.of(Term.BIAS, TRACK_BIAS * TRACK_BIAS)));
    return new LineErrors(all);
  }

  List<VarianceComponents.Prior> priors() {
    return IntStream.range(0, Math.min(MOST, numbers.size()))
        .boxed()
        .flatMap(number -> terms.stream().map(term -> Term.TREND.contains(term) ? TREND : NOISE))
        .toList();
  }

  /** Takes all the variances. */
  LineErrors errors(double[] variances) {
    Map<Line.Group, Map<Term, Double>> all = new HashMap<>();
    numbers.forEach(
        (group, number) -> {
          Map<Term, Double> own = new EnumMap<>(Term.class);
          terms.forEach(term -> own.put(term, variances[index(number, term)]));
          all.put(group, own);
        });
    return new LineErrors(all);
  }

  /** By their indices, those components that some observations have, for a variance of 1. */
  Map<Integer, double[][]> matrices(List<Observation> observations) {
    Map<Integer, Map<Line.Group, Map<Term, Double>>> units = new TreeMap<>();
    observations.stream()
        .flatMap(each -> each.lines().stream())
        .map(part -> part.line().group())
        .distinct()
        .forEach(
            group ->
                terms.forEach(
                    term ->
                        units
                            .computeIfAbsent(
                                index(numbers.getOrDefault(group, 0), term), k -> new HashMap<>())
                            .put(group, Map.of(term, 1.0))));
    Map<Integer, double[][]> matrices = new TreeMap<>();
    units.forEach((k, unit) -> matrices.put(k, new LineErrors(unit).among(observations)));
    return matrices;
  }

  private int index(int number, Term term) {
    return first + number * terms.size() + terms.indexOf(term);
  }
}
