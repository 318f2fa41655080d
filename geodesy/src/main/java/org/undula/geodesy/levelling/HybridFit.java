package org.undula.geodesy.levelling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Option;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Stage;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GeoGrid;

/**
 * Fits a gravimetric geoid to GNSS/levelling by a corrector surface, which makes it a hybrid geoid.
 *
 * @param collocate whether to add a collocation of what the parameters leave
 * @param dropOutliers whether to fit again without the benchmarks that are flagged
 */
public record HybridFit(int parameters, boolean collocate, boolean dropOutliers) {
  private static final int MOST_COLLOCATED = 5000;

  /**
   * A benchmark against the hybrid, in metres.
   *
   * @param difference the benchmark less the gravimetric geoid
   * @param leftOut the benchmark less a hybrid made without it
   */
  public record Point(Observation difference, double residual, double leftOut, boolean outlier) {}

  /** The corrector, the residuals of the benchmarks that it was fitted to, and every benchmark. */
  public record Result(CorrectorSurface surface, double[] residuals, List<Point> points)
      implements Diagnostic {
    public List<String> outliers() {
      return points.stream().filter(Point::outlier).map(point -> point.difference.label()).toList();
    }

    /**
     * The rms by which a hybrid misses a benchmark that it has not seen, over those that were kept.
     * It includes their noise.
     */
    public double standardError() {
      return Statistics.of(surface.leftOut()).rms();
    }

    /** The hybrid geoid, from the gravimetric one's heights at some positions. */
    public double[] addedTo(double[] geoid, List<Position> positions, Progress progress) {
      double[] hybrid = new double[geoid.length];
      Parallel.forEach(
          hybrid.length, progress, i -> hybrid[i] = geoid[i] + surface.at(positions.get(i)));
      return hybrid;
    }
  }

  public HybridFit {
    if (!CorrectorSurface.PARAMETERS.contains(parameters)) {
      throw UndulaException.about(
          Option.CORRECTOR_PARAMETERS,
          "there is no surface of %d. Give 1, 3, 4, 5 or 7.",
          parameters);
    }
  }

  public Result fit(Benchmarks benchmarks, GeoGrid geoid, Monitor monitor) {
    List<Observation> all = benchmarks.differences(geoid, monitor);
    if (collocate && all.size() > MOST_COLLOCATED) {
      throw UndulaException.about(
          Option.CORRECTOR_COLLOCATION,
          "it takes %d benchmarks, and there are %d. Thin them.",
          MOST_COLLOCATED,
          all.size());
    }
    monitor.notice(BenchmarkStatistics.of(all));
    CorrectorSurface first = corrector(all, monitor);
    BitSet outliers = first.outliers();
    IntPredicate kept = i -> !dropOutliers || !outliers.get(i);
    List<Observation> used =
        IntStream.range(0, all.size()).filter(kept).mapToObj(all::get).toList();
    CorrectorSurface surface = used.size() == all.size() ? first : corrector(used, monitor);
    double[] residuals = surface.residuals(all);
    double[] leftOut = surface.leftOut();
    List<Point> points = new ArrayList<>();
    for (int i = 0, k = 0; i < residuals.length; i++) {
      points.add(
          new Point(
              all.get(i),
              residuals[i],
              kept.test(i) ? leftOut[k++] : residuals[i],
              outliers.get(i)));
    }
    Result result = new Result(surface, surface.residuals(used), points);
    monitor.notice(result);
    noticeOutliers(benchmarks.dataset().name(), result.outliers(), used.size(), monitor);
    return result;
  }

  private CorrectorSurface corrector(List<Observation> used, Monitor monitor) {
    return monitor.during(
        Stage.FITTING_CORRECTOR,
        progress ->
            UndulaException.concerning(
                Option.BENCHMARKS,
                () -> CorrectorSurface.fit(used, parameters, collocate, progress)));
  }

  private void noticeOutliers(String dataset, List<String> outliers, int used, Monitor monitor) {
    if (dropOutliers) {
      monitor.notice(new Diagnostic.RowsLeftOut(dataset, "an outlier", outliers));
      monitor.notice(new Diagnostic.RowsUsed(dataset, used));
    }
    if (!outliers.isEmpty()) {
      monitor.warn(
          "%d {benchmark disagrees with the rest:|benchmarks disagree with the rest, such as} %s."
              + " {It was|They were} "
              + (dropOutliers ? "left out." : "still used: check {it|them}, or set %s."),
          outliers.size(),
          Text.quote(outliers.get(0)),
          Option.DROP_OUTLIERS);
    }
  }
}
