package org.undula.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.geodesy.reduction.Measure;

/**
 * What a sample of a column's cells looks like.
 *
 * @param sorted the numbers among them
 * @param filled how many are not empty
 */
record ColumnValues(double[] sorted, int filled) {
  private static final int SAMPLE = 500;

  /** Fewer whole numbers may be chance. */
  private static final int TELLING = 5;

  static ColumnValues of(Table table, int column) {
    List<String> cells = table.column(column);
    long filled = cells.stream().filter(cell -> !Cells.isEmpty(cell)).count();
    int count = (int) Math.min(SAMPLE, filled);
    double[] sample = new double[count];
    long passed = 0;
    for (int row = 0, taken = 0; taken < count; row++) {
      if (!Cells.isEmpty(cells.get(row)) && passed++ == taken * filled / count) {
        sample[taken++] = Table.anyNumber(cells.get(row));
      }
    }
    return new ColumnValues(
        Arrays.stream(sample).filter(Double::isFinite).sorted().toArray(), count);
  }

  boolean isNumeric() {
    return 2 * sorted.length > filled;
  }

  /** NaN for a column of text. */
  double median() {
    return isNumeric() ? sorted[sorted.length / 2] : Double.NaN;
  }

  boolean isWhole() {
    return Arrays.stream(sorted).allMatch(x -> x == Math.rint(x));
  }

  /** As codes are, and degrees whose minutes stand beside them. */
  boolean isWholeThroughout() {
    return sorted.length >= TELLING && isWhole();
  }

  /** The unit, other than mGal, in which these would be the Earth's gravity. */
  Optional<Unit> gravityUnit() {
    return Stream.of(
            Unit.MICROMETRE_PER_SECOND_SQUARED,
            Unit.METRE_PER_SECOND_SQUARED,
            Unit.GAL,
            Unit.MICROGAL,
            Unit.NANOMETRE_PER_SECOND_SQUARED)
        .filter(
            unit ->
                Measure.GRAVITY.admits(median() * unit.factorTo(Unit.MILLIGAL))
                    && Measure.GRAVITY.admits(
                        sorted[sorted.length / 4] * unit.factorTo(Unit.MILLIGAL)))
        .findFirst();
  }
}
