package org.undula.service.wps;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.undula.formats.Xml;
import org.undula.geodesy.Text;
import org.undula.process.io.Catalog;
import org.undula.service.http.Endpoint;
import org.undula.service.http.Inbound;
import org.undula.service.http.Refusal;
import org.undula.service.http.Reply;
import org.undula.service.job.Call;
import org.undula.service.job.Job;
import org.undula.service.job.Jobs;
import org.w3c.dom.Element;

/** Answers WPS 1.0.0, with GeoServer's additions for status, results and Dismiss. */
public record WpsEndpoint(Catalog catalog, Jobs jobs) implements Endpoint {
  @Override
  public Reply answer(Inbound request) {
    request.allow("GET", "POST");
    String endpoint = request.base() + "/wps";
    return request.method().equals("GET")
        ? get(request.parameters(), endpoint)
        : post(Xml.parse(request.body().get()), endpoint);
  }

  @Override
  public Reply explain(Refusal refusal) {
    return (refusal instanceof WpsException own
            ? own
            : new WpsException(
                refusal.status(),
                refusal.status() == 503 ? "ServerBusy" : WpsException.NO_APPLICABLE_CODE,
                "",
                refusal.reason()))
        .reply();
  }

  private Reply get(Map<String, String> query, String endpoint) {
    String request = required(query, "request");
    checkService(
        required(query, "service"),
        request.equalsIgnoreCase("GetCapabilities") ? "" : query.getOrDefault("version", ""));
    return switch (request.toLowerCase(Locale.ROOT)) {
      case "getcapabilities" -> capabilities(query.getOrDefault("acceptversions", ""), endpoint);
      case "describeprocess" -> describe(List.of(required(query, "identifier").split(",", -1)));
      case "execute" -> execute(KvpExecute.parse(catalog, query), endpoint);
      case "getexecutionstatus" ->
          Reply.xml(
              200,
              ExecuteResponse.write(
                  jobs, job(query), true, query.containsKey("lineage"), endpoint));
      case "getexecutionresult" ->
          output(job(query), required(query, "outputId").replaceFirst("\\..*", ""));
      case "dismiss" -> dismiss(job(query), endpoint);
      default -> throw unsupported(request);
    };
  }

  private Reply post(Element root, String endpoint) {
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
          describe(Xml.children(root, "Identifier").stream().map(Element::getTextContent).toList());
      case "Execute" -> execute(XmlExecute.parse(catalog, root), endpoint);
      default -> throw unsupported(root.getLocalName());
    };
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
    Function<Job, Reply> reply =
        job ->
            request.call().raw()
                ? output(job, request.call().outputs().get(0).port().name())
                : Reply.xml(
                    200,
                    ExecuteResponse.write(
                        jobs, job, request.stored(), request.lineage(), endpoint));
    return request.stored()
        ? reply.apply(jobs.start(request.call()))
        : jobs.runNow(request.call(), reply);
  }

  private Reply output(Job job, String name) {
    if (!job.state().isFinal()) {
      throw WpsException.invalid("executionId", "The job has not finished. Poll its status first.");
    }
    if (job.state() != Job.State.SUCCEEDED) {
      throw ExecuteResponse.failure(job);
    }
    Call.Output output = WpsException.at("outputId", () -> job.output(name));
    return Reply.of(200, output.mediaType(), jobs.result(job, output))
        .savedAs(output.port().fileName(output.format()));
  }

  private Reply dismiss(Job job, String endpoint) {
    return Reply.xml(200, ExecuteResponse.write(jobs, jobs.dismiss(job), false, false, endpoint));
  }

  private Job job(Map<String, String> query) {
    Job job = jobs.get(required(query, "executionId"));
    if (job.state() == Job.State.DISMISSED) {
      throw Refusal.of(404, "%s Run it again.", job.message());
    }
    return job;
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
