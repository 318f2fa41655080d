package org.undula.service.ogcapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.undula.formats.FileContent;
import org.undula.formats.Json;
import org.undula.formats.RunRecord;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.Decoder;
import org.undula.process.io.Format;
import org.undula.service.http.Refusal;
import org.undula.service.http.Reply;
import org.undula.service.job.Call;
import org.undula.service.job.Job;
import org.undula.service.job.Jobs;

/**
 * A job's outputs, in the forms that a client may ask for.
 *
 * @param address of the job's results
 */
record Results(Jobs jobs, Job job, String address) {
  Results {
    switch (job.state()) {
      case SUCCEEDED -> {}
      case ACCEPTED, RUNNING ->
          throw ApiException.notFound(
              "result-not-ready", "The job has not finished. Poll its status first.");
      case REFUSED, FAILED -> throw ApiException.failure(job);
      default -> throw ApiException.notFound("no-such-job", job.message() + " Run it again.");
    }
  }

  /** As the request asked for them. */
  Reply all() {
    List<Call.Output> outputs = job.outputs();
    if (!job.call().raw()) {
      return document();
    }
    if (outputs.stream().allMatch(Call.Output::asReference)) {
      return Reply.text(204, "")
          .with(
              "Link",
              outputs.stream()
                  .map(
                      output ->
                          Text.format(
                              "<%s>; rel=\"item\"; title=\"%s\"; type=\"%s\"",
                              href(output), output.port().name(), output.mediaType()))
                  .collect(Collectors.joining(", ")));
    }
    return job.call().outputs().size() == 1
        ? one(outputs.get(0).port().name(), "")
        : multipart(outputs);
  }

  Reply request() {
    return Reply.of(
            200,
            Documents.JSON,
            jobs.request(job)
                .orElseThrow(
                    () ->
                        Refusal.of(
                            404, "The job ran before requests were recorded. Run it again.")))
        .savedAs(RunRecord.FILE_NAME);
  }

  Reply document() {
    ObjectNode document = Json.object();
    job.outputs().forEach(output -> document.set(output.port().name(), entry(output)));
    return Reply.of(200, Documents.JSON, Json.content(document));
  }

  /** One output; with a file ending, a GeoTIFF is converted to that format. */
  Reply one(String name, String ending) {
    Call.Output output = job.output(name);
    FileContent stored = jobs.result(job, output);
    if (ending.isEmpty() || ending.equals(output.format().extension())) {
      Reply reply = Reply.of(200, output.mediaType(), stored);
      return output.format() == Format.HTML
          ? reply
          : reply.savedAs(output.port().fileName(output.format()));
    }
    List<Format> formats =
        output.format() == Format.GEOTIFF ? output.port().formats() : List.of(output.format());
    Format format =
        formats.stream()
            .filter(each -> each.extension().equals(ending))
            .findFirst()
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "The output %s does not come as %s. Choose f from %s.",
                        name,
                        Text.quote(ending),
                        formats.stream().map(Format::extension).toList()));
    return Reply.of(
            200, format.mediaTypes().get(0), format.encode(Decoder.coverage(stored.bytes())))
        .savedAs(output.port().fileName(format));
  }

  private String href(Call.Output output) {
    return address + "/" + output.port().name();
  }

  private ObjectNode entry(Call.Output output) {
    if (output.asReference()) {
      return Json.object().put("href", href(output)).put("type", output.mediaType());
    }
    ObjectNode entry = Json.object().put("mediaType", output.mediaType());
    if (output.format().isBinary()) {
      entry.put("encoding", "base64");
    }
    return entry.putPOJO("value", new InlineValue(output, jobs.resultFile(job, output)));
  }

  private Reply multipart(List<Call.Output> outputs) {
    String boundary = UUID.randomUUID().toString();
    List<FileContent> body = new ArrayList<>();
    for (Call.Output output : outputs) {
      body.add(
          FileContent.of(
              Text.format(
                  "--%s\r\nContent-Type: %s\r\nContent-ID: <%s>\r\n%s\r\n",
                  boundary,
                  output.mediaType(),
                  output.port().name(),
                  output.asReference() ? "Content-Location: " + href(output) + "\r\n" : "")));
      if (!output.asReference()) {
        body.add(jobs.result(job, output));
      }
      body.add(FileContent.of("\r\n"));
    }
    body.add(FileContent.of("--" + boundary + "--\r\n"));
    return Reply.of(
        200,
        Text.format(
            "multipart/related; boundary=%s; type=\"%s\"", boundary, outputs.get(0).mediaType()),
        FileContent.joined(body));
  }
}
