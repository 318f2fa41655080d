package org.undula.process.levelling;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.undula.coverage.Area;
import org.undula.coverage.Raster;
import org.undula.formats.table.PointKind;
import org.undula.formats.table.Station;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.levelling.CorrectorSurface;
import org.undula.geodesy.reference.TideSystem;
import org.undula.process.step.Report;
import org.undula.process.step.Source;

/**
 * GNSS/levelling points in a raster's conventions. They judge a solution and never feed it.
 *
 * @param separations h - H at each station, in metres
 */
public record Benchmarks(List<Station> stations, double[] separations) {
  private static final double OUTLIER_SCORE = 3.5;
  private static final double[] BASELINES_KM = {0, 10, 20, 50, 100, 200, 500, 1000, 20_000};

  /** Beyond this, the baselines of an even sample of the points are enough. */
  private static final int MOST_ENDS = 3000;

  public static Benchmarks read(
      SimpleFeatureCollection features,
      Optional<Area> area,
      HeightSystemInputs system,
      Optional<Surface> surface,
      Optional<TideSystem> tide,
      Report report) {
    List<Station> stations =
        Source.ofPoints("benchmarks", features, PointKind.BENCHMARKS, area, report)
            .survey()
            .stations();
    ToDoubleFunction<Position> shift =
        system.reconcile(surface, tide, report.rows("benchmarks").path("columns").asText(), report);
    return new Benchmarks(
        stations,
        stations.stream()
            .mapToDouble(station -> station.value() + shift.applyAsDouble(station.place()))
            .toArray());
  }

  /** Each benchmark less the raster; those where it has no value are left out and reported. */
  public List<Observation> differences(Raster raster, Report report) {
    List<Observation> used = new ArrayList<>();
    List<String> outside = new ArrayList<>();
    for (int i = 0; i < separations.length; i++) {
      Station station = stations.get(i);
      double difference = separations[i] - raster.at(station.place());
      if (Double.isNaN(difference)) {
        outside.add(station.label());
      } else {
        used.add(
            new Observation(
                station.place(),
                Quantity.HEIGHT_ANOMALY,
                difference,
                station.sigma(),
                "",
                station.id().isEmpty() ? station.label() : station.id()));
      }
    }
    if (used.isEmpty()) {
      throw UndulaException.of(
          "Input 'benchmarks': none lies where the raster has values. Check the order of the"
              + " coordinates, and the raster's CRS.");
    }
    report.leftOut("benchmarks", "where the raster has no value", outside);
    report.rows("benchmarks").put("rowsUsed", used.size());
    if (!outside.isEmpty()) {
      report.warn(
          "%d benchmarks lie where the raster has no value, and were left out.", outside.size());
    }
    return used;
  }

  /** The statistics before any fit, after each that the points allow, and by baseline. */
  public static void validate(List<Observation> differences, ObjectNode section) {
    section.put("unit", "m").put("sign", "benchmark less raster");
    Report.describe(
        section.putObject("differences"), Quantity.HEIGHT_ANOMALY, Observation.values(differences));
    ArrayNode fits = section.putArray("fits");
    for (int parameters : new TreeSet<>(CorrectorSurface.PARAMETERS)) {
      ObjectNode row = fits.addObject().put("parameters", parameters);
      try {
        CorrectorSurface surface =
            CorrectorSurface.fit(differences, parameters, false, Progress.NONE);
        row.put(
                "deviation",
                Report.rounded(Statistics.of(remains(differences, surface)).deviation()))
            .put("leaveOneOutRms", Report.rounded(Statistics.of(surface.leftOut()).rms()))
            .put("outliers", outliers(surface).cardinality());
      } catch (UndulaException e) {
        row.put("impossible", e.getMessage());
      }
    }
    baselines(differences, section.putArray("baselines"));
  }

  public static double[] remains(List<Observation> differences, CorrectorSurface surface) {
    return differences.stream()
        .mapToDouble(each -> each.value() - surface.at(each.position()))
        .toArray();
  }

  /** Judged against the scores' median size, which the outliers themselves do not swell. */
  public static BitSet outliers(CorrectorSurface surface) {
    double[] scores = Arrays.stream(surface.scores()).map(Math::abs).toArray();
    double limit = OUTLIER_SCORE * Math.max(1e-3, Statistics.quantile(scores, 0.5) / 0.6745);
    double[] leftOut = surface.leftOut();
    BitSet found = new BitSet();
    IntStream.range(0, scores.length)
        .filter(i -> scores[i] > limit && Math.abs(leftOut[i]) > 1e-3)
        .forEach(found::set);
    return found;
  }

  private static void baselines(List<Observation> differences, ArrayNode rows) {
    int stride = 1 + differences.size() / MOST_ENDS;
    List<Vector3> places = differences.stream().map(each -> each.position().direction()).toList();
    double[][] sums = new double[BASELINES_KM.length][3];
    for (int i = 0; i < places.size(); i += stride) {
      for (int j = i + stride; j < places.size(); j += stride) {
        double length = places.get(i).angle(places.get(j)) / Units.KILOMETRE_OF_ARC;
        double miss = differences.get(i).value() - differences.get(j).value();
        if (length > 0.01) {
          double[] sum =
              sums[(int) Arrays.stream(BASELINES_KM).filter(limit -> limit < length).count() - 1];
          sum[0]++;
          sum[1] += miss * miss;
          sum[2] += 1000 * Math.abs(miss) / length;
        }
      }
    }
    for (int k = 0; k < sums.length - 1; k++) {
      if (sums[k][0] > 0) {
        rows.addObject()
            .put("fromKm", BASELINES_KM[k])
            .put("toKm", BASELINES_KM[k + 1])
            .put("pairs", (long) sums[k][0])
            .put("rms", Report.rounded(Math.sqrt(sums[k][1] / sums[k][0])))
            .put("meanPpm", Report.rounded(sums[k][2] / sums[k][0]));
      }
    }
  }
}
