package org.undula.process.step;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.coverage.Raster;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.UndulaException;

/**
 * The Earth's surface. Where the DEM is negative it is taken as sea floor, under a surface at zero.
 */
public record Dem(Raster raster) {
  private static final double LOWEST = -11_500;
  private static final double HIGHEST = 9_000;

  public Dem {
    Statistics heights = Statistics.of(raster.grid().values());
    if (heights.count() == 0) {
      throw UndulaException.of("the DEM has no values. Check its nodata value.");
    }
    if (heights.minimum() < LOWEST || heights.maximum() > HIGHEST) {
      throw UndulaException.of(
          "its heights run from %.0f to %.0f. Give metres, and declare the nodata value.",
          heights.minimum(), heights.maximum());
    }
  }

  /** NaN where the DEM has no value. */
  double surface(Position position) {
    return Math.max(0, raster.at(position));
  }

  /** The cells of a result on the surface; without a DEM, at sea level. */
  public static List<Position> drape(Optional<Dem> dem, RasterLayout layout, Report report) {
    report
        .section("conventions")
        .put("evaluatedAt", dem.isPresent() ? "the DEM's surface" : "sea level");
    return dem.map(terrain -> terrain.drape(layout, report)).orElse(layout.positions());
  }

  private List<Position> drape(RasterLayout layout, Report report) {
    List<Position> cells = layout.positions();
    double[] heights = cells.stream().mapToDouble(raster::at).toArray();
    int voids = 0;
    for (int i = 0; i < heights.length; i++) {
      // A cell on the area's edge may have its centre just beyond a DEM cut to that area.
      for (int turn = 0; turn < 8 && Double.isNaN(heights[i]); turn++) {
        heights[i] = raster.at(cells.get(i).moved(0.75 * layout.cellAngle(), turn * Math.PI / 4));
      }
      if (Double.isNaN(heights[i]) && !raster.spans(cells.get(i))) {
        throw UndulaException.of(
            "Input 'dem': it does not reach the area at longitude %.4f, latitude %.4f. Give a"
                + " larger DEM or a smaller area.",
            cells.get(i).longitudeDegrees(), cells.get(i).latitudeDegrees());
      }
      voids += Double.isNaN(heights[i]) ? 1 : 0;
    }
    if (voids > 0) {
      report.warn(
          "The DEM has no value under %d cells of the result, which are taken as sea.", voids);
    }
    report
        .rows("dem")
        .put(
            "cellsBelowZeroTakenAsSea", Arrays.stream(heights).filter(height -> height < 0).count())
        .put("voidCellsTakenAsSea", voids);
    return IntStream.range(0, heights.length)
        .mapToObj(i -> cells.get(i).withHeight(heights[i] > 0 ? heights[i] : 0))
        .toList();
  }
}
