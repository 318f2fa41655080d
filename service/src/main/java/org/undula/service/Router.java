package org.undula.service;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.service.http.Endpoint;
import org.undula.service.http.Inbound;
import org.undula.service.http.Refusal;
import org.undula.service.http.Reply;
import org.undula.service.http.Uploads;

/** Takes each request past the guards to its endpoint, and logs it. */
final class Router extends Handler.Abstract {
  private static final Logger LOG = Logger.getLogger(Router.class.getName());

  /** An endpoint with the paths that it answers, under a name for the metrics. */
  record Route(String name, Pattern paths, Endpoint endpoint) {}

  private final List<Route> routes;
  private final Access access;
  private final Metrics metrics;
  private final Consumer<String> log;
  private final Uploads uploads = new Uploads();

  /** The last route takes every path. */
  Router(List<Route> routes, Access access, Metrics metrics, Consumer<String> log) {
    this.routes = routes;
    this.access = access;
    this.metrics = metrics;
    this.log = log;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    long start = System.nanoTime();
    String path = Objects.toString(request.getHttpURI().getDecodedPath(), "/");
    Route route =
        routes.stream()
            .filter(each -> each.paths.matcher(path).matches())
            .findFirst()
            .orElseThrow();
    Reply reply;
    try (Uploads.Upload upload = uploads.open()) {
      Inbound inbound = inbound(request, path, upload);
      reply = shared(inbound, answer(route.endpoint, inbound));
    }
    Outbound outbound = new Outbound(request, response);
    outbound.write(reply);
    long took = (System.nanoTime() - start) / 1_000_000;
    metrics.count(route.name, reply.status(), took);
    log.accept(
        Text.format(
            "%s %s %s %s %d %d bytes %d ms",
            Instant.now().truncatedTo(ChronoUnit.MILLIS),
            Request.getRemoteAddr(request),
            printable(request.getMethod()),
            printable(path),
            reply.status(),
            outbound.bytesWritten(),
            took));
    outbound.end(callback);
    return true;
  }

  private Inbound inbound(Request request, String path, Uploads.Upload upload) {
    Map<String, String> headers = new HashMap<>();
    request
        .getHeaders()
        .forEach(
            field ->
                headers.merge(field.getLowerCaseName(), field.getValue(), (a, b) -> a + ", " + b));
    return new Inbound(
        request.getMethod().equals("HEAD") ? "GET" : request.getMethod(),
        path,
        Objects.toString(request.getHttpURI().getQuery(), ""),
        headers,
        access
            .base()
            .map(base -> base.toASCIIString().replaceFirst("/+$", ""))
            .orElse("http://" + request.getHttpURI().getAuthority()),
        () -> upload.read(Request.asInputStream(request), request.getLength()));
  }

  private Reply answer(Endpoint endpoint, Inbound request) {
    if (request.method().equals("OPTIONS") && access.admits(request.header("origin"))) {
      return Reply.text(204, "")
          .with("Access-Control-Allow-Methods", "GET, POST, DELETE")
          .with("Access-Control-Allow-Headers", "Authorization, Content-Type, Prefer, Range")
          .with("Access-Control-Max-Age", "600");
    }
    Refusal refusal;
    try {
      access.check(request, endpoint.isForReaders(request));
      return endpoint.answer(request);
    } catch (Refusal e) {
      refusal = e;
    } catch (UndulaException e) {
      refusal = Refusal.of(400, "%s", String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      refusal = Refusal.busy("it is short of memory");
    } catch (RuntimeException | StackOverflowError e) {
      LOG.log(Level.SEVERE, "A request failed", e);
      refusal =
          Refusal.of(
              500,
              "The server failed (%s). Its log has the details.",
              e.getClass().getSimpleName());
    }
    Reply reply = endpoint.explain(refusal);
    for (Map.Entry<String, String> header : refusal.headers().entrySet()) {
      reply = reply.with(header.getKey(), header.getValue());
    }
    return reply;
  }

  private Reply shared(Inbound request, Reply reply) {
    Reply varied = reply.with("Vary", "Origin");
    return access.admits(request.header("origin"))
        ? varied
            .with("Access-Control-Allow-Origin", request.header("origin"))
            .with(
                "Access-Control-Expose-Headers",
                "Content-Disposition, Content-Range, ETag, Link, Location, Preference-Applied,"
                    + " Retry-After")
        : varied;
  }

  /** One word of plain ASCII. A job's id is its only key, so the log has just its start. */
  private static String printable(String text) {
    String safe =
        text.replaceAll("(\\p{XDigit}{8})(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}", "$1")
            .replaceAll("[^!-~]", "?");
    return safe.substring(0, Math.min(200, safe.length()));
  }
}
