package org.undula.formats.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.undula.formats.Limit;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.Coefficients;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.harmonics.SeparationSeries;

/**
 * Reads a gravity model of GeographicLib: NAME.egm, with NAME.egm.cof beside it. That holds an ID
 * and two series, the potential and the correction from height anomaly to geoid. Each is its last
 * degree and order, the C order by order, and the S from order 1, all little-endian.
 */
public final class EgmReader {
  private static final String ENDING = ".egm";
  private static final String COEFFICIENTS_ENDING = ".cof";

  /** No coefficient of the Earth's potential but C00 exceeds C20, which is -4.8e-4. */
  static final double LARGEST_POTENTIAL = 1e-3;

  /** In metres; the whole correction stays under 5 m. */
  private static final double LARGEST_CORRECTION = 100;

  private EgmReader() {}

  /** Whether a file is named as the text half of such a model. */
  private static boolean isHeader(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ENDING);
  }

  /** Whether a file is named as the binary half. */
  public static boolean isCoefficients(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ENDING + COEFFICIENTS_ENDING);
  }

  /** Whether a file is named as either half. */
  public static boolean reads(Path file) {
    return isHeader(file) || isCoefficients(file);
  }

  /** The text half of either half. */
  public static Path headerOf(Path file) {
    String name = file.getFileName().toString();
    return isCoefficients(file)
        ? file.resolveSibling(name.substring(0, name.length() - COEFFICIENTS_ENDING.length()))
        : file;
  }

  public static Path coefficientsOf(Path header) {
    return header.resolveSibling(header.getFileName() + COEFFICIENTS_ENDING);
  }

  /** The format states no tide system, so that is told from C20. It has no sigmas. */
  public static GravityModel read(Path file) {
    try {
      EgmHeader header = header(file);
      try (FileChannel in = open(file, header)) {
        Coefficients stored = series(in, potentialSize(in), header.schmidt(), 1, LARGEST_POTENTIAL);
        if (stored.cosine(0, 0) != 0) {
          throw damaged("its C00 is not stored as 0");
        }
        Size size = size(in);
        if (in.size() - in.position() > size.bytes()) {
          throw damaged("it goes on after its last coefficient");
        }
        Optional<Coefficients> correction =
            size.degree < 0
                ? Optional.empty()
                : Optional.of(
                    series(
                        in,
                        size,
                        header.schmidt(),
                        header.correctionMultiplier(),
                        LARGEST_CORRECTION));
        return new GravityModel(
            header.name(),
            header.gm(),
            header.radius(),
            NgaLayout.tideSystem(
                stored.cosine(2, 0) * Math.pow(header.radius() / NgaLayout.RADIUS, 2)),
            stored.withZonals(n -> n == 0 ? 1 : stored.cosine(n, 0)),
            new double[stored.maxDegree() + 1],
            OptionalDouble.of(header.heightOffset()),
            correction.map(series -> new SeparationSeries(() -> series)));
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The last degree, without reading the coefficients. */
  public static int maxDegree(Path file) {
    try (FileChannel in = open(file, header(file))) {
      return potentialSize(in).degree;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static EgmHeader header(Path file) throws IOException {
    for (Path half : new Path[] {file, coefficientsOf(file)}) {
      if (!Files.isRegularFile(half)) {
        throw UndulaException.of(
            "%s is missing. Keep the model's .egm and .egm.cof files in one folder.",
            half.getFileName());
      }
    }
    return EgmHeader.read(file);
  }

  private static FileChannel open(Path file, EgmHeader header) throws IOException {
    Path coefficients = coefficientsOf(file);
    Limit.UNPACKED_MEGABYTES.check(Files.size(coefficients) / 0x1p20, "the .cof file");
    try (FileChannel in = FileChannel.open(coefficients)) {
      String id = ISO_8859_1.decode(next(in, EgmHeader.ID_LENGTH)).toString();
      if (!id.equals(header.id())) {
        throw UndulaException.of(
            "the .cof file has the ID %s, but the .egm file has %s. Give the two files of one"
                + " model.",
            Text.quote(id), Text.quote(header.id()));
      }
    }
    return FileChannel.open(coefficients).position(EgmHeader.ID_LENGTH);
  }

  /** The last degree and order of a series; both are -1 if there is none. */
  private record Size(int degree, int order) {
    long bytes() {
      long cosines = (order + 1L) * (2L * degree - order + 2) / 2;
      return Double.BYTES * (2 * cosines - (degree + 1));
    }
  }

  private static Size potentialSize(FileChannel in) throws IOException {
    Size size = size(in);
    if (size.degree < 2) {
      throw UndulaException.of(
          "the .cof file ends below degree 2. Give a model of the Earth, not of a normal field.");
    }
    return size;
  }

  /** Checked against the file's length before any memory is taken. */
  private static Size size(FileChannel in) throws IOException {
    ByteBuffer words = next(in, 2 * Integer.BYTES);
    Size size = new Size(words.getInt(), words.getInt());
    if (size.order > size.degree || (size.order < 0 && !size.equals(new Size(-1, -1)))) {
      throw damaged(Text.format("it states degree %d and order %d", size.degree, size.order));
    }
    Limit.DEGREE.check(size.degree, "the model");
    if (size.bytes() > in.size() - in.position()) {
      throw new EOFException();
    }
    return size;
  }

  private static Coefficients series(
      FileChannel in, Size size, boolean schmidt, double unit, double largest) throws IOException {
    double[][] cosine = Coefficients.triangle(size.degree);
    double[][] sine = Coefficients.triangle(size.degree);
    for (double[][] part : new double[][][] {cosine, sine}) {
      for (int m = part == sine ? 1 : 0; m <= size.order; m++) {
        double[] column = part[m];
        next(in, Double.BYTES * column.length).asDoubleBuffer().get(column);
        for (int j = 0; j < column.length; j++) {
          column[j] *= schmidt ? unit / Math.sqrt(2.0 * (m + j) + 1) : unit;
          if (!(Math.abs(column[j]) <= largest)) {
            throw damaged(Text.format("degree %d, order %d holds %s", m + j, m, column[j]));
          }
        }
      }
    }
    return new Coefficients(cosine, sine);
  }

  private static ByteBuffer next(FileChannel in, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      if (in.read(bytes) < 0) {
        throw new EOFException();
      }
    }
    return bytes.flip();
  }

  private static UndulaException damaged(String finding) {
    return UndulaException.of("the .cof file is damaged: %s. Download it again.", finding);
  }

  private static UndulaException unreadable(IOException e) {
    return new UndulaException(
        e instanceof EOFException
            ? "the .cof file is cut short. Download it again."
            : "the .egm or .cof file cannot be read. Check its permissions.",
        e);
  }
}
