package org.undula.coverage;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A file for a library that takes nothing else, in a folder of its own for any side files. */
public final class ScratchFile {
  private ScratchFile() {}

  /** Something done with a file. */
  @FunctionalInterface
  public interface Step<T> {
    T apply(File file) throws IOException;
  }

  public static <T> T with(String extension, Step<T> step) {
    try {
      Path folder = Files.createTempDirectory("undula");
      try {
        return step.apply(folder.resolve("data" + extension).toFile());
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
