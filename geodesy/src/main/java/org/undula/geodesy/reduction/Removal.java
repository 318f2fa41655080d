package org.undula.geodesy.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Field;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.harmonics.GlobalField;

/** Takes a reference field off data, and checks that doing so makes them smaller. */
record Removal(ReferenceField reference, Monitor monitor) {
  /** A mean residual beyond this is seldom the field's own. */
  private static final double SUSPECT_MEAN = 10 * Units.MILLIGAL;

  Residuals from(ReducedData data) {
    Provenance run =
        Provenance.of(reference, reference.terrain().applies(reference.dem()), corrected(data));
    List<Observation> full = new ArrayList<>();
    List<Observation> lessModel = new ArrayList<>();
    List<GivenResiduals> given = new ArrayList<>();
    for (ReducedData.Part part : data.parts()) {
      Optional<List<Observation>> less =
          part.dataset().isResidual() ? Optional.empty() : lessModel(part);
      monitor.notice(
          new Residuals.ContentFound(
              part.dataset().name(), less.isPresent() ? Content.FULL : Content.RESIDUAL));
      if (less.isPresent()) {
        full.addAll(part.observations());
        lessModel.addAll(less.get());
      } else {
        given.add(new GivenResiduals(part, reference, run, monitor));
      }
    }
    if (full.isEmpty()) {
      return restoringNothing(data, given);
    }
    List<Observation> residual = new ArrayList<>();
    for (GivenResiduals each : given) {
      each.madeWhole()
          .ifPresentOrElse(
              whole -> {
                full.addAll(whole);
                lessModel.addAll(less(reference.removed(), whole));
              },
              () -> residual.addAll(each.besideFullValues()));
    }
    monitor.noticeValues("As given", full);
    monitor.noticeValues("Less the global model", lessModel);
    monitor.noticeValues("Given as residuals", residual);
    return restoring(data, lessModel, residual, run);
  }

  private List<KnownOffset> corrected(ReducedData data) {
    return data.parts().stream()
        .map(ReducedData.Part::dataset)
        .flatMap(
            each ->
                Stream.concat(
                    each.provenance().stream().flatMap(made -> made.corrected().stream()),
                    each.corrections()
                        .offsets()
                        .filter(
                            offset ->
                                offset != KnownOffset.ATMOSPHERE
                                    || !reference.correctsAtmosphere())))
        .distinct()
        .sorted()
        .toList();
  }

  private Residuals restoringNothing(ReducedData data, List<GivenResiduals> given) {
    reference
        .terrain()
        .refuseCorrections(
            "the gravity is residual already. Give the full values, or leave it out.");
    TerrainReduction.refuseMasses(
        reference.dem(), "the gravity is residual already. Give the full values, or leave it out.");
    List<Provenance> stated = given.stream().flatMap(each -> each.provenance().stream()).toList();
    if (stated.stream().anyMatch(each -> !each.differences(stated.get(0)).isEmpty())) {
      throw UndulaException.about(
          Option.GRAVITY,
          "its data sets had different fields removed. Remove one field from all of them.");
    }
    List<Observation> residual = given.stream().flatMap(each -> each.alone().stream()).toList();
    monitor.noticeValues("Given as residuals", residual);
    return new Residuals(
        data.parts().get(0).dataset().name(),
        residual,
        data.coverage(),
        reference,
        Optional.empty(),
        Optional.empty(),
        stated.stream().findFirst());
  }

  /** Residuals that cannot be made whole lack all of the terrain, so its share is then fixed. */
  private Residuals restoring(
      ReducedData data, List<Observation> lessModel, List<Observation> residual, Provenance run) {
    Optional<Field> terrain =
        reference.terrain().field(reference.dem(), reference.model().maxDegree(), data, monitor);
    List<Observation> lessBoth =
        terrain.map(field -> lessTerrain(field, lessModel)).orElse(lessModel);
    Field model = reference.restored().aboveSeaLevel();
    return new Residuals(
        data.parts().get(0).dataset().name(),
        Stream.concat(lessBoth.stream(), residual.stream()).toList(),
        data.coverage(),
        reference,
        Optional.of(new ModelAndTerrain(model, terrain)),
        terrain
            .filter(
                field -> reference.terrain().isAdjustable(reference.dem()) && residual.isEmpty())
            .map(
                field ->
                    new Residuals.AdjustableTerrain(
                        model,
                        field,
                        IntStream.range(0, lessBoth.size())
                            .mapToDouble(i -> lessModel.get(i).value() - lessBoth.get(i).value())
                            .toArray())),
        Optional.of(run));
  }

  /** Geoid heights lose a field's height anomaly. N - zeta stays in them, to be taken off later. */
  private static Field withGeoidAsQuasigeoid(Field field) {
    return (quantity, positions, progress) ->
        field.values(
            quantity == Quantity.GEOID_HEIGHT ? Quantity.HEIGHT_ANOMALY : quantity,
            positions,
            progress);
  }

  private List<Observation> less(GlobalField model, List<Observation> values) {
    return monitor.during(
        Stage.REMOVING_MODEL,
        progress -> withGeoidAsQuasigeoid(model.aboveSeaLevel()).removeFrom(values, progress));
  }

  /** Empty if the values turn out to be residuals already. */
  private Optional<List<Observation>> lessModel(ReducedData.Part part) {
    Dataset dataset = part.dataset();
    if (dataset.isOrthometric() && part.withoutHeight() > 0) {
      throw UndulaException.about(
          dataset.subject(),
          "%d geoid {height has|heights have} no height of the ground, which turning {it into a"
              + " height anomaly|them into height anomalies} needs. Give {its height|their heights}"
              + " or %#s; or %s=quasigeoid, if the values are height anomalies.",
          part.withoutHeight(),
          Option.DEM,
          Option.HEIGHT_SURFACE);
    }
    boolean needsAtmosphere =
        reference.correctsAtmosphere()
            && dataset
                .provenance()
                .filter(made -> made.corrected().contains(KnownOffset.ATMOSPHERE))
                .isEmpty();
    // Heights whose tides are stated have been brought into the result's system.
    List<Observation> less =
        less(
            dataset.heights().statesTides() ? reference.restored() : reference.removed(),
            needsAtmosphere ? AtmosphericCorrection.addedTo(part.fullValues()) : part.fullValues());
    // A global model holds so little of a gradient that removing it need not lower one.
    boolean isGradient = less.get(0).quantity() == Quantity.TZZ;
    boolean lowered =
        Observation.rms(less) < (isGradient ? 1.2 : 1) * Observation.rms(part.observations());
    if (isGradient && !lowered) {
      monitor.warn(
          "%S: removing the global model made the values larger. Check that they are positive over"
              + " excess mass, and not residuals.",
          dataset.subject());
      return Optional.of(less);
    }
    if (dataset.content() != Content.FULL
        && !lowered
        && dataset.stations().get(0).measure() != Measure.GRAVITY) {
      monitor.warn(
          "%S does not resemble the global model, so its values were taken as residuals. If they"
              + " are not, set %s to full.",
          dataset.subject(), Option.CONTENT);
      return Optional.empty();
    }
    double mean = Statistics.of(Observation.values(less)).mean();
    if (!lowered) {
      monitor.warn(
          "%S: removing the global model made the values larger. Check that they are free-air"
              + " values in the right unit, not Bouguer anomalies or residuals, and that latitude"
              + " and longitude are not swapped.",
          dataset.subject());
    } else if (less.get(0).quantity().isGravity() && Math.abs(mean) > SUSPECT_MEAN) {
      monitor.warn(
          "%S differs from the global model by %.1f mGal on average. Check its gravity datum and"
              + " its kind of height. An offset stays in the result unless %s declares it or it is"
              + " estimated as a bias.",
          dataset.subject(), mean / Units.MILLIGAL, Option.CORRECTIONS);
    }
    return Optional.of(less);
  }

  private List<Observation> lessTerrain(Field terrain, List<Observation> lessModel) {
    List<Observation> less =
        monitor.during(
            Stage.REMOVING_TERRAIN,
            progress -> withGeoidAsQuasigeoid(terrain).removeFrom(lessModel, progress));
    monitor.noticeValues("Less the terrain too", less);
    checkTerrain(lessModel, less);
    return less;
  }

  /** Values of different units share no rms. Gravity judges the terrain, wherever there is any. */
  private void checkTerrain(List<Observation> before, List<Observation> after) {
    Quantity judge =
        before.stream()
            .map(Observation::quantity)
            .filter(Quantity::isGravity)
            .findFirst()
            .orElse(before.get(0).quantity());
    ToDoubleFunction<List<Observation>> rms =
        all ->
            judge.fromSi(
                Observation.rms(
                    all.stream()
                        .filter(each -> each.quantity().unit().equals(judge.unit()))
                        .toList()));
    double without = rms.applyAsDouble(before);
    double with = rms.applyAsDouble(after);
    if (with > 1.2 * without) {
      monitor.warn(
          "Removing the whole terrain effect makes the residuals larger: %.2f %s rms, from %.2f."
              + " Check that the gravity is free-air, and that the DEM and the heights are right;"
              + " or set %s to none.",
          with, judge.unit(), without, Option.TERRAIN);
    }
  }
}
