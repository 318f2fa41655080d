package org.undula.geodesy.collocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.LinePart;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.covariance.LineErrors;
import org.undula.geodesy.linear.MatrixRows;
import org.undula.geodesy.linear.NotPositiveDefiniteException;

/**
 * Observations in blocks of one quantity and one band of degrees, which turns covariance blocks
 * into whole matrices.
 */
final class ObservationBlocks {
  private final List<MeanObservation> means;
  private final List<Observation> observations;
  private final List<Block> blocks = new ArrayList<>();

  /** The rows from start on; row start + i has the places from offsets[i] to offsets[i + 1]. */
  private record Block(
      Quantity quantity,
      double lastDegree,
      int start,
      List<Position> places,
      int[] offsets,
      double[] shares) {
    static Block of(List<MeanObservation> some, int start) {
      int[] offsets = new int[some.size() + 1];
      Arrays.setAll(offsets, i -> i == 0 ? 0 : offsets[i - 1] + some.get(i - 1).shares().length);
      List<Position> places = new ArrayList<>();
      double[] shares = new double[offsets[some.size()]];
      for (MeanObservation each : some) {
        System.arraycopy(each.shares(), 0, shares, places.size(), each.shares().length);
        places.addAll(each.places());
      }
      return new Block(
          some.get(0).mean().quantity(), some.get(0).lastDegree(), start, places, offsets, shares);
    }

    int end() {
      return start + offsets.length - 1;
    }

    /** Sums a matrix's rows, one for each place, to one for each observation. */
    void fillRow(MatrixRows byPlace, int row, int first, int count, double[] entries) {
      int from = offsets[row - start];
      int to = offsets[row - start + 1];
      if (to == from + 1) {
        byPlace.fill(from, first, count, entries);
        return;
      }
      double[] part = new double[count];
      Arrays.fill(entries, 0, count, 0);
      for (int place = from; place < to; place++) {
        byPlace.fill(place, first, count, part);
        for (int j = 0; j < count; j++) {
          entries[j] += shares[place] * part[j];
        }
      }
    }

    /** Likewise for the columns, from the observation {@code from} up to {@code to}. */
    void fillColumns(MatrixRows byPlace, int row, int from, int to, double[] entries, int at) {
      int first = offsets[from - start];
      if (at == 0 && shares.length == end() - start) {
        byPlace.fill(row, first, to - from, entries);
        return;
      }
      double[] part = new double[offsets[to - start] - first];
      byPlace.fill(row, first, part.length, part);
      for (int column = from; column < to; column++) {
        double sum = 0;
        for (int place = offsets[column - start]; place < offsets[column - start + 1]; place++) {
          sum += shares[place] * part[place - first];
        }
        entries[at + column - from] = sum;
      }
    }
  }

  /** Keeps their order. Those of one quantity and last degree should follow one another. */
  ObservationBlocks(List<MeanObservation> means) {
    this.means = means;
    observations = means.stream().map(MeanObservation::mean).toList();
    for (int start = 0, end = 1; end <= means.size(); end++) {
      if (end == means.size()
          || observations.get(end).quantity() != observations.get(start).quantity()
          || means.get(end).lastDegree() != means.get(start).lastDegree()) {
        blocks.add(Block.of(means.subList(start, end), start));
        start = end;
      }
    }
  }

  static ObservationBlocks byQuantity(List<MeanObservation> means) {
    return new ObservationBlocks(
        means.stream().sorted(Comparator.comparing(each -> each.mean().quantity())).toList());
  }

  static ObservationBlocks of(List<Observation> points) {
    return byQuantity(LazyList.mapped(points, MeanObservation::of));
  }

  /** In the order of the matrices' rows. */
  List<Observation> observations() {
    return observations;
  }

  Stream<Position> places() {
    return blocks.stream().flatMap(block -> block.places.stream());
  }

  /** Each sigma squared, or the floor from {@link Collocation#NOISE_FLOOR} if that is more. */
  double[] noiseVariances(Covariances covariances) {
    double[] signal =
        blocks.stream()
            .flatMapToDouble(
                block ->
                    Arrays.stream(
                        covariances.variances(
                            block.quantity,
                            Observation.positions(observations.subList(block.start, block.end())))))
            .toArray();
    return IntStream.range(0, signal.length)
        .mapToDouble(
            i ->
                Collocation.noiseVariance(
                    observations.get(i), signal[i] / means.get(i).shares().length))
        .toArray();
  }

  /** One row for each observation and one column for each target. */
  MatrixRows against(Covariances covariances, Quantity quantity, List<Position> targets) {
    List<MatrixRows> byPlace =
        blocks.stream()
            .map(
                block ->
                    covariances
                        .lowPassed(block.lastDegree)
                        .between(block.quantity, block.places, quantity, targets))
            .toList();
    return (row, first, count, entries) -> {
      int r = blockOf(row);
      blocks.get(r).fillRow(byPlace.get(r), row, first, count, entries);
    };
  }

  private int blockOf(int row) {
    int r = blocks.size() - 1;
    while (blocks.get(r).start > row) {
      r--;
    }
    return r;
  }

  /** Between two blocks, with a row for each observation and a column for each place. */
  private static MatrixRows between(Block rows, Block columns, Covariances covariances) {
    MatrixRows byPlace =
        covariances
            .lowPassed(Math.min(rows.lastDegree, columns.lastDegree))
            .observed()
            .between(rows.quantity, rows.places, columns.quantity, columns.places);
    return (row, first, count, entries) -> rows.fillRow(byPlace, row, first, count, entries);
  }

  /**
   * The upper triangle of the covariances among the observations: the signal's, the shared errors'
   * and their noise.
   */
  MatrixRows withNoise(Covariances covariances, double[] noiseVariances) {
    MatrixRows[][] pairs = new MatrixRows[blocks.size()][blocks.size()];
    for (int r = 0; r < pairs.length; r++) {
      for (int c = r; c < pairs.length; c++) {
        pairs[r][c] = between(blocks.get(r), blocks.get(c), covariances);
      }
    }
    LineErrors lineErrors = covariances.lineErrors();
    List<List<LinePart>> parts = Observation.lines(observations);
    MatrixRows ofLines = lineErrors.between(parts, parts);
    return (row, first, count, entries) -> {
      int r = blockOf(row);
      for (int c = r; c < blocks.size(); c++) {
        int from = Math.max(first, blocks.get(c).start);
        int to = Math.min(first + count, blocks.get(c).end());
        if (from < to) {
          blocks.get(c).fillColumns(pairs[r][c], row, from, to, entries, from - first);
        }
      }
      if (!lineErrors.isEmpty() && observations.get(row).isOnLine()) {
        double[] shared = new double[count];
        ofLines.fill(row, first, count, shared);
        for (int j = 0; j < count; j++) {
          entries[j] += shared[j];
        }
      }
      if (row >= first && row < first + count) {
        entries[row - first] += noiseVariances[row];
      }
    };
  }

  UndulaException singular(NotPositiveDefiniteException e) {
    return new UndulaException(
        "The covariance matrix is singular at "
            + observations.get(e.row()).label()
            + ". Give the data a larger noise.",
        e);
  }
}
