package org.undula.geodesy.levelling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.Station;

/**
 * GNSS/levelling points. They judge a solution and never feed it.
 *
 * @param tideShift what brings their h - H into the tide system of the grid that they judge
 */
public record Benchmarks(Dataset dataset, ToDoubleFunction<Position> tideShift) {
  /** Each benchmark less the grid; those where it has no value are left out and reported. */
  public List<Observation> differences(GeoGrid geoid, Monitor monitor) {
    List<Observation> used = new ArrayList<>();
    List<String> outside = new ArrayList<>();
    for (Station station : dataset.stations()) {
      double difference =
          station.value() + tideShift.applyAsDouble(station.place()) - geoid.at(station.place());
      if (Double.isNaN(difference)) {
        outside.add(station.label());
      } else {
        used.add(
            new Observation(
                station.place(),
                Quantity.HEIGHT_ANOMALY,
                difference,
                station.sigma(),
                "",
                station.id().isEmpty() ? station.label() : station.id()));
      }
    }
    if (used.isEmpty()) {
      throw UndulaException.about(
          dataset.subject(),
          "none lies where the raster has values. Check the order of the coordinates, and the"
              + " raster's CRS.");
    }
    monitor.notice(
        new Diagnostic.RowsLeftOut(dataset.name(), "where the raster has no value", outside));
    SwappedHeights.warn(dataset, geoid::at, monitor);
    monitor.notice(new Diagnostic.RowsUsed(dataset.name(), used.size()));
    if (!outside.isEmpty()) {
      monitor.warn(
          "%d {benchmark lies|benchmarks lie} where the raster has no value, and {was|were} left"
              + " out.",
          outside.size());
    }
    return used;
  }
}
