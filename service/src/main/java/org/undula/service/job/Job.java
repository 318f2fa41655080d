package org.undula.service.job;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.Payload;
import org.undula.process.io.Tracker;

/** One request's way from accepted to finished. Safe to read from any thread. */
public final class Job {
  private static final Logger LOG = Logger.getLogger(Job.class.getName());

  private final String id = UUID.randomUUID().toString();
  private final Instant created = Instant.now();
  private final Call call;
  private final AtomicReference<Status> status =
      new AtomicReference<>(new Status(State.ACCEPTED, "Waiting to start", 0, Map.of(), created));

  /** Where a job stands. */
  public enum State {
    ACCEPTED,
    RUNNING,
    SUCCEEDED,
    REFUSED,
    FAILED,
    DISMISSED;

    public boolean isFinal() {
      return this != ACCEPTED && this != RUNNING;
    }
  }

  /**
   * A snapshot. REFUSED means that the request was at fault, and FAILED that the server was.
   *
   * @param message the present step, or the reason for a failure
   */
  public record Status(
      State state, String message, int percent, Map<String, Payload> outputs, Instant updated) {}

  Job(Call call) {
    this.call = call;
  }

  public String id() {
    return id;
  }

  public Instant created() {
    return created;
  }

  public Call call() {
    return call;
  }

  public Status status() {
    return requireNonNull(status.get());
  }

  void run(Function<Tracker, Map<String, Payload>> work) {
    if (status().state.isFinal()) {
      return;
    }
    Tracker tracker =
        new Tracker(
            task -> move(State.RUNNING, task, status().percent, Map.of()),
            percent -> move(State.RUNNING, status().message, (int) percent, Map.of()),
            () -> status().state.isFinal());
    try {
      move(State.RUNNING, "Reading the inputs", 0, Map.of());
      move(State.SUCCEEDED, "Finished", 100, work.apply(tracker));
    } catch (UndulaException | CancellationException e) {
      move(State.REFUSED, String.valueOf(e.getMessage()), 0, Map.of());
    } catch (RuntimeException | Error e) {
      LOG.log(Level.SEVERE, "Job " + id + " failed", e);
      move(
          State.FAILED,
          "The server failed ("
              + e.getClass().getSimpleName()
              + "). Its log has the details under job "
              + id
              + ".",
          0,
          Map.of());
    }
  }

  private void move(State state, String message, int percent, Map<String, Payload> outputs) {
    status.updateAndGet(
        old ->
            old.state.isFinal()
                ? old
                : new Status(state, message, percent, outputs, Instant.now()));
  }

  void dismiss() {
    status.set(new Status(State.DISMISSED, "The job was dismissed.", 0, Map.of(), Instant.now()));
  }
}
