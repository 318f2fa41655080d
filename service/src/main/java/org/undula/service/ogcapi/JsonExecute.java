package org.undula.service.ogcapi;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.undula.formats.Json;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.AreaBox;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.process.report.InputNames;
import org.undula.service.http.Query;
import org.undula.service.job.Call;

/** Reads an execute request. An input may be another such request, with its "process". */
final class JsonExecute {
  private static final Set<String> MEMBERS =
      Set.of("inputs", "outputs", "response", "subscriber", "process", "mode");

  private JsonExecute() {}

  static Catalog.Entry process(Catalog catalog, String id) {
    return catalog
        .find(id)
        .orElseThrow(
            () ->
                ApiException.notFound(
                    "no-such-process",
                    Text.format(
                        "There is no process %s. Choose from %s.",
                        Text.quote(id),
                        catalog.entries().stream().map(Catalog.Entry::identifier).toList())));
  }

  /** The root is the API's address. */
  static Call parse(Catalog catalog, Catalog.Entry process, JsonNode request, String root) {
    Call call = call(catalog, process, request);
    JsonNode subscriber = object(request.path("subscriber"), "'subscriber'");
    return subscriber.isEmpty() ? call : call.withSubscriber(Subscriptions.read(subscriber, root));
  }

  private static Call call(Catalog catalog, Catalog.Entry process, JsonNode request) {
    for (Map.Entry<String, JsonNode> member : object(request, "The request").properties()) {
      if (!MEMBERS.contains(member.getKey())) {
        throw UndulaException.of(
            "The request has the member %s. It takes inputs, outputs, response and subscriber.",
            Text.quote(member.getKey()));
      }
    }
    List<Call.Input> inputs =
        object(request.path("inputs"), "'inputs'")
            .propertyStream()
            .flatMap(
                entry -> inputs(catalog, process.requireInput(entry.getKey()), entry.getValue()))
            .toList();
    List<Call.Output> outputs =
        object(request.path("outputs"), "'outputs'")
            .propertyStream()
            .map(entry -> output(process.requireOutput(entry.getKey()), entry.getValue()))
            .toList();
    return new Call(
        process,
        inputs,
        outputs.isEmpty()
            ? process.outputs().stream().map(port -> output(port, Json.object())).toList()
            : outputs,
        !isChosen(request, "response", "raw", "document"));
  }

  private static Stream<Call.Input> inputs(Catalog catalog, Port port, JsonNode given) {
    return (port.isRepeatable() && given.isArray() ? given.valueStream() : Stream.of(given))
        .map(
            each ->
                new Call.Input(
                    port, InputNames.naming(port.name(), () -> value(catalog, port, each))));
  }

  private static JsonNode object(JsonNode node, String name) {
    if (!node.isObject() && !node.isMissingNode()) {
      throw UndulaException.of("%s is not a JSON object. Write it as one.", name);
    }
    return node;
  }

  /** Whether a member has the second of its two values. */
  private static boolean isChosen(JsonNode parent, String member, String usual, String other) {
    String given = parent.has(member) ? parent.path(member).asText() : usual;
    if (!given.equals(usual) && !given.equals(other)) {
      throw UndulaException.of(
          "'%s' is %s. Write %s or %s.", member, Text.quote(given), usual, other);
    }
    return given.equals(other);
  }

  private static Call.Output output(Port port, JsonNode wish) {
    object(wish, "The output " + port.name());
    return Call.Output.of(
        port,
        object(wish.path("format"), "'format'").path("mediaType").asText(),
        port.fileFormat(),
        isChosen(wish, "transmissionMode", "value", "reference"));
  }

  private static Call.Value value(Catalog catalog, Port port, JsonNode given) {
    JsonNode node = given.isArray() && given.size() == 1 ? given.get(0) : given;
    if (node.has("process")) {
      if (node.has("subscriber")) {
        throw UndulaException.of(
            "a nested request is no job of its own. Move 'subscriber' to the outermost one.");
      }
      String id = node.path("process").asText().replaceFirst("(?s)^.*/processes/", "");
      return new Call.Nested(call(catalog, process(catalog, Query.decode(id)), node));
    }
    if (node.has("href")) {
      return new Call.Link(node.path("href").asText(), Optional.empty());
    }
    JsonNode content = node.has("value") ? node.path("value") : node;
    if (content.has("bbox") && !content.has("type")) {
      return Call.Inline.of(
          AreaBox.envelope(
              port,
              content.path("crs").asText(AreaBox.CRS84),
              content.path("bbox").valueStream().map(JsonNode::asText).toList()));
    }
    if (content.isArray() || content.isNull()) {
      throw UndulaException.of(
          "it takes one value. Give text, a number or an object, or leave it out.");
    }
    String encoding = node.path("encoding").asText(node.at("/format/encoding").asText());
    String text = content.isObject() ? Json.writeCompact(content) : content.asText();
    // A bare string is base64 where the description says so. No text file is one long word.
    boolean base64 =
        encoding.equalsIgnoreCase("base64")
            || (port.kind() != Port.Kind.LITERAL
                && text.length() > 40
                && text.matches("[A-Za-z0-9+/]++=*+"));
    return base64 ? Call.Inline.ofBase64(port, text) : Call.Inline.of(text);
  }
}
