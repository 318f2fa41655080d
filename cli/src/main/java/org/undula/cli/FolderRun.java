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
import java.util.stream.Stream;
import org.undula.formats.FileContent;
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
record FolderRun(
    CommandLine console, Path folder, List<Format> rasterFormats, Optional<Replay> replay) {
  FolderRun {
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
    String report = String.valueOf(outputs.get("report"));
    List<String> refusals = new ArrayList<>();
    RunRecord request;
    try (StagedFiles staged = new StagedFiles(folder)) {
      Map<String, String> digests = new LinkedHashMap<>();
      for (Map.Entry<String, Object> output : outputs.entrySet()) {
        Port port = process.requireOutput(output.getKey());
        String name = port.fileName(port.fileFormat());
        digests.put(name, staged.add(name, port.fileFormat().encode(output.getValue())));
      }
      for (Format format : rasterFormats.stream().distinct().toList()) {
        stageRasters(process, outputs, format, staged, digests).ifPresent(refusals::add);
      }
      request = recorder.finish(report, rasterFormats, digests);
      staged.add(RunRecord.FILE_NAME, FileContent.of(request.bytes()));
      putInPlace(staged, request, given.paths(data));
    } catch (IOException e) {
      throw new UndulaException(
          "The outputs cannot be written to "
              + folder
              + " ("
              + e.getMessage()
              + "). Free some space, or choose another --out.",
          e);
    }
    Warnings.printReport(console, report);
    console.getOut().println("Wrote to " + folder + ": " + String.join(", ", fileNames(request)));
    replay.ifPresent(earlier -> earlier.compareOutputs(request));
    if (!refusals.isEmpty()) {
      throw new UndulaException("--format: " + String.join(" ", refusals));
    }
    return outputs;
  }

  private static List<String> fileNames(RunRecord request) {
    return Stream.concat(request.outputs().keySet().stream(), Stream.of(RunRecord.FILE_NAME))
        .toList();
  }

  /** First keeps, under other names, the files that the new ones must not replace. */
  private void putInPlace(StagedFiles staged, RunRecord request, List<Path> inputs)
      throws IOException {
    ResultFolder results = new ResultFolder(folder);
    List<String> stale = results.leftOver(request.process(), fileNames(request));
    Map<String, String> kept = results.inTheWay(request.process(), fileNames(request), inputs);
    try (StagedFiles copies = new StagedFiles(folder)) {
      for (Map.Entry<String, String> old : kept.entrySet()) {
        copies.add(old.getValue(), FileContent.of(folder.resolve(old.getKey())));
      }
      copies.putInPlace();
    }
    staged.putInPlace();
    if (!kept.isEmpty()) {
      Warnings.print(
          console,
          "The folder had files of the same names, which are kept as "
              + String.join(", ", kept.values())
              + ".");
    }
    if (!stale.isEmpty()) {
      Warnings.print(
          console,
          "These are from an earlier run, and do not go with this one: "
              + String.join(", ", stale)
              + ". Delete them.");
    }
  }

  /**
   * Adds each raster that a format holds, and says why if it holds none: the work is still kept.
   */
  private static Optional<String> stageRasters(
      Catalog.Entry process,
      Map<String, Object> outputs,
      Format format,
      StagedFiles staged,
      Map<String, String> digests)
      throws IOException {
    List<String> reasons = new ArrayList<>();
    List<Port> rasters =
        process.outputs().stream()
            .filter(port -> port.kind() == Port.Kind.GRID && outputs.containsKey(port.name()))
            .toList();
    for (Port port : rasters) {
      try {
        FileContent content = format.encode(requireNonNull(outputs.get(port.name())));
        digests.put(port.fileName(format), staged.add(port.fileName(format), content));
      } catch (UndulaException e) {
        reasons.add(String.valueOf(e.getMessage()));
      }
    }
    return reasons.size() < rasters.size()
        ? Optional.empty()
        : Optional.of(
            reasons.isEmpty() ? "this run gives no raster. Leave it out." : reasons.get(0));
  }
}
