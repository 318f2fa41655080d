package org.undula.process.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;

/** One object of the report. It can be written to, and not read. */
public final class Section {
  private final ObjectNode json;

  Section(ObjectNode json) {
    this.json = json;
  }

  /** The object under a key, made on first use. */
  public Section child(String key) {
    return new Section(json.withObjectProperty(key));
  }

  /** Makes sure that there is a list under a key, even if it stays empty. */
  public Section withList(String key) {
    json.withArrayProperty(key);
    return this;
  }

  /** A new object at the end of the list under a key. */
  public Section addRow(String key) {
    return new Section(json.withArrayProperty(key).addObject());
  }

  public Section put(String key, List<String> texts) {
    texts.forEach(json.putArray(key)::add);
    return this;
  }

  public Section put(String key, String text) {
    json.put(key, text);
    return this;
  }

  /** Carries on the text under a key. */
  Section append(String key, String text) {
    return put(key, json.path(key).asText("") + text);
  }

  public Section put(String key, Enum<?> choice) {
    return put(key, Text.label(choice));
  }

  public Section put(String key, boolean flag) {
    json.put(key, flag);
    return this;
  }

  public Section put(String key, long count) {
    json.put(key, count);
    return this;
  }

  /** To seven digits: a report is for reading. */
  public Section put(String key, double value) {
    return putExactly(key, rounded(value));
  }

  /** Null for NaN, so that every row of a table has the same keys. */
  Section putOrNull(String key, double value) {
    if (Double.isNaN(value)) {
      json.putNull(key);
      return this;
    }
    return put(key, value);
  }

  public Section putExactly(String key, double value) {
    json.put(key, value);
    return this;
  }

  /** An angle in radians, as the length of its arc. */
  public Section putKilometres(String key, double angle) {
    return put(key, angle / Units.KILOMETRE_OF_ARC);
  }

  /** Adds a summary of SI values, in the quantity's own unit. */
  public Section describe(Quantity quantity, double[] values) {
    Statistics summary = Statistics.of(values);
    return put("count", summary.count())
        .put("minimum", quantity.fromSi(summary.minimum()))
        .put("maximum", quantity.fromSi(summary.maximum()))
        .put("mean", quantity.fromSi(summary.mean()))
        .put("deviation", quantity.fromSi(summary.deviation()))
        .put("rms", quantity.fromSi(summary.rms()));
  }

  void putAll(ObjectNode members) {
    json.setAll(members);
  }

  static double rounded(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(7)).doubleValue()
        : value;
  }
}
