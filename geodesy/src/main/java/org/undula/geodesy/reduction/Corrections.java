package org.undula.geodesy.reduction;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Option;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;

/** The corrections that are declared for all gravity, and besides for data sets by their names. */
public record Corrections(Correction toAll, Map<String, Correction> byDataSet) {
  public static final Corrections NONE = new Corrections(Correction.NONE, Map.of());

  private static final int NAMES_LISTED = 20;

  /** What some of a file's stations got, and the mean (m/s2) that this added to them. */
  public record Applied(
      String dataset, String dataSet, Correction correction, int count, double mean)
      implements Diagnostic {}

  public Corrections {
    // Each sum must be a correction that a data set can have.
    byDataSet.values().forEach(toAll::and);
  }

  private record Group(String dataSet, Correction correction) {}

  private Correction of(String dataSet) {
    return toAll.and(byDataSet.getOrDefault(dataSet, Correction.NONE));
  }

  /** Fails if a declaration has no station to act on, as a slip in it would pass unseen. */
  public void requireUseIn(List<Dataset> datasets) {
    Set<String> names = new TreeSet<>();
    Set<String> withAnomalies = new TreeSet<>();
    for (Dataset dataset : datasets) {
      for (Station station : dataset.stations()) {
        names.add(dataset.dataSetOf(station));
        if (station.measure() != Measure.GRAVITY) {
          withAnomalies.add(dataset.dataSetOf(station));
        }
      }
    }
    requireAnomalies("all gravity", toAll, !withAnomalies.isEmpty());
    for (String name : new TreeSet<>(byDataSet.keySet())) {
      if (!names.contains(name)) {
        throw UndulaException.of(
            "the gravity has no data set %s. Choose from %s%s.",
            Text.quote(name),
            names.stream().limit(NAMES_LISTED).map(Text::quote).collect(Collectors.joining(", ")),
            names.size() > NAMES_LISTED ? " and others" : "");
      }
      requireAnomalies(
          "the data set " + Text.quote(name),
          byDataSet.getOrDefault(name, Correction.NONE),
          withAnomalies.contains(name));
    }
  }

  private static void requireAnomalies(String which, Correction correction, boolean present) {
    List<KnownOffset> formulas =
        correction.offsets().stream().filter(KnownOffset::isNormalGravity).toList();
    if (!present && !formulas.isEmpty()) {
      throw UndulaException.of(
          "%s is observed, and %s corrects only anomalies that were computed with that formula."
              + " Leave it out.",
          which, KnownOffset.keywords(formulas));
    }
  }

  /** Those that are declared for any data set. */
  Stream<KnownOffset> offsets() {
    return Stream.concat(Stream.of(toAll), byDataSet.values().stream())
        .flatMap(each -> each.offsets().stream());
  }

  private void requireFirstTime(Dataset data) {
    data.provenance()
        .ifPresent(
            made -> {
              List<KnownOffset> again =
                  offsets()
                      .filter(
                          each ->
                              made.corrected().contains(each)
                                  || (each == KnownOffset.ATMOSPHERE
                                      && made.atmosphere()
                                      && data.isResidual()))
                      .distinct()
                      .toList();
              if (!again.isEmpty()) {
                throw UndulaException.about(
                    Option.CORRECTIONS,
                    "%#s was corrected for %s when its residuals were made. Leave that out here, or"
                        + " give the original survey.",
                    data.subject(),
                    KnownOffset.keywords(again));
              }
            });
  }

  /** The corrected stations, given their heights above sea level. */
  List<Station> applyTo(Dataset data, double[] heights, ReferenceField reference, Monitor monitor) {
    if (equals(NONE)) {
      return data.stations();
    }
    requireFirstTime(data);
    boolean atmosphereFollows = reference.correctsAtmosphere();
    Map<Group, DoubleSummaryStatistics> added = new LinkedHashMap<>();
    StationColumns corrected = new StationColumns();
    for (int i = 0; i < heights.length; i++) {
      Station station = data.stations().get(i);
      String name = data.dataSetOf(station);
      Correction correction = of(name).applicableTo(station.measure(), atmosphereFollows);
      double amount =
          correction.at(
              reference.conventions().ellipsoid(), station.place().latitude(), heights[i]);
      corrected.add(station.plus(amount / Units.MILLIGAL));
      if (!correction.equals(Correction.NONE)) {
        added
            .computeIfAbsent(new Group(name, correction), first -> new DoubleSummaryStatistics())
            .accept(amount);
      }
    }
    added.forEach(
        (group, amounts) ->
            monitor.notice(
                new Applied(
                    data.name(),
                    group.dataSet,
                    group.correction,
                    (int) amounts.getCount(),
                    amounts.getAverage())));
    return corrected.finish();
  }
}
