package org.undula.geodesy.rcr;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.Field;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.PublicApi;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.geodesy.harmonics.SeparationSeries;
import org.undula.geodesy.method.ResidualProblem;
import org.undula.geodesy.rcr.ErrorBudget.Source;
import org.undula.geodesy.reduction.ModelAndTerrain;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.reduction.Residuals;
import org.undula.geodesy.reference.HeightDatum;
import org.undula.geodesy.reference.Surface;
import org.undula.geodesy.sphere.Cap;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.terrain.Dem;

/**
 * The gravity field that remove-compute-restore gives: the reference field plus the fitted
 * residual. It takes heights above sea level. It alone turns a height anomaly into a geoid height,
 * because the separation of the two needs the whole gravity anomaly. Immutable, and safe for
 * threads.
 */
@PublicApi
public final class Solution implements Field {
  private static final Field ZERO = (quantity, positions, progress) -> new double[positions.size()];

  private final Optional<Field> removed;
  private final FittedField residual;
  private final Optional<ReferenceField> reference;
  private final Region region;

  /** Present for a solution from data whose statistics are known. */
  private final Optional<ResidualProblem> problem;

  private Solution(
      Optional<Field> removed,
      FittedField residual,
      Optional<ReferenceField> reference,
      Region region,
      Optional<ResidualProblem> problem) {
    this.problem = problem;
    this.removed = removed;
    this.residual = residual;
    this.reference = reference;
    this.region = region;
  }

  /** The restore step. If nothing was removed, the solution stays a residual. */
  public static Solution of(Residuals residuals, FittedField fitted) {
    return of(residuals, fitted, Optional.empty());
  }

  /**
   * The same. Under a composite model, a surface's errors also hold those of relief finer than the
   * DEM and of N - zeta, and come with an {@link ErrorBudget}.
   */
  public static Solution of(ResidualProblem problem, FittedField fitted) {
    return of(problem.residuals(), fitted, Optional.of(problem));
  }

  private static Solution of(
      Residuals residuals, FittedField fitted, Optional<ResidualProblem> problem) {
    return new Solution(
        residuals.removed(),
        fitted,
        Optional.of(residuals.reference()),
        residuals.coverage().domain().inner(),
        problem);
  }

  /** A regional model whose errors are not known, on the global model that was removed for it. */
  public static Solution of(Optional<ReferenceField> under, Field regional) {
    return new Solution(
        under.map(global -> global.restored().aboveSeaLevel()),
        FittedField.withoutErrors(regional),
        under,
        Cap.WHOLE_SPHERE,
        Optional.empty());
  }

  /** A global model alone, without errors. */
  public static Solution of(ReferenceField reference) {
    return of(Optional.of(reference), ZERO);
  }

  /** Without data: the global model plus the residual terrain, with the errors of both. */
  public static Solution withoutData(ReferenceField reference, Domain domain, Monitor monitor) {
    Optional<Field> terrain = reference.residualTerrain(domain, monitor);
    monitor.warn(
        "No gravity was used. The result is the global model %s%s, and is no better than that model"
            + " is here.",
        reference.model().name(), terrain.isPresent() ? " plus residual terrain" : " alone");
    Field model = reference.restored().aboveSeaLevel();
    return new Solution(
        Optional.of(new ModelAndTerrain(model, terrain)),
        new ModelErrors(reference, terrain, domain.inner()),
        Optional.of(reference),
        domain.inner(),
        Optional.empty());
  }

  /** How a global model's geoid height comes from its height anomaly. */
  public enum Separation {
    /** From the gravity anomaly and the height of the terrain. */
    BOUGUER_PLATE,
    /** From the model's own series, which holds its maker's terrain. */
    MODEL_SERIES,
    /** N is taken as zeta on the ellipsoid. */
    NONE
  }

  /** The one that {@link #ofGlobalModel} uses. Heights above the ellipsoid tell of no terrain. */
  public static Separation separation(ReferenceField reference, HeightDatum datum) {
    return switch (datum) {
      case SEA_LEVEL -> Separation.BOUGUER_PLATE;
      case ELLIPSOID ->
          reference.model().separation().isPresent() ? Separation.MODEL_SERIES : Separation.NONE;
    };
  }

  /**
   * Without data or a DEM, a model's own series is the best N - zeta: it holds its maker's finer
   * terrain.
   */
  public static boolean takesModelSeries(ReferenceField reference) {
    return reference.dem().isEmpty() && reference.model().separation().isPresent();
  }

  /** A global model alone. */
  public static double[] ofGlobalModel(
      ReferenceField reference,
      Quantity quantity,
      List<Position> positions,
      HeightDatum datum,
      Progress progress) {
    return switch (datum) {
      case SEA_LEVEL -> of(reference).values(quantity, positions, progress);
      case ELLIPSOID ->
          reference
              .model()
              .separation()
              .filter(series -> quantity == Quantity.GEOID_HEIGHT)
              .map(series -> geoidBySeries(reference, series, positions, progress))
              .orElseGet(
                  () -> reference.restored().values(functional(quantity), positions, progress));
    };
  }

  /** The series starts from zeta on the ellipsoid, whatever the heights of the positions. */
  private static double[] geoidBySeries(
      ReferenceField reference,
      SeparationSeries series,
      List<Position> positions,
      Progress progress) {
    List<Position> feet = LazyList.mapped(positions, at -> at.withHeight(0));
    double[] values =
        reference.restored().values(Quantity.HEIGHT_ANOMALY, feet, progress.part(0, 0.5));
    double[] separations = series.values(feet, progress.part(0.5, 1));
    Arrays.setAll(values, i -> values[i] + separations[i]);
    return values;
  }

  /**
   * The same residuals with what was removed already evaluated for a target, so that several
   * solutions restore it at the cost of one.
   */
  public static Residuals tabulated(Residuals residuals, Target target, Monitor monitor) {
    List<Quantity> needed =
        target.quantity() == Quantity.GEOID_HEIGHT
            ? List.of(Quantity.HEIGHT_ANOMALY, Quantity.ANOMALY)
            : List.of(target.quantity());
    return new Residuals(
        residuals.dataset(),
        residuals.observations(),
        residuals.coverage(),
        residuals.reference(),
        residuals
            .removed()
            .map(
                field ->
                    monitor.during(
                        Stage.TABULATING_REFERENCE,
                        progress -> field.tabulated(needed, target.points(), progress))),
        Optional.empty(),
        residuals.provenance());
  }

  /** The functional of the disturbing potential that a quantity starts from. */
  static Quantity functional(Quantity quantity) {
    return switch (quantity) {
      case GEOID_HEIGHT -> Quantity.HEIGHT_ANOMALY;
      case HEIGHT_ANOMALY, ANOMALY, DISTURBANCE, POTENTIAL, XI, ETA, TZZ -> quantity;
    };
  }

  /** N - zeta at points on the ground, and its errors. */
  Estimate separations(List<Position> ground, Progress progress) {
    Estimate anomalies = residual.estimate(Quantity.ANOMALY, ground, progress.part(0, 0.4));
    double[] values =
        restore(Quantity.ANOMALY, ground, anomalies.values(), progress.part(0.4, 0.9));
    Arrays.setAll(values, i -> GeoidSeparation.at(ground.get(i), values[i]));
    return new Estimate(
        values,
        GeoidSeparation.errors(
            reference.flatMap(ReferenceField::dem),
            ground,
            anomalies.errors(),
            progress.part(0.9, 1)));
  }

  /** Whether the global model is in it, or it is only a residual. */
  public boolean holdsGlobalModel() {
    return removed.isPresent();
  }

  /** The surface for heights that a quantity of it is; a residual is none. */
  public Optional<Surface> surface(Quantity quantity) {
    return Surface.of(quantity).filter(surface -> holdsGlobalModel());
  }

  /**
   * The point on the DEM's surface at a longitude and a latitude in degrees. A quasigeoid and a
   * geoid are both evaluated there.
   *
   * @throws UndulaException if the reference field has no DEM, or the DEM does not reach the point
   */
  @PublicApi
  public Position onGround(double longitude, double latitude) {
    Dem dem =
        reference
            .flatMap(ReferenceField::dem)
            .orElseThrow(
                () ->
                    UndulaException.about(
                        Option.DEM, "none was given. Give one, or give the point's own height."));
    return dem.drape(List.of(Position.ofDegrees(longitude, latitude, 0)), 0, Monitor.NONE).get(0);
  }

  /**
   * A quantity and its standard error at positions whose heights are above sea level. For a geoid
   * height they must lie on the ground. One call for many positions is far faster than a call for
   * each.
   *
   * @param warnings hears each doubt about the result
   * @throws UndulaException if a position lies outside the region that was solved for
   */
  @PublicApi
  public Estimate estimate(Quantity quantity, List<Position> positions, Consumer<String> warnings) {
    for (Position at : positions) {
      if (!region.contains(at)) {
        throw UndulaException.of(
            "Longitude %.4f, latitude %.4f lies outside the area that was solved for. Solve for an"
                + " area that holds it.",
            at.longitudeDegrees(), at.latitudeDegrees());
      }
    }
    return positions.isEmpty()
        ? new Estimate(new double[0], new double[0])
        : estimate(quantity, positions, Optional.empty(), false, Monitor.ofWarnings(warnings));
  }

  /** With the indices of some positions, errors are computed there and interpolated to the rest. */
  public Estimate estimate(
      Quantity quantity, List<Position> positions, Optional<int[]> errorSample, Monitor monitor) {
    return estimate(quantity, positions, errorSample, true, monitor);
  }

  private Estimate estimate(
      Quantity quantity,
      List<Position> positions,
      Optional<int[]> errorSample,
      boolean withBudget,
      Monitor monitor) {
    Quantity functional = functional(quantity);
    Estimate predicted =
        monitor.during(
            Stage.PREDICTING,
            progress ->
                errorSample
                    .map(sample -> withSampledErrors(functional, positions, sample, progress))
                    .orElseGet(() -> residual.estimate(functional, positions, progress)));
    predicted.diagnostics().forEach(monitor::notice);
    if (removed.isEmpty()) {
      problem.ifPresent(solved -> monitor.notice(ErrorSources.of(solved.model(), Set.of())));
      return new Estimate(predicted.values(), predicted.errors());
    }
    monitor.notice(new Diagnostic.Values("Predicted residual", quantity, predicted.values()));
    Field under =
        removed.get() instanceof ModelAndTerrain parts
            ? parts.tellingTerrain(
                terrain -> monitor.notice(Departure.of(functional, terrain, predicted.values())))
            : removed.get();
    double[] values =
        monitor.during(
            Stage.RESTORING,
            progress -> restore(under, quantity, positions, predicted.values(), progress));
    Optional<ResidualProblem> ofSurface =
        problem.filter(solved -> surface(quantity).isPresent() && solved.model().isComposite());
    if (quantity == Quantity.GEOID_HEIGHT && problem.isPresent() && ofSurface.isEmpty()) {
      monitor.warn(
          "The geoid's errors lack that of N - zeta, a centimetre or more under ground 1 km high."
              + " They hold it only where the covariance function is fitted by likelihood.");
    }
    Map<Source, TerrainError> ofTerrain = new EnumMap<>(Source.class);
    ofSurface.ifPresent(
        solved ->
            ofTerrain.putAll(
                monitor.during(
                    Stage.TERRAIN_ERROR,
                    progress -> terrainErrors(solved, quantity, positions, progress))));
    groundErrors(quantity, positions, monitor)
        .ifPresent(ground -> ofTerrain.put(Source.GROUND_HEIGHT, TerrainError.ofLocal(ground)));
    ofSurface
        .filter(solved -> withBudget)
        .flatMap(
            solved ->
                monitor.during(
                    Stage.ERROR_BUDGET,
                    progress ->
                        ErrorBudgeting.of(
                            solved, positions, predicted.errors(), ofTerrain, progress)))
        .ifPresent(monitor::notice);
    problem.ifPresent(
        solved -> monitor.notice(ErrorSources.of(solved.model(), ofTerrain.keySet())));
    double[] errors = predicted.errors().clone();
    ofTerrain
        .values()
        .forEach(part -> Arrays.setAll(errors, i -> Math.hypot(errors[i], part.at(i))));
    return new Estimate(values, errors);
  }

  private static Map<Source, TerrainError> terrainErrors(
      ResidualProblem problem, Quantity quantity, List<Position> positions, Progress progress) {
    Map<Source, TerrainError> errors = new EnumMap<>(Source.class);
    problem
        .residuals()
        .reference()
        .dem()
        .map(dem -> new FineReliefError(problem.residuals(), dem))
        .ifPresent(
            relief ->
                errors.put(
                    Source.FINE_RELIEF, relief.at(quantity, positions, progress.part(0, 0.5))));
    if (quantity == Quantity.GEOID_HEIGHT) {
      errors.put(
          Source.GEOID_SEPARATION,
          TerrainError.ofLocal(GeoidSeparation.errors(problem, positions, progress.part(0.5, 1))));
    }
    return errors;
  }

  /**
   * The errors of a geoid or a quasigeoid at positions on a coarse ground, from those of its
   * height; empty on any other ground. A height anomaly changes with height by the gravity
   * disturbance over gamma.
   */
  public Optional<double[]> groundErrors(
      Quantity quantity, List<Position> positions, Monitor monitor) {
    return reference
        .filter(global -> surface(quantity).isPresent() && global.coarseGround().isPresent())
        .map(
            global ->
                GroundError.at(
                    global.coarseGround().orElseThrow(),
                    positions,
                    progress ->
                        quantity == Quantity.GEOID_HEIGHT
                            ? positions.stream()
                                .mapToDouble(GeoidSeparation::perMetreOfHeight)
                                .toArray()
                            : GroundError.verticalGradients(global, positions, progress),
                    monitor));
  }

  private Estimate withSampledErrors(
      Quantity quantity, List<Position> positions, int[] sample, Progress progress) {
    List<Position> some = Arrays.stream(sample).mapToObj(positions::get).toList();
    Estimate sampled = residual.estimate(quantity, some, progress.part(0, 0.8));
    return new Estimate(
        residual.values(quantity, positions, progress.part(0.8, 0.98)),
        InverseDistance.values(some, sampled.errors(), positions, Math.PI, progress.part(0.98, 1)),
        sampled.diagnostics());
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    return restore(
        quantity,
        positions,
        residual.values(functional(quantity), positions, progress.part(0, 0.5)),
        progress.part(0.5, 1));
  }

  private double[] restore(
      Quantity quantity, List<Position> positions, double[] predicted, Progress progress) {
    return restore(removed.orElse(ZERO), quantity, positions, predicted, progress);
  }

  private double[] restore(
      Field under,
      Quantity quantity,
      List<Position> positions,
      double[] predicted,
      Progress progress) {
    boolean geoid = quantity == Quantity.GEOID_HEIGHT;
    if (geoid && residual instanceof ModelErrors alone && takesModelSeries(alone.reference())) {
      return ofGlobalModel(alone.reference(), quantity, positions, HeightDatum.ELLIPSOID, progress);
    }
    double[] values =
        under.values(functional(quantity), positions, progress.part(0, geoid ? 0.5 : 1));
    Arrays.setAll(values, i -> values[i] + predicted[i]);
    if (geoid) {
      double[] anomalies = values(Quantity.ANOMALY, positions, progress.part(0.5, 1));
      Arrays.setAll(values, i -> values[i] + GeoidSeparation.at(positions.get(i), anomalies[i]));
    }
    return values;
  }
}
