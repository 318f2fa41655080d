package org.undula.service.job;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.undula.process.io.Catalog;

/** The jobs of a server, held in memory until an hour after they end. */
public final class Jobs implements AutoCloseable {
  public static final Duration KEPT = Duration.ofHours(1);

  /** Each job uses every core, so more at once would only use more memory. */
  private static final int AT_ONCE = 2;

  private final Map<String, Job> jobs = new ConcurrentHashMap<>();
  private final ExecutorService background = Executors.newFixedThreadPool(AT_ONCE);
  private final ExecutorService waitedFor = Executors.newFixedThreadPool(AT_ONCE);
  private final Runner runner;

  public Jobs(Catalog catalog, Set<String> allowedHosts) {
    runner = new Runner(catalog, new Links(catalog.data(), allowedHosts, this::find));
  }

  public Job start(Call call) {
    Job job = add(call);
    background.execute(() -> run(job));
    return job;
  }

  /**
   * Returns when the job has ended. It is kept only if a link to one of its outputs was asked for.
   */
  public Job runNow(Call call) {
    Job job = add(call);
    CompletableFuture.runAsync(() -> run(job), waitedFor).join();
    if (call.outputs().stream().noneMatch(Call.Output::asReference)) {
      jobs.remove(job.id());
    }
    return job;
  }

  private Job add(Call call) {
    expire();
    Job job = new Job(call);
    jobs.put(job.id(), job);
    return job;
  }

  private void run(Job job) {
    job.run(tracker -> runner.run(job.call(), tracker));
  }

  public Optional<Job> find(String id) {
    expire();
    return Optional.ofNullable(jobs.get(id));
  }

  /** Stops the job and forgets it. */
  public void dismiss(Job job) {
    job.dismiss();
    jobs.remove(job.id());
  }

  private void expire() {
    Instant oldest = Instant.now().minus(KEPT);
    jobs.values()
        .removeIf(job -> job.status().state().isFinal() && job.status().updated().isBefore(oldest));
  }

  @Override
  public void close() {
    jobs.values().forEach(Job::dismiss);
    background.shutdown();
    waitedFor.shutdown();
  }
}
