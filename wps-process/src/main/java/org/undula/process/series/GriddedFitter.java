package org.undula.process.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.undula.geodesy.Field;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.RingGrid;
import org.undula.geodesy.series.SeriesField;
import org.undula.geodesy.series.SeriesModel;
import org.undula.geodesy.series.Trend;

/**
 * Fits values that were first brought to a grid. It is judged by points that were kept out of the
 * gridding.
 */
final class GriddedFitter implements Fitter {
  /** A sample of this many points judges a fit to 1 %. */
  private static final int MOST_CHECKS = 5000;

  private final Frame frame;
  private final Quantity quantity;
  private final Trend trend;
  private final Function<Basis.Shape, RingGrid> grids;
  private final Solver solver;
  private final List<Fold> folds;
  private final String validation;
  private final Map<List<Object>, double[]> samples = new HashMap<>();

  /** One of the ways in {@link RingAnalysis}. */
  @FunctionalInterface
  interface Solver {
    SeriesField solve(
        Basis basis, RingGrid grid, Quantity quantity, double[] values, Progress progress);
  }

  /** A field made from some of the data, and the points to compare its fit with. */
  record Fold(Field gridded, List<Observation> checks) {}

  /** The first fold holds all the data; with no other, its checks are independent of the grid. */
  GriddedFitter(
      Frame frame,
      Trend trend,
      Function<Basis.Shape, RingGrid> grids,
      Solver solver,
      List<Fold> folds,
      String validation) {
    this.frame = frame;
    this.quantity = folds.get(0).checks.get(0).quantity();
    this.trend = trend;
    this.grids = grids;
    this.solver = solver;
    this.folds = folds;
    this.validation = validation;
  }

  /** Few points are each left out once, a fifth at a time; of many, one tenth is enough. */
  static List<Fold> folds(
      List<Observation> all,
      Predicate<Position> judged,
      Function<List<Observation>, Field> gridder) {
    List<Observation> inside =
        all.stream()
            .filter(each -> judged.test(each.position()))
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(inside, new Random(0));
    List<Fold> folds = new ArrayList<>(List.of(new Fold(gridder.apply(all), inside)));
    int parts = inside.size() < 1000 ? 5 : 10;
    for (int k = 0; k < (parts == 5 ? parts : 1); k++) {
      Set<Observation> out =
          new LinkedHashSet<>(
              inside.subList(k * inside.size() / parts, (k + 1) * inside.size() / parts));
      folds.add(
          new Fold(
              gridder.apply(all.stream().filter(each -> !out.contains(each)).toList()),
              List.copyOf(out)));
    }
    return folds;
  }

  @Override
  public String validation() {
    return validation;
  }

  @Override
  public Trial fit(Basis basis, Progress progress) {
    RingGrid grid = grids.apply(basis.shape());
    // Each check costs a ring of K^2 / 2 terms on the mapped sphere.
    int most =
        (int) Math.max(150, Math.min(MOST_CHECKS, 2e9 / Math.pow(basis.shape().degree(), 2)));
    List<SeriesModel> models = new ArrayList<>();
    List<double[]> misses = new ArrayList<>();
    for (int k = 0; k < folds.size(); k++) {
      Fold fold = folds.get(k);
      Progress part = progress.part((double) k / folds.size(), (k + 1.0) / folds.size());
      double[] values =
          samples.computeIfAbsent(
              List.of(k, grid.u().length, grid.spokes()[0]),
              key -> frame.sample(fold.gridded, quantity, grid, trend, part.held()));
      SeriesModel model = new SeriesModel(solver.solve(basis, grid, quantity, values, part), trend);
      misses.add(
          Observation.values(
              model.removeFrom(
                  fold.checks.subList(0, Math.min(most, fold.checks.size())), part.part(1, 1))));
      if (k == 0) {
        models.add(model);
      }
    }
    return new Trial(
        models.get(0),
        misses.get(0),
        misses.stream().skip(misses.size() > 1 ? 1 : 0).flatMapToDouble(Arrays::stream).toArray(),
        Double.NaN);
  }
}
