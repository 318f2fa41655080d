package org.undula.service.job;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.undula.formats.AtomicFile;

/** The folders that hold each job's inputs and results. One server at a time has them. */
final class JobFiles implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(JobFiles.class.getName());

  private final Path root;
  private final boolean temporary;
  private final FileChannel lock;

  JobFiles(Optional<Path> folder) throws IOException {
    temporary = folder.isEmpty();
    root =
        temporary
            ? Files.createTempDirectory("undula-jobs")
            : Files.createDirectories(folder.get());
    lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new IOException("another server is using it");
    }
  }

  Path root() {
    return root;
  }

  Path folder(String id) {
    return root.resolve(id);
  }

  /** Returns once the files are on the disk. Nothing refers to them before that. */
  void write(String id, Map<String, byte[]> files) throws IOException {
    if (files.isEmpty()) {
      return;
    }
    AtomicFile.writeAll(folder(id), files);
    sync(id, files.keySet());
  }

  /** Returns once some of a job's files are on the disk. */
  void sync(String id, Collection<String> names) throws IOException {
    for (String name : names) {
      try (FileChannel file =
          FileChannel.open(folder(id).resolve(name), StandardOpenOption.WRITE)) {
        file.force(true);
      }
    }
    syncNames(folder(id));
    syncNames(root);
  }

  /** What a kill left of a writing. */
  void deleteTemporaries(String id) {
    Stream.of(Objects.requireNonNullElse(folder(id).toFile().listFiles(), new File[0]))
        .filter(file -> AtomicFile.isTemporary(file.toPath()))
        .forEach(JobFiles::deleteTree);
  }

  private static void syncNames(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException e) {
      LOG.log(Level.FINE, "Windows cannot open a folder, and has no need to", e);
    }
  }

  /** The ids that have a folder. */
  List<String> ids() {
    return Stream.of(Objects.requireNonNullElse(root.toFile().list(), new String[0]))
        .filter(name -> name.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
        .toList();
  }

  /** What cannot be deleted now is left to the next start. */
  void delete(String id) {
    deleteTree(folder(id).toFile());
  }

  private static void deleteTree(File file) {
    Stream.of(Objects.requireNonNullElse(file.listFiles(), new File[0]))
        .forEach(JobFiles::deleteTree);
    if (!file.delete() && file.exists()) {
      LOG.warning(() -> file + " cannot be deleted");
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (temporary) {
      deleteTree(root.toFile());
    }
  }
}
