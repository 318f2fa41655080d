package org.undula.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.net.URL;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** Validates documents against the OGC's schemas, which are read from the class path alone. */
public enum OgcSchemas {
  WPS("wps/1.0.0/wpsAll.xsd"),
  SLD("sld/1.0.0/StyledLayerDescriptor.xsd");

  private static final Map<OgcSchemas, Schema> LOADED = new ConcurrentHashMap<>();

  private final String path;

  OgcSchemas(String path) {
    this.path = path;
  }

  public void validate(String xml) {
    try {
      LOADED
          .computeIfAbsent(this, OgcSchemas::load)
          .newValidator()
          .validate(new StreamSource(new StringReader(xml)));
    } catch (SAXException | IOException e) {
      throw new AssertionError(
          e.getMessage() + "\n" + xml.substring(0, Math.min(3000, xml.length())), e);
    }
  }

  private Schema load() {
    try {
      DOMImplementationLS dom =
          (DOMImplementationLS)
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .getDOMImplementation();
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setResourceResolver(
          (type, namespace, publicId, systemId, base) -> {
            if (systemId == null || !systemId.startsWith("http")) {
              return null;
            }
            LSInput input = dom.createLSInput();
            input.setSystemId(
                resource(
                        systemId
                            .replace("http://schemas.opengis.net/", "ogc/")
                            .replace("http://www.w3.org/", "w3c/"))
                    .toString());
            return input;
          });
      return factory.newSchema(resource("ogc/" + path));
    } catch (SAXException | ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static URL resource(String name) {
    return requireNonNull(OgcSchemas.class.getClassLoader().getResource(name), name);
  }
}
