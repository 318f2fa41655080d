package org.undula.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.undula.process.io.AreaBox;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.process.io.WpsValues;

/** Does for an Execute in an address what {@link ExecuteRewriter} does for a document. */
final class KvpRewriter {
  private static final Pattern IDENTIFIER = Pattern.compile("(?i)[?&]identifier=([^&]*)");
  private static final Pattern INPUTS = Pattern.compile("(?i)(?<=[?&]datainputs=)[^&]*");

  private KvpRewriter() {}

  /** Of a nested request. */
  static String address(String address) {
    Matcher process = IDENTIFIER.matcher(address);
    if (!process.find()) {
      return address;
    }
    String identifier = URLDecoder.decode(process.group(1), UTF_8);
    if (GeoServerHost.find(identifier).isEmpty()) {
      return address;
    }
    return INPUTS
        .matcher(address)
        .replaceFirst(
            found ->
                URLEncoder.encode(
                    inputs(identifier, URLDecoder.decode(found.group(), UTF_8)), UTF_8))
        .replaceFirst("(?i)(?<=[?&])RawDataOutput=", "ResponseDocument=");
  }

  /** The value of DataInputs. */
  static String inputs(String identifier, String list) {
    return GeoServerHost.find(identifier.strip())
        .map(
            process ->
                WpsValues.BETWEEN_INPUTS
                    .splitAsStream(list)
                    .map(item -> input(process, item))
                    .collect(Collectors.joining(";")))
        .orElse(list);
  }

  private static String input(Catalog.Entry process, String item) {
    List<String> parts = Arrays.asList(WpsValues.BEFORE_ATTRIBUTE.split(item, -1));
    String[] named = parts.get(0).split("=", 2);
    Optional<Port> port = process.input(named[0]).filter(p -> p.kind() != Port.Kind.LITERAL);
    if (port.isEmpty() || named.length < 2) {
      return item;
    }
    String unread = "@mimetype=" + ExecuteRewriter.UNREAD;
    Optional<String> link = attribute(parts, "(xlink:)?href");
    if (link.isPresent()) {
      return ExecuteRewriter.isNested(link.get())
          ? named[0] + "=@href=" + address(link.get())
          : named[0] + "=@href=" + link.get() + unread;
    }
    String text = AreaBox.listed(port.get(), named[1], name -> name).orElse(named[1]);
    byte[] bytes = ExecuteRewriter.bytes(port.get(), text, attribute(parts, "encoding").orElse(""));
    return named[0] + "=" + Base64.getEncoder().encodeToString(bytes) + unread + "@encoding=base64";
  }

  private static Optional<String> attribute(List<String> parts, String name) {
    return parts.stream()
        .skip(1)
        .filter(part -> part.matches("(?is)" + name + "=.*"))
        .map(part -> part.substring(part.indexOf('=') + 1))
        .findFirst();
  }
}
