package org.undula.process.series;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.geodesy.Field;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quadrature;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.collocation.PatchCollocation;
import org.undula.geodesy.covariance.ModelError;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.LatticeField;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.Chart;
import org.undula.geodesy.series.DirectFit;
import org.undula.geodesy.series.RingAnalysis;
import org.undula.geodesy.series.RingGrid;
import org.undula.geodesy.series.Series;
import org.undula.geodesy.series.TrapezoidChart;
import org.undula.geodesy.series.Trend;
import org.undula.geodesy.sphere.Trapezoid;
import org.undula.process.series.FitInputs.Analysis;
import org.undula.process.step.CovarianceInputs;
import org.undula.process.step.Gridding;
import org.undula.process.step.Report;
import org.undula.process.step.Residuals;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.Source;
import org.undula.process.step.Stochastics;

/**
 * How one data set is to be fitted: on which region, by which means and up to which degree.
 *
 * @param shapes the basis for each degree
 */
record FitPlan(Frame frame, Fitter fitter, int lastDegree, IntFunction<Basis.Shape> shapes) {
  /** Up to this many scattered points are fitted directly by default. */
  private static final int USUALLY_DIRECT = 1000;

  private static final int FEWEST_POINTS = 6;

  /**
   * A surface needs a margin only to keep the series' edge away: this share of the area's radius.
   */
  private static final double SURFACE_MARGIN = 0.3;

  /** What a plan is made from. */
  record Request(
      Setting setting,
      Residuals residuals,
      FitInputs fit,
      SeriesInputs size,
      CovarianceInputs covariance,
      boolean marginGiven,
      Run run) {
    Series series() {
      return fit.series();
    }

    Quantity quantity() {
      return residuals.observations().get(0).quantity();
    }

    /** Gravity that is to become a potential needs distant data, and care for its long waves. */
    boolean converts() {
      return series().isHarmonic() && quantity().isGravity();
    }
  }

  static FitPlan of(Request request) {
    Setting setting = request.setting;
    List<Observation> all = request.residuals.observations();
    if (all.stream().anyMatch(each -> each.quantity() != request.quantity())) {
      throw UndulaException.of(
          "Input 'gravity': it mixes anomalies and disturbances, and a series is fitted to one"
              + " quantity. Give one kind.");
    }
    List<Position> places = Observation.positions(all);
    boolean level =
        !request.series().isHarmonic() || places.stream().allMatch(place -> place.height() == 0);
    Optional<Lattice> lattice =
        Source.latticeOf(places).filter(nodes -> level && nodes.size() >= all.size());
    Analysis analysis =
        request.fit.analysis() != Analysis.AUTO
            ? request.fit.analysis()
            : request.fit.damping().isPresent()
                    || (lattice.isEmpty() && !request.converts() && all.size() <= USUALLY_DIRECT)
                ? Analysis.DIRECT
                : Analysis.LEAST_SQUARES;
    request.run.report().used("analysis", analysis);
    boolean bare = !request.series().isHarmonic() && analysis != Analysis.DIRECT;
    double margin =
        request.marginGiven || request.converts()
            ? setting.domain().margin()
            : bare
                ? 0
                : Math.min(
                    setting.domain().margin(), SURFACE_MARGIN * setting.area().cap().radius());
    Frame wide =
        Frame.around(
            request.series(),
            setting.area(),
            places,
            margin,
            bare ? request.size.taper().or(() -> Optional.of(0.0)) : request.size.taper());
    Optional<Lattice> cells =
        lattice
            .filter(nodes -> bare)
            .map(nodes -> cropped(nodes, (Trapezoid) wide.chart().region()));
    Frame frame =
        cells
            .map(nodes -> new Frame(new TrapezoidChart(outline(nodes)), wide.taper()))
            .orElse(wide);
    Map<Boolean, List<Observation>> inside =
        all.stream()
            .collect(
                Collectors.partitioningBy(
                    each -> frame.chart().region().contains(each.position())));
    List<Observation> used = inside.getOrDefault(true, List.of());
    String input = setting.data().get(0).input();
    request
        .run
        .report()
        .leftOut(
            input,
            "outside the series' region",
            inside.getOrDefault(false, List.of()).stream().map(Observation::label).toList());
    request.run.report().rows(input).put("rowsUsed", used.size());
    if (used.stream().filter(each -> setting.domain().inner().contains(each.position())).count()
        < FEWEST_POINTS) {
      throw UndulaException.of(
          "Input '%s': fewer than %d points lie in the area, too few to fit and check a series."
              + " Give more.",
          input, FEWEST_POINTS);
    }
    Trend trend =
        !request.series().isHarmonic()
            ? Trend.fit(frame.chart(), Observation.positions(used), Observation.values(used))
            : request.converts() && request.residuals.removedHere() && analysis != Analysis.DIRECT
                ? Trend.NONE
                : new Trend(Statistics.of(Observation.values(used)).mean(), 0, 0);
    return analysis == Analysis.DIRECT
        ? direct(request, frame, used, trend)
        : gridded(request, frame, analysis, used, trend, lattice, cells);
  }

  private static FitPlan direct(Request request, Frame frame, List<Observation> used, Trend trend) {
    Series series = request.series();
    if (used.size() > DirectFit.MOST_POINTS) {
      throw UndulaException.of(
          "Input 'analysis': a direct fit takes %d points, and there are %d. Give least-squares.",
          DirectFit.MOST_POINTS, used.size());
    }
    IntFunction<Basis.Shape> shapes = degree -> Basis.Shape.of(series, frame.chart(), degree);
    int fits =
        IntStream.iterate(1, degree -> degree + 1)
            .filter(degree -> shapes.apply(degree + 1).unknowns() > DirectFit.MOST_UNKNOWNS)
            .findFirst()
            .orElseThrow();
    int supported =
        frame.supported(
            series, request.setting.spacing(), request.setting.area(), request.size.degree());
    if (request.size.degree().orElse(0) > fits) {
      throw UndulaException.of(
          "Input 'degree': a direct fit of %s runs to degree %d. Give at most that, or set analysis"
              + " to least-squares.",
          Text.label(series), fits);
    }
    if (request.converts()) {
      request
          .run
          .report()
          .warn(
              "A direct fit keeps the long waves of the gravity, which are magnified in a height"
                  + " anomaly. For one, use least-squares.");
    }
    return new FitPlan(
        frame,
        new DirectFitter(
            Stochastics.merged(used, request.run.report()), trend, request.fit.damping()),
        request.size.degree().orElse(Math.min(fits, supported)),
        shapes);
  }

  private static FitPlan gridded(
      Request request,
      Frame frame,
      Analysis analysis,
      List<Observation> used,
      Trend trend,
      Optional<Lattice> lattice,
      Optional<Lattice> cells) {
    Setting setting = request.setting;
    Series series = request.series();
    Chart chart = frame.chart();
    int rows = cells.map(Lattice::rows).orElse((int) Math.max(2, chart.span() / setting.spacing()));
    int columns =
        cells
            .map(Lattice::columns)
            .orElse((int) Math.max(2, chart.region().area() / chart.span() / setting.spacing()));
    boolean onCells =
        analysis == Analysis.AREA_MEANS || (series == Series.FOURIER && cells.isPresent());
    int last =
        request
            .size
            .degree()
            .orElse(
                Math.min(
                    SeriesInputs.usualLimit(series),
                    !onCells
                        ? frame.supported(
                            series, setting.spacing(), setting.area(), Optional.empty())
                        : series == Series.FOURIER
                            ? Math.max(rows, columns) / 2
                            : 4 * Math.max(rows, columns)));
    if (!onCells) {
      frame.supported(series, setting.spacing(), setting.area(), request.size.degree());
    } else if (series == Series.FOURIER
        && last > Math.min(series.highestDegree(), Math.max(rows, columns) / 2)) {
      throw UndulaException.of(
          "Input 'degree': a grid of %d x %d nodes cannot support degree %d. Give at most %d.",
          columns, rows, last, Math.min(series.highestDegree(), Math.max(rows, columns) / 2));
    }
    IntFunction<Basis.Shape> shapes =
        degree ->
            series == Series.FOURIER && onCells
                ? new Basis.Shape(
                    series, chart, Math.min(degree, rows / 2), Math.min(degree, columns / 2), 0)
                : Basis.Shape.of(series, chart, degree);
    double step =
        Math.max(
            setting.spacing(),
            series.degreeFor(Math.PI / 2, chart, setting.area().trapezoid()) / last);
    Function<Basis.Shape, RingGrid> grids =
        shape ->
            switch (analysis) {
              case NEUMANN_FIRST ->
                  RingGrid.onSphere(
                      chart,
                      Quadrature.equiangular(2 * shape.degree() + 1),
                      2 * shape.degree() + 1);
              case NEUMANN_SECOND ->
                  RingGrid.onSphere(
                      chart, Quadrature.gauss(shape.degree() + 1), 2 * shape.degree() + 1);
              default ->
                  onCells
                      ? RingGrid.ofCells(chart, rows, columns)
                      : RingGrid.covering(shapes.apply(last), step);
            };
    Optional<Gridding> gridding =
        lattice.isPresent()
            ? Optional.empty()
            : Optional.of(Gridding.of(setting, used, request.covariance, request.run));
    Function<List<Observation>, Field> gridder =
        some ->
            gridding
                .<Field>map(
                    each ->
                        atDataLevel(
                            new PatchCollocation(some, each.stochastics().model()), some, series))
                .orElseGet(() -> LatticeField.of(lattice.orElseThrow(), some));
    List<GriddedFitter.Fold> folds =
        GriddedFitter.folds(
            gridding.map(Gridding::observations).orElse(used),
            place -> frame.weight(place) == 1 && setting.domain().inner().contains(place),
            gridder);
    String validation =
        (folds.size() > 2 ? "each fifth of the points" : "a tenth of the points")
            + " left out of the "
            + (lattice.isPresent()
                ? "grid and filled from their neighbours"
                : "gridding by collocation");
    return new FitPlan(
        frame,
        new GriddedFitter(
            frame, trend, grids, solver(request, analysis, gridding), folds, validation),
        last,
        shapes);
  }

  /**
   * A series without heights is fitted to the field near the data's own height, not at sea level.
   */
  private static Field atDataLevel(Field field, List<Observation> data, Series series) {
    if (series.isHarmonic()) {
      return field;
    }
    List<Position> places = Observation.positions(data);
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

  private static GriddedFitter.Solver solver(
      Request request, Analysis analysis, Optional<Gridding> gridding) {
    if (analysis != Analysis.LEAST_SQUARES) {
      return analysis == Analysis.AREA_MEANS ? RingAnalysis::areaMeans : RingAnalysis::quadrature;
    }
    if (!request.converts()) {
      return RingAnalysis::leastSquares;
    }
    Report report = request.run.report();
    if (!request.residuals.removedHere()) {
      report.warn(
          "No global model was removed, so other quantities from this series lack the waves that"
              + " are longer than its region.");
    }
    int modelDegree =
        request.residuals.removedHere()
            ? request.setting.reference().model().maxDegree()
            : request.size.lowestDegree().orElse(4);
    return request.size.longWaves(
            modelDegree,
            gridding.map(each -> each.stochastics().errorScale()).orElse(ModelError.LEAST_SCALE),
            report)
        ::fitWithout;
  }

  /** The whole cells of a lattice that a trapezoid overlaps. */
  private static Lattice cropped(Lattice nodes, Trapezoid box) {
    double middle = (nodes.west() + nodes.east()) / 2;
    double west =
        middle
            + Math.IEEEremainder(box.west() + box.width() / 2 - middle, 2 * Math.PI)
            - box.width() / 2;
    int left = (int) Math.floor((west - nodes.west()) / nodes.stepX() + 0.501);
    int right = (int) Math.ceil((west + box.width() - nodes.west()) / nodes.stepX() - 0.501);
    int top = (int) Math.floor((nodes.north() - box.north()) / nodes.stepY() + 0.501);
    int bottom = (int) Math.ceil((nodes.north() - box.south()) / nodes.stepY() - 0.501);
    return new Lattice(
        nodes.x(left),
        nodes.y(top),
        nodes.stepX(),
        nodes.stepY(),
        Math.max(1, right - left + 1),
        Math.max(1, bottom - top + 1));
  }

  private static Trapezoid outline(Lattice nodes) {
    return new Trapezoid(
        nodes.west() - nodes.stepX() / 2,
        nodes.east() + nodes.stepX() / 2,
        Math.max(-Math.PI / 2, nodes.south() - nodes.stepY() / 2),
        Math.min(Math.PI / 2, nodes.north() + nodes.stepY() / 2));
  }
}
