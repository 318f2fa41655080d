package org.undula.geodesy.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Progress;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.method.LscInterpolator;
import org.undula.geodesy.method.ResidualMethod;
import org.undula.geodesy.method.ResidualProblem;
import org.undula.geodesy.stochastic.StochasticModel;

/**
 * Cross-validation of any method: it is fitted again without some of the observations in the area,
 * and predicts them. The stochastic model stays that of all the data. Each fold costs one fit.
 *
 * <p>A fitted field holds neither the data's biases nor their slow error, but a held-out value
 * does. Under a composite model, both are estimated from a fold's training data and taken off all
 * its values. Every method then starts from the same data, and is judged by the same.
 */
public final class CrossValidation {
  /** With fewer, a fold would be empty. */
  private static final int FEWEST_POINTS = 5;

  private final Folds folds;
  private final List<Trial> trials;
  private final boolean holdsBiases;

  private record Trial(ResidualProblem training, List<Observation> heldOut) {}

  /** Where the problem's methods share an interpolator, so do each fold's. */
  public CrossValidation(ResidualProblem problem, Progress progress) {
    folds = Folds.of(problem.observations(), problem.coverage().area()::contains);
    if (folds.judged().size() < FEWEST_POINTS) {
      throw UndulaException.of(
          "%d {point in the area is|points in the area are} too few to cross-validate; %d are"
              + " needed.",
          folds.judged().size(), FEWEST_POINTS);
    }
    holdsBiases = problem.model().biases() && !problem.model().isComposite();
    trials = folds.all().stream().map(fold -> trial(problem, fold, progress)).toList();
  }

  private static Trial trial(ResidualProblem problem, Folds.Fold fold, Progress progress) {
    ResidualProblem rest = problem.with(fold.training());
    if (!problem.model().isComposite()) {
      return new Trial(
          problem.gridding().isPresent() ? rest.gridded(quiet(progress)) : rest, fold.heldOut());
    }
    LscInterpolator gridding = rest.interpolator(quiet(progress));
    StochasticModel model = problem.model();
    return new Trial(
        new ResidualProblem(
            rest.residuals().with(gridding.observations()),
            new StochasticModel(
                model.signal(),
                model.covariance().withoutSystematicErrors(),
                model.fitted(),
                false,
                model.handOverDegree(),
                model.empirical(),
                model.blunders()),
            rest.quantity(),
            rest.screening(),
            Optional.of(gridding)),
        gridding.coarse().lessSystematicErrors(fold.heldOut(), progress.held()));
  }

  private static Monitor quiet(Progress progress) {
    return Monitor.of(progress, diagnostic -> {});
  }

  /** What is held out, in words. */
  public String scheme() {
    return folds.scheme();
  }

  /** The held-out observations themselves: the prediction errors of a field of zero. */
  public List<Observation> heldOut() {
    return lessBiases(trials.stream().flatMap(trial -> trial.heldOut.stream()).toList());
  }

  /** Each held-out observation less the method's prediction of it. */
  public List<Observation> predictionErrors(ResidualMethod method, Progress progress) {
    List<Observation> errors = new ArrayList<>();
    int count = trials.size();
    for (int k = 0; k < count; k++) {
      Progress part = progress.part((double) k / count, (k + 1.0) / count);
      errors.addAll(
          method.fit(trials.get(k).training, quiet(part)).removeFrom(trials.get(k).heldOut, part));
    }
    return lessBiases(errors);
  }

  /** Under any other model, each data set's mean error is taken as its bias. */
  private List<Observation> lessBiases(List<Observation> errors) {
    return holdsBiases
        ? Observation.byQuantity(errors).values().stream()
            .flatMap(kind -> Observation.centredByDataSet(kind).stream())
            .toList()
        : errors;
  }
}
