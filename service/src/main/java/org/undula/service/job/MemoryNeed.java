package org.undula.service.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.formats.Limit;
import org.undula.formats.Numbers;
import org.undula.geodesy.Text;
import org.undula.geodesy.method.RunCost;
import org.undula.geodesy.method.SolveLimit;
import org.undula.process.data.DataFolder;
import org.undula.process.dem.DemFiles;
import org.undula.process.io.Port;
import org.undula.sample.SampleData;

/**
 * Guesses the counts behind a call's {@link RunCost} from its inputs' sizes, before any is read.
 */
final class MemoryNeed {
  /** Of a short row of text. */
  private static final int BYTES_PER_POINT = 30;

  /** Of a packed DEM. */
  private static final double BYTES_PER_DEM_CELL = 4 / 3.0;

  /** What a reference is taken to hold. */
  private static final long REFERENCE = 4L << 20;

  /** Of a model's file. */
  private static final int BYTES_PER_COEFFICIENT = 80;

  /** These are in bytes. */
  private static final int HEAD = 1 << 14;

  private static final int SHORTEST_ROW = 20;
  private static final int LONGEST_ROW = 250;

  private MemoryNeed() {}

  /** In bytes. The steps of a chain run in turn. */
  static long of(Call call, DataFolder data) {
    long points = 0;
    long demCells = 0;
    int degree = takesWholeModel(call) ? SampleData.WHOLE_MODEL_DEGREE : SampleData.MODEL_DEGREE;
    long earlier = 0;
    for (Call.Input input : call.inputs()) {
      if (input.value() instanceof Call.Nested nested) {
        earlier = Math.max(earlier, of(nested.call(), data));
      }
      if (input.port().names().equals(Optional.of(Port.Named.DEM))) {
        demCells += demCells(input, data);
      } else if (input.port().names().equals(Optional.of(Port.Named.MODEL))) {
        degree = (int) Math.max(degree, Math.sqrt(2.0 * size(input, data) / BYTES_PER_COEFFICIENT));
      } else {
        points += count(input, data, BYTES_PER_POINT);
      }
    }
    boolean solves = call.process().input("maxPoints").isPresent() || call.process().isShortForm();
    int limit = solves ? (int) solveLimit(call) : 0;
    // A default raster has about as many cells as there are points.
    return Math.max(
        earlier, new RunCost(points, points, points, points, demCells, degree, 0, limit).bytes());
  }

  /**
   * How many rows or values it holds: by its first lines if it is a table, or else at so many bytes
   * each.
   */
  private static long count(Call.Input input, DataFolder data, double bytesEach) {
    byte[] head = head(input.value());
    long lines = IntStream.range(0, head.length).filter(i -> head[i] == '\n').count();
    boolean isTable =
        head.length < LONGEST_ROW * lines
            && IntStream.range(0, head.length).allMatch(i -> head[i] != 0);
    return (long)
        (size(input, data)
            / (isTable ? Math.max(SHORTEST_ROW, (double) head.length / lines) : bytesEach));
  }

  private static byte[] head(Call.Value value) {
    if (value instanceof Call.Saved saved) {
      try (InputStream stream = Files.newInputStream(saved.file())) {
        return stream.readNBytes(HEAD);
      } catch (IOException e) {
        // The run itself reports that.
        return new byte[0];
      }
    }
    return value instanceof Call.Inline inline
        ? Arrays.copyOf(inline.bytes(), Math.min(HEAD, inline.bytes().length))
        : new byte[0];
  }

  /** A limit that is yet to be fetched may be the greatest. One that is no number fails the run. */
  private static long solveLimit(Call call) {
    for (Call.Input input : call.inputs()) {
      if (input.port().name().equals("maxPoints")) {
        double given =
            input.value() instanceof Call.Content content
                ? Numbers.parse(new String(content.bytes(), UTF_8).strip())
                : SolveLimit.MOST_POINTS;
        return given >= 1
            ? (long) Math.min(given, SolveLimit.MOST_POINTS)
            : SolveLimit.USUAL_POINTS;
      }
    }
    return SolveLimit.USUAL_POINTS;
  }

  /** Only a budget of a DEM's cells is held. Tiles and VRTs do not show their size, so fill it. */
  private static long demCells(Call.Input input, DataFolder data) {
    long most = Limit.DEM_CELLS.value();
    long size = size(input, data);
    long cells = Math.min(most, count(input, data, BYTES_PER_DEM_CELL));
    if (!input.port().isDem()) {
      boolean isPlainFile =
          input.value() instanceof Call.Inline name
              && data.files(DataFolder.Subfolder.DEMS).stream()
                  .filter(file -> Files.isRegularFile(file) && !file.toString().endsWith(".vrt"))
                  .map(DataFolder::nameOf)
                  .anyMatch(
                      DataFolder.nameOf(new String(name.bytes(), UTF_8).strip())::equalsIgnoreCase);
      return isPlainFile ? cells : most;
    }
    boolean refers =
        input.value() instanceof Call.Content content
            && size <= REFERENCE
            && DemFiles.refersToOthers(content.bytes());
    return refers ? most : cells;
  }

  /** Whether it is named, or may be the default for want of gravity or a DEM. */
  private static boolean takesWholeModel(Call call) {
    Optional<Call.Input> model =
        call.inputs().stream().filter(input -> input.port().name().equals("model")).findFirst();
    if (model.isPresent()) {
      return model.get().value() instanceof Call.Inline name
          && Text.key(new String(name.bytes(), UTF_8))
              .equals(Text.key(SampleData.WHOLE_MODEL_NAME));
    }
    return call.process().input("ground").isPresent() || call.process().isShortForm();
  }

  private static long size(Call.Input input, DataFolder data) {
    if (input.value() instanceof Call.Saved saved) {
      return saved.file().toFile().length();
    }
    if (!(input.value() instanceof Call.Inline inline)) {
      return REFERENCE;
    }
    String name = new String(inline.bytes(), UTF_8).strip();
    boolean names = input.port().kind() == Port.Kind.LITERAL && input.port().names().isPresent();
    return names
        ? Arrays.stream(DataFolder.Subfolder.values())
            .flatMap(
                subfolder ->
                    data.files(subfolder).stream()
                        .filter(
                            file ->
                                DataFolder.nameOf(file).equalsIgnoreCase(DataFolder.nameOf(name)))
                        .map(file -> file.toFile().length()))
            .mapToLong(length -> length)
            .sum()
        : inline.bytes().length;
  }
}
