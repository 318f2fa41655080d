package org.undula.geodesy.stokes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.undula.geodesy.Option;
import org.undula.geodesy.Quadrature;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.series.HighPassFilter;

/**
 * A modified kernel: Stokes' function for anomalies, or Hotine's for disturbances, less a Legendre
 * polynomial series and truncated at a spherical cap: K(psi) = S(psi) - the sum of (2n + 1) / 2
 * s(n) P(n).
 *
 * <p>Inside the cap, degree n of the gravity comes through with the gain w(n) / f(n), where f(n) is
 * 2 / (n - 1) or 2 / (n + 1). The rest, Q(n) + s(n) with Molodensky's truncation coefficient Q(n),
 * is the far zone, which the global model supplies.
 */
public final class StokesKernel {
  private static final int TABLE_NODES = 5000;

  /** The sum spreads the rim over a few nodes, so it reads a little beyond the cap. */
  private static final double TABLE_EXTENT = 1.25;

  /**
   * A higher polynomial would only slow the solve: the long wavelengths are fixed well below it.
   */
  private static final int HIGHEST_MODIFIED = 500;

  private final Quantity given;

  /** Stokes' function, or else Hotine's. */
  private final boolean stokes;

  private final double cap;
  private final double[] parameters;

  /** The polynomial and its derivative by psi, at even steps of sin(psi / 2). */
  private final double[][] table;

  private final double nodesPerSine;

  /** The ways to choose the modification parameters s(n). */
  public enum Modification {
    PLAIN,
    WONG_GORE,
    MEISSL,
    VANICEK_KLEUSBERG,
    LEAST_SQUARES
  }

  private StokesKernel(Quantity given, double cap, double[] parameters) {
    this.given = given;
    stokes =
        switch (given) {
          case ANOMALY -> true;
          case DISTURBANCE -> false;
          case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL, XI, ETA, TZZ ->
              throw new IllegalArgumentException("No kernel integrates " + given);
        };
    this.cap = cap;
    this.parameters = parameters;
    nodesPerSine = TABLE_NODES / Math.sin(Math.min(Math.PI, TABLE_EXTENT * cap) / 2);
    double[] sums =
        IntStream.range(0, TABLE_NODES + 3)
            .mapToDouble(k -> polynomial(1 - 2 * Math.pow(k / nodesPerSine, 2)))
            .toArray();
    table =
        new double[][] {
          sums,
          IntStream.range(0, TABLE_NODES + 2)
              .mapToDouble(
                  k ->
                      k == 0
                          ? 0
                          : (sums[k + 1] - sums[k - 1])
                              * nodesPerSine
                              / 4
                              * Math.sqrt(1 - Math.pow(k / nodesPerSine, 2)))
              .toArray()
        };
  }

  /**
   * Builds a kernel for a cap of a radius in radians.
   *
   * @param wanted the gain that each degree should have
   * @param variances the degree variances, of signal or error, that weigh each degree's departure
   *     from that gain; for least squares only
   */
  public static StokesKernel of(
      Quantity given,
      double cap,
      Modification modification,
      HighPassFilter wanted,
      double[] variances) {
    StokesKernel plain = new StokesKernel(given, cap, new double[0]);
    int degree = (int) wanted.to();
    return switch (modification) {
      case PLAIN -> plain;
      case MEISSL ->
          new StokesKernel(given, cap, new double[] {2 * plain.value(Math.sin(cap / 2))});
      case WONG_GORE ->
          new StokesKernel(
              given,
              cap,
              IntStream.rangeClosed(0, degree)
                  .mapToDouble(n -> plain.eigenvalue(n) * (1 - wanted.gain(n)))
                  .toArray());
      case VANICEK_KLEUSBERG ->
          new StokesKernel(
              given, cap, plain.vanicekKleusberg(Math.min(HIGHEST_MODIFIED, (int) wanted.from())));
      case LEAST_SQUARES ->
          new StokesKernel(
              given,
              cap,
              plain.leastSquares(Math.min(HIGHEST_MODIFIED, 2 * degree), wanted, variances));
    };
  }

  public Quantity integrand() {
    return given;
  }

  public double cap() {
    return cap;
  }

  /** f(n); Stokes' function has no degrees 0 and 1. */
  private double eigenvalue(int n) {
    return stokes && n < 2 ? 0 : 2 / given.degreeFactor(n);
  }

  /** Takes sin(psi / 2), above zero and within the cap. */
  double value(double s) {
    double cos = 1 - 2 * s * s;
    return (stokes
            ? 1 / s - 6 * s + 1 - 5 * cos - 3 * cos * Math.log(s + s * s)
            : 1 / s - Math.log1p(1 / s))
        - lookUp(table[0], s);
  }

  /** dK/dpsi: for Stokes' own function, that of Vening Meinesz. */
  double slope(double s) {
    double byS =
        stokes
            ? -1 / (s * s)
                - 6
                + 20 * s
                + 12 * s * Math.log(s + s * s)
                - 3 * (1 - 2 * s * s) * (1 + 2 * s) / (s + s * s)
            : -1 / (s * s) + 1 / (s + s * s);
    return byS * Math.sqrt(1 - s * s) / 2 - lookUp(table[1], s);
  }

  private double lookUp(double[] values, double s) {
    double node = Math.min(TABLE_NODES, s * nodesPerSine);
    int k = (int) node;
    return values[k] + (node - k) * (values[k + 1] - values[k]);
  }

  private double polynomial(double t) {
    double[] legendre = legendre(t, parameters.length);
    return IntStream.range(0, parameters.length)
        .mapToDouble(n -> (n + 0.5) * parameters[n] * legendre[n])
        .sum();
  }

  private static double[] legendre(double t, int count) {
    double[] values = new double[count + 2];
    values[0] = 1;
    values[1] = t;
    for (int n = 1; n < count; n++) {
      values[n + 1] = ((2 * n + 1) * t * values[n] - n * values[n - 1]) / (n + 1);
    }
    return values;
  }

  /**
   * A row for each degree: the cap's integrals of P(n) times each of some P(k), and last times K.
   */
  private DMatrixRMaj capIntegrals(int degrees, int others) {
    // In the root of psi, the kernel's logarithm is smooth enough for Gauss' rule.
    Quadrature rule = Quadrature.gauss(60 + (int) ((degrees + others) * cap)).over(0, 1);
    DMatrixRMaj left = new DMatrixRMaj(rule.nodes().length, degrees);
    DMatrixRMaj right = new DMatrixRMaj(rule.nodes().length, others + 1);
    for (int i = 0; i < left.numRows; i++) {
      double psi = cap * Math.pow(rule.nodes()[i], 2);
      double weight = 2 * cap * rule.nodes()[i] * rule.weights()[i] * Math.sin(psi);
      double[] legendre = legendre(Math.cos(psi), Math.max(degrees, others));
      System.arraycopy(legendre, 0, left.data, i * degrees, degrees);
      for (int k = 0; k <= others; k++) {
        right.set(i, k, weight * (k < others ? (k + 0.5) * legendre[k] : value(Math.sin(psi / 2))));
      }
    }
    return CommonOps_DDRM.multTransA(left, right, null);
  }

  /**
   * Q(n) + s(n), for the degrees from 0 to one before the count. For the plain kernel, Molodensky's
   * Q(n).
   */
  public double[] truncationCoefficients(int count) {
    DMatrixRMaj near = capIntegrals(count, 0);
    return IntStream.range(0, count).mapToDouble(n -> eigenvalue(n) - near.get(n)).toArray();
  }

  /** Vanicek and Kleusberg (1987): the s(n) that leave the least of the kernel outside the cap. */
  private double[] vanicekKleusberg(int degree) {
    DMatrixRMaj integrals = capIntegrals(degree + 1, degree + 1);
    DMatrixRMaj system = new DMatrixRMaj(degree + 1, degree + 1);
    Arrays.setAll(
        system.data,
        k ->
            (k / system.numCols == k % system.numCols ? 1 + 1e-9 : 0)
                - integrals.get(k / system.numCols, k % system.numCols));
    return solve(
        system,
        IntStream.rangeClosed(0, degree)
            .mapToDouble(n -> eigenvalue(n) - integrals.get(n, degree + 1))
            .toArray());
  }

  /** After Sjoberg (1984): the s(n) that give the least expected error over all degrees. */
  private double[] leastSquares(int degree, HighPassFilter wanted, double[] variances) {
    DMatrixRMaj integrals = capIntegrals(variances.length, degree + 1);
    // A polynomial that is free to oscillate at the rim gains little, and no grid can sum it.
    double ridge = 0.01 * Math.sqrt(Arrays.stream(variances).max().orElseThrow());
    DMatrixRMaj design = new DMatrixRMaj(variances.length + degree + 1, degree + 1);
    double[] misfits = new double[design.numRows];
    for (int n = 0; n < variances.length; n++) {
      double weight = Math.sqrt(variances[n]);
      for (int k = 0; k <= degree; k++) {
        design.set(n, k, weight * integrals.get(n, k));
      }
      misfits[n] = weight * (integrals.get(n, degree + 1) - eigenvalue(n) * wanted.gain(n));
    }
    IntStream.rangeClosed(0, degree).forEach(k -> design.set(variances.length + k, k, ridge));
    return solve(design, misfits);
  }

  private static double[] solve(DMatrixRMaj matrix, double[] right) {
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.qr(matrix.numRows, matrix.numCols);
    DMatrixRMaj solution = new DMatrixRMaj(matrix.numCols, 1);
    if (!solver.setA(matrix)) {
      throw UndulaException.about(
          Option.STOKES_KERNEL,
          "it cannot be worked out for this cap. Give a smaller cap, or wong-gore.");
    }
    solver.solve(new DMatrixRMaj(right), solution);
    return solution.data;
  }
}
