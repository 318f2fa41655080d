package org.undula.geodesy.covariance;

import java.util.Arrays;
import java.util.List;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.linear.MatrixRows;

/** Covariances of the signal, in SI units, between positions with heights above sea level. */
@FunctionalInterface
public interface Covariances {
  MatrixRows between(
      Quantity rowQuantity, List<Position> rows, Quantity columnQuantity, List<Position> columns);

  default double[] variances(Quantity quantity, List<Position> positions) {
    MatrixRows matrix = between(quantity, positions, quantity, positions);
    double[] entry = new double[1];
    double[] variances = new double[positions.size()];
    for (int i = 0; i < variances.length; i++) {
      matrix.fill(i, i, 1, entry);
      variances[i] = entry[0];
    }
    return variances;
  }

  /** The whole matrix among a few positions. */
  default double[][] among(Quantity quantity, List<Position> positions) {
    MatrixRows matrix = between(quantity, positions, quantity, positions);
    double[][] entries = new double[positions.size()][positions.size()];
    for (int i = 0; i < entries.length; i++) {
      matrix.fill(i, 0, i + 1, entries[i]);
      for (int j = 0; j < i; j++) {
        entries[j][i] = entries[i][j];
      }
    }
    return entries;
  }

  /**
   * Those of the wavelengths up to about a degree, where the function can be filtered. The rest of
   * the signal is independent of them.
   */
  default Covariances lowPassed(double degree) {
    return this;
  }

  /** Among observations: the signal's, plus those of the errors that they share. */
  default Covariances observed() {
    return this;
  }

  /** Those of the shared errors alone. */
  default Covariances slowError() {
    return (rowQuantity, rows, columnQuantity, columns) ->
        (row, first, count, entries) -> Arrays.fill(entries, 0, count, 0);
  }

  /**
   * The errors that observations share along their lines. They come on top of {@link #observed}.
   */
  default LineErrors lineErrors() {
    return LineErrors.NONE;
  }

  /** The a priori variance of an observation's bias, where biases are estimated. */
  default double biasVariance(Observation observation) {
    return Double.POSITIVE_INFINITY;
  }
}
