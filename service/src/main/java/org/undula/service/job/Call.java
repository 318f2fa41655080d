package org.undula.service.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.undula.formats.ByteSource;
import org.undula.formats.Limit;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.process.io.Port;
import org.undula.process.io.WpsValues;

/**
 * A process with its inputs and the outputs wanted, whatever protocol brought them.
 *
 * @param outputs never empty
 * @param raw whether the outputs are the whole response, with no document round them
 * @param subscriber only ever of the outermost call
 */
public record Call(
    Catalog.Entry process,
    List<Input> inputs,
    List<Output> outputs,
    boolean raw,
    Optional<Subscriber> subscriber) {
  /** The value of an input, or the way to it. */
  public sealed interface Value permits Content, Link, Nested {}

  /** Text or a file that came with the request. */
  public sealed interface Content extends Value permits Inline, Saved {
    byte[] bytes();

    default ByteSource source() {
      return ByteSource.of(bytes());
    }
  }

  /** Content in memory. */
  public record Inline(byte[] bytes) implements Content {
    public static Inline of(String text) {
      return new Inline(text.getBytes(UTF_8));
    }

    public static Inline ofBase64(Port port, String text) {
      return new Inline(WpsValues.base64(port, text));
    }
  }

  /** Content in the job's folder. */
  record Saved(Path file) implements Content {
    @Override
    public ByteSource source() {
      return ByteSource.sent(file);
    }

    @Override
    public byte[] bytes() {
      try {
        return Files.readAllBytes(file);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** An address, with the body to post to it, if any. */
  public record Link(String address, Optional<String> body) implements Value {}

  /** The first output of another call. */
  public record Nested(Call call) implements Value {}

  /** One input. */
  public record Input(Port port, Value value) {}

  /** One output, in a format, under the media type that the client asked for. */
  public record Output(Port port, Format format, String mediaType, boolean asReference) {
    /** An empty media type takes the usual format; a literal has only one, whatever is asked. */
    public static Output of(Port port, String mediaType, Format usual, boolean asReference) {
      if (mediaType.isEmpty() || port.kind() == Port.Kind.LITERAL) {
        return new Output(port, usual, usual.mediaTypes().get(0), asReference);
      }
      return port.formats().stream()
          .flatMap(
              format ->
                  format.mediaTypes().stream()
                      .filter(own -> Text.key(own).equals(Text.key(mediaType)))
                      .map(own -> new Output(port, format, own, asReference)))
          .findFirst()
          .orElseThrow(
              () ->
                  UndulaException.of(
                      "The output %s does not come as %s. Choose from %s.",
                      port.name(), Text.quote(mediaType), Port.mediaTypes(port.formats())));
    }
  }

  public Call {
    Limit.CHAIN.check(length(inputs), "The request");
  }

  public Call(Catalog.Entry process, List<Input> inputs, List<Output> outputs, boolean raw) {
    this(process, inputs, outputs, raw, Optional.empty());
  }

  public Call withSubscriber(Subscriber told) {
    return new Call(process, inputs, outputs, raw, Optional.of(told));
  }

  /** Whether its job is needed after the reply: for a link to an output, or for a callback. */
  public boolean outlastsReply() {
    return subscriber.isPresent() || outputs.stream().anyMatch(Output::asReference);
  }

  private static int length(List<Input> inputs) {
    return 1
        + inputs.stream()
            .mapToInt(
                input -> input.value instanceof Nested nested ? length(nested.call.inputs) : 0)
            .sum();
  }
}
