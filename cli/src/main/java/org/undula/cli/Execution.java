package org.undula.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.undula.formats.RunRecord;
import org.undula.formats.StagedFiles;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.process.io.Port;
import org.undula.process.io.Recorder;
import org.undula.process.io.Tracker;
import picocli.CommandLine;

/**
 * Runs a process under a progress bar, and writes all of its outputs or none.
 *
 * @param rasterFormats those wanted beside GeoTIFF
 */
record Execution(
    CommandLine console, Path folder, List<Format> rasterFormats, Optional<Replay> replay) {
  Execution {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw UndulaException.of(
          "%s is not a folder that can be written to. Choose another with --out.", existing);
    }
  }

  Map<String, Object> run(DataFolder data, RunInputs given) {
    try {
      return compute(data, given);
    } catch (OutOfMemoryError e) {
      throw new UndulaException(
          "There is not enough memory to read or write the files. Give Java more, as in"
              + " JAVA_OPTS=-Xmx8g.",
          e);
    }
  }

  private Map<String, Object> compute(DataFolder data, RunInputs given) {
    Catalog.Entry process = given.process();
    Recorder recorder = new Recorder(process, data);
    Map<String, Object> inputs = given.decode(data, recorder, folder);
    replay.ifPresent(earlier -> earlier.compareInputs(recorder.files()));
    Map<String, Object> outputs;
    try (ProgressBar bar = new ProgressBar(console.getErr())) {
      outputs =
          new Catalog(data)
              .execute(process, inputs, new Tracker(bar::task, bar::percent, () -> false));
    }
    // Encoding a large raster can use the memory that the inputs held.
    inputs.clear();
    Map<String, StagedFiles.Content> files = new LinkedHashMap<>();
    outputs.forEach(
        (name, value) -> {
          Port port = process.output(name).orElseThrow();
          Format format = port.fileFormat();
          files.put(
              port.fileName(format),
              port.kind() == Port.Kind.POINTS
                  ? stream -> format.write(value, stream)
                  : StagedFiles.Content.of(format.encode(value).bytes()));
        });
    List<String> refusals = addFormats(process, outputs, files);
    String report = String.valueOf(outputs.get("report"));
    RunRecord request =
        write(
            process,
            files,
            digests -> recorder.finish(report, rasterFormats, digests),
            given.paths(data));
    Warnings.printReport(console, report);
    console
        .getOut()
        .println("Wrote to " + folder + ": " + String.join(", ", namesWithRequest(files)));
    replay.ifPresent(earlier -> earlier.compareOutputs(request));
    if (!refusals.isEmpty()) {
      throw new UndulaException("--format: " + String.join(" ", refusals));
    }
    return outputs;
  }

  private static List<String> namesWithRequest(Map<String, StagedFiles.Content> files) {
    return Stream.concat(files.keySet().stream(), Stream.of(RunRecord.FILE_NAME)).toList();
  }

  /** Writes the files, and the request that is made from their digests. */
  private RunRecord write(
      Catalog.Entry process,
      Map<String, StagedFiles.Content> files,
      Function<Map<String, String>, RunRecord> recorder,
      List<Path> inputs) {
    ResultFolder results = new ResultFolder(folder);
    List<String> names = namesWithRequest(files);
    List<String> stale = results.leftOver(process.identifier(), names);
    RunRecord request;
    try (StagedFiles staged = new StagedFiles(folder)) {
      Map<String, String> kept = results.inTheWay(process.identifier(), names, inputs);
      for (Map.Entry<String, String> old : kept.entrySet()) {
        staged.add(old.getValue(), stream -> Files.copy(folder.resolve(old.getKey()), stream));
      }
      Map<String, String> digests = new LinkedHashMap<>();
      for (Map.Entry<String, StagedFiles.Content> file : files.entrySet()) {
        digests.put(file.getKey(), staged.add(file.getKey(), file.getValue()));
      }
      request = recorder.apply(digests);
      staged.add(RunRecord.FILE_NAME, StagedFiles.Content.of(request.bytes()));
      staged.putInPlace();
      if (!kept.isEmpty()) {
        Warnings.print(
            console,
            "The folder had files of the same names, which are kept as "
                + String.join(", ", kept.values())
                + ".");
      }
    } catch (IOException e) {
      throw new UndulaException(
          "The outputs cannot be written to "
              + folder
              + " ("
              + e.getMessage()
              + "). Free some space, or choose another --out.",
          e);
    }
    if (!stale.isEmpty()) {
      Warnings.print(
          console,
          "These are from an earlier run, and do not go with this one: "
              + String.join(", ", stale)
              + ". Delete them.");
    }
    return request;
  }

  /**
   * Adds each raster that a format holds, and says why if it holds none: the work is still kept.
   */
  private List<String> addFormats(
      Catalog.Entry process, Map<String, Object> outputs, Map<String, StagedFiles.Content> files) {
    List<String> refusals = new ArrayList<>();
    for (Format format : rasterFormats) {
      List<String> reasons = new ArrayList<>();
      List<Port> rasters =
          process.outputs().stream()
              .filter(port -> port.kind() == Port.Kind.GRID && outputs.containsKey(port.name()))
              .toList();
      for (Port port : rasters) {
        try {
          files.put(
              port.fileName(format),
              StagedFiles.Content.of(
                  format.encode(requireNonNull(outputs.get(port.name()))).bytes()));
        } catch (UndulaException e) {
          reasons.add(String.valueOf(e.getMessage()));
        }
      }
      if (reasons.size() == rasters.size()) {
        refusals.add(
            reasons.isEmpty() ? "this run gives no raster. Leave it out." : reasons.get(0));
      }
    }
    return refusals;
  }
}
