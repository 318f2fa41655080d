package org.undula.service.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.process.io.Port;

/**
 * A process with its inputs and the outputs wanted, whatever protocol brought them.
 *
 * @param outputs never empty
 */
public record Call(Catalog.Entry process, List<Input> inputs, List<Output> outputs) {
  /** The value of an input, or the way to it. */
  public sealed interface Value permits Inline, Link, Nested {}

  /** Text or a file, sent with the request. */
  public record Inline(byte[] bytes) implements Value {
    public static Inline of(String text) {
      return new Inline(text.getBytes(UTF_8));
    }
  }

  /** An address, with the body to post to it, if any. */
  public record Link(String address, Optional<String> body) implements Value {}

  /** The first output of another call. */
  public record Nested(Call call) implements Value {}

  /** One input. */
  public record Input(Port port, Value value) {}

  /** One output, in a format, under the media type that the client asked for. */
  public record Output(Port port, Format format, String mediaType, boolean asReference) {}
}
