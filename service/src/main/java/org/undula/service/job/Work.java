package org.undula.service.job;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.undula.formats.StagedFiles;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.Tracker;

/** A job on its way from accepted to an end that is stored. Safe to use from any thread. */
final class Work implements Runnable {
  private static final Logger LOG = Logger.getLogger(Work.class.getName());

  /** What all work shares. The listener hears of each end. */
  record Services(
      JobStore store,
      Runner runner,
      Scheduler scheduler,
      Callbacks callbacks,
      Consumer<Work> listener) {}

  private final Services services;
  private final boolean waitedFor;
  private final CompletableFuture<Job> end = new CompletableFuture<>();
  private volatile Job job;
  private volatile boolean stored = true;
  private boolean alone;

  Work(Services services, Job job, boolean waitedFor) {
    this.services = services;
    this.job = job;
    this.waitedFor = waitedFor;
  }

  Job job() {
    return job;
  }

  /** Whether the store has its present state; a full disk may keep it from that. */
  boolean isStored() {
    return stored;
  }

  Job await() {
    return end.join();
  }

  @Override
  public void run() {
    try {
      if (begin()) {
        compute();
      }
    } catch (UndulaException | CancellationException e) {
      if (!(Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .anyMatch(OutOfMemoryError.class::isInstance)
          && retryAlone())) {
        finish(Job.State.REFUSED, String.valueOf(e.getMessage()));
      }
    } catch (IOException e) {
      LOG.log(Level.SEVERE, name() + " cannot be stored: " + e.getMessage());
      finish(
          Job.State.FAILED,
          "The server cannot store the job: its disk may be full. Run it again later.");
    } catch (OutOfMemoryError e) {
      if (!retryAlone()) {
        finish(
            Job.State.REFUSED,
            "The server has too little memory for these inputs. Cut them to the area and its"
                + " margin.");
      }
    } catch (RuntimeException | Error e) {
      if (!end.isDone()) {
        LOG.log(Level.SEVERE, name() + " failed", e);
      }
      finish(
          Job.State.FAILED,
          Text.format(
              "The server failed (%s). Its log has the details under '%s'.",
              e.getClass().getSimpleName(), name()));
    }
  }

  /** The results are written without the lock, so that a dismissal or a stop need not wait. */
  private void compute() throws IOException {
    Tracker tracker =
        new Tracker(
            step -> report(step, job.percent()),
            percent -> report(job.message(), (int) percent),
            end::isDone);
    try (StagedFiles results = services.store.stage(job)) {
      succeed(results, services.runner.run(job.call(), tracker, results));
    } finally {
      if (job.state() == Job.State.DISMISSED) {
        services.store.deleteFiles(job);
      }
    }
  }

  private String name() {
    return "Job " + job.id().substring(0, 8);
  }

  private synchronized boolean begin() throws IOException {
    if (!end.isDone()) {
      services.store.countTry(job, -1);
      report("Reading the inputs", 0);
      services.callbacks.tell(job);
    }
    return !end.isDone();
  }

  private synchronized void report(String step, int percent) {
    if (!end.isDone()) {
      job = job.running(step, percent);
    }
  }

  /** The estimate was too low, or another job's was. */
  private synchronized boolean retryAlone() {
    if (alone || end.isDone()) {
      return false;
    }
    alone = true;
    job = job.waiting();
    services.scheduler.add(this, waitedFor, Long.MAX_VALUE);
    return true;
  }

  private synchronized void succeed(StagedFiles results, Map<String, String> digests)
      throws IOException {
    if (!end.isDone()) {
      job = services.store.succeed(job, results, digests);
      announce();
    }
  }

  /** Does nothing once the job has ended; returns whether it ended now. */
  synchronized boolean finish(Job.State state, String reason) {
    if (end.isDone()) {
      return false;
    }
    services.scheduler.cancel(this);
    Job ended = job.ended(state, reason);
    // Stored before it is shown, or a kill could take back an end that a client has seen.
    store(ended);
    job = ended;
    announce();
    return true;
  }

  synchronized void store() {
    store(job);
  }

  private void store(Job ended) {
    try {
      if (ended.state() == Job.State.DISMISSED) {
        services.store.clear(ended);
      } else {
        services.store.update(ended);
      }
      stored = true;
    } catch (IOException e) {
      stored = false;
    }
  }

  private void announce() {
    services.listener.accept(this);
    services.callbacks.tell(job);
    end.complete(job);
  }

  /** Stops the work and leaves the job to the next start, without using up a try. */
  synchronized void suspend() {
    boolean begun = job.state() == Job.State.RUNNING;
    if (!end.isDone()) {
      job = job.waiting();
      end.complete(job);
    }
    try {
      if (begun && !waitedFor) {
        services.store.countTry(job, 1);
      }
    } catch (IOException e) {
      LOG.log(Level.WARNING, name() + " has lost a try", e);
    }
  }
}
