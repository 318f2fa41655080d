package org.undula.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.formats.Json;
import org.undula.formats.RunRecord;
import org.undula.formats.Sha256;
import org.undula.formats.Sidecars;
import org.undula.formats.TextFile;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;

/**
 * A folder of results, which knows from its requests which run wrote each file.
 *
 * @param requests as they were when it was opened, the latest first
 */
record ResultFolder(Path path, List<Origin> requests) {
  /** The request of the run that wrote a file as it now is, and that request's own file. */
  record Origin(RunRecord request, Path file) {}

  ResultFolder(Path path) {
    this(path, requestsIn(path));
  }

  Optional<Origin> origin(Path file) {
    String digest = Sha256.of(file);
    String name = String.valueOf(file.getFileName());
    return requests.stream()
        .filter(
            origin ->
                origin.file.equals(file)
                    || origin.request.outputs().entrySet().stream()
                        .anyMatch(
                            output ->
                                name.endsWith(output.getKey()) && output.getValue().equals(digest)))
        .findFirst();
  }

  private static List<Origin> requestsIn(Path path) {
    List<Origin> found = new ArrayList<>();
    for (Path file : DataFolder.listing(path)) {
      if (String.valueOf(file.getFileName()).endsWith(RunRecord.FILE_NAME)) {
        readable(() -> new Origin(RunRecord.read(file), file)).ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparing((Origin origin) -> origin.request.date()).reversed());
    return found;
  }

  /** Another program's file of the same name is no fault. */
  private static <T> Optional<T> readable(Supplier<T> read) {
    try {
      return Optional.of(read.get());
    } catch (UndulaException e) {
      return Optional.empty();
    }
  }

  /** Another output of the same run, under its own name or the one that it was kept as. */
  Optional<Path> output(Origin origin, String name) {
    return Stream.of(name, keptName(origin.request.process(), name))
        .map(path::resolve)
        .filter(
            file ->
                Files.isRegularFile(file)
                    && Sha256.of(file).equals(origin.request.outputs().get(name)))
        .findFirst();
  }

  /** The report of a run that left no request, as those of the first release. */
  Optional<JsonNode> reportWithoutRequest() {
    Path file = path.resolve("report.json");
    return Optional.of(file)
        .filter(any -> Files.isRegularFile(file) && origin(file).isEmpty())
        .flatMap(any -> readable(() -> Json.parse(TextFile.decode(Sidecars.packed(file)))))
        .filter(report -> report.path("process").asText().startsWith("geoid:"));
  }

  private static String keptName(String process, String name) {
    return process.replaceAll(".*:|\\W", "") + "." + name;
  }

  /**
   * The files that must be kept under another name before a process writes its own: those of
   * another process, the run's own inputs, and a request.json that is not ours.
   */
  Map<String, String> inTheWay(String process, Collection<String> names, List<Path> inputs)
      throws IOException {
    Optional<String> unrecorded =
        reportWithoutRequest().map(report -> report.path("process").asText());
    Map<String, String> kept = new LinkedHashMap<>();
    for (String name : names) {
      Path file = path.resolve(name);
      if (Files.isRegularFile(file)) {
        boolean given = false;
        for (Path input : inputs) {
          given |= Files.isSameFile(input, file);
        }
        Optional<String> owner = origin(file).map(origin -> origin.request.process());
        boolean foreign = owner.isEmpty() && name.equals(RunRecord.FILE_NAME);
        Optional<String> other =
            owner.or(() -> unrecorded).filter(each -> !each.equals(process) && !foreign);
        if (other.isPresent()) {
          kept.put(name, keptName(other.get(), name));
        } else if (given || foreign) {
          kept.put(name, unused("given", name));
        }
      }
    }
    return kept;
  }

  private String unused(String prefix, String name) {
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> prefix + (k == 1 ? "" : k) + "." + name)
        .filter(free -> !Files.exists(path.resolve(free)))
        .findFirst()
        .orElseThrow();
  }

  /**
   * What the last run of a process wrote and the next will not, such as a raster in another format.
   */
  List<String> leftOver(String process, Collection<String> names) {
    return requests.stream()
        .filter(origin -> origin.request.process().equals(process))
        .limit(1)
        .flatMap(
            origin ->
                origin.request.outputs().keySet().stream()
                    .filter(
                        name ->
                            !names.contains(name)
                                && output(origin, name).equals(Optional.of(path.resolve(name)))))
        .toList();
  }
}
