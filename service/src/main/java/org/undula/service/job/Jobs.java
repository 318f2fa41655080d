package org.undula.service.job;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.undula.formats.FileContent;
import org.undula.formats.RunRecord;
import org.undula.geodesy.Text;
import org.undula.process.io.Catalog;
import org.undula.service.http.Refusal;
import org.undula.service.http.Reply;

/** The jobs of a server, for every protocol. They outlast a restart. */
public final class Jobs implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Jobs.class.getName());

  /** A job that is running when the server dies may be the cause, so it is not run for ever. */
  private static final int TRIES = 2;

  /** How long the id of a dismissed or expired job is still known. */
  private static final Duration REMEMBERED = Duration.ofDays(90);

  private static final long LEAST_FREE_BYTES = 1 << 20;
  private static final int PAGE = 500;

  /** The figures for the metrics. */
  public record Load(
      int waiting,
      int running,
      long reservedBytes,
      long freeDiskBytes,
      Map<Job.State, Long> ended) {}

  private final Catalog catalog;
  private final JobSettings settings;
  private final JobStore store;
  private final Scheduler scheduler;
  private final Callbacks callbacks;
  private final Work.Services services;
  private final Map<String, Work> open = new ConcurrentHashMap<>();
  private final Map<Job.State, Long> ended = new ConcurrentHashMap<>();
  private final AtomicInteger arriving = new AtomicInteger();
  private final ScheduledExecutorService sweeper;
  private volatile boolean stopping;

  @SuppressWarnings("FutureReturnValueIgnored") // A sweep catches its own failures.
  public Jobs(Catalog catalog, JobSettings settings, Notice notice) {
    this.catalog = catalog;
    this.settings = settings;
    store = JobStore.open(settings.folder(), catalog);
    scheduler = new Scheduler(settings.workers(), (long) (0.7 * Runtime.getRuntime().maxMemory()));
    AllowedHosts hosts = new AllowedHosts(settings.allowedHosts());
    callbacks = new Callbacks(hosts, (job, subscriber) -> notice.of(this, job, subscriber));
    services =
        new Work.Services(
            store,
            new Runner(catalog, new Links(catalog.data(), new Downloads(hosts), this)),
            scheduler,
            callbacks,
            this::noteEnd);
    store
        .unfinished(false)
        .forEach(
            job ->
                track(job, false)
                    .finish(
                        Job.State.FAILED, "The server stopped while this job ran. Send it again."));
    store.unfinished(true).forEach(job -> queue(job, false));
    sweeper = Executors.newSingleThreadScheduledExecutor();
    sweeper.scheduleWithFixedDelay(this::sweep, 0, 1, TimeUnit.MINUTES);
  }

  /** Runs a call in the background. */
  public Job start(Call call) {
    return accept(call, false).job();
  }

  /**
   * Runs a call and makes the reply from its end. It is kept only if {@link Call#outlastsReply}.
   */
  public Reply runNow(Call call, Function<Job, Reply> reply) {
    Job job = accept(call, true).await();
    Runnable tidying =
        () -> {
          if (!job.state().isFinal() || !call.outlastsReply()) {
            quietly(() -> store.remove(job));
            open.remove(job.id());
          }
        };
    try {
      if (!job.state().isFinal()) {
        throw Refusal.busy("it is stopping");
      }
      return reply.apply(job).followedBy(tidying);
    } catch (RuntimeException | Error e) {
      tidying.run();
      throw e;
    }
  }

  private Work accept(Call call, boolean waitedFor) {
    call.subscriber().ifPresent(callbacks::check);
    try {
      if (arriving.incrementAndGet() + scheduler.waiting() > settings.queue()) {
        throw Refusal.busy("its queue is full");
      }
      if (trouble().isPresent()) {
        throw Refusal.busy(trouble().orElse(""));
      }
      storeEnds();
      return queue(store.add(call, waitedFor ? 0 : TRIES), waitedFor);
    } catch (IOException e) {
      LOG.log(Level.SEVERE, "A job cannot be stored: " + e.getMessage());
      throw Refusal.busy("its disk is full or cannot be written");
    } finally {
      arriving.decrementAndGet();
    }
  }

  private Work track(Job job, boolean waitedFor) {
    Work work = new Work(services, job, waitedFor);
    open.put(job.id(), work);
    return work;
  }

  private Work queue(Job job, boolean waitedFor) {
    long need = MemoryNeed.of(job.call(), catalog.data());
    Work work = track(job, waitedFor);
    scheduler.add(work, waitedFor, need);
    if (stopping) {
      work.suspend();
    }
    return work;
  }

  private void noteEnd(Work work) {
    ended.merge(work.job().state(), 1L, Long::sum);
    if (work.isStored()) {
      open.remove(work.job().id());
    }
  }

  /** Refuses an id that is unknown (404) or has expired (410). */
  public Job get(String id) {
    Job job =
        find(id)
            .orElseThrow(
                () ->
                    Refusal.of(
                        404,
                        "There is no job %s. Check the id, and that this is the server that gave"
                            + " it.",
                        Text.quote(id)));
    if (job.state() == Job.State.EXPIRED) {
      throw Refusal.of(
          410,
          "The job has expired: results are kept for %s hours. Run it again.",
          Text.number(settings.kept().toMillis() / 3.6e6, 3));
    }
    return job;
  }

  Optional<Job> find(String id) {
    return Optional.ofNullable(open.get(id))
        .map(Work::job)
        .or(() -> store.find(id))
        .map(this::current);
  }

  /** Expiry holds to the moment, whenever the sweep comes. */
  private Job current(Job job) {
    return expiry(job).filter(Instant.now()::isAfter).isPresent()
        ? job.ended(Job.State.EXPIRED, "The job has expired.")
        : job;
  }

  public Optional<Instant> expiry(Job job) {
    return Optional.of(job.updated().plus(settings.kept()))
        .filter(
            time ->
                job.state().isFinal()
                    && job.state() != Job.State.DISMISSED
                    && job.state() != Job.State.EXPIRED);
  }

  /** Newest first, read as far as the stream is. */
  public Stream<Job> all() {
    return LongStream.iterate(0, skipped -> skipped + PAGE)
        .mapToObj(skipped -> store.page(skipped, PAGE))
        .takeWhile(page -> !page.isEmpty())
        .flatMap(List::stream)
        .map(job -> Optional.ofNullable(open.get(job.id())).map(Work::job).orElse(job))
        .map(this::current)
        .filter(job -> job.state() != Job.State.EXPIRED);
  }

  /** The file of one of {@link Job#outputs}, once it is found to be sound. */
  public Path resultFile(Job job, Call.Output output) {
    return stored(job, output.port().name());
  }

  public FileContent result(Job job, Call.Output output) {
    return FileContent.of(resultFile(job, output));
  }

  /** Its request.json, which a job of the first release lacks. */
  public Optional<byte[]> request(Job job) {
    return Optional.of(RunRecord.FILE_NAME)
        .filter(job.results()::containsKey)
        .map(name -> FileContent.of(stored(job, name)).bytes());
  }

  private Path stored(Job job, String name) {
    try {
      return store.result(job, name);
    } catch (IOException e) {
      if (get(job.id()).state() == Job.State.DISMISSED) {
        throw Refusal.of(404, "The job was dismissed. Run it again.");
      }
      LOG.log(Level.SEVERE, "A result cannot be read: " + e.getMessage());
      throw Refusal.of(500, "The stored output %s is damaged. Run the job again.", name);
    }
  }

  /** Stops the job, and deletes its inputs and results. */
  public Job dismiss(Job job) {
    String reason = "The job was dismissed.";
    Work work = open.get(job.id());
    if (work != null && work.finish(Job.State.DISMISSED, reason)) {
      return work.job();
    }
    Work cleared = new Work(services, job.ended(Job.State.DISMISSED, reason), false);
    cleared.store();
    open.compute(job.id(), (id, earlier) -> cleared.isStored() ? null : cleared);
    return cleared.job();
  }

  private void sweep() {
    quietly(
        () -> {
          for (Job job : store.endedBefore(Instant.now().minus(settings.kept()))) {
            quietly(() -> store.clear(current(job)));
          }
          storeEnds();
          store.removeClearedBefore(Instant.now().minus(REMEMBERED));
        });
  }

  /** Those that a full disk kept from the store. Until then a restart would run the jobs again. */
  private void storeEnds() {
    for (Work work : open.values()) {
      if (!work.isStored()) {
        work.store();
        open.computeIfPresent(
            work.job().id(), (id, held) -> held.equals(work) && work.isStored() ? null : held);
      }
    }
  }

  private interface Chore {
    void run() throws IOException;
  }

  /** For what a later sweep will make good. */
  private static void quietly(Chore chore) {
    try {
      chore.run();
    } catch (IOException | RuntimeException e) {
      LOG.log(Level.SEVERE, "The jobs folder cannot be tidied: " + e.getMessage());
    }
  }

  /** Why no job can be taken now, whatever the queue holds. */
  public Optional<String> trouble() {
    return stopping
        ? Optional.of("it is stopping")
        : Optional.of("its disk is full").filter(reason -> store.freeBytes() < LEAST_FREE_BYTES);
  }

  /** Whether there is any host that a subscriber could name. */
  public boolean callsBack() {
    return !settings.allowedHosts().isEmpty();
  }

  public Load load() {
    return new Load(
        scheduler.waiting(),
        scheduler.running(),
        scheduler.reserved(),
        store.freeBytes(),
        Map.copyOf(ended));
  }

  /** Takes no more jobs, and waits for those at work. What is then left runs at the next start. */
  public void drain() {
    stopping = true;
    sweeper.shutdown();
    scheduler.stop(settings.grace());
    open.values().forEach(Work::suspend);
    storeEnds();
    callbacks.stop();
  }

  /** Follows {@link #drain}. */
  @Override
  public void close() {
    store.close();
  }
}
