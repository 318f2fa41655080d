package org.undula.geodesy.reduction;

import java.util.List;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.sphere.Cap;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Neighbours;
import org.undula.geodesy.sphere.Outline;

/**
 * Where the data lie, against the area that they are to serve. It holds none of their values.
 *
 * @param spacing of the data, in radians
 * @param hasHeights whether most of the data have heights, of their own or from a DEM
 */
public record DataCoverage(
    Outline area, Domain domain, List<Position> positions, double spacing, boolean hasHeights) {
  /** A place this many spacings from any data lies in a gap. */
  private static final double GAP_SPACINGS = 4;

  /** In metres: about what a good regional geoid achieves. */
  private static final double NOTABLE_ERROR = 0.02;

  /** The global model's commission error (m) in wavelengths longer than the data's extent. */
  public record LongWavelengthError(double error) implements Diagnostic {}

  /** How far from data (rad) a place lies in a gap. */
  public double gap() {
    return GAP_SPACINGS * spacing;
  }

  /** The radius (rad) of the smallest cap round the data. */
  public double radius() {
    return Cap.around(positions).radius();
  }

  /**
   * Values at the data's positions, interpolated to cells of a size (rad) for a map; NaN in gaps.
   */
  public double[] map(double[] values, List<Position> cells, double cellSize, Progress progress) {
    return InverseDistance.values(positions, values, cells, Math.max(gap(), cellSize), progress);
  }

  /** No method can mend the model's error in wavelengths that the data do not span. */
  public void checkLongWavelengths(GravityModel model, Monitor monitor) {
    int degree = (int) Math.min(model.maxDegree(), Math.PI / radius());
    double error = model.commissionError(degree);
    if (model.hasErrors()) {
      monitor.notice(new LongWavelengthError(error));
    }
    if (error > NOTABLE_ERROR) {
      monitor.warn(
          "By its own sigmas, the global model is uncertain by %.0f cm in waves longer than the"
              + " data reach (to degree %d). That shifts and tilts a geoid. Only wider data, a"
              + " better model or a fit to benchmarks can mend it.",
          100 * error, degree);
    }
  }

  /** Warns of gaps among points that fill the area, and of a margin that the data do not fill. */
  public void checkGaps(List<Position> points, Monitor monitor) {
    Neighbours tree = new Neighbours(positions);

    double gaps = shareInGaps(points, tree);
    if (gaps > 0.01) {
      monitor.warn(
          "%.0f %% of the area is over %.0f km from any data. There the result is little more than"
              + " the global model: see the error raster.",
          100 * gaps, gap() / Units.KILOMETRE_OF_ARC);
    }
    List<Position> rim = domain.inner().widened(domain.margin() / 2).rim();
    double unfilled = shareInGaps(rim, tree);
    if (unfilled > 0.25) {
      monitor.warn(
          "The data fill little of the margin on %.0f %% of the way round the area, so the result"
              + " is weaker near those edges.",
          100 * unfilled);
    }
  }

  /** The station that was near one place is mostly near the next, and then saves the search. */
  private double shareInGaps(List<Position> places, Neighbours tree) {
    Vector3 station = positions.get(0).direction();
    int inGaps = 0;
    for (Position place : places) {
      if (place.direction().distance(station) > gap()) {
        List<Neighbours.Found> near = tree.nearest(place, 1, gap());
        if (near.isEmpty()) {
          inGaps++;
        } else {
          station = positions.get(near.get(0).index()).direction();
        }
      }
    }
    return inGaps / (double) places.size();
  }
}
