package org.undula.geodesy.collocation.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.undula.geodesy.Field;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.collocation.DataSetBiases;
import org.undula.geodesy.collocation.SmallMatrices;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.covariance.LineErrorProduct;
import org.undula.geodesy.linear.ConjugateGradients;

/**
 * The collocation of all the observations at once, without its errors.
 *
 * @param biases their errors are the preconditioner's, and good to about a fifth
 * @param weights inverse(C) y, in the observations' order
 */
public record IterativeSolution(
    CompositeCovariance model,
    Field signal,
    List<Collocation.Bias> biases,
    double[] weights,
    int iterations) {
  /** On the squared whitened residuals, as a share of the data's. */
  private static final double TOLERANCE = 1e-8;

  /** They have a dense normal matrix. */
  private static final int MOST_BIASES = 2400;

  /**
   * Takes observations that all have sigmas. Empty for another function than Tscherning and Rapp's,
   * for data that no lattice suits or in thousands of sets, or if the iteration fails.
   */
  public static Optional<IterativeSolution> of(
      List<Observation> observations,
      CovarianceModel model,
      boolean withBiases,
      Progress progress) {
    return CompositeCovariance.of(model)
        .flatMap(each -> WavelengthSplit.of(each, observations))
        .flatMap(
            split ->
                solve(
                    observations,
                    split,
                    model.within(CovarianceRange.of(Observation.positions(observations))),
                    withBiases,
                    progress));
  }

  private static Optional<IterativeSolution> solve(
      List<Observation> observations,
      WavelengthSplit split,
      Covariances covariances,
      boolean withBiases,
      Progress progress) {
    List<Sites> sites = new ArrayList<>();
    int[] order = sort(observations, split, sites);
    List<Observation> rows = LazyList.at(observations, order);
    double[] signal =
        sites.stream()
            .flatMapToDouble(
                each -> Arrays.stream(covariances.variances(each.quantity, each.positions)))
            .toArray();
    double[] noise = new double[signal.length];
    Arrays.setAll(noise, i -> Collocation.noiseVariance(rows.get(i), signal[i]));
    double[] deviations = new double[signal.length];
    Arrays.setAll(deviations, i -> Math.sqrt(signal[i] + noise[i]));
    DataSetBiases biases =
        new DataSetBiases(
            rows,
            i -> deviations[i] * deviations[i],
            row -> withBiases ? covariances.biasVariance(row) : 0);
    if (biases.count() > MOST_BIASES) {
      return Optional.empty();
    }
    Preconditioner inverse =
        new Preconditioner(
            new VecchiaFactor(
                LazyList.mapped(rows, Observation::position),
                deviations,
                members ->
                    SmallMatrices.among(List.copyOf(LazyList.at(rows, members)), covariances),
                progress.part(0, 0.3)),
            biases,
            rows.size(),
            progress.part(0.3, 0.35));
    SignalProduct product = new SignalProduct(split, sites);
    LineErrorProduct lines = new LineErrorProduct(covariances.lineErrors(), rows);
    return ConjugateGradients.solve(
            vector -> {
              double[] sums = new double[vector.length];
              Arrays.setAll(sums, i -> noise[i] * vector[i]);
              biases.addTimes(vector, sums);
              lines.addTimes(vector, sums);
              product.addTimes(vector, sums, progress.held());
              return sums;
            },
            inverse::times,
            Observation.values(rows),
            TOLERANCE,
            progress.part(0.35, 1))
        .map(
            found ->
                new IterativeSolution(
                    split.model(),
                    product.field(found.solution()),
                    biases.estimates(found.solution(), inverse.biasErrors()),
                    unsorted(found.solution(), order),
                    found.iterations()));
  }

  /** Adds the sites of each quantity, and returns the observations' indices in their order. */
  private static int[] sort(
      List<Observation> observations, WavelengthSplit split, List<Sites> sites) {
    List<Quantity> quantities = observations.stream().map(Observation::quantity).toList();
    int[] order = new int[observations.size()];
    int next = 0;
    for (Quantity quantity : new TreeSet<>(quantities)) {
      int[] own =
          IntStream.range(0, order.length).filter(i -> quantities.get(i) == quantity).toArray();
      Sites sorted =
          split.sites(
              quantity,
              LazyList.mapped(LazyList.at(observations, own), Observation::position),
              next);
      sites.add(sorted);
      for (int index : sorted.indices) {
        order[next++] = own[index];
      }
    }
    return order;
  }

  private static double[] unsorted(double[] values, int[] order) {
    double[] found = new double[values.length];
    IntStream.range(0, order.length).forEach(row -> found[order[row]] = values[row]);
    return found;
  }
}
