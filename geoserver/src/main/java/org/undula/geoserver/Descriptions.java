package org.undula.geoserver;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.undula.geodesy.Text;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.process.io.Port;

/** Makes GeoServer's description of one of our processes say what the process takes and gives. */
final class Descriptions {
  private Descriptions() {}

  static void complete(Emf description) {
    GeoServerHost.find(description.identifier())
        .ifPresent(process -> complete(description, process));
  }

  private static void complete(Emf description, Catalog.Entry process) {
    for (Emf input : description.child("dataInputs").orElseThrow().children("input")) {
      Port port = process.requireInput(input.identifier());
      input.child("complexData").ifPresent(data -> formats(data, port.inputTypes()));
      input.child("literalData").ifPresent(data -> literal(data, port));
      // GeoServer's model has no role.
      port.forEachHint(
          (role, value) -> input.create("metadata").set("about", role).set("title", value));
    }
    for (Emf output : description.child("processOutputs").orElseThrow().children("output")) {
      Set<String> listed = new HashSet<>();
      output
          .child("complexOutput")
          .flatMap(data -> data.child("supported"))
          .ifPresent(
              all -> all.values("format").removeIf(f -> !listed.add(Emf.of(f).text("mimeType"))));
    }
  }

  /** To GeoServer these are all texts, since it would replace a mistyped number by the default. */
  private static void literal(Emf data, Port port) {
    data.create("dataType")
        .set("value", port.valueType().schemaName())
        .set("reference", "http://www.w3.org/TR/xmlschema-2/#" + port.valueType().schemaName());
    port.bounds()
        .ifPresent(
            bounds -> {
              Emf range = data.set("anyValue", null).create("allowedValues").create("range");
              range.create("minimumValue").set("value", Text.number(bounds.minimum(), 9));
              range.create("maximumValue").set("value", Text.number(bounds.maximum(), 9));
            });
  }

  private static void formats(Emf data, List<String> mediaTypes) {
    format(data.create("default"), mediaTypes.get(0));
    Emf supported = data.create("supported");
    mediaTypes.forEach(type -> format(supported, type));
  }

  private static void format(Emf parent, String mediaType) {
    parent
        .create("format")
        .set("mimeType", mediaType)
        .set("encoding", Format.isBinary(mediaType) ? "base64" : null);
  }
}
