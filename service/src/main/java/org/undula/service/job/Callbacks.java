package org.undula.service.job;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.service.http.Reply;

/** Posts to subscribers, once for each event. No job waits for that, or fails by it. */
final class Callbacks {
  private static final Logger LOG = Logger.getLogger(Callbacks.class.getName());
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration PATIENCE_AT_STOP = Duration.ofSeconds(3);
  private static final int LANES = 4;
  private static final int MOST_WAITING = 1000;

  private final AllowedHosts hosts;
  private final BiFunction<Job, Subscriber, Reply> notice;

  /** A job keeps to one lane, so its end is never told before its start. */
  private final List<ExecutorService> lanes =
      Stream.<ExecutorService>generate(
              () ->
                  new ThreadPoolExecutor(
                      0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MOST_WAITING)))
          .limit(LANES)
          .toList();

  Callbacks(AllowedHosts hosts, BiFunction<Job, Subscriber, Reply> notice) {
    this.hosts = hosts;
    this.notice = notice;
  }

  /** Refuses now what would never be sent. */
  void check(Subscriber subscriber) {
    subscriber
        .addresses()
        .forEach(
            (event, address) -> {
              if (!hosts.admits(address)) {
                throw UndulaException.of(
                    "'%s': this server does not call %s. Poll the job, or ask for the host to be"
                        + " listed (--allow-host).",
                    event.member(), Text.quote(address.toString()));
              }
            });
  }

  void tell(Job job) {
    job.call()
        .subscriber()
        .ifPresent(
            subscriber ->
                subscriber
                    .address(job.state())
                    .ifPresent(
                        address -> queue(job, address, () -> notice.apply(job, subscriber))));
  }

  private void queue(Job job, URI address, Supplier<Reply> message) {
    try {
      lanes
          .get(Math.floorMod(job.id().hashCode(), LANES))
          .execute(() -> post(job, address, message));
    } catch (RejectedExecutionException e) {
      warn(job, address, "too many callbacks wait, or the server is stopping");
    }
  }

  private void post(Job job, URI address, Supplier<Reply> message) {
    try {
      Reply content = message.get();
      HttpRequest.Builder request =
          HttpRequest.newBuilder(address)
              .timeout(PATIENCE)
              .header("Content-Type", content.mediaType())
              .POST(HttpRequest.BodyPublishers.ofByteArray(content.body().bytes()));
      content.headers().forEach(request::header);
      HttpResponse<InputStream> response = hosts.send(request.build());
      response.body().close();
      if (response.statusCode() / 100 != 2) {
        warn(job, address, "it answered with HTTP " + response.statusCode());
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      warn(job, address, e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      warn(job, address, "the server is stopping");
    }
  }

  /**
   * The rest of the address may hold the subscriber's secret, and the whole id is the job's key.
   */
  private static void warn(Job job, URI address, String reason) {
    LOG.severe(
        Text.format(
            "Job %s: the callback to %s failed (%s). It is not sent again.",
            job.id().substring(0, 8), String.valueOf(address.getHost()), reason));
  }

  /** Gives those under way a moment, and drops the rest. */
  void stop() {
    lanes.forEach(ExecutorService::shutdown);
    long deadline = System.nanoTime() + PATIENCE_AT_STOP.toNanos();
    try {
      for (ExecutorService lane : lanes) {
        lane.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    int dropped = lanes.stream().mapToInt(lane -> lane.shutdownNow().size()).sum();
    if (dropped > 0) {
      LOG.severe(dropped + " callbacks were not sent before the stop.");
    }
  }
}
