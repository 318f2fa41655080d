package org.undula.service;

import java.net.InetAddress;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Catalog;
import org.undula.service.geoids.CollectionsEndpoint;
import org.undula.service.job.JobSettings;
import org.undula.service.job.Jobs;
import org.undula.service.ogcapi.OgcApiEndpoint;
import org.undula.service.ogcapi.Subscriptions;
import org.undula.service.page.BaseMap;
import org.undula.service.page.PageEndpoint;
import org.undula.service.wps.WpsEndpoint;

/** The standalone server: WPS, OGC API - Processes and the page, over one set of jobs. */
public final class UndulaServer implements AutoCloseable {
  /** Room for a polygon or a small table in an address. */
  private static final int LONGEST_HEADER = 1 << 20;

  /** Beyond those that wait for a job. */
  private static final int SPARE_THREADS = 100;

  private final Server jetty;
  private final ServerConnector connector;
  private final Access access;
  private final Jobs jobs;

  /**
   * Starts the server; port 0 takes any free one.
   *
   * @param log takes a line for each request
   */
  public UndulaServer(
      int port,
      Access access,
      DataFolder data,
      JobSettings settings,
      Optional<BaseMap> baseMap,
      Consumer<String> log) {
    this.access = access;
    Catalog catalog = new Catalog(data);
    jobs = new Jobs(catalog, settings, Subscriptions::notice);
    jetty = new Server(new QueuedThreadPool(settings.queue() + SPARE_THREADS, 8));
    HttpConfiguration http = new HttpConfiguration();
    http.setRequestHeaderSize(LONGEST_HEADER);
    http.setSendServerVersion(false);
    connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(access.host().getHostAddress());
    connector.setPort(port);
    connector.setShutdownIdleTimeout(100);
    jetty.addConnector(connector);
    Metrics metrics = new Metrics(jobs);
    List<Router.Route> routes =
        List.of(
            // GeoServer's paths are answered too, so that a client needs only a new host.
            new Router.Route(
                "wps",
                Pattern.compile("(/geoserver)?/(wps|ows)/?"),
                new WpsEndpoint(catalog, jobs)),
            new Router.Route(
                "collections",
                Pattern.compile("(?s)/ogcapi/collections(/.*)?"),
                new CollectionsEndpoint(catalog, jobs, !access.isPublic())),
            new Router.Route(
                "ogcapi",
                Pattern.compile("(?s)/ogcapi(/.*)?"),
                new OgcApiEndpoint(catalog, jobs, !access.isPublic())),
            new Router.Route("monitor", Pattern.compile("/(health|metrics)"), metrics),
            new Router.Route("page", Pattern.compile("(?s).*"), new PageEndpoint(baseMap)));
    jetty.setHandler(new GracefulHandler(new Router(routes, access, metrics, log)));
    jetty.setStopTimeout(5000);
    try {
      jetty.start();
    } catch (Exception e) {
      close();
      throw new UndulaException(
          "The server cannot listen on port "
              + port
              + " ("
              + e.getMessage()
              + "). Choose another with --port.",
          e);
    }
  }

  /** Where this machine reaches it. */
  public URI address() {
    String host =
        (access.host().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : access.host())
            .getHostAddress();
    return URI.create(
        "http://"
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + connector.getLocalPort());
  }

  /** Waits until the server is closed. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  /** Takes no more jobs, gives those at work time to end, and sends the replies under way. */
  @Override
  public void close() {
    jobs.drain();
    try {
      jetty.stop();
    } catch (Exception e) {
      throw new IllegalStateException("The server did not stop in good order", e);
    } finally {
      jobs.close();
    }
  }
}
