package org.undula.geodesy.reduction;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Field;
import org.undula.geodesy.Observation;

/**
 * Observations less the global model and the terrain, with what was removed from them.
 *
 * @param dataset the name of the first data set, for messages
 * @param reference whose model sets the degree at which the residual signal starts
 * @param removed what is to be restored; empty if all the data came as residuals
 * @param adjustableTerrain present where the data are to decide how much of the terrain is removed
 * @param provenance what the observations lack; empty if they came as residuals and do not say
 */
public record Residuals(
    String dataset,
    List<Observation> observations,
    DataCoverage coverage,
    ReferenceField reference,
    Optional<Field> removed,
    Optional<AdjustableTerrain> adjustableTerrain,
    Optional<Provenance> provenance) {
  /** The two parts of what was removed, and the terrain's effect on each observation. */
  public record AdjustableTerrain(Field model, Field terrain, double[] effects) {}

  /** Whether a data set still held the global model. */
  public record ContentFound(String dataset, Content content) implements Diagnostic {}

  public Residuals with(List<Observation> others) {
    return new Residuals(
        dataset, others, coverage, reference, removed, Optional.empty(), provenance);
  }

  /** With each observation replaced by one at the same place. */
  public Residuals withEachAs(List<Observation> others) {
    return new Residuals(
        dataset, others, coverage, reference, removed, adjustableTerrain, provenance);
  }

  /** With other observations, from which only a share of the terrain's effect is removed. */
  public Residuals withTerrainShare(double share, List<Observation> others) {
    Optional<Field> restored =
        adjustableTerrain.map(
            part ->
                new ModelAndTerrain(
                    part.model,
                    share == 0 ? Optional.empty() : Optional.of(part.terrain.times(share))));
    return new Residuals(
        dataset,
        others,
        coverage,
        reference,
        restored.or(() -> removed),
        Optional.empty(),
        adjustableTerrain.isPresent()
            ? provenance.map(made -> made.withTerrainShare(share))
            : provenance);
  }

  /** With only a share of the terrain's effect removed, if that is adjustable. */
  public Residuals withTerrainShare(double share) {
    double[] effects =
        adjustableTerrain
            .map(AdjustableTerrain::effects)
            .orElseGet(() -> new double[observations.size()]);
    return withTerrainShare(
        share,
        IntStream.range(0, effects.length)
            .mapToObj(
                i ->
                    observations
                        .get(i)
                        .withValue(observations.get(i).value() + (1 - share) * effects[i]))
            .toList());
  }

  public int modelDegree() {
    return reference.model().maxDegree();
  }

  /** Whether the residual terrain was taken off. */
  public boolean isTerrainReduced() {
    return provenance.flatMap(Provenance::terrain).isPresent();
  }
}
