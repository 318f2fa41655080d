package org.undula.formats.table;

import org.undula.geodesy.Quantity;

/** What a station's value is, with the range that such a value has on Earth. */
public enum Measure {
  ANOMALY(
      Column.ANOMALY,
      Quantity.ANOMALY,
      -998,
      998,
      "Give anomalies in mGal, leave missing ones empty, and name observed gravity 'gravity'."),
  DISTURBANCE(
      Column.DISTURBANCE,
      Quantity.DISTURBANCE,
      -998,
      998,
      "Give disturbances in mGal, leave missing ones empty, and name observed gravity 'gravity'."),
  GRAVITY(
      Column.GRAVITY,
      Quantity.ANOMALY,
      960_000,
      985_000,
      "Give observed gravity in mGal, and name anomalies 'anomaly'."),
  SEPARATION(Column.SEPARATION, Quantity.HEIGHT_ANOMALY, -130, 130, "Give h - H in metres."),
  XI(Column.XI, Quantity.XI, -200, 200, "Give deflections in arcseconds."),
  ETA(Column.ETA, Quantity.ETA, -200, 200, "Give deflections in arcseconds.");

  private final Column column;
  private final Quantity quantity;
  private final double least;
  private final double most;
  private final String remedy;

  Measure(Column column, Quantity quantity, double least, double most, String remedy) {
    this.column = column;
    this.quantity = quantity;
    this.least = least;
    this.most = most;
    this.remedy = remedy;
  }

  public Column column() {
    return column;
  }

  /** The quantity whose unit it shares. */
  public Quantity quantity() {
    return quantity;
  }

  public boolean admits(double value) {
    return value >= least && value <= most;
  }

  /** NaN for an empty cell. */
  double read(Header header, Table.Row row) {
    return header.number(row, column, least, most, remedy);
  }
}
