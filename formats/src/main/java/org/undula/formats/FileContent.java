package org.undula.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** A file's bytes, which are made as they are written, and so need not fit in memory. */
@FunctionalInterface
public interface FileContent {
  /** Leaves the stream open. */
  void writeTo(OutputStream stream) throws IOException;

  /** In bytes, if that is known without making them. */
  default OptionalLong length() {
    return OptionalLong.empty();
  }

  /** All of it in memory. */
  default byte[] bytes() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try {
      writeTo(all);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return all.toByteArray();
  }

  default String text() {
    return new String(bytes(), UTF_8);
  }

  static FileContent of(byte[] bytes) {
    return new Held(bytes);
  }

  static FileContent of(String text) {
    return of(text.getBytes(UTF_8));
  }

  /** The file is opened at each writing. */
  static FileContent of(Path file) {
    return new Measured(
        stream -> Files.copy(file, stream), OptionalLong.of(file.toFile().length()));
  }

  /** Text in UTF-8. */
  static FileContent ofText(TextSource source) {
    return stream -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
      try {
        source.writeTo(text);
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
      text.flush();
    };
  }

  /** One after another. */
  static FileContent joined(List<FileContent> parts) {
    return new Measured(
        stream -> {
          for (FileContent part : parts) {
            part.writeTo(stream);
          }
        },
        parts.stream().allMatch(part -> part.length().isPresent())
            ? OptionalLong.of(parts.stream().mapToLong(part -> part.length().orElseThrow()).sum())
            : OptionalLong.empty());
  }

  /** Writes text piece by piece. */
  @FunctionalInterface
  interface TextSource {
    void writeTo(Writer text) throws IOException;
  }

  /** Bytes that are in memory already. */
  record Held(byte[] bytes) implements FileContent {
    @Override
    public void writeTo(OutputStream stream) throws IOException {
      stream.write(bytes);
    }

    @Override
    public OptionalLong length() {
      return OptionalLong.of(bytes.length);
    }
  }

  /** Content with what is known of its length. */
  record Measured(FileContent content, OptionalLong length) implements FileContent {
    @Override
    public void writeTo(OutputStream stream) throws IOException {
      content.writeTo(stream);
    }
  }
}
