package org.undula.service.wps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.process.io.AreaBox;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.process.io.WpsValues;
import org.undula.service.http.Query;
import org.undula.service.job.Call;

/** Reads Execute from an address, in GeoServer's spelling or the specification's. */
final class KvpExecute {
  private KvpExecute() {}

  /** A name with its value and its attributes, whose keys are in lower case. */
  private record Item(String name, String value, Map<String, String> attributes) {
    static Item of(String text) {
      String[] parts = WpsValues.BEFORE_ATTRIBUTE.split(text, -1);
      Map<String, String> attributes = new HashMap<>();
      Arrays.stream(parts)
          .skip(1)
          .map(part -> part.split("=", 2))
          .forEach(
              pair ->
                  attributes.put(
                      pair[0].toLowerCase(Locale.ROOT).replace("xlink:", ""),
                      decodedAgain(pair[1])));
      String[] head = parts[0].split("=", 2);
      return new Item(head[0].strip(), head.length > 1 ? decodedAgain(head[1]) : "", attributes);
    }

    String attribute(String key) {
      return attributes.getOrDefault(key, "");
    }
  }

  /**
   * The specification has each value encoded on its own, and some clients then encode the whole.
   */
  private static String decodedAgain(String value) {
    return value.matches("[\\w.~*+()-]*(%\\p{XDigit}{2}[\\w.~*+()-]*){1,2000}+")
        ? Query.decode(value)
        : value;
  }

  static Execute parse(Catalog catalog, Map<String, String> query) {
    Catalog.Entry process = Execute.process(catalog, query.getOrDefault("identifier", ""));
    List<Call.Input> inputs =
        items(WpsValues.BETWEEN_INPUTS, query.getOrDefault("datainputs", ""))
            .map(
                item -> {
                  Port port = Execute.input(process, item.name);
                  return new Call.Input(port, value(catalog, port, item));
                })
            .toList();
    List<Call.Output> outputs =
        items(
                Pattern.compile(";(?!\\s*(subtype|application)=)"),
                query.getOrDefault("rawdataoutput", "")
                    + ";"
                    + query.getOrDefault("responsedocument", ""))
            .map(
                item ->
                    Execute.output(
                        process,
                        item.name,
                        item.attribute("mimetype"),
                        item.attribute("asreference")))
            .toList();
    return Execute.of(
        process,
        inputs,
        outputs,
        query.containsKey("rawdataoutput"),
        flag -> query.getOrDefault(flag.toLowerCase(Locale.ROOT), ""));
  }

  private static Call.Value value(Catalog catalog, Port port, Item item) {
    if (item.attributes.containsKey("href")) {
      return Execute.link(catalog, item.attribute("href"), Optional.empty());
    }
    return WpsException.at(
            port.name(), () -> AreaBox.listed(port, item.value, KvpExecute::decodedAgain))
        .map(Call.Inline::of)
        .orElseGet(() -> Execute.inline(port, item.value, item.attribute("encoding")));
  }

  private static Stream<Item> items(Pattern separator, String list) {
    return separator
        .splitAsStream(list.replaceFirst("(?s)^\\[(.*)]$", "$1"))
        .filter(item -> !item.isBlank())
        .map(Item::of);
  }
}
