package org.undula.service.page;

import org.undula.service.http.Endpoint;
import org.undula.service.http.Inbound;
import org.undula.service.http.Refusal;
import org.undula.service.http.Reply;

/** The page at the root. */
public final class PageEndpoint implements Endpoint {
  @Override
  public Reply answer(Inbound request) {
    request.allow("GET");
    if (!request.path().equals("/")) {
      throw Refusal.of(404, "There is nothing at this address. Start at %s/.", request.base());
    }
    return Reply.text(200, "Undula answers at wps and ogcapi.\n");
  }
}
