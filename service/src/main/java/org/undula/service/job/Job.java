package org.undula.service.job;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.geodesy.Text;
import org.undula.service.http.Refusal;

/**
 * One request, as it stands at one moment.
 *
 * @param message the present step, or the reason for a failure
 * @param updated for a job that has ended, when it did
 * @param results the SHA-256 of each output that there is
 */
public record Job(
    String id,
    Call call,
    Instant created,
    Optional<Instant> started,
    Instant updated,
    State state,
    String message,
    int percent,
    Map<String, String> results) {
  /**
   * REFUSED means that the request was at fault, and FAILED that the server was. The names are
   * stored.
   */
  public enum State {
    ACCEPTED,
    RUNNING,
    SUCCEEDED,
    REFUSED,
    FAILED,
    DISMISSED,
    EXPIRED;

    public boolean isFinal() {
      return this != ACCEPTED && this != RUNNING;
    }
  }

  static Job accepted(String id, Call call) {
    return new Job(
        id, call, now(), Optional.empty(), now(), State.ACCEPTED, "Waiting to start", 0, Map.of());
  }

  Job running(String step, int done) {
    return new Job(
        id,
        call,
        created,
        started.or(() -> Optional.of(now())),
        now(),
        State.RUNNING,
        step,
        done,
        Map.of());
  }

  Job waiting() {
    return new Job(
        id,
        call,
        created,
        Optional.empty(),
        now(),
        State.ACCEPTED,
        "Waiting to start again",
        0,
        Map.of());
  }

  Job succeeded(Map<String, String> digests) {
    return new Job(id, call, created, started, now(), State.SUCCEEDED, "Finished", 100, digests);
  }

  Job ended(State how, String reason) {
    return new Job(id, call, created, started, now(), how, reason, 0, Map.of());
  }

  /** The outputs that were asked for and made. */
  public List<Call.Output> outputs() {
    return call.outputs().stream()
        .filter(output -> results.containsKey(output.port().name()))
        .toList();
  }

  /** Refuses a name that is not among them. */
  public Call.Output output(String name) {
    return outputs().stream()
        .filter(each -> each.port().name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.of(
                    404,
                    "The job has no output %s. Choose from %s.",
                    Text.quote(name),
                    outputs().stream().map(each -> each.port().name()).toList()));
  }

  /** As exact as the store keeps it. */
  private static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }
}
