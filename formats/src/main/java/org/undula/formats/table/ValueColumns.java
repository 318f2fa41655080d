package org.undula.formats.table;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.undula.geodesy.Text;
import org.undula.geodesy.reduction.Measure;

/** The column in which a table has each kind of value. */
final class ValueColumns {
  private static final Map<Measure, String> REMEDIES =
      Arrays.stream(Measure.values()).collect(Collectors.toMap(each -> each, ValueColumns::remedy));

  private ValueColumns() {}

  static Column of(Measure measure) {
    return switch (measure) {
      case ANOMALY -> Column.ANOMALY;
      case DISTURBANCE -> Column.DISTURBANCE;
      case GRAVITY -> Column.GRAVITY;
      case SEPARATION -> Column.SEPARATION;
      case SEA_SURFACE -> Column.SSH;
      case XI -> Column.XI;
      case ETA -> Column.ETA;
      case TZZ -> Column.TZZ;
    };
  }

  /** NaN for an empty cell. */
  static double read(Measure measure, Cells cells, Table.Row row) {
    return cells.number(
        row, of(measure), measure.least(), measure.most(), REMEDIES.getOrDefault(measure, ""));
  }

  private static String remedy(Measure measure) {
    return switch (measure) {
      case ANOMALY, DISTURBANCE ->
          "If it is observed gravity, name it 'gravity'. If it is not in mGal, write the unit in"
              + " the header, as in '"
              + Text.label(measure)
              + " [uGal]'.";
      case GRAVITY ->
          "If it is an anomaly, name it 'anomaly'. If it is not in mGal, write the unit in the"
              + " header, as in 'gravity [m/s2]'.";
      case SEPARATION -> "Give h - H in metres.";
      case SEA_SURFACE -> "Give the sea's height above the ellipsoid in metres.";
      case XI, ETA -> "Give deflections in arcseconds.";
      case TZZ -> "Give Tzz in Eotvos, less the normal field's gradient of about 3086.";
    };
  }
}
