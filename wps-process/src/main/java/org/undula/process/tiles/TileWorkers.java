package org.undula.process.tiles;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.ObjIntConsumer;
import org.undula.geodesy.Progress;

/** Whatever turns encoded tasks into encoded solutions: this machine's cores, or a cluster. */
public interface TileWorkers {
  /** The provider on the class path, else this machine. */
  static TileWorkers available() {
    return ServiceLoader.load(TileWorkers.class, TileWorkers.class.getClassLoader())
        .findFirst()
        .orElseGet(LocalWorkers::new);
  }

  /** For the report. */
  String name();

  /** How many tasks to hand over at once. */
  int batchSize();

  /**
   * Takes what the tasks share. Passes on each solution with its task's index, from any thread, and
   * returns after the last.
   */
  void solve(byte[] region, List<byte[]> tasks, ObjIntConsumer<byte[]> done, Progress progress);
}
