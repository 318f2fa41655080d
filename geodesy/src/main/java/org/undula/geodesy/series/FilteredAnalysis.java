package org.undula.geodesy.series;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;

/** Harmonic analysis on a ring grid that keeps only what a high-pass filter passes. */
public record FilteredAnalysis(HighPassFilter filter) {
  /** The values are those of {@link RingGrid#nodes}, in SI units. */
  public SeriesField leastSquares(
      Basis basis, RingGrid grid, Quantity quantity, double[] values, Progress progress) {
    if (basis.shape().series() != Series.TOSCA) {
      return RingAnalysis.leastSquares(basis, grid, quantity, values, progress)
          .filtered(filter::gain);
    }
    int degree =
        Math.min(basis.shape().degree(), (int) (filter.to() * basis.coordinates().span()) + 2);
    SeriesField longWavelengths =
        RingAnalysis.leastSquares(
                new Basis(Basis.Shape.of(Series.SCHA, basis.coordinates(), degree)),
                grid,
                quantity,
                values,
                progress.part(0, 0.05))
            .filtered(n -> 1 - filter.gain(n));
    double[] filtered = longWavelengths.values(quantity, grid.nodes(), progress.part(0.05, 0.1));
    Arrays.setAll(filtered, i -> values[i] - filtered[i]);
    return withoutMean(
        RingAnalysis.leastSquares(basis, grid, quantity, filtered, progress.part(0.1, 1)), grid);
  }

  /**
   * TOSCA's first function, 1 / r1, has next to no gravity anomaly when its origin lies halfway to
   * the cap, so gravity cannot determine its coefficient. A high-pass filtered potential has no
   * mean over the cap, and that condition sets it instead.
   */
  private static SeriesField withoutMean(SeriesField fitted, RingGrid grid) {
    DMatrixRMaj means =
        CommonOps_DDRM.multTransA(
            new DMatrixRMaj(grid.weights()),
            fitted
                .basis()
                .order(0)
                .design(OrderFunctions.Operator.VALUE, grid.u(), new double[1])[0],
            null);
    DMatrixRMaj[] coefficients = fitted.coefficients().clone();
    coefficients[0] = coefficients[0].copy();
    coefficients[0].add(
        0, 0, -CommonOps_DDRM.mult(means, coefficients[0], null).get(0, 0) / means.get(0, 0));
    return new SeriesField(fitted.basis(), fitted.fitted(), coefficients);
  }
}
