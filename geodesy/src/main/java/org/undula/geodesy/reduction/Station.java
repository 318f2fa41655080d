package org.undula.geodesy.reduction;

import org.undula.geodesy.Position;

/**
 * One value of a point table, as given: in metres, mGal or arcseconds, and NaN where a cell is
 * empty.
 *
 * @param label how a message names its row
 * @param place at height zero
 * @param height above sea level
 * @param residual the value less a global model, where the table has one
 * @param removed what was taken off to leave that residual, where the table says
 * @param line the name of the flight line, ship's line or track that it lies on; else empty
 */
public record Station(
    String id,
    String label,
    Position place,
    double height,
    double ellipsoidalHeight,
    Measure measure,
    double value,
    double residual,
    double sigma,
    String dataSet,
    double removed,
    String line) {

  public Station(
      String id,
      String label,
      Position place,
      double height,
      double ellipsoidalHeight,
      Measure measure,
      double value,
      double residual,
      double sigma,
      String dataSet) {
    this(
        id,
        label,
        place,
        height,
        ellipsoidalHeight,
        measure,
        value,
        residual,
        sigma,
        dataSet,
        Double.NaN,
        "");
  }

  /** Of either kind. */
  boolean hasHeight() {
    return !Double.isNaN(height) || !Double.isNaN(ellipsoidalHeight);
  }

  public Station withRemoved(double amount) {
    return new Station(
        id,
        label,
        place,
        height,
        ellipsoidalHeight,
        measure,
        value,
        residual,
        sigma,
        dataSet,
        amount,
        line);
  }

  public Station onLine(String name) {
    return new Station(
        id,
        label,
        place,
        height,
        ellipsoidalHeight,
        measure,
        value,
        residual,
        sigma,
        dataSet,
        removed,
        name);
  }

  Station inDataSet(String name) {
    return new Station(
        id,
        label,
        place,
        height,
        ellipsoidalHeight,
        measure,
        value,
        residual,
        sigma,
        name,
        removed,
        line);
  }

  Station withSigma(double other) {
    return new Station(
        id,
        label,
        place,
        height,
        ellipsoidalHeight,
        measure,
        value,
        residual,
        other,
        dataSet,
        removed,
        line);
  }

  Station plus(double amount) {
    return new Station(
        id,
        label,
        place,
        height,
        ellipsoidalHeight,
        measure,
        value + amount,
        residual + amount,
        sigma,
        dataSet,
        removed,
        line);
  }

  Station atSeaLevel() {
    return new Station(
        id, label, place, 0, Double.NaN, measure, value, residual, sigma, dataSet, removed, line);
  }
}
