package org.undula.process.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.formats.table.Measure;
import org.undula.geodesy.Field;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;

/**
 * Observations less the global model and the terrain.
 *
 * @param removed what this run took off any of them, and so must put back
 */
public record Residuals(List<Observation> observations, Optional<Field> removed) {
  /** Whether the values given still hold the global model. */
  public enum Values {
    AUTO,
    FULL,
    RESIDUAL
  }

  /** A mean residual beyond this is seldom the field's own. */
  private static final double SUSPECT_MEAN = 10 * Units.MILLIGAL;

  public boolean removedHere() {
    return removed.isPresent();
  }

  public static Residuals of(Setting setting, Values values, TerrainInputs terrain, Run run) {
    Report report = run.report();
    List<Observation> given = new ArrayList<>();
    List<Observation> lessModel = new ArrayList<>();
    List<Observation> residual = new ArrayList<>();
    for (Reduced data : setting.data()) {
      boolean ownResiduals =
          values != Values.FULL
              && data.stations().stream().noneMatch(station -> Double.isNaN(station.residual()));
      Optional<List<Observation>> less =
          ownResiduals || values == Values.RESIDUAL
              ? Optional.empty()
              : lessModel(setting, data, values, terrain, run);
      report.rows(data.input()).put("values", less.isPresent() ? "full" : "residual");
      if (less.isPresent()) {
        given.addAll(data.observations());
        lessModel.addAll(less.get());
      } else {
        residual.addAll(ownResiduals ? fromResidualColumn(data) : complete(data));
      }
    }
    report.statistics("As given", given);
    report.statistics("Less the global model", lessModel);
    report.statistics("Given as residuals", residual);
    if (given.isEmpty()) {
      terrain.refuseCorrection("the gravity is residual already. Give the full values");
      return new Residuals(residual, Optional.empty());
    }
    Optional<Field> masses = terrain.field(setting, run);
    List<Observation> lessTerrain =
        masses
            .map(
                field ->
                    run.step(
                        "Removing the terrain",
                        0.11,
                        progress -> field.removeFrom(lessModel, progress)))
            .orElse(lessModel);
    if (masses.isPresent()) {
      report.statistics("Less the terrain too", lessTerrain);
    }
    if (rms(lessTerrain) > 1.2 * rms(lessModel)) {
      report.warn(
          "Removing the terrain made the residuals larger. Check that the gravity is free-air, and"
              + " that the DEM and the heights are right; or set terrain to none.");
    }
    Field model = setting.reference().restored().aboveSeaLevel();
    return new Residuals(
        Stream.concat(lessTerrain.stream(), residual.stream()).toList(),
        Optional.of(masses.map(model::plus).orElse(model)));
  }

  /** Empty if the values turn out to be residuals already. */
  private static Optional<List<Observation>> lessModel(
      Setting setting, Reduced data, Values values, TerrainInputs terrain, Run run) {
    List<Observation> less =
        run.step(
            "Removing the global model",
            0.07,
            progress ->
                setting
                    .reference()
                    .removed()
                    .aboveSeaLevel()
                    .removeFrom(
                        complete(data).stream().map(terrain::corrected).toList(), progress));
    boolean lowered = rms(less) < rms(data.observations());
    if (values == Values.FULL || lowered || data.stations().get(0).measure() == Measure.GRAVITY) {
      warnIfOdd(data.input(), less, lowered, run.report());
      return Optional.of(less);
    }
    run.report()
        .warn(
            "Input '%s' does not resemble the global model, so its values were taken as residuals."
                + " If they are not, set values to full.",
            data.input());
    return Optional.empty();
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

  /** The observations, each of which must have its full value. */
  public static List<Observation> complete(Reduced data) {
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
