package org.undula.formats.grid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.undula.formats.FileContent;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/** Natural Resources Canada's BYN: a {@link BynHeader}, then whole numbers from north to south. */
final class BynGrid {
  /** A gap among four-byte values, before the factor is applied. */
  private static final double UNKNOWN = 9999;

  /** Tenths of a millimetre. */
  private static final double WRITTEN_FACTOR = 10_000;

  private BynGrid() {}

  static FileGrid read(byte[] bytes) {
    BynHeader header = BynHeader.of(bytes).orElseThrow();
    Lattice nodes = header.lattice();
    int size = header.valueSize();
    FileGrid.checkLength(
        "BYN",
        nodes.columns(),
        nodes.rows(),
        BynHeader.LENGTH + (long) size * nodes.size(),
        bytes.length);
    ByteBuffer file = ByteBuffer.wrap(bytes).order(header.valueOrder());
    double factor = header.factor();
    boolean hasFactor = factor > 1e-6 && factor < 1e10;
    double gap = size == 2 ? Short.MAX_VALUE : hasFactor ? Math.rint(UNKNOWN * factor) : Double.NaN;
    double scale = hasFactor ? GridUnit.sizeOf(header.unit()) / factor : 1;
    double[] values = new double[nodes.size()];
    Arrays.setAll(
        values,
        i -> {
          int at = BynHeader.LENGTH + size * i;
          int number = size == 2 ? file.getShort(at) : file.getInt(at);
          return number == gap ? Double.NaN : number * scale;
        });
    FileGrid grid = FileGrid.inDegrees(new Grid(nodes, values), header.conventions());
    if (hasFactor) {
      return grid;
    }
    // GDAL writes a factor of 0 when its source has no scale.
    return Millimetres.assumed(grid)
        .filter(geoid -> factor == 0 && geoid.conventions().maySetHeights())
        .orElseThrow(
            () ->
                UndulaException.of(
                    "the BYN header's factor is %s, so its numbers have no unit. Give the size of"
                        + " one, such as 0.001 m: gdal_translate -a_scale 0.001 in.byn out.tif.",
                    factor));
  }

  /** Takes a geoid or a quasigeoid in degrees. */
  static FileContent write(FileGrid file) {
    Grid grid = file.grid();
    byte[] header = BynHeader.write(grid.lattice(), file.conventions(), WRITTEN_FACTOR);
    for (double value : grid.values()) {
      if (Math.abs(value) >= UNKNOWN - 1) {
        throw UndulaException.of(
            "BYN takes 9999 as unknown, and this raster holds %.0f. Ask for GeoTIFF.", value);
      }
    }
    return FileGrid.binary(
        ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN),
        grid,
        false,
        (row, value) ->
            row.putInt((int) Math.rint((Double.isNaN(value) ? UNKNOWN : value) * WRITTEN_FACTOR)));
  }
}
