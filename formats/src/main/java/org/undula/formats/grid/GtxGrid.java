package org.undula.formats.grid;

import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.formats.FileContent;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;

/** NOAA's GTX: big-endian, a header of 40 bytes, then rows of floats from south to north. */
public final class GtxGrid {
  private static final int HEADER = 40;
  static final float NODATA = -88.8888f;

  private GtxGrid() {}

  /** The format has no mark of its own, so this asks whether the header makes sense. */
  public static boolean recognises(byte[] bytes) {
    return hasHeader(ByteBuffer.wrap(bytes)) && !NgsGrid.recognises(bytes);
  }

  /** NGS's header starts with the same six numbers. */
  static boolean hasHeader(ByteBuffer file) {
    return file.limit() >= HEADER
        && Math.abs(file.getDouble(0)) <= 90
        && Math.abs(file.getDouble(8)) <= 360
        && DoubleStream.of(file.getDouble(16), file.getDouble(24))
            .allMatch(step -> step > 1e-8 && step <= 90)
        && IntStream.of(file.getInt(32), file.getInt(36))
            .allMatch(count -> count > 0 && count < 1 << 24);
  }

  public static FileGrid read(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    int rows = file.getInt(32);
    int columns = file.getInt(36);
    FileGrid.checkSize(columns, rows);
    FileGrid.checkLength("GTX", columns, rows, HEADER + 4L * rows * columns, bytes.length);
    double north = file.getDouble(0) + (rows - 1) * file.getDouble(16);
    return FileGrid.inDegrees(
        FileGrid.fromSouth(
            new Lattice(
                file.getDouble(8), north, file.getDouble(24), file.getDouble(16), columns, rows),
            i -> {
              float value = file.getFloat(HEADER + 4 * i);
              // Some producers mark gaps with a huge number instead.
              return value == NODATA || !(Math.abs(value) < 1e6) ? Double.NaN : value;
            }),
        GridMetadata.UNSTATED);
  }

  /** Takes a grid in degrees. */
  static FileContent write(Grid grid) {
    return FileGrid.binary(
        putHeader(ByteBuffer.allocate(HEADER), grid.lattice(), grid.lattice().west()),
        grid,
        true,
        (row, value) -> row.putFloat(Double.isNaN(value) ? NODATA : unlikeGap(value)));
  }

  /** The six numbers with which NGS's header starts too. */
  static ByteBuffer putHeader(ByteBuffer header, Lattice nodes, double west) {
    return header
        .putDouble(nodes.south())
        .putDouble(west)
        .putDouble(nodes.stepY())
        .putDouble(nodes.stepX())
        .putInt(nodes.rows())
        .putInt(nodes.columns());
  }

  /** South of India the geoid really has the height that marks a gap. */
  static float unlikeGap(double value) {
    return (float) value == NODATA ? Math.nextUp(NODATA) : (float) value;
  }
}
