package org.undula.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.undula.formats.Json;
import org.undula.geodesy.Text;
import org.undula.process.report.Report;
import org.undula.service.http.Endpoint;
import org.undula.service.http.Inbound;
import org.undula.service.http.Reply;
import org.undula.service.job.Jobs;

/** The health route, and metrics in Prometheus' text format. */
final class Metrics implements Endpoint {
  private final Jobs jobs;
  private final Map<String, LongAdder> requests = new ConcurrentHashMap<>();
  private final Map<String, LongAdder> milliseconds = new ConcurrentHashMap<>();

  Metrics(Jobs jobs) {
    this.jobs = jobs;
  }

  void count(String route, int status, long took) {
    requests
        .computeIfAbsent(
            Text.format("{route=\"%s\",status=\"%d\"}", route, status), key -> new LongAdder())
        .increment();
    milliseconds
        .computeIfAbsent(Text.format("{route=\"%s\"}", route), key -> new LongAdder())
        .add(took);
  }

  @Override
  public Reply answer(Inbound request) {
    request.allow("GET");
    if (request.path().equals("/metrics")) {
      return Reply.of(200, "text/plain; version=0.0.4; charset=utf-8", metrics().getBytes(UTF_8));
    }
    Optional<String> trouble = jobs.trouble();
    return Reply.json(
        trouble.isEmpty() ? 200 : 503,
        Json.object().put("status", trouble.orElse("ok")).put("version", Report.VERSION));
  }

  private String metrics() {
    Jobs.Load load = jobs.load();
    Runtime runtime = Runtime.getRuntime();
    return family(
            "requests_total",
            "Requests answered.",
            each(requests, Function.identity(), LongAdder::sum))
        + family(
            "request_seconds_total",
            "Time spent answering.",
            each(milliseconds, Function.identity(), sum -> sum.sum() / 1e3))
        + family(
            "jobs_ended_total",
            "Jobs ended since the start.",
            each(load.ended(), state -> "{state=\"" + Text.label(state) + "\"}", count -> count))
        + family("jobs_waiting", "Jobs in the queue.", Map.of("", load.waiting()))
        + family("jobs_running", "Jobs at work.", Map.of("", load.running()))
        + family(
            "jobs_reserved_bytes",
            "The estimated memory of the jobs at work.",
            Map.of("", load.reservedBytes()))
        + family("disk_free_bytes", "Room for results.", Map.of("", load.freeDiskBytes()))
        + family(
            "heap_used_bytes",
            "The heap in use, with garbage.",
            Map.of("", runtime.totalMemory() - runtime.freeMemory()))
        + family("heap_max_bytes", "The heap's limit.", Map.of("", runtime.maxMemory()))
        + family(
            "threads",
            "Live threads.",
            Map.of("", ManagementFactory.getThreadMXBean().getThreadCount()));
  }

  private static <K, V> Map<String, Number> each(
      Map<K, V> counts, Function<K, String> labels, Function<V, Number> value) {
    Map<String, Number> samples = new TreeMap<>();
    counts.forEach((key, count) -> samples.put(labels.apply(key), value.apply(count)));
    return samples;
  }

  private static String family(String name, String help, Map<String, Number> samples) {
    StringBuilder text =
        new StringBuilder(
            Text.format(
                "# HELP undula_%s %s\n# TYPE undula_%1$s %3$s\n",
                name, help, name.endsWith("_total") ? "counter" : "gauge"));
    samples.forEach((labels, value) -> text.append("undula_" + name + labels + " " + value + "\n"));
    return text.toString();
  }
}
