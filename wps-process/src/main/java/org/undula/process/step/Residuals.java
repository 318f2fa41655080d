package org.undula.process.step;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.formats.table.Measure;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;

/**
 * Observations less the global model.
 *
 * @param removedHere whether this run took the model off any of them, and so must put it back
 */
public record Residuals(List<Observation> observations, boolean removedHere) {
  /** Whether the values given still hold the global model. */
  public enum Values {
    AUTO,
    FULL,
    RESIDUAL
  }

  /** A mean residual beyond this is seldom the field's own. */
  private static final double SUSPECT_MEAN = 10 * Units.MILLIGAL;

  public static Residuals of(Setting setting, Values values, Run run) {
    Report report = run.report();
    List<Observation> all = new ArrayList<>();
    List<Observation> given = new ArrayList<>();
    boolean removed = false;
    for (Reduced data : setting.data()) {
      boolean ownResiduals =
          values != Values.FULL
              && data.stations().stream().noneMatch(station -> Double.isNaN(station.residual()));
      if (ownResiduals || values == Values.RESIDUAL) {
        all.addAll(ownResiduals ? fromResidualColumn(data) : complete(data));
        report.rows(data.input()).put("values", "residual");
        continue;
      }
      List<Observation> less =
          run.step(
              "Removing the global model",
              0.1,
              progress ->
                  setting
                      .reference()
                      .removed()
                      .aboveSeaLevel()
                      .removeFrom(complete(data), progress));
      boolean lowered = rms(less) < rms(data.observations());
      boolean full =
          values == Values.FULL || lowered || data.stations().get(0).measure() == Measure.GRAVITY;
      report.rows(data.input()).put("values", full ? "full" : "residual");
      if (full) {
        given.addAll(data.observations());
        warnIfOdd(data.input(), less, lowered, report);
      } else {
        report.warn(
            "Input '%s' does not resemble the global model, so its values were taken as residuals."
                + " If they are not, set values to full.",
            data.input());
      }
      all.addAll(full ? less : data.observations());
      removed |= full;
    }
    report.statistics("As given", given);
    report.statistics("Less the global model", all);
    return new Residuals(all, removed);
  }

  private static List<Observation> fromResidualColumn(Reduced data) {
    return IntStream.range(0, data.stations().size())
        .mapToObj(
            i ->
                data.observations()
                    .get(i)
                    .withValue(data.stations().get(i).residual() * Units.MILLIGAL))
        .toList();
  }

  private static List<Observation> complete(Reduced data) {
    data.stations().stream()
        .filter(station -> Double.isNaN(station.value()))
        .findFirst()
        .ifPresent(
            station -> {
              throw UndulaException.of(
                  "Input '%s': %s has only a residual, and the full value is needed here. Give an"
                      + " anomaly column.",
                  data.input(), station.label());
            });
    return data.observations();
  }

  private static void warnIfOdd(
      String input, List<Observation> residuals, boolean lowered, Report report) {
    double mean = Statistics.of(Observation.values(residuals)).mean();
    if (!lowered) {
      report.warn(
          "Input '%s': removing the global model made the values larger. Check that they are"
              + " free-air values in the right unit, not Bouguer anomalies or residuals, and that"
              + " latitude and longitude are not swapped.",
          input);
    } else if (residuals.get(0).quantity().isGravity() && Math.abs(mean) > SUSPECT_MEAN) {
      report.warn(
          "Input '%s' differs from the global model by %.1f mGal on average. Check its gravity"
              + " datum and its kind of height, or set bias to true.",
          input, mean / Units.MILLIGAL);
    }
  }

  private static double rms(List<Observation> observations) {
    return Statistics.of(Observation.values(observations)).rms();
  }
}
