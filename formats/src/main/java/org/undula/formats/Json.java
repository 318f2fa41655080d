package org.undula.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import org.undula.geodesy.UndulaException;

/** JSON, read strictly and written in ASCII, which survives any server's default charset. */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxStringLength(Integer.MAX_VALUE)
                          .maxNestingDepth((int) Math.min(1000, Limit.NESTING.value()))
                          .build())
                  .build())
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static JsonNode parse(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      if (e instanceof StreamConstraintsException
          && e.getOriginalMessage().contains("nesting depth")) {
        throw new UndulaException(Limit.NESTING.excess("the JSON"), e);
      }
      String where = e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
      throw new UndulaException(
          where
              + "this is not valid JSON ("
              + e.getOriginalMessage().replaceAll("(?s)( ?[(\\n]|: (enable|was expecting)).*", "")
              + "). Check that the file is whole.",
          e);
    }
  }

  public static String write(JsonNode node) {
    return write(node, true);
  }

  public static String writeCompact(JsonNode node) {
    return write(node, false);
  }

  /** As {@link #write}, for a document that is too large to hold as text. */
  public static FileContent content(JsonNode node) {
    return FileContent.ofText(
        text -> {
          MAPPER
              .writerWithDefaultPrettyPrinter()
              .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
              .writeValue(text, node);
          text.write('\n');
        });
  }

  private static String write(JsonNode node, boolean indented) {
    try {
      return (indented ? MAPPER.writerWithDefaultPrettyPrinter() : MAPPER.writer())
              .writeValueAsString(node)
          + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
