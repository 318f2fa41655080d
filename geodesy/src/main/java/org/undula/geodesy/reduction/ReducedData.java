package org.undula.geodesy.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;

/** Data after the free-air reduction: observations at heights above sea level, in SI units. */
public record ReducedData(List<Part> parts, DataCoverage coverage) {
  /**
   * The stations of one data set that lie in the domain, and the observation that each became.
   *
   * @param withoutHeight how many had no height of their own or from a DEM
   */
  public record Part(Dataset dataset, List<Observation> observations, int withoutHeight) {
    /** The observations, each of which must have its full value. */
    public List<Observation> fullValues() {
      for (Station station : dataset.stations()) {
        if (Double.isNaN(station.value())) {
          throw UndulaException.about(
              dataset.subject(),
              "%s has only a residual, and the full value is needed here. Give an anomaly column.",
              station.label());
        }
      }
      return observations;
    }

    /**
     * The values that its residuals came from; empty unless every row tells. What was removed is
     * preferred to a row's own full value, since the residual may have been edited.
     */
    Optional<List<Observation>> restored() {
      List<Observation> whole = new ArrayList<>();
      for (int i = 0; i < observations.size(); i++) {
        Station station = dataset.stations().get(i);
        double sum = (station.residual() + station.removed()) * Units.MILLIGAL;
        whole.add(Double.isNaN(sum) ? observations.get(i) : observations.get(i).withValue(sum));
      }
      return Optional.of(whole)
          .filter(
              all ->
                  dataset.takesOwnResiduals()
                      && all.stream().noneMatch(each -> Double.isNaN(each.value())));
    }

    List<Observation> residuals() {
      if (!dataset.takesOwnResiduals()) {
        return fullValues();
      }
      return IntStream.range(0, observations.size())
          .mapToObj(
              i ->
                  observations
                      .get(i)
                      .withValue(dataset.stations().get(i).residual() * Units.MILLIGAL))
          .toList();
    }
  }

  public List<Observation> observations() {
    return LazyList.joined(parts.stream().map(Part::observations).toList());
  }

  /** In the observations' order. */
  public List<Station> stations() {
    return LazyList.joined(parts.stream().map(part -> part.dataset.stations()).toList());
  }

  /** The positions whose heights were measured. */
  public List<Position> surveyed() {
    List<Station> stations = stations();
    return IntStream.range(0, stations.size())
        .filter(i -> stations.get(i).hasHeight())
        .mapToObj(coverage.positions()::get)
        .toList();
  }
}
