package org.undula.service.wps;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.Stream;
import org.undula.styles.Markup;

/**
 * Writes an indented WPS document. Attributes come as name and value in turn; empty ones are left
 * out.
 */
final class XmlWriter {
  private static final String NAMESPACES =
      " xmlns:wps=\"http://www.opengis.net/wps/1.0.0\" xmlns:ows=\"http://www.opengis.net/ows/1.1\""
          + " xmlns:xlink=\"http://www.w3.org/1999/xlink\"";

  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private final Deque<String> open = new ArrayDeque<>();

  /** Opens a root with the attributes that every WPS response has. */
  static XmlWriter response(String root, String... attributes) {
    return new XmlWriter()
        .open(
            root,
            Stream.concat(
                    Stream.of("service", "WPS", "version", "1.0.0", "xml:lang", "en-US"),
                    Arrays.stream(attributes))
                .toArray(String[]::new));
  }

  XmlWriter open(String name, String... attributes) {
    start(name, attributes).append('\n');
    open.push(name);
    return this;
  }

  XmlWriter leaf(String name, String content, String... attributes) {
    return embed(name, Markup.fill("%s", content), attributes);
  }

  /** As {@link #leaf}, for content that is XML already. */
  XmlWriter embed(String name, String xml, String... attributes) {
    start(name, attributes).append(xml).append("</").append(name).append(">\n");
    return this;
  }

  XmlWriter identify(String identifier, String title, String description) {
    return leaf("ows:Identifier", identifier)
        .leaf("ows:Title", title)
        .leaf("ows:Abstract", description);
  }

  XmlWriter close() {
    String name = open.pop();
    text.append("  ".repeat(open.size())).append("</").append(name).append(">\n");
    return this;
  }

  private StringBuilder start(String name, String... attributes) {
    text.append("  ".repeat(open.size()))
        .append('<')
        .append(name)
        .append(open.isEmpty() ? NAMESPACES : "");
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        text.append(Markup.fill(" %s=\"%s\"", attributes[i], attributes[i + 1]));
      }
    }
    return text.append('>');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
