package org.undula.geodesy.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.undula.geodesy.Field;
import org.undula.geodesy.Option;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reference.SphericalApproximation;

/**
 * A regional series with its coefficients, at heights above sea level. A harmonic series is the
 * potential (m2/s2) and gives every quantity; another is the one quantity that was fitted.
 *
 * @param coefficients for each order, a row for each function: that of cos(m v), then of sin(m v)
 */
public record SeriesField(Basis basis, Quantity fitted, DMatrixRMaj[] coefficients)
    implements Field {
  /** A fixed number of partial sums, so that rounding does not depend on the machine's cores. */
  private static final int PARTIAL_SUMS = 32;

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    Series series = basis.shape().series();
    if (!series.isHarmonic() && quantity != fitted) {
      throw UndulaException.about(
          Option.QUANTITY,
          "a %s series does not solve Laplace's equation, so it gives only what"
              + " it was fitted to, %s. For %s, fit scha, asha, tosca or stha.",
          Text.label(series),
          Text.label(fitted),
          Text.label(quantity));
    }
    if (positions.isEmpty()) {
      return new double[0];
    }
    RingInterpolation interpolation = new RingInterpolation(basis, positions);
    double[] v = positions.stream().mapToDouble(basis.coordinates()::v).toArray();
    boolean horizontal =
        switch (quantity) {
          case XI, ETA -> series.isHarmonic();
          case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL, ANOMALY, DISTURBANCE, TZZ -> false;
        };
    double[] values;
    if (horizontal) {
      double[] byU =
          sum(OrderFunctions.Operator.SLOPE, false, interpolation, v, progress.part(0, 0.5));
      values = sum(OrderFunctions.Operator.VALUE, true, interpolation, v, progress.part(0.5, 1));
      for (int i = 0; i < values.length; i++) {
        Position at = positions.get(i);
        values[i] = basis.coordinates().gradient(at, byU[i], values[i]).dot(quantity.direction(at));
      }
    } else {
      values = sum(OrderFunctions.Operator.of(quantity), false, interpolation, v, progress);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale(basis, quantity, positions.get(i));
    }
    return values;
  }

  private double[] sum(
      OrderFunctions.Operator operator,
      boolean byV,
      RingInterpolation interpolation,
      double[] v,
      Progress progress) {
    double[][] sums = new double[Math.min(PARTIAL_SUMS, coefficients.length)][v.length];
    Parallel.forEach(
        sums.length,
        progress,
        share -> {
          double[] cos = Arrays.stream(v).map(each -> Math.cos(share * each)).toArray();
          double[] sin = Arrays.stream(v).map(each -> Math.sin(share * each)).toArray();
          double[] turnCos = Arrays.stream(v).map(each -> Math.cos(PARTIAL_SUMS * each)).toArray();
          double[] turnSin = Arrays.stream(v).map(each -> Math.sin(PARTIAL_SUMS * each)).toArray();
          for (int m = share; m < coefficients.length; m += PARTIAL_SUMS) {
            DMatrixRMaj[] rings =
                basis
                    .order(m)
                    .apply(
                        operator,
                        interpolation.rings,
                        interpolation.levels.heights(),
                        coefficients[m]);
            for (int i = 0; i < v.length; i++) {
              double c = interpolation.value(i, rings, 0);
              double s = interpolation.value(i, rings, 1);
              sums[share][i] += byV ? m * (s * cos[i] - c * sin[i]) : c * cos[i] + s * sin[i];
              double turned = cos[i] * turnCos[i] - sin[i] * turnSin[i];
              sin[i] = sin[i] * turnCos[i] + cos[i] * turnSin[i];
              cos[i] = turned;
            }
          }
        });
    return IntStream.range(0, v.length)
        .mapToDouble(i -> Arrays.stream(sums).mapToDouble(share -> share[i]).sum())
        .toArray();
  }

  /** What turns an order's operator into the quantity. */
  static double scale(Basis basis, Quantity quantity, Position at) {
    if (!basis.shape().series().isHarmonic()) {
      return 1;
    }
    return switch (quantity) {
      case ANOMALY, DISTURBANCE, TZZ -> 1;
      case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL, XI, ETA ->
          SphericalApproximation.scale(quantity, at);
    };
  }

  static double[] unscaled(Basis basis, Quantity quantity, RingGrid grid, double[] values) {
    boolean scaled =
        switch (quantity) {
          case HEIGHT_ANOMALY -> basis.shape().series().isHarmonic();
          case GEOID_HEIGHT, POTENTIAL, ANOMALY, DISTURBANCE, XI, ETA, TZZ -> false;
        };
    if (!scaled) {
      return values;
    }
    List<Position> nodes = grid.nodes();
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i] / scale(basis, quantity, nodes.get(i)))
        .toArray();
  }

  /**
   * The field with each mode multiplied by a function of its degree. Not for TOSCA, which has no
   * modes.
   */
  SeriesField filtered(DoubleUnaryOperator gain) {
    return new SeriesField(
        basis,
        fitted,
        IntStream.range(0, coefficients.length)
            .mapToObj(
                m -> ((HarmonicOrderFunctions) basis.order(m)).filtered(coefficients[m], gain))
            .toArray(DMatrixRMaj[]::new));
  }
}
