package org.undula.sample;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.undula.formats.binary.Unpacker;
import org.undula.formats.model.BinaryModel;
import org.undula.formats.model.PackedCoefficients;
import org.undula.geodesy.PublicApi;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.harmonics.SeparationSeries;
import org.undula.geodesy.reference.TideSystem;

/** The data that ship with the product. */
@PublicApi
public final class SampleData {
  /** NGA's EGM2008, cut at degree 360. */
  public static final String MODEL_NAME = "EGM2008_360";

  public static final int MODEL_DEGREE = 360;

  /** NGA's EGM2008, whole. */
  public static final String WHOLE_MODEL_NAME = "EGM2008_2190";

  public static final int WHOLE_MODEL_DEGREE = 2190;

  /** A copy of the .gfc file, which would take half a second of every run to parse. */
  static final String MODEL_FILE = MODEL_NAME + ".bin";

  static final String POTENTIAL_FILE = WHOLE_MODEL_NAME + ".potential";
  static final String SEPARATION_FILE = WHOLE_MODEL_NAME + ".separation";
  static final String ERRORS_FILE = WHOLE_MODEL_NAME + ".errors";

  /** EGM2008's GM (m3/s2) and radius (m). */
  private static final double GM = 3.986004415e14;

  private static final double RADIUS = 6_378_136.3;

  private SampleData() {}

  /** The built-in global model: NGA's EGM2008 to degree 360, tide-free. Each call reads it anew. */
  @PublicApi
  public static GravityModel model() {
    return BinaryModel.unpack(new Unpacker(bytes(MODEL_FILE)));
  }

  /**
   * NGA's EGM2008 to degree 2190, tide-free, within 0.1 mm. Its errors above degree 360 are
   * modelled. Each call reads it anew, into 40 MB.
   */
  @PublicApi
  public static GravityModel wholeModel() {
    return new GravityModel(
        "EGM2008",
        GM,
        RADIUS,
        Optional.of(TideSystem.TIDE_FREE),
        PackedCoefficients.unpack(bytes("models/" + POTENTIAL_FILE)),
        new String(bytes("models/" + ERRORS_FILE), US_ASCII)
            .lines()
            .filter(line -> !line.startsWith("#"))
            .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(' '))))
            .toArray(),
        OptionalDouble.empty(),
        Optional.of(
            new SeparationSeries(
                () -> PackedCoefficients.unpack(bytes("models/" + SEPARATION_FILE)))));
  }

  /** A file of the synthetic survey, such as area.geojson, gravity.csv or dem.gri. */
  public static byte[] synthetic(String name) {
    return bytes("synthetic/" + name);
  }

  private static byte[] bytes(String path) {
    try (InputStream stream = SampleData.class.getResourceAsStream(path)) {
      return requireNonNull(stream, path).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
