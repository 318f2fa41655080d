package org.undula.geodesy.collocation.iterative;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.undula.geodesy.Field;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.covariance.SystematicErrors;

/** Multiplies by the covariance matrix of the signal and the slow error among some sites. */
final class SignalProduct {
  /** A third of the least noise, as a share of the signal. */
  private static final double TOLERANCE = Collocation.NOISE_FLOOR / 3;

  /** Of the heap, for the covariances between neighbours. */
  private static final double MEMORY_SHARE = 0.15;

  private final WavelengthSplit split;
  private final List<Sites> sites;
  private final Statistics heights;
  private final List<OnLattice> signal;
  private final List<OnLattice> slowError;
  private final List<NearField> nearFields = new ArrayList<>();

  private record OnLattice(Band band, PlaneWaves waves, List<Taps> taps, double[][] grid) {
    static OnLattice of(Band band, List<Sites> sites) {
      PlaneWaves waves = new PlaneWaves(band.lattice());
      return new OnLattice(
          band,
          waves,
          sites.stream().flatMap(each -> band.taps(each, TOLERANCE).stream()).toList(),
          waves.newGrid());
    }
  }

  SignalProduct(WavelengthSplit split, List<Sites> sites) {
    this.split = split;
    this.sites = sites;
    heights =
        Statistics.of(
            sites.stream()
                .flatMap(each -> each.positions.stream())
                .mapToDouble(Position::height)
                .toArray());
    signal = split.bands().stream().map(band -> OnLattice.of(band, sites)).toList();
    SystematicErrors errors = split.model().errors();
    slowError =
        errors.slowVariance() > 0
            ? List.of(OnLattice.of(SlowErrorBand.over(split.extent(), errors), sites))
            : List.of();
    AtomicLong spareBytes =
        new AtomicLong((long) (MEMORY_SHARE * Runtime.getRuntime().maxMemory()));
    split
        .betweenNeighbours(heights.minimum(), heights.maximum())
        .ifPresent(
            shortWaves -> {
              for (int a = 0; a < sites.size(); a++) {
                for (Sites columns : sites.subList(0, a + 1)) {
                  nearFields.add(new NearField(sites.get(a), columns, shortWaves, spareBytes));
                }
              }
            });
  }

  /** Adds the matrix times a vector to the sums. Not safe for threads. */
  void addTimes(double[] vector, double[] sums, Progress progress) {
    for (OnLattice each : LazyList.joined(List.of(signal, slowError))) {
      progress.update(0);
      each.waves.synthesise(
          each.waves.analyse(each.taps, vector, each.grid), each.taps, sums, each.grid);
    }
    nearFields.forEach(near -> near.addTimes(vector, sums, progress));
  }

  /** The signal that some weights of the sites predict. */
  Field field(double[] weights) {
    return new PredictedSignal(
        split,
        sites,
        weights,
        heights,
        signal.stream()
            .map(
                each ->
                    new PredictedSignal.Spectrum(
                        each.band, each.waves, each.waves.analyse(each.taps, weights, each.grid)))
            .toList());
  }
}
