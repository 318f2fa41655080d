package org.undula.geodesy.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.jtransforms.dct.DoubleDCT_2D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CosineTransformTest {
  @ParameterizedTest
  @CsvSource({"7, 10, 7, 10", "12, 31, 1, 9", "263, 200, 120, 101"})
  void agreesWithAnFftBothWays(int columns, int rows, int across, int down) {
    Random random = new Random(1);
    double[][] values = new double[rows][];
    Arrays.setAll(values, row -> random.doubles(columns).toArray());
    CosineTransform transform = new CosineTransform(columns, rows, across, down);
    double[][] terms = transform.terms(values);

    DoubleDCT_2D fft = new DoubleDCT_2D(rows, columns);
    fft.forward(values, true);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        if (row < down && column < across) {
          assertThat(terms[column][row]).isCloseTo(values[row][column], within(1e-10));
        } else {
          values[row][column] = 0;
        }
      }
    }
    fft.inverse(values, true);
    double[][] smooth = transform.values(terms);
    for (int row = 0; row < rows; row++) {
      assertThat(smooth[row]).containsExactly(values[row], within(1e-10));
    }
  }
}
