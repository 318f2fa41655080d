package org.undula.service.ogcapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.undula.service.job.Call;

/** An output within a JSON document, which is read from its file as the document is written. */
record InlineValue(Call.Output output, Path file) implements JsonSerializable {
  private static final JsonFactory PARSERS = new JsonFactory();
  private static final int TO_THE_END = -1;

  @Override
  public void serialize(JsonGenerator json, SerializerProvider unused) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      if (output.format().isBinary()) {
        json.writeBinary(stream, TO_THE_END);
      } else if (output.mediaType().endsWith("json")) {
        try (JsonParser parser = PARSERS.createParser(stream)) {
          parser.nextToken();
          json.copyCurrentStructure(parser);
        }
      } else {
        json.writeString(new InputStreamReader(stream, UTF_8), TO_THE_END);
      }
    }
  }

  @Override
  public void serializeWithType(
      JsonGenerator json, SerializerProvider provider, TypeSerializer unused) throws IOException {
    serialize(json, provider);
  }
}
