package org.undula.geodesy.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.geodesy.Progress;

class InverseCholeskyTest {
  private static MatrixRows rows(DMatrixRMaj matrix) {
    return (row, first, count, entries) ->
        System.arraycopy(matrix.data, row * matrix.numCols + first, entries, 0, count);
  }

  @ParameterizedTest
  @CsvSource({"JAVA, 1", "JAVA, 256", "JAVA, 700", "OPENBLAS, 7", "OPENBLAS, 1001"})
  void agreesWithAPlainInverse(Backend backend, int size) {
    Random random = new Random(size);
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    Arrays.setAll(
        matrix.data,
        k ->
            Math.exp(-Math.abs(Math.sin(Math.floorDiv(k, size)) - Math.sin(k % size)))
                + (k / size == k % size ? 0.1 : 0));
    DMatrixRMaj inverse = matrix.copy();
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj right = new DMatrixRMaj(size, 730, true, random.doubles(size * 730L).toArray());
    DMatrixRMaj solved = CommonOps_DDRM.mult(inverse, right, null);

    InverseCholesky factor = new InverseCholesky(size, rows(matrix), backend, Progress.NONE);
    assertThat(factor.solve(CommonOps_DDRM.extractColumn(right, 0, null).data))
        .containsExactly(CommonOps_DDRM.extractColumn(solved, 0, null).data, within(1e-8));
    assertThat(factor.inverseDiagonal())
        .containsExactly(
            IntStream.range(0, size).mapToDouble(i -> inverse.get(i, i)).toArray(), within(1e-8));
    CommonOps_DDRM.elementMult(solved, right);
    assertThat(factor.quadraticForms(730, rows(right), Progress.NONE))
        .containsExactly(CommonOps_DDRM.sumCols(solved, null).data, within(1e-7));

    Cholesky plain = new Cholesky(size, rows(matrix), backend, Progress.NONE);
    assertThat(plain.quadraticForms(730, rows(right)))
        .containsExactly(CommonOps_DDRM.sumCols(solved, null).data, within(1e-7));
    assertThat(plain.endOfInverseDiagonal(size - size / 2))
        .containsExactly(
            IntStream.range(size / 2, size).mapToDouble(i -> inverse.get(i, i)).toArray(),
            within(1e-8));
    assertThat(plain.endOfInverseDiagonal(0)).isEmpty();
  }

  @Test
  void namesTheRowAtWhichAMatrixFails() {
    assertThatThrownBy(
            () ->
                new InverseCholesky(
                    2,
                    rows(new DMatrixRMaj(new double[][] {{1, 2}, {2, 1}})),
                    Backend.JAVA,
                    Progress.NONE))
        .hasMessageContaining("row 1");
  }

  @Test
  void prefersNativeCode() {
    assertThat(Backend.best()).isEqualTo(Backend.OPENBLAS);
  }
}
