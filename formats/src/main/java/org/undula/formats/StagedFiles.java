package org.undula.formats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Files that are all written before any takes its place, so a full disk leaves the old set. */
public final class StagedFiles implements AutoCloseable {
  private final Path folder;

  /** By their temporary files. */
  private final Map<Path, Path> targets = new LinkedHashMap<>();

  public StagedFiles(Path folder) {
    this.folder = folder;
  }

  /** Returns the content's {@link Sha256}. */
  public String add(String name, FileContent content) throws IOException {
    Path target = folder.resolve(name);
    Path temporary = AtomicFile.temporaryBeside(target);
    targets.put(temporary, target);
    MessageDigest digest = Sha256.digest();
    try (OutputStream stream =
        new BufferedOutputStream(
            new DigestOutputStream(Files.newOutputStream(temporary), digest))) {
      content.writeTo(stream);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  public void putInPlace() throws IOException {
    for (Map.Entry<Path, Path> move : targets.entrySet()) {
      Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Removes any that were not put in place. */
  @Override
  public void close() throws IOException {
    for (Path temporary : targets.keySet()) {
      Files.deleteIfExists(temporary);
    }
  }
}
