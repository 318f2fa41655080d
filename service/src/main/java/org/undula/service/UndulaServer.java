package org.undula.service;

import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Catalog;
import org.undula.service.http.Reply;
import org.undula.service.job.Jobs;
import org.undula.service.wps.WpsEndpoint;

/** The standalone server. It listens on loopback only. */
public final class UndulaServer implements AutoCloseable {
  /** Room for a polygon or a small table in an address. */
  private static final int LONGEST_HEADER = 1 << 20;

  /** The paths of a GeoServer are answered too, so that a client needs only a new host. */
  private static final Pattern WPS_PATH = Pattern.compile("(/geoserver)?/(wps|ows)/?");

  private final Server jetty = new Server();
  private final ServerConnector connector;
  private final Jobs jobs;
  private final WpsEndpoint wps;

  /**
   * Starts the server; port 0 takes any free one.
   *
   * @param allowedHosts those from which inputs may be fetched
   */
  public UndulaServer(int port, DataFolder data, Set<String> allowedHosts) {
    Catalog catalog = new Catalog(data);
    jobs = new Jobs(catalog, allowedHosts);
    wps = new WpsEndpoint(catalog, jobs);
    HttpConfiguration http = new HttpConfiguration();
    http.setRequestHeaderSize(LONGEST_HEADER);
    http.setSendServerVersion(false);
    connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost("127.0.0.1");
    connector.setPort(port);
    jetty.addConnector(connector);
    jetty.setHandler(new Routes());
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

  public URI address() {
    return URI.create("http://127.0.0.1:" + connector.getLocalPort());
  }

  /** Waits until the server is closed. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  @Override
  public void close() {
    jobs.close();
    try {
      jetty.stop();
    } catch (Exception e) {
      throw new IllegalStateException("The server did not stop", e);
    }
  }

  private final class Routes extends Handler.Abstract {
    @Override
    public boolean handle(Request request, Response response, Callback callback) {
      Reply reply = route(request);
      response.setStatus(reply.status());
      response.getHeaders().put(HttpHeader.CONTENT_TYPE, reply.mediaType());
      response.getHeaders().put("X-Content-Type-Options", "nosniff");
      reply
          .fileName()
          .ifPresent(
              name ->
                  response
                      .getHeaders()
                      .put("Content-Disposition", "attachment; filename=\"" + name + "\""));
      response.write(true, ByteBuffer.wrap(reply.body()), callback);
      return true;
    }

    private Reply route(Request request) {
      String endpoint = "http://" + request.getHttpURI().getAuthority() + "/wps";
      String path = request.getHttpURI().getPath();
      if (!WPS_PATH.matcher(path).matches()) {
        return Reply.text(
            path.equals("/") ? 200 : 404,
            "Undula's WPS is at " + endpoint + "?service=WPS&request=GetCapabilities\n");
      }
      return switch (request.getMethod()) {
        case "GET", "HEAD" ->
            wps.get(Objects.toString(request.getHttpURI().getQuery(), ""), endpoint);
        case "POST" -> wps.post(Request.asInputStream(request), endpoint);
        default -> Reply.text(405, "Use GET or POST.\n");
      };
    }
  }
}
