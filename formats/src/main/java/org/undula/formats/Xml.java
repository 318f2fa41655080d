package org.undula.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.undula.geodesy.UndulaException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** XML from users: no DTD, so no entities, and elements are found by local name. */
public final class Xml {

  private Xml() {}

  public static Element parse(String text) {
    return parse(new InputSource(new StringReader(text.strip())));
  }

  public static Element parse(byte[] bytes) {
    return parse(new InputSource(new ByteArrayInputStream(bytes)));
  }

  private static Element parse(InputSource source) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", (int) Math.min(1000, Limit.NESTING.value()));
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(source).getDocumentElement();
    } catch (SAXException | IOException e) {
      if (String.valueOf(e.getMessage()).contains("maxElementDepth")) {
        throw new UndulaException(Limit.NESTING.excess("the XML"), e);
      }
      String where =
          e instanceof SAXParseException located ? "line " + located.getLineNumber() + ": " : "";
      throw new UndulaException(
          where
              + "this XML cannot be read ("
              + e.getMessage()
              + "). Send it whole, without a DOCTYPE.",
          e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  public static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  public static List<Element> children(Element parent, String name) {
    return children(parent).stream().filter(child -> name.equals(child.getLocalName())).toList();
  }

  public static Optional<Element> child(Element parent, String name) {
    return children(parent, name).stream().findFirst();
  }

  /** The outermost elements with one of the names, in order; the root itself counts. */
  public static List<Element> find(Element root, String... names) {
    if (List.of(names).contains(root.getLocalName())) {
      return List.of(root);
    }
    return children(root).stream().flatMap(child -> find(child, names).stream()).toList();
  }

  /** An element's text, or the XML that it holds. */
  public static String content(Element holder) {
    return children(holder).stream().findFirst().map(Xml::write).orElseGet(holder::getTextContent);
  }

  public static String write(Element element) {
    LSSerializer serializer =
        ((DOMImplementationLS) element.getOwnerDocument().getImplementation()).createLSSerializer();
    serializer.getDomConfig().setParameter("xml-declaration", false);
    return serializer.writeToString(element);
  }
}
