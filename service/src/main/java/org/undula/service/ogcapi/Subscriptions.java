package org.undula.service.ogcapi;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.service.http.Reply;
import org.undula.service.job.Job;
import org.undula.service.job.Jobs;
import org.undula.service.job.Subscriber;

/** The class "callback" of 18-062r2: a request's subscriber, and what it is sent. */
public final class Subscriptions {
  /** The standard's schema defines successUri, but requires this spelling. */
  private static final String MISPRINT = "successUrl";

  private Subscriptions() {}

  static Subscriber read(JsonNode json, String root) {
    Map<Subscriber.Event, URI> addresses = new EnumMap<>(Subscriber.Event.class);
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      URI address = address(member.getKey(), member.getValue());
      if (member.getKey().equals(MISPRINT)) {
        addresses.putIfAbsent(Subscriber.Event.SUCCESS, address);
      } else {
        addresses.put(event(member.getKey()), address);
      }
    }
    return new Subscriber(addresses, root);
  }

  private static Subscriber.Event event(String member) {
    return Arrays.stream(Subscriber.Event.values())
        .filter(event -> event.member().equals(member))
        .findFirst()
        .orElseThrow(
            () ->
                UndulaException.of(
                    "'subscriber' has the member %s. It takes successUri, inProgressUri and"
                        + " failedUri.",
                    Text.quote(member)));
  }

  private static URI address(String member, JsonNode value) {
    try {
      return new URI(value.isTextual() ? value.asText() : value.toString());
    } catch (URISyntaxException e) {
      throw new UndulaException(
          Text.quote(member) + " is not an address. Give one as text, percent-encoded.", e);
    }
  }

  /** The results document after a success, and otherwise the job's status. */
  public static Reply notice(Jobs jobs, Job job, Subscriber subscriber) {
    Documents documents = new Documents(subscriber.root());
    Reply notice =
        job.state() == Job.State.SUCCEEDED
            ? new Results(jobs, job, documents.address(job) + "/results").document()
            : Reply.json(200, documents.statusInfo(job, jobs.expiry(job)));
    return notice.withLink(documents.monitor(job));
  }
}
