package org.undula.geodesy.method;

import java.util.List;
import java.util.Optional;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.collocation.Collocation;
import org.undula.geodesy.collocation.OutlierTest;
import org.undula.geodesy.collocation.iterative.IterativeSolution;
import org.undula.geodesy.collocation.tiled.TileRunner;
import org.undula.geodesy.collocation.tiled.TileSizes;
import org.undula.geodesy.collocation.tiled.TiledCollocation;
import org.undula.geodesy.collocation.tiled.TiledErrors;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.linear.Backend;
import org.undula.geodesy.stochastic.StochasticModel;

/**
 * Least-squares collocation (LSC) of the residuals: in one matrix, or if they are too many for
 * that, by iteration or else in tiles.
 *
 * @param solveLimit the most points in one solve; empty for the usual number
 * @param tiles solves the tiles, if there are any
 */
public record LeastSquaresCollocation(Optional<Integer> solveLimit, TileRunner tiles)
    implements ResidualMethod {
  public static final LeastSquaresCollocation DEFAULT =
      new LeastSquaresCollocation(Optional.empty(), TileRunner.IN_PROCESS);

  /**
   * With fewer values in a solve, the means round a tile grow coarse enough to cost millimetres.
   */
  private static final int SMALLEST_SOUND_TILE = 1000;

  /** The size of the problem, and what solves it. */
  public record Size(int points, Backend backend, Optional<TileSizes> tiling)
      implements Diagnostic {}

  /** How many steps of conjugate gradients the solution took. */
  public record Iterations(int count) implements Diagnostic {}

  /** How many sigmas were below the least noise that a solve allows. */
  public record SigmasRaised(int count) implements Diagnostic {}

  /** The constants estimated for the data sets. */
  public record Biases(List<Collocation.Bias> all) implements Diagnostic {}

  @Override
  public FittedField fit(ResidualProblem problem, Monitor monitor) {
    int limit = SolveLimit.of(solveLimit, monitor);
    List<Observation> data = problem.observations();
    StochasticModel model = problem.model();
    if (data.size() <= limit) {
      monitor.notice(new Size(data.size(), Backend.best(), Optional.empty()));
      return inOneSolve(data, model, monitor);
    }
    return byIteration(data, model, problem.quantity(), monitor)
        .orElseGet(
            () ->
                inTiles(
                    data,
                    model,
                    TileSizes.of(
                        Observation.positions(data), limit, problem.residuals().modelDegree()),
                    monitor));
  }

  /** Empty where the tiles fit functions of their own, or the function has no degree variances. */
  private Optional<FittedField> byIteration(
      List<Observation> data, StochasticModel model, Quantity wanted, Monitor monitor) {
    if (CompositeCovariance.of(model.covariance()).isEmpty() || tilesFitTheirOwn(model)) {
      return Optional.empty();
    }
    Optional<IterativeSolution> found =
        monitor.during(
            Stage.SOLVING,
            progress -> IterativeSolution.of(data, model.covariance(), model.biases(), progress));
    if (found.isEmpty()) {
      monitor.warn(
          "The data are too wide, too uneven or in too many sets for one solution, so they were"
              + " solved in tiles. Those can miss the long waves by half of the stated error. Give"
              + " a smaller area, or thin the densest surveys.");
      return Optional.empty();
    }
    monitor.notice(
        new Size(
            data.size(), Backend.best(), Optional.of(TileSizes.forErrors(data.size(), wanted))));
    monitor.notice(new Iterations(found.get().iterations()));
    monitor.notice(new Biases(found.get().biases()));
    return Optional.of(
        monitor.during(
            Stage.LAYING_OUT_TILES,
            progress -> new TiledErrors(data, found.get(), model.blunders(), tiles)));
  }

  private static boolean tilesFitTheirOwn(StochasticModel model) {
    return model.fitted() && !model.isComposite();
  }

  private static FittedField inOneSolve(
      List<Observation> data, StochasticModel model, Monitor monitor) {
    Collocation fitted =
        monitor.during(
            Stage.SOLVING,
            progress ->
                new Collocation(
                    data, model.covariance(), model.biases(), Backend.best(), progress));
    monitor.notice(new SigmasRaised(fitted.raisedSigmas()));
    monitor.notice(new Biases(fitted.biases()));
    OutlierTest.of(
            monitor.during(Stage.VALIDATING_COLLOCATION, progress -> fitted.leaveOneOut()),
            model.blunders())
        .forEach(monitor::notice);
    return fitted;
  }

  private FittedField inTiles(
      List<Observation> data, StochasticModel model, TileSizes sizes, Monitor monitor) {
    monitor.notice(new Size(data.size(), Backend.best(), Optional.of(sizes)));
    TiledCollocation tiled =
        monitor.during(
            Stage.SHARED_COLLOCATION,
            progress ->
                new TiledCollocation(
                    data,
                    new TiledCollocation.Settings(
                        model.covariance(),
                        tilesFitTheirOwn(model),
                        model.biases(),
                        sizes,
                        model.blunders()),
                    tiles,
                    progress));
    monitor.notice(new Biases(tiled.biases()));
    if (sizes.tile() < SMALLEST_SOUND_TILE) {
      monitor.warn(
          "Tiles of only %d values can miss one whole solve by a centimetre or more. Raise %s to"
              + " %d.",
          sizes.tile(), Option.SOLVE_LIMIT, SMALLEST_SOUND_TILE);
    }
    return tiled;
  }
}
