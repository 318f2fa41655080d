package org.undula.service.wps;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.undula.formats.Xml;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.Catalog;
import org.undula.service.http.Bodies;
import org.undula.service.http.Query;
import org.undula.service.http.Reply;
import org.undula.service.job.Call;
import org.undula.service.job.Job;
import org.undula.service.job.Jobs;
import org.w3c.dom.Element;

/** Answers WPS 1.0.0, with GeoServer's additions for status, results and Dismiss. */
public record WpsEndpoint(Catalog catalog, Jobs jobs) {
  /** Takes the query string, and this service's address as the client sees it. */
  public Reply get(String queryString, String endpoint) {
    return guarded(
        () -> {
          Map<String, String> query = Query.parse(queryString);
          String request = required(query, "request");
          checkService(
              required(query, "service"),
              request.equalsIgnoreCase("GetCapabilities") ? "" : query.getOrDefault("version", ""));
          return switch (request.toLowerCase(Locale.ROOT)) {
            case "getcapabilities" ->
                capabilities(query.getOrDefault("acceptversions", ""), endpoint);
            case "describeprocess" ->
                describe(List.of(required(query, "identifier").split(",", -1)));
            case "execute" -> execute(KvpExecute.parse(catalog, query), endpoint);
            case "getexecutionstatus" ->
                Reply.xml(
                    200,
                    ExecuteResponse.write(
                        job(query), true, query.containsKey("lineage"), endpoint));
            case "getexecutionresult" ->
                output(job(query), required(query, "outputId").replaceFirst("\\..*", ""));
            case "dismiss" -> dismiss(job(query), endpoint);
            default -> throw unsupported(request);
          };
        });
  }

  public Reply post(InputStream body, String endpoint) {
    return guarded(
        () -> {
          Element root = Xml.parse(read(body));
          checkService(
              root.hasAttribute("service") ? root.getAttribute("service") : "WPS",
              root.getAttribute("version"));
          return switch (root.getLocalName()) {
            case "GetCapabilities" ->
                capabilities(
                    Xml.find(root, "Version").stream()
                        .map(Element::getTextContent)
                        .collect(Collectors.joining(",")),
                    endpoint);
            case "DescribeProcess" ->
                describe(
                    Xml.children(root, "Identifier").stream()
                        .map(Element::getTextContent)
                        .toList());
            case "Execute" -> execute(XmlExecute.parse(catalog, root), endpoint);
            default -> throw unsupported(root.getLocalName());
          };
        });
  }

  private static byte[] read(InputStream body) {
    try {
      return Bodies.read(body);
    } catch (IOException e) {
      throw new UndulaException("The request broke off. Send it again.", e);
    }
  }

  private static Reply guarded(Supplier<Reply> answer) {
    try {
      return answer.get();
    } catch (WpsException e) {
      return e.reply();
    } catch (UndulaException e) {
      return new WpsException(
              400, WpsException.NO_APPLICABLE_CODE, "", String.valueOf(e.getMessage()))
          .reply();
    }
  }

  private static void checkService(String service, String version) {
    if (!service.equalsIgnoreCase("WPS")) {
      throw WpsException.invalid(
          "service", "The service %s is not offered. Write service=WPS.", Text.quote(service));
    }
    if (!version.isEmpty() && !version.equals("1.0.0")) {
      throw WpsException.invalid(
          "version", "The version %s is not offered. Write version=1.0.0.", Text.quote(version));
    }
  }

  private Reply capabilities(String accepted, String endpoint) {
    if (!accepted.isEmpty() && !accepted.contains("1.0.0")) {
      throw new WpsException(
          400, "VersionNegotiationFailed", "", "Only WPS 1.0.0 is offered. Accept that version.");
    }
    return Reply.xml(200, Descriptions.capabilities(catalog, endpoint));
  }

  private Reply describe(List<String> identifiers) {
    if (identifiers.isEmpty()) {
      throw WpsException.missing("Identifier");
    }
    return Reply.xml(
        200,
        Descriptions.processes(
            identifiers.get(0).equalsIgnoreCase("all")
                ? catalog.entries()
                : identifiers.stream()
                    .map(identifier -> Execute.process(catalog, identifier))
                    .toList()));
  }

  private Reply execute(Execute request, String endpoint) {
    Job job = request.stored() ? jobs.start(request.call()) : jobs.runNow(request.call());
    return request.raw()
        ? output(job, request.call().outputs().get(0).port().name())
        : Reply.xml(200, ExecuteResponse.write(job, request.stored(), request.lineage(), endpoint));
  }

  private static Reply output(Job job, String name) {
    Job.Status status = job.status();
    if (!status.state().isFinal()) {
      throw WpsException.invalid("executionId", "The job has not finished. Poll its status first.");
    }
    if (status.state() != Job.State.SUCCEEDED) {
      throw ExecuteResponse.failure(status);
    }
    Call.Output output =
        job.call().outputs().stream()
            .filter(each -> each.port().name().equals(name) && status.outputs().containsKey(name))
            .findFirst()
            .orElseThrow(
                () ->
                    WpsException.invalid(
                        "outputId",
                        "The job has no output %s. Choose from %s.",
                        Text.quote(name),
                        status.outputs().keySet()));
    return new Reply(
        200,
        output.mediaType(),
        requireNonNull(status.outputs().get(name)).bytes(),
        Optional.of(output.port().fileName(output.format())));
  }

  private Reply dismiss(Job job, String endpoint) {
    jobs.dismiss(job);
    return Reply.xml(200, ExecuteResponse.write(job, false, false, endpoint));
  }

  private Job job(Map<String, String> query) {
    String id = required(query, "executionId");
    return jobs.find(id)
        .orElseThrow(
            () ->
                new WpsException(
                    404,
                    WpsException.NO_APPLICABLE_CODE,
                    "executionId",
                    Text.format(
                        "There is no job %s. It was dismissed, or ended over %d minutes ago. Run it"
                            + " again.",
                        Text.quote(id), Jobs.KEPT.toMinutes())));
  }

  private static String required(Map<String, String> query, String name) {
    return Optional.ofNullable(query.get(name.toLowerCase(Locale.ROOT)))
        .filter(value -> !value.isEmpty())
        .orElseThrow(() -> WpsException.missing(name));
  }

  private static WpsException unsupported(String request) {
    return new WpsException(
        400,
        "OperationNotSupported",
        "request",
        "There is no request "
            + Text.quote(request)
            + ". Use GetCapabilities, DescribeProcess, Execute or Dismiss.");
  }
}
