package org.undula.formats.model;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.geodesy.cap.CapFunction;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.reference.TideSystem;
import org.undula.geodesy.reference.ZeroDegree;
import org.undula.geodesy.series.Basis;
import org.undula.geodesy.series.SeriesModel;

/**
 * A fitted series with all that is needed to use it again.
 *
 * @param area where it may be used, as WKT in degrees
 * @param spacing of the data that it was fitted to, in radians
 * @param removed the global model to add back, if one was taken off
 */
public record StoredSeries(
    SeriesModel model, Norm norm, String area, double spacing, Optional<Removed> removed) {
  /** The norm of the cap functions to which the stored coefficients refer. */
  public enum Norm {
    FULL,
    SCHMIDT
  }

  /** A global model by name, with a checksum that tells it from another of that name. */
  public record Removed(
      String name,
      int maxDegree,
      String checksum,
      Optional<LocalDate> epoch,
      ZeroDegree zeroDegree,
      Ellipsoid ellipsoid,
      Optional<TideSystem> tideSystem) {}

  /** CRC-32 of the coefficients as big-endian floats: C then S, order by order. */
  public static String checksum(GravityModel model) {
    java.util.zip.CRC32 crc = new java.util.zip.CRC32();
    for (int m = 0; m <= model.maxDegree(); m++) {
      ByteBuffer column = ByteBuffer.allocate(8 * (model.maxDegree() + 1 - m));
      for (int n = m; n <= model.maxDegree(); n++) {
        column
            .putFloat((float) model.coefficients().cosine(n, m))
            .putFloat((float) model.coefficients().sine(n, m));
      }
      crc.update(column.array());
    }
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /** For each function of an order, what turns its coefficient into the stored norm's. */
  static double[] normFactors(Basis basis, Norm norm, int order) {
    List<CapFunction> functions = norm == Norm.SCHMIDT ? basis.capFunctions(order) : List.of();
    return IntStream.range(0, basis.shape().size(order))
        .mapToDouble(j -> functions.isEmpty() ? 1 : functions.get(j).overSchmidt())
        .toArray();
  }
}
