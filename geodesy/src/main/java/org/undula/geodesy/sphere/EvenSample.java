package org.undula.geodesy.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quadrature;

/**
 * Positions that fill a region evenly, on a few parallels, where a global model is quickly
 * evaluated.
 */
public final class EvenSample {
  private EvenSample() {}

  /** About a spacing (rad) apart, or wider if they would be more than about so many. */
  public static List<Position> of(Region region, double spacing, int most) {
    Trapezoid box = Trapezoid.bounding(region);
    double step = Math.max(spacing, Math.sqrt(box.area() / most));
    double height = box.north() - box.south();
    List<Position> sample = new ArrayList<>();
    for (double latitude :
        Quadrature.midpoints((int) Math.ceil(height / step))
            .over(box.south(), box.north())
            .nodes()) {
      int count = (int) Math.ceil(box.width() * Math.cos(latitude) / step);
      Arrays.stream(Quadrature.midpoints(count).over(box.west(), box.east()).nodes())
          .mapToObj(longitude -> new Position(longitude, latitude, 0))
          .filter(region::contains)
          .forEach(sample::add);
    }
    return sample;
  }
}
