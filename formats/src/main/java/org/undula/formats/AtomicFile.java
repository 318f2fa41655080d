package org.undula.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Fills the temporary file that will take the target's place. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path temporary) throws IOException;
  }

  public static void write(Path target, Content content) throws IOException {
    Path temporary = temporaryBeside(target);
    try {
      content.writeTo(temporary);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** As {@link StagedFiles}. */
  public static void writeAll(Path folder, Map<String, byte[]> files) throws IOException {
    try (StagedFiles staged = new StagedFiles(folder)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        staged.add(file.getKey(), FileContent.of(file.getValue()));
      }
      staged.putInPlace();
    }
  }

  /** Whether it is the temporary file of a write, which a kill leaves behind. */
  public static boolean isTemporary(Path file) {
    return file.getFileName().toString().matches("\\.[-\\p{XDigit}]{36}\\.part");
  }

  static Path temporaryBeside(Path target) throws IOException {
    Path folder = Files.createDirectories(target.toAbsolutePath().getParent());
    return folder.resolve("." + UUID.randomUUID() + ".part");
  }
}
