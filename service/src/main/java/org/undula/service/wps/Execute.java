package org.undula.service.wps;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.undula.formats.Xml;
import org.undula.geodesy.Text;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.process.io.Port;
import org.undula.service.http.Query;
import org.undula.service.job.Call;

/**
 * An Execute request.
 *
 * @param raw whether the one output is the whole response
 * @param stored whether it runs in the background
 * @param lineage whether the response repeats the request
 */
record Execute(Call call, boolean raw, boolean stored, boolean lineage) {
  /** Checks the form of the response, and fills in all the outputs if none is named. */
  static Execute of(
      Catalog.Entry process,
      List<Call.Input> inputs,
      List<Call.Output> outputs,
      boolean raw,
      UnaryOperator<String> flags) {
    boolean stored = isTrue(flags.apply("storeExecuteResponse"));
    boolean lineage = isTrue(flags.apply("lineage"));
    if (raw && (stored || lineage || outputs.size() != 1)) {
      throw WpsException.invalid(
          "RawDataOutput",
          "RawDataOutput gives one output at once. Use ResponseDocument alone for anything else.");
    }
    if (isTrue(flags.apply("status")) && !stored) {
      throw WpsException.invalid("status", "status=true needs storeExecuteResponse=true. Add it.");
    }
    if (outputs.stream().map(output -> output.port().name()).distinct().count() < outputs.size()) {
      throw WpsException.invalid(
          "ResponseDocument", "An output is asked for twice. Name each once.");
    }
    List<Call.Output> wanted =
        outputs.isEmpty()
            ? process.outputs().stream().map(port -> output(process, port.name(), "", "")).toList()
            : outputs;
    return new Execute(new Call(process, inputs, wanted), raw, stored, lineage);
  }

  static Catalog.Entry process(Catalog catalog, String identifier) {
    if (identifier.isBlank()) {
      throw WpsException.missing("Identifier");
    }
    return catalog
        .find(identifier)
        .orElseThrow(
            () ->
                WpsException.invalid(
                    "Identifier",
                    "There is no process %s. Choose from %s.",
                    Text.quote(identifier),
                    catalog.entries().stream().map(Catalog.Entry::identifier).toList()));
  }

  static Port input(Catalog.Entry process, String name) {
    return process
        .input(name)
        .orElseThrow(
            () ->
                WpsException.invalid(
                    "DataInputs",
                    "%s has no input %s. Choose from %s.",
                    process.identifier(),
                    Text.quote(name),
                    process.inputs().stream().map(Port::name).toList()));
  }

  /** An empty media type takes the default; a literal has only one, whatever is asked. */
  static Call.Output output(
      Catalog.Entry process, String name, String mediaType, String asReference) {
    Port port =
        process
            .output(name)
            .orElseThrow(
                () ->
                    WpsException.invalid(
                        "Output",
                        "%s has no output %s. Choose from %s.",
                        process.identifier(),
                        Text.quote(name),
                        process.outputs().stream().map(Port::name).toList()));
    boolean usual = mediaType.isEmpty() || port.kind() == Port.Kind.LITERAL;
    Format format =
        port.formats().stream()
            .filter(each -> usual || each.answersTo(mediaType))
            .findFirst()
            .orElseThrow(
                () ->
                    WpsException.invalid(
                        "mimeType",
                        "The output %s does not come as %s. Choose from %s.",
                        name,
                        Text.quote(mediaType),
                        Port.mediaTypes(port.formats())));
    String own =
        format.mediaTypes().stream()
            .filter(type -> usual || Text.key(type).equals(Text.key(mediaType)))
            .findFirst()
            .orElseThrow();
    return new Call.Output(port, format, own, isTrue(asReference));
  }

  static Call.Inline inline(Port port, String text, String encoding) {
    if (!encoding.equalsIgnoreCase("base64")) {
      return Call.Inline.of(text);
    }
    try {
      return new Call.Inline(Base64.getDecoder().decode(text.replaceAll("\\s", "")));
    } catch (IllegalArgumentException e) {
      throw WpsException.invalid(
          port.name(),
          "Input '%s': it is marked base64 but is not (%s). Encode it again.",
          port.name(),
          String.valueOf(e.getMessage()));
    }
  }

  /** A reference; one to GeoServer's internal WPS marker is a nested request. */
  static Call.Value link(Catalog catalog, String address, Optional<String> body) {
    if (!address.matches("(?is)http://geoserver/wps([/?].*)?")) {
      return new Call.Link(address, body);
    }
    return new Call.Nested(
        body.map(xml -> XmlExecute.parse(catalog, Xml.parse(xml)))
            .orElseGet(
                () ->
                    KvpExecute.parse(catalog, Query.parse(address.replaceFirst("^[^?]*\\??", ""))))
            .call());
  }

  private static boolean isTrue(String flag) {
    if (!flag.matches("(?i)true|false|1|0|")) {
      throw WpsException.invalid(
          "ResponseDocument", "%s is not a choice. Write true or false.", Text.quote(flag));
    }
    return flag.matches("(?i)true|1");
  }
}
