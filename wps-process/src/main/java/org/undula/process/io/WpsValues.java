package org.undula.process.io;

import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.undula.formats.Numbers;
import org.undula.formats.Xml;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.w3c.dom.Element;

/** How WPS spells an input's value, which our own server and the jar for GeoServer read alike. */
public final class WpsValues {
  /** In an address. Only before a name, so that EWKT and "text/xml; subtype=" stay whole. */
  public static final Pattern BETWEEN_INPUTS =
      Pattern.compile(";(?=(?!subtype=|application=)\\w+=|$)");

  public static final Pattern BEFORE_ATTRIBUTE =
      Pattern.compile(
          "(?i)@(?=(mimetype|encoding|schema|uom|datatype|method|asreference|(xlink:)?href)=)");

  private WpsValues() {}

  /** Of the element in an input's Data. A bounding box becomes an area. */
  public static String text(Port port, Element data) {
    if (!data.getLocalName().equals("BoundingBoxData")) {
      return Xml.content(data);
    }
    String corners =
        Xml.children(data).stream().map(Element::getTextContent).collect(Collectors.joining(" "));
    return AreaBox.envelope(
        port,
        data.hasAttribute("crs") ? data.getAttribute("crs") : AreaBox.CRS84,
        List.of(Numbers.words(corners)));
  }

  public static byte[] base64(Port port, String text) {
    try {
      return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw new UndulaException(
          Text.format(
              "Input '%s': it is marked base64 but is not (%s). Encode it again.",
              port.name(), String.valueOf(e.getMessage())),
          e);
    }
  }
}
