package org.undula.service.wps;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.undula.formats.Xml;
import org.undula.geodesy.Text;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.service.http.Query;
import org.undula.service.job.Call;

/**
 * An Execute request.
 *
 * @param stored whether it runs in the background
 * @param lineage whether the response repeats the request
 */
record Execute(Call call, boolean stored, boolean lineage) {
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
    return new Execute(new Call(process, inputs, wanted, raw), stored, lineage);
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
    return WpsException.at("DataInputs", () -> process.requireInput(name));
  }

  static Call.Output output(
      Catalog.Entry process, String name, String mediaType, String asReference) {
    Port port = WpsException.at("Output", () -> process.requireOutput(name));
    boolean linked = isTrue(asReference);
    return WpsException.at(
        "mimeType", () -> Call.Output.of(port, mediaType, port.formats().get(0), linked));
  }

  static Call.Inline inline(Port port, String text, String encoding) {
    return encoding.equalsIgnoreCase("base64")
        ? WpsException.at(port.name(), () -> Call.Inline.ofBase64(port, text))
        : Call.Inline.of(text);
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
