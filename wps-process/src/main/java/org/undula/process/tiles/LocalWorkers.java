package org.undula.process.tiles;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.collocation.tiled.TileSolver;

/** Solves tiles on this machine's cores. */
public final class LocalWorkers implements TileWorkers {
  private @Nullable Prepared last;

  private record Prepared(byte[] encoded, TileCodec.Region region, TileSolver solver) {}

  @Override
  public String name() {
    return "this machine";
  }

  @Override
  public int batchSize() {
    return 32 * Runtime.getRuntime().availableProcessors();
  }

  @Override
  public void solve(
      byte[] region, List<byte[]> tasks, ObjIntConsumer<byte[]> done, Progress progress) {
    Parallel.forEach(tasks.size(), progress, k -> done.accept(solve(region, tasks.get(k)), k));
  }

  public byte[] solve(byte[] region, byte[] task) {
    Prepared prepared = prepare(region);
    return TileCodec.encode(prepared.solver.solve(TileCodec.task(prepared.region, task)));
  }

  /** The last region's tables are kept, since they cost more than a tile. */
  private synchronized Prepared prepare(byte[] encoded) {
    if (last == null || !Arrays.equals(encoded, last.encoded)) {
      TileCodec.Region region = TileCodec.region(encoded);
      last = new Prepared(encoded, region, new TileSolver(region.model(), region.range()));
    }
    return last;
  }
}
