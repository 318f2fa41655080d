package org.undula.geodesy.reduction;

import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.Position;
import org.undula.geodesy.sphere.Neighbours;
import org.undula.geodesy.sphere.Outline;
import org.undula.geodesy.sphere.Trapezoid;

/** Tells whether a survey itself resolves what a global model of high degree would add to it. */
public final class SurveyGaps {
  /** In radians: the least default margin, and a wavelength of degree 360. */
  private static final double MARGIN = Math.toRadians(1);

  /** How far (rad) from the area a station may count, at degrees above 1000. */
  public static final double REACH = 1.2 * MARGIN;

  private static final int PLACES_ACROSS = 60;

  /** Chance alone leaves such a share of holes in a scattered survey. */
  private static final double NEGLIGIBLE_SHARE = 0.01;

  private SurveyGaps() {}

  /** Whether parts of an area or its margin lie over half a degree's wavelength from any data. */
  public static boolean areWiderThan(int degree, List<Position> data, Outline area) {
    Trapezoid box = area.trapezoid().widened(MARGIN);
    Neighbours tree = new Neighbours(data);
    int places = PLACES_ACROSS * PLACES_ACROSS;
    long inGaps =
        IntStream.range(0, places)
            .mapToObj(
                k ->
                    new Position(
                        box.west() + box.width() * share(k % PLACES_ACROSS),
                        box.south() + (box.north() - box.south()) * share(k / PLACES_ACROSS),
                        0))
            .filter(place -> tree.nearest(place, 1, Math.PI / degree).isEmpty())
            .count();
    return inGaps > NEGLIGIBLE_SHARE * places;
  }

  private static double share(int place) {
    return (place + 0.5) / PLACES_ACROSS;
  }
}
