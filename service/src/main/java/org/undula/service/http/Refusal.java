package org.undula.service.http;

import java.util.Map;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** A request that is turned away with a certain HTTP status, in any protocol. */
public class Refusal extends UndulaException {
  private static final long serialVersionUID = 1L;
  private static final int RETRY_SECONDS = 5;

  private final int status;
  private final transient Map<String, String> headers;

  public Refusal(int status, String message, Map<String, String> headers) {
    super(message);
    this.status = status;
    this.headers = headers;
  }

  public static Refusal of(int status, String format, Object... arguments) {
    return new Refusal(status, Text.format(format, arguments), Map.of());
  }

  public static Refusal busy(String reason) {
    return new Refusal(
        503,
        Text.format("The server is busy: %s. Retry after %d seconds.", reason, RETRY_SECONDS),
        Map.of("Retry-After", Integer.toString(RETRY_SECONDS)));
  }

  public int status() {
    return status;
  }

  public Map<String, String> headers() {
    return headers;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
