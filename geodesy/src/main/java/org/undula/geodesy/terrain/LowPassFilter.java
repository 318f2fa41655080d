package org.undula.geodesy.terrain;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.Progress;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.linear.Vectors;

/** A low-pass filter by the discrete cosine transform, for values on a plane lattice in metres. */
final class LowPassFilter {
  /** The transition band's half width, as a share of the cut-off wavenumber. */
  private static final double TRANSITION = 0.05;

  /** The rms (m) of the long wavelengths that a fit may leave. */
  private static final double TOLERANCE = 0.01;

  private final Lattice plane;

  /** The terms up to the transition band's end, along each axis. */
  private final int termsAcross;

  private final int termsDown;

  /**
   * Those of them that the filter passes, as across * termsDown + down. A spectrum holds only
   * these.
   */
  private final int[] passed;

  /** Between the passed terms and the plane's nodes. */
  private final CosineTransform fine;

  /**
   * Between them and a lattice with twice their number: there a product's long wavelengths have no
   * aliases.
   */
  private final CosineTransform coarse;

  private final int columns;
  private final int rows;
  private final double[] wavenumbers;

  /** The square root of the filter's gain, for each term. */
  private final double[] roots;

  LowPassFilter(Lattice plane, double wavelength) {
    this.plane = plane;
    double share = 2 * (1 + TRANSITION) * plane.stepX() / wavelength;
    termsAcross = (int) Math.min(plane.columns(), share * plane.columns() + 1);
    termsDown = (int) Math.min(plane.rows(), share * plane.rows() + 1);
    columns = Math.min(plane.columns(), 2 * termsAcross);
    rows = Math.min(plane.rows(), 2 * termsDown);
    fine = new CosineTransform(plane.columns(), plane.rows(), termsAcross, termsDown);
    coarse = new CosineTransform(columns, rows, termsAcross, termsDown);
    double cutOff = 2 * Math.PI / wavelength;
    passed =
        IntStream.range(0, termsAcross * termsDown)
            .filter(term -> wavenumber(term) < (1 + TRANSITION) * cutOff)
            .toArray();
    wavenumbers = array(passed.length, k -> wavenumber(passed[k]));
    roots =
        array(
            passed.length,
            k -> {
              double beyond = (wavenumbers[k] / cutOff - 1) / TRANSITION;
              return Math.sqrt((1 - Math.sin(Math.PI / 2 * Math.max(-1, beyond))) / 2);
            });
  }

  private double wavenumber(int term) {
    return Math.PI
        / plane.stepX()
        * Math.hypot(
            (double) Math.floorDiv(term, termsDown) / plane.columns(),
            (double) (term % termsDown) / plane.rows());
  }

  /** The long wavelengths, each multiplied by its wavenumber (rad/m). */
  double[] timesWavenumber(double[] values) {
    return synthesise(times(times(roots, roots), times(wavenumbers, analyse(values))));
  }

  /**
   * The smooth surface that leaves no long wavelengths in the covered part: Papoulis and
   * Gerchberg's extrapolation, by conjugate gradients. A plain filter leaves none in the whole
   * plane, but the edge of the cover then makes new ones.
   *
   * @param values with a guess where there is no cover
   * @param cover the share of each node's cell that is known
   */
  double[] fit(double[] values, double[] cover, Progress progress) {
    double[][] coarseCover = onCoarseLattice(cover);
    double[] terms = times(roots, analyse(values));
    double[] residual = times(roots, analyse(times(cover, values)));
    Vectors.add(residual, -1, normal(terms, coarseCover));
    double[] change =
        LanczosSolver.solve(
            each -> normal(each, coarseCover),
            residual,
            TOLERANCE * Math.sqrt(plane.size()),
            progress);
    Vectors.add(terms, 1, change);
    return synthesise(times(roots, terms));
  }

  /** Applies 1 - F + sqrt(F) cover sqrt(F), where F is the filter. */
  private double[] normal(double[] terms, double[][] cover) {
    double[][] surface = coarse.values(table(times(roots, terms)));
    Arrays.setAll(surface, row -> times(cover[row], surface[row]));
    double[] seen = spectrum(coarse.terms(surface));
    return array(seen.length, k -> roots[k] * seen[k] + (1 - roots[k] * roots[k]) * terms[k]);
  }

  private double[][] onCoarseLattice(double[] values) {
    double[][] terms =
        new CosineTransform(plane.columns(), plane.rows(), columns, rows).terms(inRows(values));
    double[][] resampled = new CosineTransform(columns, rows, columns, rows).values(terms);
    double scale = Math.sqrt((double) columns * rows / plane.size());
    Arrays.stream(resampled).forEach(row -> Arrays.setAll(row, column -> scale * row[column]));
    return resampled;
  }

  private double[] analyse(double[] values) {
    return spectrum(fine.terms(inRows(values)));
  }

  private double[] synthesise(double[] terms) {
    double[][] inRows = fine.values(table(terms));
    double[] values = new double[plane.size()];
    for (int row = 0; row < inRows.length; row++) {
      System.arraycopy(inRows[row], 0, values, row * plane.columns(), plane.columns());
    }
    return values;
  }

  private double[][] inRows(double[] values) {
    double[][] table = new double[plane.rows()][];
    Arrays.setAll(
        table,
        row -> Arrays.copyOfRange(values, row * plane.columns(), (row + 1) * plane.columns()));
    return table;
  }

  private double[] spectrum(double[][] table) {
    return array(passed.length, k -> table[passed[k] / termsDown][passed[k] % termsDown]);
  }

  private double[][] table(double[] spectrum) {
    double[][] table = new double[termsAcross][termsDown];
    for (int k = 0; k < passed.length; k++) {
      table[passed[k] / termsDown][passed[k] % termsDown] = spectrum[k];
    }
    return table;
  }

  private static double[] array(int length, IntToDoubleFunction entry) {
    double[] values = new double[length];
    Arrays.setAll(values, entry);
    return values;
  }

  private static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int k = 0; k < a.length; k++) {
      product[k] = a[k] * b[k];
    }
    return product;
  }
}
