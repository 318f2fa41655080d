package org.undula.formats.model;

import static java.lang.Math.toDegrees;

import java.util.Arrays;
import java.util.List;
import org.undula.geodesy.Text;
import org.undula.geodesy.cap.CapFunction;
import org.undula.geodesy.harmonics.Coefficients;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.CapCoordinates;
import org.undula.geodesy.series.ConvertedModel;
import org.undula.geodesy.series.EllipsoidalSeries;
import org.undula.geodesy.series.FittedSeries;
import org.undula.geodesy.series.SeriesField;
import org.undula.geodesy.series.SeriesModel;
import org.undula.geodesy.series.TrapezoidCoordinates;
import org.undula.geodesy.series.Trend;

/** Writes a fitted series in the text format that docs/methods.md describes. */
public final class SeriesWriter {
  static final String FORMAT = "undula-series";

  /**
   * Version 2 says what fitted heights are, and 3 has ellipsoidal harmonics. A series is written in
   * the lowest that holds it.
   */
  static final int VERSION = 3;

  /** What the key "holds" says of ellipsoidal harmonics. */
  enum Holds {
    DISTURBING_POTENTIAL,
    WHOLE_MODEL
  }

  /** A whole model's low degrees are too large for seven digits. */
  private static final int LAST_LARGE_DEGREE = 360;

  /** Beyond this many coefficients, each is written to seven digits, which halves the file. */
  private static final int MOST_AT_FULL_PRECISION = 1_000_000;

  private final StringBuilder text = new StringBuilder();

  private SeriesWriter() {}

  public static String write(StoredSeries stored) {
    SeriesWriter writer = new SeriesWriter();
    if (stored.model() instanceof SeriesModel regional) {
      writer.header(stored, regional);
      writer.context(stored);
      writer.rows(regional.series(), stored.norm());
    } else if (stored.model() instanceof EllipsoidalSeries series) {
      writer.header(series, Holds.DISTURBING_POTENTIAL).line("constant", series.constant());
      writer.context(stored);
      writer.rows(series.potential().coefficients());
    } else if (stored.model() instanceof ConvertedModel whole) {
      writer.header(whole, Holds.WHOLE_MODEL).line("gm", whole.gm());
      whole.tideSystem().ifPresent(tide -> writer.line("model_tide_system", tide));
      whole.heightOffset().ifPresent(offset -> writer.line("model_height_offset", offset));
      writer.context(stored);
      writer.rows(whole.potential().coefficients());
    }
    return writer.text.toString();
  }

  private SeriesWriter header(FittedSeries series, Holds holds) {
    return line(FORMAT, VERSION)
        .line("series", series.label())
        .line("degree", series.degree())
        .line("holds", holds)
        .line("fitted", series.fitted());
  }

  private void header(StoredSeries stored, SeriesModel model) {
    Basis.Shape shape = model.series().basis().shape();
    line(FORMAT, stored.heights().items().isEmpty() ? 1 : 2)
        .line("series", shape.series())
        .line("degree", shape.degree())
        .line("max_order", shape.maxOrder())
        .line("norm", stored.norm())
        .line("fitted", model.fitted());
    if (shape.coordinates() instanceof CapCoordinates cap) {
      line(
              "cap",
              cap.centre().longitudeDegrees(),
              cap.centre().latitudeDegrees(),
              toDegrees(cap.span()))
          .line("shift", shape.shift());
    } else if (shape.coordinates() instanceof TrapezoidCoordinates box) {
      line(
          "trapezoid",
          toDegrees(box.region().west()),
          toDegrees(box.region().east()),
          toDegrees(box.region().south()),
          toDegrees(box.region().north()));
    }
    Trend trend = model.trend();
    line("trend", trend.constant(), trend.east(), trend.north());
  }

  /** The rest of the header, which every series has. */
  private void context(StoredSeries stored) {
    line("spacing", toDegrees(stored.spacing())).line("area", stored.area());
    stored
        .removed()
        .ifPresent(
            removed -> {
              line("model", removed.name().replaceAll("[^ -~]", "?"))
                  .line("model_degree", removed.maxDegree())
                  .line("model_checksum", removed.checksum())
                  .line("zero_degree", removed.zeroDegree())
                  .line("ellipsoid", removed.ellipsoid());
              removed.epoch().ifPresent(epoch -> line("epoch", epoch));
              removed.tideSystem().ifPresent(tide -> line("tide_system", tide));
            });
    stored.heights().items().forEach((item, value) -> line(StoredSeries.key(item), value));
    line("end_of_head");
  }

  private void rows(SeriesField field, StoredSeries.Norm norm) {
    Basis basis = field.basis();
    boolean brief = basis.shape().unknowns() > MOST_AT_FULL_PRECISION;
    for (int m = 0; m <= basis.shape().maxOrder(); m++) {
      double[] factors = StoredSeries.normFactors(basis, norm, m);
      List<CapFunction> functions = basis.capFunctions(m);
      for (int j = 0; j < factors.length; j++) {
        text.append(basis.shape().index(m, j)).append(' ').append(m);
        for (int part = 0; part < 2; part++) {
          number(factors[j] * field.coefficients()[m].get(j, part), brief);
        }
        text.append(functions.isEmpty() ? "" : " " + functions.get(j).degree()).append('\n');
      }
    }
    line("end_of_series");
  }

  private void rows(Coefficients coefficients) {
    int last = coefficients.maxDegree();
    boolean large = new EllipsoidalSeries.Size(last).coefficients() > MOST_AT_FULL_PRECISION;
    for (int m = 0; m <= last; m++) {
      for (int n = m; n <= last; n++) {
        boolean brief = large && n > LAST_LARGE_DEGREE;
        text.append(n).append(' ').append(m);
        number(coefficients.cosine(n, m), brief);
        number(coefficients.sine(n, m), brief);
        text.append('\n');
      }
    }
    line("end_of_series");
  }

  private void number(double value, boolean brief) {
    text.append(' ').append(brief ? Float.toString((float) value) : Double.toString(value));
  }

  private SeriesWriter line(String key, Object... values) {
    text.append(key);
    Arrays.stream(values)
        .forEach(
            value ->
                text.append(' ')
                    .append(value instanceof Enum<?> choice ? Text.label(choice) : value));
    text.append('\n');
    return this;
  }
}
