package org.undula.service.wps;

import java.util.List;
import java.util.Optional;
import org.undula.formats.Xml;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.process.io.WpsValues;
import org.undula.service.job.Call;
import org.w3c.dom.Element;

/** Reads an Execute document. */
final class XmlExecute {
  private static final String XLINK = "http://www.w3.org/1999/xlink";

  private XmlExecute() {}

  static Execute parse(Catalog catalog, Element root) {
    Catalog.Entry process = Execute.process(catalog, identifier(root));
    List<Call.Input> inputs =
        Xml.children(root, "DataInputs").stream()
            .flatMap(all -> Xml.children(all, "Input").stream())
            .map(
                input -> {
                  Port port = Execute.input(process, identifier(input));
                  return new Call.Input(port, value(catalog, port, input));
                })
            .toList();
    Optional<Element> form = Xml.child(root, "ResponseForm");
    List<Call.Output> outputs =
        form.stream()
            .flatMap(each -> Xml.find(each, "RawDataOutput", "Output").stream())
            .map(
                output ->
                    Execute.output(
                        process,
                        identifier(output),
                        output.getAttribute("mimeType"),
                        output.getAttribute("asReference")))
            .toList();
    Optional<Element> document = form.flatMap(each -> Xml.child(each, "ResponseDocument"));
    boolean plugin = document.isPresent() && outputs.isEmpty();
    return Execute.of(
        process,
        plugin ? OpenGeoLabs.meant(inputs) : inputs,
        plugin ? OpenGeoLabs.outputs(process) : outputs,
        form.flatMap(each -> Xml.child(each, "RawDataOutput")).isPresent(),
        flag -> document.map(each -> each.getAttribute(flag)).orElse(""));
  }

  private static String identifier(Element parent) {
    return Xml.child(parent, "Identifier")
        .orElseThrow(() -> WpsException.missing("Identifier"))
        .getTextContent()
        .strip();
  }

  private static Call.Value value(Catalog catalog, Port port, Element input) {
    Optional<Element> reference = Xml.child(input, "Reference");
    if (reference.isPresent()) {
      if (Xml.child(reference.get(), "BodyReference").isPresent()) {
        throw WpsException.invalid(
            port.name(),
            "Input '%s': BodyReference is not followed. Put the request in Body.",
            port.name());
      }
      Optional<Element> body = Xml.child(reference.get(), "Body");
      Optional<Element> nested = body.flatMap(each -> Xml.child(each, "Execute"));
      String address =
          reference.get().getAttributeNS(XLINK, "href") + reference.get().getAttribute("href");
      // A nested request for this very server, by whatever name, needs no round trip.
      if (nested.isPresent() && catalog.find(identifier(nested.get())).isPresent()) {
        return new Call.Nested(parse(catalog, nested.get()).call());
      }
      return Execute.link(catalog, address, body.map(Xml::content));
    }
    Element data =
        Xml.child(input, "Data")
            .flatMap(each -> Xml.children(each).stream().findFirst())
            .orElseThrow(
                () ->
                    WpsException.invalid(
                        port.name(),
                        "Input '%s': it has neither Data nor a Reference. Add one.",
                        port.name()));
    String text = WpsException.at(port.name(), () -> WpsValues.text(port, data));
    return Execute.inline(port, text, data.getAttribute("encoding"));
  }
}
