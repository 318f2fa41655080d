package org.undula.geodesy.rcr;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Stage;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.ground.CoarseGround;
import org.undula.geodesy.reduction.ReferenceField;

/** What not knowing the ground's height costs: the rms errors of that height and of the surface. */
public record GroundError(int stations, double heightError, double surfaceError)
    implements Diagnostic {
  /** In metres: about what interpolating a default grid loses. */
  private static final double NOTABLE = 0.005;

  /** A surface's errors at positions, given how far it moves there for each metre of height. */
  static double[] at(
      CoarseGround ground,
      List<Position> positions,
      Function<Progress, double[]> gradients,
      Monitor monitor) {
    return monitor.during(
        Stage.GROUND_ERROR,
        progress -> {
          double[] heightErrors = ground.errors(positions, progress.part(0, 0.5));
          double[] errors = gradients.apply(progress.part(0.5, 1));
          Arrays.setAll(errors, i -> Math.abs(errors[i]) * heightErrors[i]);
          GroundError cost =
              new GroundError(
                  ground.stations(),
                  Statistics.of(heightErrors).rms(),
                  Statistics.of(errors).rms());
          monitor.notice(cost);
          if (cost.surfaceError > NOTABLE) {
            monitor.warn(
                "Without a DEM, the ground's height is known only to %.0f m rms. That alone costs"
                    + " the surface %.1f cm rms, and the terrain's own field is missing too. Give"
                    + " %#s.",
                cost.heightError, 100 * cost.surfaceError, Option.DEM);
          }
          return errors;
        });
  }

  /** Of the global model's height anomaly. One level serves, and is far quicker than many. */
  static double[] verticalGradients(
      ReferenceField global, List<Position> positions, Progress progress) {
    double level = positions.stream().mapToDouble(Position::height).average().orElse(0);
    double gravity = global.conventions().ellipsoid().normalGravity(Math.PI / 4, level);
    return Arrays.stream(
            global
                .removed()
                .values(
                    Quantity.DISTURBANCE,
                    LazyList.mapped(positions, at -> at.withHeight(level)),
                    progress))
        .map(disturbance -> -disturbance / gravity)
        .toArray();
  }
}
