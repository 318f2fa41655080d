package org.undula.geodesy.collocation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.undula.geodesy.Minimizer;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.covariance.Covariances;
import org.undula.geodesy.sphere.Neighbours;

/**
 * Estimates the noise of observations that come without sigmas: the level at which a sample of them
 * is likeliest, each predicted from its neighbours. It takes in whatever is too local for the
 * covariance model to describe, not only the instrument's error.
 */
public final class NoiseEstimate {
  private static final int SAMPLE = 1000;
  private static final int NEIGHBOURS = 24;

  /**
   * Student's t with so many degrees of freedom stands for the errors, so blunders weigh little.
   */
  private static final double FREEDOM = 8;

  private NoiseEstimate() {}

  /** A point and its neighbours in their covariance's eigenvectors, where noise is a mere shift. */
  private record Patch(double[] eigenvalues, double[] centre, double[] data) {
    double cost(double sigma) {
      double precision = 0;
      double weighted = 0;
      for (int k = 0; k < centre.length; k++) {
        double gain = centre[k] / (Math.max(0, eigenvalues[k]) + sigma * sigma);
        precision += gain * centre[k];
        weighted += gain * data[k];
      }
      return (FREEDOM + 1) * Math.log1p(weighted * weighted / precision / (FREEDOM - 2))
          - Math.log(precision);
    }
  }

  /** The standard deviation, in SI units, for observations of one quantity. */
  public static double of(
      List<Observation> observations, Covariances covariances, Progress progress) {
    List<Position> positions = Observation.positions(observations);
    Quantity quantity = observations.get(0).quantity();
    double signal = Math.sqrt(covariances.variances(quantity, positions.subList(0, 1))[0]);
    Statistics values = Statistics.of(Observation.values(observations));
    Neighbours tree = new Neighbours(positions);
    List<Position> sample = new ArrayList<>(positions);
    Collections.shuffle(sample, new Random(0));
    Patch[] patches = new Patch[Math.min(SAMPLE, sample.size())];
    Parallel.forEach(
        patches.length,
        progress,
        i ->
            patches[i] =
                patch(
                    tree.nearest(sample.get(i), NEIGHBOURS + 1).stream()
                        .map(found -> observations.get(found.index()))
                        .toList(),
                    values.mean(),
                    covariances));
    return Minimizer.search(
        Collocation.LEAST_NOISE * signal,
        Math.max(signal, 2 * values.deviation()),
        sigma -> Arrays.stream(patches).mapToDouble(patch -> patch.cost(sigma)).sum());
  }

  private static Patch patch(List<Observation> near, double mean, Covariances covariances) {
    DMatrixRMaj matrix =
        new DMatrixRMaj(covariances.among(near.get(0).quantity(), Observation.positions(near)));
    double scale = matrix.get(0, 0);
    CommonOps_DDRM.divide(matrix, scale);
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(near.size(), true, true);
    if (!eigen.decompose(matrix)) {
      throw UndulaException.of(
          "The noise cannot be estimated near %s. Give the input 'noise'.", near.get(0).label());
    }
    Patch patch =
        new Patch(new double[near.size()], new double[near.size()], new double[near.size()]);
    for (int k = 0; k < near.size(); k++) {
      DMatrixRMaj vector = requireNonNull(eigen.getEigenVector(k));
      patch.eigenvalues[k] = scale * eigen.getEigenvalue(k).real;
      patch.centre[k] = vector.get(0);
      for (int i = 0; i < near.size(); i++) {
        patch.data[k] += vector.get(i) * (near.get(i).value() - mean);
      }
    }
    return patch;
  }
}
