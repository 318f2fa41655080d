package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableReader;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.sample.SampleData;
import org.undula.testing.Values;

/** Ellipsoidal harmonics through the processes, against the spherical synthesis of EGM2008. */
class EllipsoidalSeriesTest {
  private static final String AREA = "POLYGON((8 60, 14 60, 14 63, 8 63, 8 60))";
  private static final String POINTS =
      "lon,lat,height\n9,61,0\n12.3,62.2,2400\n10.5,60.6,800\n13,61.4,5000\n11,62.6,300";

  private static Trial on(String process) {
    return Trial.of(process).with("area", AREA).with("resolution", 0.5).with("border", 0);
  }

  private static Trial fit() {
    return on("HarmonicFit").with("series", "ellipsoidal-harmonics");
  }

  private static double[] atPoints(Trial trial, Quantity quantity) {
    Table table =
        TableReader.read(
            trial.with("quantity", quantity).with("points", POINTS).run().text("points"));
    return table.numbers(table.width() - 1).toArray();
  }

  private static double[] ofModel(int degree, Quantity quantity) {
    return atPoints(on("GlobalModel").with("maxDegree", degree), quantity);
  }

  @Test
  void aConvertedModelGivesEveryQuantityEverywhere() {
    String model = fit().with("maxDegree", 120).with("tideSystem", "zero-tide").run().text("model");
    assertThat(model).startsWith("undula-series 3\n");
    for (Quantity quantity : EnumSet.complementOf(EnumSet.of(Quantity.GEOID_HEIGHT))) {
      UnaryOperator<Trial> elsewhere =
          trial -> trial.with("area", "POLYGON((170 -80, 175 -80, 175 -78, 170 -78, 170 -80))");
      assertThat(atPoints(elsewhere.apply(on("EvaluateModel")).with("model", model), quantity))
          .containsExactly(
              atPoints(
                  elsewhere
                      .apply(on("GlobalModel"))
                      .with("maxDegree", 120)
                      .with("tideSystem", "zero-tide"),
                  quantity),
              within(2e-5));
    }
    assertThatThrownBy(
            () ->
                on("EvaluateModel")
                    .with("model", model.substring(0, model.lastIndexOf("\n120 3 ")))
                    .run())
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> fit().with("minDegree", 100).run())
        .hasMessageContaining("'minDegree'");
  }

  /** The truth runs to degree 180, and the fit is given the model to 90. */
  @Test
  void aFitToGravityGivesTheOtherQuantities() {
    Random random = new Random(1);
    List<Position> stations =
        IntStream.range(0, 1800)
            .mapToObj(
                i ->
                    Position.ofDegrees(11, 61.5, 1000 * random.nextDouble())
                        .moved(0.19 * Math.sqrt((i + 0.5) / 1800), 2.399963 * i))
            .toList();
    double[] anomalies =
        ReferenceField.of(SampleData.model().truncated(180))
            .removed()
            .aboveSeaLevel()
            .values(Quantity.ANOMALY, stations, Progress.NONE);
    String gravity =
        IntStream.range(0, anomalies.length)
            .mapToObj(
                i ->
                    Text.format(
                        "%.6f,%.6f,%.1f,%.4f\n",
                        stations.get(i).longitudeDegrees(),
                        stations.get(i).latitudeDegrees(),
                        stations.get(i).height(),
                        anomalies[i] / Units.MILLIGAL))
            .collect(Collectors.joining("", "lon,lat,height,anomaly\n", ""));
    String model =
        fit()
            .with("gravity", gravity)
            .with("maxDegree", 90)
            .with("margin", 7)
            .with("estimator", "empirical")
            .run()
            .text("model");
    for (Quantity quantity : List.of(Quantity.HEIGHT_ANOMALY, Quantity.DISTURBANCE, Quantity.XI)) {
      double[] truth = ofModel(180, quantity);
      double share =
          Values.rmsDifference(atPoints(on("EvaluateModel").with("model", model), quantity), truth)
              / Values.rmsDifference(ofModel(90, quantity), truth);
      System.out.println(
          Text.format("Ellipsoidal harmonics, %s: %.2f %% of the signal", quantity, 100 * share));
      assertThat(share).isLessThan(0.03);
    }
    assertThatThrownBy(
            () -> on("EvaluateModel").with("model", model).with("points", "lon,lat\n20,61").run())
        .hasMessageContaining("outside the region");
  }
}
