package org.undula.geodesy.collocation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.linear.MatrixRows;

/** The covariance matrix among a few observations, with their noise and their shared errors. */
public final class SmallMatrices {
  private SmallMatrices() {}

  /** In the observations' order. */
  public static double[][] among(List<Observation> observations, Covariances covariances) {
    int size = observations.size();
    // The blocks sort their rows by quantity, and keep the order within each.
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparing(i -> observations.get(i).quantity()))
            .mapToInt(i -> i)
            .toArray();
    ObservationBlocks blocks = ObservationBlocks.of(observations);
    MatrixRows rows = blocks.withNoise(covariances, blocks.noiseVariances(covariances));
    double[][] matrix = new double[size][size];
    double[] entries = new double[size];
    for (int i = 0; i < size; i++) {
      rows.fill(i, i, size - i, entries);
      for (int j = i; j < size; j++) {
        matrix[Math.min(order[i], order[j])][Math.max(order[i], order[j])] = entries[j - i];
      }
    }
    return matrix;
  }
}
