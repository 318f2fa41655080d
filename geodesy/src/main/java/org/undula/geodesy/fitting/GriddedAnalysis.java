package org.undula.geodesy.fitting;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Field;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quadrature;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.collocation.PatchCollocation;
import org.undula.geodesy.covariance.ModelError;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.LatticeField;
import org.undula.geodesy.method.HighPassDegree;
import org.undula.geodesy.method.ResidualProblem;
import org.undula.geodesy.reduction.DataCoverage;
import org.undula.geodesy.reduction.Residuals;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.FilteredAnalysis;
import org.undula.geodesy.series.GaussScheme;
import org.undula.geodesy.series.HighPassFilter;
import org.undula.geodesy.series.RingAnalysis;
import org.undula.geodesy.series.RingGrid;
import org.undula.geodesy.series.Series;
import org.undula.geodesy.series.SeriesCoordinates;
import org.undula.geodesy.series.SeriesOptions;
import org.undula.geodesy.validation.Folds;

/** Plans a fit by way of a grid: which grid, how the data reach it, and how it is analysed. */
final class GriddedAnalysis {
  private final SeriesFit request;
  private final Residuals residuals;
  private final Monitor monitor;
  private final SeriesData data;
  private final DataCoverage coverage;
  private final Series series;
  private final SeriesCoordinates coordinates;
  private final int rows;
  private final int columns;
  private final boolean onCells;

  GriddedAnalysis(SeriesFit request, Residuals residuals, SeriesData data, Monitor monitor) {
    this.residuals = residuals;
    this.monitor = monitor;
    this.request = request;
    this.data = data;
    coverage = residuals.coverage();
    series = request.series();
    coordinates = data.region().coordinates();
    rows =
        data.cells()
            .map(Lattice::rows)
            .orElse((int) Math.max(2, coordinates.span() / coverage.spacing()));
    columns =
        data.cells()
            .map(Lattice::columns)
            .orElse(
                (int)
                    Math.max(
                        2, coordinates.region().area() / coordinates.span() / coverage.spacing()));
    onCells =
        data.analysis() == Analysis.AREA_MEANS
            || (series == Series.FOURIER && data.cells().isPresent());
  }

  /**
   * The data as fields.
   *
   * @param folds the first holds all the data
   * @param validation how data were left out of the others, in words
   * @param handOver the degree from which scattered data are better than the global model
   */
  record Gridding(
      List<GriddedEstimator.Fold> folds, String validation, Optional<Integer> handOver) {}

  DegreeSearch search() {
    int last = lastDegree();
    Gridding gridding = gridding();
    return new DegreeSearch(
        data.region(),
        new GriddedEstimator(
            data.region(),
            data.trend(),
            shape -> grid(shape, last),
            solver(gridding.handOver),
            gridding.folds,
            gridding.validation),
        last,
        this::shape);
  }

  Gridding gridding() {
    Optional<ResidualProblem> scattered =
        data.lattice().isPresent()
            ? Optional.empty()
            : Optional.of(
                ResidualProblem.of(
                    residuals.with(data.used()),
                    request.estimator(),
                    data.used().get(0).quantity(),
                    monitor));
    List<Observation> all =
        scattered.map(problem -> problem.interpolator(monitor).observations()).orElse(data.used());
    Function<List<Observation>, Field> gridder =
        some ->
            scattered
                .map(
                    problem ->
                        atDataLevel(
                            new PatchCollocation(
                                some, problem.model().covariance().withoutSystematicErrors()),
                            some))
                .orElseGet(() -> LatticeField.of(data.lattice().orElseThrow(), some));
    Folds split =
        Folds.of(
            all, at -> data.region().weight(at) == 1 && coverage.domain().inner().contains(at));
    List<GriddedEstimator.Fold> folds =
        Stream.concat(
                Stream.of(new GriddedEstimator.Fold(gridder.apply(all), split.judged())),
                split.all().stream()
                    .map(
                        fold ->
                            new GriddedEstimator.Fold(
                                gridder.apply(fold.training()), fold.heldOut())))
            .toList();
    String validation =
        split.scheme()
            + " left out of the "
            + (scattered.isEmpty()
                ? "grid and filled from their neighbours"
                : "gridding by collocation");
    return new Gridding(
        folds, validation, scattered.map(problem -> problem.model().handOverDegree()));
  }

  private int lastDegree() {
    Optional<Integer> given = request.options().degree();
    int most =
        !onCells
            ? data.region().supported(series, coverage.spacing(), coverage.area(), given)
            : series == Series.FOURIER
                ? Math.min(series.highestDegree(), Math.max(rows, columns) / 2)
                : 4 * Math.max(rows, columns);
    if (onCells && series == Series.FOURIER && given.orElse(0) > most) {
      throw UndulaException.about(
          Option.SERIES_DEGREE,
          "a grid of %d x %d nodes cannot support degree %d. Give at most %d.",
          columns,
          rows,
          given.orElse(0),
          most);
    }
    return given.orElse(Math.min(SeriesOptions.usualLimit(series), most));
  }

  private Basis.Shape shape(int degree) {
    return series == Series.FOURIER && onCells
        ? new Basis.Shape(
            series, coordinates, Math.min(degree, rows / 2), Math.min(degree, columns / 2), 0)
        : Basis.Shape.of(series, coordinates, degree);
  }

  /** Least squares takes the last degree's grid for every degree, so the data are gridded once. */
  private RingGrid grid(Basis.Shape shape, int last) {
    int degree = shape.degree();
    return switch (data.analysis()) {
      case NEUMANN_FIRST ->
          RingGrid.onSphere(coordinates, Quadrature.equiangular(2 * degree + 1), 2 * degree + 1);
      case NEUMANN_SECOND ->
          RingGrid.onSphere(coordinates, Quadrature.gauss(degree + 1), 2 * degree + 1);
      case GAUSS -> GaussScheme.grid(coordinates, degree);
      default ->
          onCells
              ? RingGrid.ofCells(coordinates, rows, columns)
              : RingGrid.covering(
                  shape(last),
                  Math.max(
                      coverage.spacing(),
                      series.degreeFor(Math.PI / 2, coordinates, coverage.area().trapezoid())
                          / last));
    };
  }

  /**
   * A series without heights is fitted to the field near the data's own height, not at sea level.
   */
  private Field atDataLevel(Field field, List<Observation> observations) {
    if (series.isHarmonic()) {
      return field;
    }
    List<Position> places = Observation.positions(observations);
    return (quantity, positions, progress) -> {
      double[] levels =
          InverseDistance.values(
              places,
              places.stream().mapToDouble(Position::height).toArray(),
              positions,
              Math.PI,
              progress);
      return field.values(
          quantity,
          IntStream.range(0, levels.length)
              .mapToObj(i -> positions.get(i).withHeight(levels[i]))
              .toList(),
          progress);
    };
  }

  private GriddedEstimator.Solver solver(Optional<Integer> handOver) {
    if (data.analysis() == Analysis.GAUSS) {
      return GaussScheme::solve;
    }
    if (data.analysis() != Analysis.LEAST_SQUARES) {
      return data.analysis() == Analysis.AREA_MEANS
          ? RingAnalysis::areaMeans
          : RingAnalysis::quadrature;
    }
    if (!request.converts(residuals)) {
      return RingAnalysis::leastSquares;
    }
    return new FilteredAnalysis(highPass(handOver))::leastSquares;
  }

  /** For gravity that is to become a potential. */
  HighPassFilter highPass(Optional<Integer> handOver) {
    boolean removed = residuals.removed().isPresent();
    if (!removed) {
      monitor.warn(
          "No global model was removed, so other quantities from this series lack the waves"
              + " that are longer than its region.");
    }
    int modelDegree =
        removed ? residuals.modelDegree() : request.options().lowestDegree().orElse(4);
    return HighPassDegree.filter(
        request.options().lowestDegree(),
        modelDegree,
        handOver
            .filter(degree -> removed)
            .orElse(HighPassFilter.usualDegree(modelDegree, ModelError.LEAST_SCALE)),
        monitor);
  }
}
