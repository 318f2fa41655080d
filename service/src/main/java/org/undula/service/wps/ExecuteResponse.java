package org.undula.service.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.formats.FileContent;
import org.undula.process.io.Port;
import org.undula.service.job.Call;
import org.undula.service.job.Job;
import org.undula.service.job.Jobs;

/** The document that tells a job's state and gives its outputs. */
final class ExecuteResponse {
  private ExecuteResponse() {}

  static FileContent write(Jobs jobs, Job job, boolean stored, boolean lineage, String endpoint) {
    String location = link(endpoint, "GetExecutionStatus", job) + (lineage ? "&lineage=true" : "");
    XmlWriter xml =
        XmlWriter.response(
            "wps:ExecuteResponse",
            "serviceInstance",
            endpoint + "?service=WPS&request=GetCapabilities",
            "statusLocation",
            stored ? location : "");
    Descriptions.brief(xml, job.call().process());
    xml.open("wps:Status", "creationTime", job.created().truncatedTo(ChronoUnit.MILLIS).toString());
    switch (job.state()) {
      case ACCEPTED -> xml.leaf("wps:ProcessAccepted", job.message());
      case RUNNING ->
          xml.leaf(
              "wps:ProcessStarted",
              job.message(),
              "percentCompleted",
              Integer.toString(Math.min(99, job.percent())));
      case SUCCEEDED -> xml.leaf("wps:ProcessSucceeded", job.message());
      default -> {
        failure(job).write(xml.open("wps:ProcessFailed"));
        xml.close();
      }
    }
    xml.close();
    if (lineage) {
      lineage(xml, job.call());
    }
    if (job.state() == Job.State.SUCCEEDED) {
      xml.open("wps:ProcessOutputs");
      job.outputs()
          .forEach(
              output ->
                  output(
                      xml,
                      output,
                      () -> jobs.resultFile(job, output),
                      link(endpoint, "GetExecutionResult", job)));
      xml.close();
    }
    return xml.close().document();
  }

  /** The locator is the input that the message names, if it names one. */
  static WpsException failure(Job job) {
    Matcher input = Pattern.compile("Input '(\\w+)'").matcher(job.message());
    if (input.lookingAt()) {
      return WpsException.invalid(input.group(1), "%s", job.message());
    }
    return new WpsException(
        job.state() == Job.State.FAILED ? 500 : 400,
        WpsException.NO_APPLICABLE_CODE,
        "",
        job.message());
  }

  private static String link(String endpoint, String request, Job job) {
    return endpoint + "?service=WPS&version=1.0.0&request=" + request + "&executionId=" + job.id();
  }

  private static void output(
      XmlWriter xml, Call.Output output, Supplier<Path> stored, String results) {
    Port port = output.port();
    xml.open("wps:Output").identify(port.name(), port.name(), port.description());
    if (output.asReference()) {
      xml.leaf(
          "wps:Reference",
          "",
          "href",
          results + "&outputId=" + port.name() + "." + output.format().extension(),
          "mimeType",
          output.mediaType());
    } else {
      Path file = stored.get();
      xml.open("wps:Data");
      if (port.kind() == Port.Kind.LITERAL) {
        xml.embed("wps:LiteralData", XmlWriter.escaped(file), "dataType", "string");
      } else if (output.format().isBinary()) {
        xml.embed(
            "wps:ComplexData",
            XmlWriter.base64(FileContent.of(file)),
            "mimeType",
            output.mediaType(),
            "encoding",
            "base64");
      } else {
        xml.embed(
            "wps:ComplexData",
            output.format().isXml() ? FileContent.of(file) : XmlWriter.escaped(file),
            "mimeType",
            output.mediaType());
      }
      xml.close();
    }
    xml.close();
  }

  private static void lineage(XmlWriter xml, Call call) {
    if (!call.inputs().isEmpty()) {
      xml.open("wps:DataInputs");
      call.inputs().forEach(input -> input(xml, input));
      xml.close();
    }
    xml.open("wps:OutputDefinitions");
    call.outputs()
        .forEach(
            output ->
                xml.open(
                        "wps:Output",
                        "mimeType",
                        output.mediaType(),
                        "asReference",
                        Boolean.toString(output.asReference()))
                    .leaf("ows:Identifier", output.port().name())
                    .close());
    xml.close();
  }

  private static void input(XmlWriter xml, Call.Input input) {
    xml.open("wps:Input").leaf("ows:Identifier", input.port().name());
    if (!(input.value() instanceof Call.Content inline)) {
      xml.leaf(
          "wps:Reference",
          "",
          "xlink:href",
          input.value() instanceof Call.Link link ? link.address() : "http://geoserver/wps");
    } else if (input.port().kind() == Port.Kind.LITERAL) {
      xml.open("wps:Data").leaf("wps:LiteralData", new String(inline.bytes(), UTF_8)).close();
    } else {
      xml.open("wps:Data")
          .embed(
              "wps:ComplexData",
              XmlWriter.base64(FileContent.of(inline.bytes())),
              "encoding",
              "base64")
          .close();
    }
    xml.close();
  }
}
