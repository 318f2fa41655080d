package org.undula.service;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.undula.service.http.Reply;

/** Sends a reply as its body is made. One that fails is broken off, and so never looks whole. */
final class Outbound {
  /** A result that holds users' text can run nothing, even if it is opened as a page. */
  private static final Map<String, String> USUAL_HEADERS =
      Map.of(
          "X-Content-Type-Options", "nosniff",
          "Referrer-Policy", "same-origin",
          "Content-Security-Policy",
              "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox");

  private final Response response;
  private final OutputStream wire;
  private long count;
  private @Nullable Throwable failure;

  Outbound(Request request, Response response) {
    this.response = response;
    wire = Response.asBufferedOutputStream(request, response);
  }

  /** The last bytes wait for {@link #end}. */
  void write(Reply reply) {
    try {
      response.setStatus(reply.status());
      if (reply.status() != 204 && reply.status() != 304) {
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, reply.mediaType());
        reply
            .body()
            .length()
            .ifPresent(length -> response.getHeaders().put(HttpHeader.CONTENT_LENGTH, length));
      }
      USUAL_HEADERS.forEach(response.getHeaders()::put);
      reply.headers().forEach(response.getHeaders()::put);
      reply.body().writeTo(new Counter());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      failure = e;
    } finally {
      reply.tidying().run();
    }
  }

  long bytesWritten() {
    return count;
  }

  void end(Callback callback) {
    if (failure != null) {
      callback.failed(failure);
      return;
    }
    try {
      wire.close();
      callback.succeeded();
    } catch (IOException e) {
      callback.failed(e);
    }
  }

  /** It passes on no flush and no close. */
  private final class Counter extends OutputStream {
    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      wire.write(bytes, from, length);
      count += length;
    }
  }
}
