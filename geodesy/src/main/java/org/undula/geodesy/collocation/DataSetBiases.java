package org.undula.geodesy.collocation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.linear.MatrixRows;

/** The constants that the observations of one data set and quantity share, with their priors. */
public final class DataSetBiases {
  /** A bias of which nothing is known has so many times the variance of its first observation. */
  private static final double UNKNOWN = 1e4;

  /** Of each observation; -1 for one without a bias. */
  private final int[] biasOf;

  private final List<Observation> firstOfEach = new ArrayList<>();
  private final double[] variances;

  /** Takes the variance of each observation, and the a priori one of an observation's bias. */
  public DataSetBiases(
      List<Observation> rows, IntToDoubleFunction variance, ToDoubleFunction<Observation> prior) {
    biasOf = new int[rows.size()];
    Map<List<Object>, Integer> numbers = new HashMap<>();
    List<Double> priors = new ArrayList<>();
    for (int i = 0; i < biasOf.length; i++) {
      Observation row = rows.get(i);
      double own = prior.applyAsDouble(row);
      biasOf[i] =
          own > 0
              ? numbers.computeIfAbsent(
                  List.of(row.dataSet(), row.quantity()), key -> priors.size())
              : -1;
      if (biasOf[i] == priors.size()) {
        priors.add(Double.isFinite(own) ? own : UNKNOWN * variance.applyAsDouble(i));
        firstOfEach.add(row);
      }
    }
    variances = priors.stream().mapToDouble(each -> each).toArray();
  }

  public int count() {
    return variances.length;
  }

  public double variance(int bias) {
    return variances[bias];
  }

  /** The bias of an observation, or -1. */
  public int of(int row) {
    return biasOf[row];
  }

  /** A' times a vector, for the design A of ones and zeros. */
  public double[] sums(double[] vector) {
    double[] sums = new double[variances.length];
    for (int i = 0; i < biasOf.length; i++) {
      if (biasOf[i] >= 0) {
        sums[biasOf[i]] += vector[i];
      }
    }
    return sums;
  }

  /** Adds their covariance matrix times a vector to the sums. */
  public void addTimes(double[] vector, double[] sums) {
    double[] shared = sums(vector);
    for (int i = 0; i < biasOf.length; i++) {
      if (biasOf[i] >= 0) {
        sums[i] += variances[biasOf[i]] * shared[biasOf[i]];
      }
    }
  }

  /** A matrix plus their covariance matrix. */
  MatrixRows addedTo(MatrixRows matrix) {
    return (row, first, count, entries) -> {
      matrix.fill(row, first, count, entries);
      int bias = biasOf[row];
      for (int j = 0; j < count && bias >= 0; j++) {
        entries[j] += biasOf[first + j] == bias ? variances[bias] : 0;
      }
    };
  }

  /** From the observations' weights in a solution, and each bias's standard error. */
  public List<Collocation.Bias> estimates(double[] weights, double[] errors) {
    double[] shared = sums(weights);
    return IntStream.range(0, count())
        .mapToObj(
            b ->
                new Collocation.Bias(
                    firstOfEach.get(b).dataSet(),
                    firstOfEach.get(b).quantity(),
                    variances[b] * shared[b],
                    errors[b]))
        .toList();
  }
}
