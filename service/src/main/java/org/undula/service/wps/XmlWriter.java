package org.undula.service.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.undula.formats.FileContent;
import org.undula.styles.Markup;

/**
 * Writes an indented WPS document. Attributes come as name and value in turn; empty ones are left
 * out.
 */
final class XmlWriter {
  private static final String NAMESPACES =
      " xmlns:wps=\"http://www.opengis.net/wps/1.0.0\" xmlns:ows=\"http://www.opengis.net/ows/1.1\""
          + " xmlns:xlink=\"http://www.w3.org/1999/xlink\"";

  private final List<FileContent> parts = new ArrayList<>();

  /** What follows the parts. */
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
    start(name, attributes).append(Markup.fill("%s</%s>\n", content, name));
    return this;
  }

  /** As {@link #leaf}, for content that is XML already. It is read when the document is written. */
  XmlWriter embed(String name, FileContent xml, String... attributes) {
    parts.add(FileContent.of(start(name, attributes).toString()));
    parts.add(xml);
    text.setLength(0);
    text.append("</").append(name).append(">\n");
    return this;
  }

  static FileContent base64(FileContent bytes) {
    return stream -> {
      try (OutputStream coded = Base64.getEncoder().wrap(CloseShieldOutputStream.wrap(stream))) {
        bytes.writeTo(coded);
      }
    };
  }

  /** A file's text as XML. */
  static FileContent escaped(Path file) {
    return FileContent.ofText(
        xml -> {
          // This reader never ends a piece within a surrogate pair.
          try (Reader text = new InputStreamReader(Files.newInputStream(file), UTF_8)) {
            char[] piece = new char[1 << 13];
            for (int count = text.read(piece); count >= 0; count = text.read(piece)) {
              xml.write(Markup.fill("%s", new String(piece, 0, count)));
            }
          }
        });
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

  FileContent document() {
    return FileContent.joined(
        Stream.concat(parts.stream(), Stream.of(FileContent.of(text.toString()))).toList());
  }
}
