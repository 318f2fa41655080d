package org.undula.formats.table;

import org.undula.geodesy.Quantity;

/** What a station's value is, with the range that such a value has on Earth. */
public enum Measure {
  ANOMALY(
      Column.ANOMALY,
      Quantity.ANOMALY,
      -998,
      998,
      "If it is observed gravity, name it 'gravity'. If it is not in mGal, write the unit in the"
          + " header, as in 'anomaly [uGal]'."),
  DISTURBANCE(
      Column.DISTURBANCE,
      Quantity.DISTURBANCE,
      -998,
      998,
      "If it is observed gravity, name it 'gravity'. If it is not in mGal, write the unit in the"
          + " header, as in 'disturbance [uGal]'."),
  GRAVITY(
      Column.GRAVITY,
      Quantity.ANOMALY,
      960_000,
      985_000,
      "If it is an anomaly, name it 'anomaly'. If it is not in mGal, write the unit in the header,"
          + " as in 'gravity [m/s2]'."),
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
  double read(Cells cells, Table.Row row) {
    return cells.number(row, column, least, most, remedy);
  }
}
