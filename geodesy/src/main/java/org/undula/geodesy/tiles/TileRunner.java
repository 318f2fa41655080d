package org.undula.geodesy.tiles;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.covariance.Reach;

/** Gets tiles solved, here or elsewhere. */
@FunctionalInterface
public interface TileRunner {
  /** On this machine's cores, keeping nothing. */
  TileRunner HERE =
      (count, tasks, progress) -> {
        Map<Reach, TileSolver> solvers = new ConcurrentHashMap<>();
        TileSolution[] solutions = new TileSolution[count];
        Parallel.forEach(
            count,
            progress,
            k -> {
              TileTask task = tasks.apply(k);
              solutions[k] =
                  solvers
                      .computeIfAbsent(
                          task.reach(), reach -> new TileSolver(task.regional(), reach))
                      .solve(task);
            });
        return List.of(solutions);
      };

  /** The solutions, in the tasks' order. Tasks are made on demand, from any thread. */
  List<TileSolution> solve(int count, IntFunction<TileTask> tasks, Progress progress);
}
