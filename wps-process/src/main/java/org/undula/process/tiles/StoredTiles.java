package org.undula.process.tiles;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.formats.AtomicFile;
import org.undula.formats.Sha256;
import org.undula.formats.binary.Unpacker;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.collocation.tiled.TileRunner;
import org.undula.geodesy.collocation.tiled.TileSolution;
import org.undula.geodesy.collocation.tiled.TileTask;
import org.undula.process.report.Report;

/**
 * Keeps each finished tile in a folder, under the digest of its task. A run that was stopped finds
 * its tiles there, and no other run can take them for its own.
 */
public final class StoredTiles implements TileRunner {
  /** Tiles of runs that nobody took up again are removed after this. */
  private static final Duration KEPT = Duration.ofDays(7);

  private final Path folder;
  private final Supplier<TileWorkers> provider;
  private @Nullable TileWorkers workers;
  private final Set<Path> files = ConcurrentHashMap.newKeySet();
  private final AtomicInteger resumed = new AtomicInteger();
  private final AtomicBoolean unwritable = new AtomicBoolean();

  /** The workers are sought when the first tile is due, since most runs have none. */
  public StoredTiles(Path folder, Supplier<TileWorkers> provider) {
    this.folder = folder;
    this.provider = provider;
  }

  @Override
  public List<TileSolution> solve(int count, IntFunction<TileTask> tasks, Progress progress) {
    if (workers == null) {
      workers = provider.get();
    }
    TileSolution[] solutions = new TileSolution[count];
    int size = workers.batchSize();
    byte[] region = count == 0 ? new byte[0] : TileCodec.encodeRegion(tasks.apply(0));
    String regionDigest = Sha256.of(region);
    for (int start = 0; start < count; start += size) {
      int first = start;
      byte[][] batch = new byte[Math.min(size, count - first)][];
      Path[] places = new Path[batch.length];
      Progress part =
          progress.part((double) first / count, (double) (first + batch.length) / count);
      Parallel.forEach(
          batch.length,
          part.held(),
          k -> {
            batch[k] = TileCodec.encode(tasks.apply(first + k));
            places[k] =
                folder.resolve(
                    Sha256.of((regionDigest + Sha256.of(batch[k])).getBytes(US_ASCII)) + ".tile");
            files.add(places[k]);
            Unpacker.intact(places[k])
                .ifPresent(kept -> solutions[first + k] = TileCodec.solution(kept));
          });
      int[] open =
          IntStream.range(0, batch.length).filter(k -> solutions[first + k] == null).toArray();
      resumed.addAndGet(batch.length - open.length);
      workers.solve(
          region,
          Arrays.stream(open).mapToObj(k -> batch[k]).toList(),
          (solution, index) -> {
            keep(places[open[index]], solution);
            solutions[first + open[index]] = TileCodec.solution(solution);
          },
          part);
    }
    return List.of(solutions);
  }

  /** Tells where any tiles were solved, and how many were found finished. */
  public void describe(Report report) {
    if (workers != null) {
      report.section("tiles").put("solvedOn", workers.name()).put("resumed", resumed.get());
    }
    if (unwritable.get()) {
      report.warn(
          "The data folder cannot be written, so this run could not have been resumed. The result"
              + " is whole.");
    }
  }

  /** Removes this run's tiles, and old ones. */
  public void clear() {
    if (workers == null) {
      return;
    }
    long oldest = System.currentTimeMillis() - KEPT.toMillis();
    File[] all =
        folder
            .toFile()
            .listFiles((parent, name) -> name.matches("[0-9a-f]{64}\\.tile|\\..*\\.part"));
    for (File file : all == null ? new File[0] : all) {
      if ((files.contains(file.toPath()) || file.lastModified() < oldest) && !file.delete()) {
        unwritable.set(true);
      }
    }
  }

  private void keep(Path file, byte[] solution) {
    try {
      AtomicFile.write(file, temporary -> Files.write(temporary, solution));
    } catch (IOException e) {
      unwritable.set(true);
    }
  }
}
