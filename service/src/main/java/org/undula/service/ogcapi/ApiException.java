package org.undula.service.ogcapi;

import java.util.Map;
import org.undula.service.http.Refusal;

/** A refusal for which OGC API - Processes has a type. */
final class ApiException extends Refusal {
  private static final long serialVersionUID = 1L;

  private final String name;

  ApiException(int status, String name, String message) {
    super(status, message, Map.of());
    this.name = name;
  }

  String type() {
    return "http://www.opengis.net/def/exceptions/ogcapi-processes-1/1.0/" + name;
  }
}
