package org.undula.geodesy.collocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.linear.MatrixRows;
import org.undula.geodesy.linear.NotPositiveDefiniteException;

/** Observations in runs of one quantity, which turns covariance blocks into whole matrices. */
final class ObservationBlocks {
  private final List<Observation> observations;
  private final List<Run> runs = new ArrayList<>();

  private record Run(Quantity quantity, int start, List<Position> positions) {}

  ObservationBlocks(List<Observation> unsorted) {
    observations = unsorted.stream().sorted(Comparator.comparing(Observation::quantity)).toList();
    int start = 0;
    for (Quantity quantity : Quantity.values()) {
      List<Position> positions =
          observations.stream()
              .filter(each -> each.quantity() == quantity)
              .map(Observation::position)
              .toList();
      if (!positions.isEmpty()) {
        runs.add(new Run(quantity, start, positions));
      }
      start += positions.size();
    }
  }

  /** In the order of the matrices' rows. */
  List<Observation> observations() {
    return observations;
  }

  /** Each sigma squared, or the least noise allowed if that is more. */
  double[] noiseVariances(Covariances covariances) {
    double[] signal =
        runs.stream()
            .flatMapToDouble(
                run -> Arrays.stream(covariances.variances(run.quantity, run.positions)))
            .toArray();
    return IntStream.range(0, signal.length)
        .mapToDouble(
            i ->
                Math.max(
                    Math.pow(observations.get(i).sigma(), 2),
                    Collocation.LEAST_NOISE * Collocation.LEAST_NOISE * signal[i]))
        .toArray();
  }

  /** One row for each observation and one column for each target. */
  MatrixRows against(Covariances covariances, Quantity quantity, List<Position> targets) {
    List<MatrixRows> blocks =
        runs.stream()
            .map(run -> covariances.between(run.quantity, run.positions, quantity, targets))
            .toList();
    return (row, first, count, entries) -> {
      int r = runs.size() - 1;
      while (runs.get(r).start > row) {
        r--;
      }
      blocks.get(r).fill(row - runs.get(r).start, first, count, entries);
    };
  }

  /** The signal's covariances among the observations, plus their noise. */
  MatrixRows withNoise(Covariances covariances, double[] noiseVariances) {
    List<MatrixRows> columns =
        runs.stream().map(run -> against(covariances, run.quantity, run.positions)).toList();
    return (row, first, count, entries) -> {
      for (int r = 0; r < runs.size(); r++) {
        int from = Math.max(first, runs.get(r).start);
        int to = Math.min(first + count, runs.get(r).start + runs.get(r).positions.size());
        if (from < to) {
          double[] part = from == first ? entries : new double[to - from];
          columns.get(r).fill(row, from - runs.get(r).start, to - from, part);
          System.arraycopy(part, 0, entries, from - first, to - from);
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
