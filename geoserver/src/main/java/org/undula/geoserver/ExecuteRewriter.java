package org.undula.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import org.undula.formats.TextFile;
import org.undula.formats.Xml;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.Port;
import org.undula.process.io.WpsValues;
import org.w3c.dom.Element;

/**
 * Rewrites an Execute document before GeoServer parses it, so that each file for one of our
 * processes is base64 of a media type that only {@link SentFileReader} takes. The parser itself
 * does damage: it folds white space, and types GML by its first feature.
 */
final class ExecuteRewriter {
  static final String UNREAD = "application/x-undula-unread";

  private static final String XLINK = "http://www.w3.org/1999/xlink";

  private ExecuteRewriter() {}

  static String document(String text) {
    if (!text.contains("geoid:") && !text.contains("geoid%3")) {
      return text;
    }
    Element root;
    try {
      root = Xml.parse(text);
    } catch (UndulaException e) {
      // GeoServer judges it. If it can read it, ForeignInput warns.
      return text;
    }
    return root.getLocalName().equals("Execute") && execute(root) ? Xml.write(root) : text;
  }

  /** Whether it, or one nested in it, is for one of our processes. */
  private static boolean execute(Element execute) {
    boolean ours = GeoServerHost.find(identifier(execute)).isPresent();
    for (Element all : Xml.children(execute, "DataInputs")) {
      for (Element input : Xml.children(all, "Input")) {
        GeoServerHost.find(identifier(execute))
            .flatMap(process -> process.input(identifier(input)))
            .ifPresent(port -> input(port, input));
        for (Element reference : Xml.children(input, "Reference")) {
          ours |= nested(reference);
        }
      }
    }
    return ours;
  }

  private static boolean nested(Element reference) {
    String address = address(reference);
    if (!isNested(address)) {
      return false;
    }
    String rewritten = KvpRewriter.address(address);
    boolean ours = !rewritten.equals(address);
    if (ours) {
      reference.setAttributeNS(XLINK, "xlink:href", rewritten);
    }
    for (Element body : Xml.children(reference, "Body")) {
      for (Element inner : Xml.children(body, "Execute")) {
        ours |= execute(inner);
        if (GeoServerHost.find(identifier(inner)).isPresent()) {
          Xml.child(inner, "ResponseForm")
              .flatMap(form -> Xml.child(form, "RawDataOutput"))
              .ifPresent(ExecuteRewriter::asDocument);
        }
      }
    }
    return ours;
  }

  /** In a chain, GeoServer heeds an output's name only in a ResponseDocument. */
  private static void asDocument(Element raw) {
    Element document = sibling(raw, "ResponseDocument");
    Element output = sibling(raw, "Output");
    Xml.children(raw).forEach(output::appendChild);
    document.appendChild(output);
    raw.getParentNode().replaceChild(document, raw);
  }

  private static void input(Port port, Element input) {
    Xml.child(input, "Data")
        .flatMap(data -> Xml.children(data).stream().findFirst())
        .ifPresent(given -> given.getParentNode().replaceChild(inline(port, given), given));
    Xml.child(input, "Reference")
        .filter(reference -> !isNested(address(reference)))
        .ifPresent(reference -> link(port, reference));
  }

  private static Element inline(Port port, Element given) {
    byte[] bytes = bytes(port, WpsValues.text(port, given), given.getAttribute("encoding"));
    if (port.kind() == Port.Kind.LITERAL) {
      Element literal = sibling(given, "LiteralData");
      literal.appendChild(
          given.getOwnerDocument().createCDATASection(TextFile.decode(bytes).strip()));
      return literal;
    }
    Element file = sibling(given, "ComplexData");
    file.setAttribute("mimeType", UNREAD);
    file.setAttribute("encoding", "base64");
    file.setTextContent(Base64.getEncoder().encodeToString(bytes));
    return file;
  }

  static byte[] bytes(Port port, String text, String encoding) {
    return encoding.equalsIgnoreCase("base64")
        ? WpsValues.base64(port, text)
        : text.getBytes(UTF_8);
  }

  private static void link(Port port, Element reference) {
    if (port.kind() == Port.Kind.LITERAL) {
      throw UndulaException.of(
          "Input '%s': GeoServer follows no link for a text. Put the text in the request.",
          port.name());
    }
    // GeoServer would post the body under the media type that is set here.
    if (reference.getAttribute("method").equals("POST")
        && Xml.children(reference, "Header").stream()
            .noneMatch(header -> header.getAttribute("key").equalsIgnoreCase("Content-Type"))) {
      Element header = sibling(reference, "Header");
      header.setAttribute("key", "Content-Type");
      header.setAttribute(
          "value",
          reference.hasAttribute("mimeType") ? reference.getAttribute("mimeType") : "text/xml");
      reference.insertBefore(header, reference.getFirstChild());
    }
    reference.setAttribute("mimeType", UNREAD);
  }

  static boolean isNested(String address) {
    return address.startsWith("http://geoserver/wps");
  }

  private static String address(Element reference) {
    return reference.getAttributeNS(XLINK, "href") + reference.getAttribute("href");
  }

  private static String identifier(Element parent) {
    return Xml.child(parent, "Identifier").map(name -> name.getTextContent().strip()).orElse("");
  }

  /** A new element in another's namespace. */
  private static Element sibling(Element other, String name) {
    return other
        .getOwnerDocument()
        .createElementNS(
            other.getNamespaceURI(),
            other.getPrefix() == null ? name : other.getPrefix() + ":" + name);
  }
}
