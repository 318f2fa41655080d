package org.undula.geodesy.series;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.undula.geodesy.Option;
import org.undula.geodesy.Quadrature;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;

/**
 * The functions of one order, where they combine into modes (eigenfunctions of the surface
 * Laplacian), each of which continues upward as (R / r)^(n + 1). Gravity takes n - 1 from each
 * mode's own real degree, not k - 1 as (4.9b) of Dzhuman's thesis prints.
 *
 * @param toModes turns coefficients of the functions into amplitudes of the modes
 * @param fromModes its inverse
 */
record HarmonicOrderFunctions(
    ColatitudeFunctions colatitudeFunctions,
    double[] degrees,
    UnaryOperator<DMatrixRMaj> toModes,
    UnaryOperator<DMatrixRMaj> fromModes)
    implements OrderFunctions {
  /** True cap functions are modes already. */
  static HarmonicOrderFunctions of(SchaFunctions colatitudeFunctions) {
    return new HarmonicOrderFunctions(
        colatitudeFunctions,
        colatitudeFunctions.degrees(),
        DMatrixRMaj::copy,
        UnaryOperator.identity());
  }

  /**
   * For functions that do not solve Laplace's equation: finds the eigenfunctions of the region's
   * own surface Laplacian within their span, by Galerkin's method.
   */
  static HarmonicOrderFunctions diagonalised(
      ColatitudeFunctions colatitudeFunctions,
      SeriesCoordinates coordinates,
      int order,
      Quadrature rule) {
    double[] u = rule.nodes();
    double[] sin = Arrays.stream(u).map(each -> Math.sin(coordinates.colatitude(each))).toArray();
    double[] roots =
        IntStream.range(0, u.length)
            .mapToDouble(i -> Math.sqrt(rule.weights()[i] * sin[i]))
            .toArray();
    DMatrixRMaj values = colatitudeFunctions.at(u, false);
    DMatrixRMaj slopes = colatitudeFunctions.at(u, true);
    CommonOps_DDRM.multRows(roots, values);
    CommonOps_DDRM.multRows(roots, slopes);
    DMatrixRMaj mass = CommonOps_DDRM.multTransA(values, values, null);
    CommonOps_DDRM.multRows(
        Arrays.stream(sin).map(s -> order * coordinates.winding() / s).toArray(), values);
    DMatrixRMaj stiffness = CommonOps_DDRM.multTransA(slopes, slopes, null);
    CommonOps_DDRM.multAddTransA(values, values, stiffness);

    int size = colatitudeFunctions.size();
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    requireSuccess(cholesky.decompose(mass));
    DMatrixRMaj lower = cholesky.getT(null);
    DMatrixRMaj inverse = lower.copy();
    TriangularSolver_DDRM.invertLower(inverse.data, size);
    requireSuccess(
        eigen.decompose(
            CommonOps_DDRM.multTransB(OrderFunctions.times(inverse, stiffness), inverse, null)));
    DMatrixRMaj vectors = new DMatrixRMaj(size, size);
    double[] degrees = new double[size];
    for (int j = 0; j < size; j++) {
      CommonOps_DDRM.insert(requireNonNull(eigen.getEigenVector(j)), vectors, 0, j);
      degrees[j] = Math.sqrt(Math.max(0, eigen.getEigenvalue(j).real) + 0.25) - 0.5;
    }
    DMatrixRMaj to = CommonOps_DDRM.multTransAB(vectors, lower, null);
    DMatrixRMaj from = CommonOps_DDRM.multTransA(inverse, vectors, null);
    return new HarmonicOrderFunctions(
        colatitudeFunctions,
        degrees,
        c -> OrderFunctions.times(to, c),
        a -> OrderFunctions.times(from, a));
  }

  private static void requireSuccess(boolean decomposed) {
    if (!decomposed) {
      throw UndulaException.about(
          Option.SERIES_DEGREE,
          "the functions are too nearly dependent on this region. Halve the degree.");
    }
  }

  @Override
  public int size() {
    return colatitudeFunctions.size();
  }

  @Override
  public DMatrixRMaj[] apply(
      Operator operator, double[] u, double[] heights, DMatrixRMaj coefficients) {
    DMatrixRMaj functions = colatitudeFunctions.at(u, operator == Operator.SLOPE);
    return Arrays.stream(heights)
        .mapToObj(
            height ->
                OrderFunctions.times(
                    functions, filtered(coefficients, n -> factor(operator, n, height))))
        .toArray(DMatrixRMaj[]::new);
  }

  /** Coefficients with each mode multiplied by a function of its degree. */
  DMatrixRMaj filtered(DMatrixRMaj coefficients, DoubleUnaryOperator gain) {
    DMatrixRMaj amplitudes = toModes.apply(coefficients);
    CommonOps_DDRM.multRows(Arrays.stream(degrees).map(gain).toArray(), amplitudes);
    return fromModes.apply(amplitudes);
  }

  private static double factor(Operator operator, double degree, double height) {
    double radius = Units.EARTH_RADIUS + height;
    double upward = Math.pow(Units.EARTH_RADIUS / radius, degree + 1);
    return upward
        * switch (operator) {
          case ANOMALY -> (degree - 1) / radius;
          case DISTURBANCE -> (degree + 1) / radius;
          case TZZ -> (degree + 1) * (degree + 2) / (radius * radius);
          case VALUE, SLOPE -> 1;
        };
  }
}
