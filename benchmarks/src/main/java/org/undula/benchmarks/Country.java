package org.undula.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.undula.geodesy.Field;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.harmonics.GlobalField;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.reference.ZeroDegree;
import org.undula.sample.SampleData;
import org.undula.sample.SyntheticSurvey;

/**
 * Invents a survey of 2,500 stations to the square degree, with its true quasigeoid. The arguments
 * are the folder and the side in degrees. With "flat" after them, the stations lie at sea level and
 * the truth is the anomaly.
 */
public final class Country {
  private static final int LAST_DEGREE = 3000;
  private static final double NOISE_MILLIGAL = 1;

  private Country() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    double side = Double.parseDouble(arguments[1]);
    boolean flat = arguments.length > 2;
    Random random = new Random(1);
    Field truth =
        new GlobalField(
                SyntheticSurvey.withRandomDetail(SampleData.model(), LAST_DEGREE, random),
                Ellipsoid.GRS80,
                ZeroDegree.IHRS,
                Optional.empty())
            .aboveSeaLevel();
    List<Position> stations =
        Stream.generate(
                () -> {
                  double longitude = side * random.nextDouble();
                  double latitude = 40 + side * (random.nextDouble() - 0.5);
                  return Position.ofDegrees(
                      longitude,
                      latitude,
                      flat ? 0 : 500 + 400 * Math.sin(7 * longitude) * Math.cos(9 * latitude));
                })
            .limit(Math.round(2500 * side * side))
            .toList();
    double[] anomalies = truth.values(Quantity.ANOMALY, stations, Progress.NONE);
    try (BufferedWriter csv = Files.newBufferedWriter(folder.resolve("gravity.csv"))) {
      csv.write("lon,lat,height,anomaly\n");
      for (int i = 0; i < anomalies.length; i++) {
        Position at = stations.get(i);
        csv.write(
            Text.format(
                "%.5f,%.5f,%.1f,%.2f\n",
                at.longitudeDegrees(),
                at.latitudeDegrees(),
                at.height(),
                anomalies[i] / Units.MILLIGAL + NOISE_MILLIGAL * random.nextGaussian()));
      }
    }
    Exchange files = new Exchange(folder);
    files.write(
        "truth",
        truth.values(
            flat ? Quantity.ANOMALY : Quantity.HEIGHT_ANOMALY,
            files.positions("cells"),
            Progress.NONE));
  }
}
