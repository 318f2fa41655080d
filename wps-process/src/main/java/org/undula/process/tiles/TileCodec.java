package org.undula.process.tiles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.formats.Json;
import org.undula.formats.binary.Packer;
import org.undula.formats.binary.Unpacker;
import org.undula.formats.model.CovarianceText;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.collocation.MeanObservation;
import org.undula.geodesy.collocation.tiled.TileSolution;
import org.undula.geodesy.collocation.tiled.TileTask;
import org.undula.geodesy.covariance.CompositeCovariance;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.CovarianceRange;
import org.undula.geodesy.covariance.Roughness;
import org.undula.geodesy.covariance.SystematicErrors;
import org.undula.geodesy.covariance.TscherningRapp;
import org.undula.process.report.Report;

/**
 * Tasks and solutions as bytes. Equal tasks give equal bytes, by which a solution is found again.
 */
final class TileCodec {
  /** Raise it when the bytes or the solve change, so that no old solution is taken. */
  private static final int VERSION = 7;

  private static final int LONGEST_LABEL = 200;

  private TileCodec() {}

  /** What all the tiles of a region share: the covariance function and its range. */
  record Region(CovarianceModel model, CovarianceRange range) {}

  /** Without its region. */
  static byte[] encode(TileTask task) {
    Packer out =
        new Packer()
            .flag(task.fitsLocalCovariance())
            .flag(task.withBiases())
            .whole(task.data().size());
    for (MeanObservation each : task.data()) {
      Observation mean = each.mean();
      out.text(mean.quantity().name())
          .text(mean.dataSet())
          .text(mean.label().substring(0, Math.min(LONGEST_LABEL, mean.label().length())))
          .numbers(mean.value(), mean.sigma(), each.lastDegree())
          .numbers(flat(List.of(mean.position())))
          .numbers(flat(each.places()))
          .numbers(each.shares());
      LineCodec.write(mean.lines(), out);
    }
    return out.numbers(task.shared())
        .whole(task.tested())
        .text(task.quantity().name())
        .numbers(flat(task.targets()))
        .bytes();
  }

  static byte[] encodeRegion(TileTask task) {
    Packer out = new Packer().whole(VERSION).text(Report.VERSION);
    if (task.regional() instanceof CompositeCovariance composite) {
      Roughness roughness = composite.roughness();
      SystematicErrors errors = composite.errors();
      out.text(Json.writeCompact(CovarianceText.toJson(composite.stationary())))
          .flag(true)
          .numbers(flat(List.of(roughness.centre())))
          .numbers(roughness.step(), errors.slowVariance(), composite.coarseness())
          .numbers(roughness.factors())
          .whole(roughness.degree())
          .text(errors.datum().orElse(""))
          .flag(errors.everyQuantity());
      LineCodec.write(errors.lines(), out);
    } else {
      out.text(Json.writeCompact(CovarianceText.toJson(task.regional()))).flag(false);
    }
    return out.numbers(task.range().chord(), task.range().lowest(), task.range().highest()).bytes();
  }

  private static CovarianceModel covariance(Unpacker in) {
    CovarianceModel stationary = CovarianceText.parse(in.text(), Quantity.ANOMALY, 0);
    if (!in.flag()) {
      return stationary;
    }
    Position centre = positions(in.numbers()).get(0);
    double[] numbers = in.numbers();
    return new CompositeCovariance(
        (TscherningRapp) stationary,
        new Roughness(centre, numbers[0], in.numbers(), in.whole()),
        new SystematicErrors(
            numbers[1],
            Optional.of(in.text()).filter(name -> !name.isEmpty()),
            in.flag(),
            LineCodec.errors(in)),
        numbers[2]);
  }

  static Region region(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    if (in.whole() != VERSION || !in.text().equals(Report.VERSION)) {
      throw UndulaException.of(
          "A tile comes from another release of Undula. Give all workers the same one.");
    }
    CovarianceModel model = covariance(in);
    double[] range = in.numbers();
    return new Region(model, new CovarianceRange(range[0], range[1], range[2]));
  }

  static TileTask task(Region region, byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    boolean fitsLocalCovariance = in.flag();
    boolean withBiases = in.flag();
    List<MeanObservation> data = new ArrayList<>();
    for (int left = in.whole(); left > 0; left--) {
      Quantity quantity = Quantity.valueOf(in.text());
      String dataSet = in.text();
      String label = in.text();
      double[] value = in.numbers();
      Observation mean =
          new Observation(
              positions(in.numbers()).get(0), quantity, value[0], value[1], dataSet, label);
      List<Position> places = positions(in.numbers());
      double[] shares = in.numbers();
      data.add(new MeanObservation(mean.withLines(LineCodec.parts(in)), places, shares, value[2]));
    }
    return new TileTask(
        region.model,
        region.range,
        fitsLocalCovariance,
        withBiases,
        data,
        in.numbers(),
        in.whole(),
        Quantity.valueOf(in.text()),
        positions(in.numbers()));
  }

  static byte[] encode(TileSolution solution) {
    return new Packer()
        .numbers(solution.localFit())
        .flag(solution.usesLocalCovariance())
        .numbers(solution.weights())
        .numbers(solution.leftOut())
        .numbers(solution.deviations())
        .numbers(solution.values())
        .numbers(solution.errors())
        .bytes();
  }

  static TileSolution solution(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    return new TileSolution(
        in.numbers(),
        in.flag(),
        in.numbers(),
        in.numbers(),
        in.numbers(),
        in.numbers(),
        in.numbers());
  }

  private static double[] flat(List<Position> positions) {
    double[] flat = new double[3 * positions.size()];
    for (int i = 0; i < positions.size(); i++) {
      flat[3 * i] = positions.get(i).longitude();
      flat[3 * i + 1] = positions.get(i).latitude();
      flat[3 * i + 2] = positions.get(i).height();
    }
    return flat;
  }

  private static List<Position> positions(double[] flat) {
    return IntStream.range(0, flat.length / 3)
        .mapToObj(i -> new Position(flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]))
        .toList();
  }
}
