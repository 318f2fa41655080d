package org.undula.process.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.undula.formats.AtomicFile;
import org.undula.formats.ByteSource;
import org.undula.formats.RunRecord;
import org.undula.formats.Sha256;
import org.undula.formats.TextFile;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Models;
import org.undula.process.dem.DemFiles;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;

/** Gathers a run's inputs as they are read, for its {@link RunRecord}. */
public final class Recorder {
  /** The digest of a larger file is kept, as a run may read only a small window of it. */
  private static final long LARGE = 64 << 20;

  private static final int LONGEST_TEXT = 100_000;

  private final Catalog.Entry process;
  private final DataFolder data;
  private final Instant date = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private final Map<String, RunRecord.Value> inputs = new LinkedHashMap<>();
  private final Map<String, List<RunRecord.Value>> repeated = new HashMap<>();
  private final List<RunRecord.InputFile> files = new ArrayList<>();

  public Recorder(Catalog.Entry process, DataFolder data) {
    this.process = process;
    this.data = data;
    for (Port port : process.inputs()) {
      inputs.put(
          port.name(),
          port.defaultValue()
              .<RunRecord.Value>map(RunRecord.Literal::new)
              .orElse(new RunRecord.Absent()));
    }
  }

  /** A value, or the name of something in the data folder. */
  public void text(Port port, String text) {
    if (!text.isBlank()) {
      put(port, new RunRecord.Literal(text));
      InputNames.naming(port.name(), () -> named(port, text.strip()))
          .forEach(file -> add(port, file));
    } else if (port.isRepeatable()) {
      put(port, new RunRecord.Absent());
    }
  }

  private void put(Port port, RunRecord.Value value) {
    inputs.put(port.name(), value);
    if (port.isRepeatable()) {
      List<RunRecord.Value> all = repeated.computeIfAbsent(port.name(), name -> new ArrayList<>());
      all.add(value);
      if (all.size() > 1) {
        inputs.put(port.name(), new RunRecord.Several(List.copyOf(all)));
      }
    }
  }

  private List<Path> named(Port port, String name) {
    return port.names()
        .map(
            kind ->
                switch (kind) {
                  case GEOID -> List.of(data.geoids().require(name));
                  case MODEL -> Models.filesOf(data, name);
                  case DEM -> filesOf(DataFolder.Subfolder.DEMS, name);
                  case SURVEY -> filesOf(DataFolder.Subfolder.SURVEYS, name);
                })
        .orElse(List.of());
  }

  private List<Path> filesOf(DataFolder.Subfolder subfolder, String name) {
    return data.find(subfolder, name).map(DemFiles::files).orElse(List.of());
  }

  /** Files or a folder on this machine, which the record finds from its own folder. */
  public void paths(Port port, List<Path> paths, Path recordFolder) {
    put(
        port,
        new RunRecord.Paths(paths.stream().map(path -> relative(path, recordFolder)).toList()));
    for (Path path : paths) {
      (port.namesModel() ? Models.filesOf(data, path.toString()) : DemFiles.files(path))
          .forEach(file -> add(port, file));
    }
  }

  private static String relative(Path path, Path from) {
    Path target = path.toAbsolutePath().normalize();
    Path origin = from.toAbsolutePath().normalize();
    // Windows has no way from one drive to another.
    Path way =
        Objects.equals(target.getRoot(), origin.getRoot()) ? origin.relativize(target) : target;
    return way.toString().replace(File.separatorChar, '/');
  }

  /** Content without a path. A literal or a polygon is kept whole, and a file as its digest. */
  public void sent(Port port, ByteSource content) {
    Optional<String> text =
        port.kind() == Port.Kind.POINTS ? Optional.empty() : keptText(port, content.bytes());
    if (text.isPresent()) {
      text(port, text.get());
    } else {
      piped(port);
      files.add(new RunRecord.InputFile(port.name(), "", Sha256.of(content)));
    }
  }

  private static Optional<String> keptText(Port port, byte[] content) {
    if (port.isDem()) {
      return DemFiles.name(content);
    }
    return content.length <= LONGEST_TEXT
            && (port.kind() == Port.Kind.LITERAL
                || (port.kind() == Port.Kind.GEOMETRY && isPlainText(content)))
        ? Optional.of(TextFile.decode(content))
        : Optional.empty();
  }

  private static boolean isPlainText(byte[] content) {
    return new String(content, UTF_8).chars().noneMatch(c -> c == 0 || c == 0xFFFD);
  }

  /** Content that could be read only once, and not by this class. */
  public void piped(Port port) {
    put(port, new RunRecord.Sent());
  }

  private void add(Port port, Path file) {
    files.add(
        new RunRecord.InputFile(
            port.name(), String.valueOf(file.getFileName()), digest(file.toFile())));
  }

  private String digest(File file) {
    if (file.length() < LARGE) {
      return Sha256.of(file.toPath());
    }
    Path kept =
        data.digests()
            .resolve(
                Sha256.of(
                    (file.lastModified() + " " + file.length() + " " + file.getAbsolutePath())
                        .getBytes(UTF_8)));
    String digest = "";
    try {
      if (Files.isRegularFile(kept)) {
        return Files.readString(kept);
      }
      digest = Sha256.of(file.toPath());
      AtomicFile.writeAll(
          data.digests(), Map.of(kept.getFileName().toString(), digest.getBytes(UTF_8)));
      return digest;
    } catch (IOException e) {
      // A data folder may be read-only.
      return digest.isEmpty() ? Sha256.of(file.toPath()) : digest;
    }
  }

  public List<RunRecord.InputFile> files() {
    return List.copyOf(files);
  }

  /** Takes the outputs' digests, by the names of their files. */
  public RunRecord finish(String report, List<Format> formats, Map<String, String> digests) {
    return new RunRecord(
        process.identifier(),
        Report.VERSION,
        date,
        inputs,
        files(),
        RunRecord.workedOut(report, inputs),
        formats.stream().map(Format::extension).toList(),
        digests);
  }
}
