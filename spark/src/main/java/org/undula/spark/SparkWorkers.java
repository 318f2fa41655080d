package org.undula.spark;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.process.tiles.LocalWorkers;
import org.undula.process.tiles.TileWorkers;

/** Solves each tile as one Spark task. Spark itself repeats those of an executor that dies. */
public final class SparkWorkers implements TileWorkers {
  /** So many tiles for each core in one job, so that few cores idle at its end. */
  private static final int TILES_PER_CORE = 16;

  /** One for each executor, whose tasks share its covariance tables. */
  private static final LocalWorkers EXECUTOR = new LocalWorkers();

  private final JavaSparkContext spark =
      new JavaSparkContext(
          SparkContext.getOrCreate(new SparkConf().setIfMissing("spark.app.name", "Undula")));

  @Override
  public String name() {
    return "Spark";
  }

  @Override
  public int batchSize() {
    return TILES_PER_CORE * spark.defaultParallelism();
  }

  @Override
  public void solve(
      byte[] region, List<byte[]> tasks, ObjIntConsumer<byte[]> done, Progress progress) {
    if (!tasks.isEmpty()) {
      List<byte[]> solutions =
          spark
              .parallelize(tasks, tasks.size())
              .map(task -> Parallel.onOneCore(() -> EXECUTOR.solve(region, task)))
              .collect();
      IntStream.range(0, solutions.size()).forEach(k -> done.accept(solutions.get(k), k));
    }
    progress.update(1);
  }
}
