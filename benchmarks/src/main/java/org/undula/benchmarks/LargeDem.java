package org.undula.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.undula.coverage.Coverages;
import org.undula.coverage.Crs;
import org.undula.coverage.GridFiles;
import org.undula.coverage.Raster;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/**
 * Writes a GeoTIFF of 5000 x 5000 cells of 3", with invented mountains, to the file that the one
 * argument names.
 */
public final class LargeDem {
  private LargeDem() {}

  public static void main(String[] arguments) throws IOException {
    Lattice cells = new Lattice(22, 51, 1 / 1200.0, 1 / 1200.0, 5000, 5000);
    double[] heights =
        IntStream.range(0, cells.size())
            .mapToDouble(
                i -> {
                  double x = cells.x(i % cells.columns());
                  double y = cells.y(i / cells.columns());
                  return 1000
                      + 500 * Math.sin(17 * x) * Math.cos(23 * y)
                      + 150 * Math.sin(211 * x + 170 * y);
                })
            .toArray();
    Files.write(
        Path.of(arguments[0]),
        GridFiles.writeGeoTiff(
            Coverages.of("dem", new Raster(new Grid(cells, heights), Crs.degrees()), Map.of())));
  }
}
