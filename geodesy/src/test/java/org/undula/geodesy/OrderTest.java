package org.undula.geodesy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {
  private static final double[] ODD = {
    0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, Double.MIN_VALUE
  };

  /** Of every size and sign, with many ties. */
  private static double[] values(int count) {
    Random random = new Random(count);
    double[] values = new double[count];
    Arrays.setAll(
        values,
        i ->
            switch (i % 4) {
              case 0 -> random.nextGaussian();
              case 1 -> random.nextInt(5);
              case 2 -> Math.scalb(random.nextGaussian(), random.nextInt(600) - 300);
              default -> ODD[random.nextInt(ODD.length)];
            });
    return values;
  }

  private static int[] sorted(int count, Comparator<Integer> order) {
    return IntStream.range(0, count).boxed().sorted(order).mapToInt(i -> i).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 24, 25, 300, 20_000})
  void ordersAsAStableSortDoes(int count) {
    double[] values = values(count);
    Comparator<Integer> byValue = Comparator.comparingDouble(i -> values[i]);
    assertThat(Order.ascending(values)).isEqualTo(sorted(count, byValue));
    assertThat(Order.ascending(values, Comparator.reverseOrder()))
        .isEqualTo(sorted(count, byValue.thenComparing(Comparator.reverseOrder())));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 300})
  void shufflesAsTheLibraryDoes(int count) {
    List<Integer> list = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(list, new Random(3));
    assertThat(Arrays.stream(Order.shuffled(count, new Random(3))).boxed().toList())
        .isEqualTo(list);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 25, 20_000})
  void quantilesAreThoseOfTheSortedValues(int count) {
    double[] values = values(count);
    double[] known = Arrays.stream(values).filter(v -> !Double.isNaN(v)).sorted().toArray();
    for (int percent = 0; percent <= 100; percent += 5) {
      double share = percent / 100.0;
      double expected = known[(int) Math.round(share * (known.length - 1))];
      assertThat(Statistics.quantile(values, share)).isCloseTo(expected, within(0.0));
    }
  }
}
