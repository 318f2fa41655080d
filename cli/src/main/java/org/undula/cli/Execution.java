package org.undula.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undula.formats.AtomicFile;
import org.undula.formats.Json;
import org.undula.geodesy.UndulaException;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.process.io.Port;
import org.undula.process.io.Tracker;
import picocli.CommandLine;

/**
 * Runs a process under a progress bar, and writes all of its outputs or none.
 *
 * @param rasterFormats those wanted beside GeoTIFF
 */
record Execution(CommandLine console, Path folder, List<Format> rasterFormats) {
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

  Map<String, Object> run(Catalog catalog, Catalog.Entry process, Map<String, Object> inputs) {
    Map<String, Object> outputs;
    try (ProgressBar bar = new ProgressBar(console.getErr())) {
      outputs = catalog.execute(process, inputs, new Tracker(bar::task, bar::percent, () -> false));
    }
    Map<String, byte[]> files = new LinkedHashMap<>();
    outputs.forEach(
        (name, value) -> {
          Port port = process.output(name).orElseThrow();
          files.put(port.fileName(port.fileFormat()), port.fileFormat().encode(value).bytes());
        });

    List<String> refusals = addFormats(process, outputs, files);
    try {
      AtomicFile.writeAll(folder, files);
    } catch (IOException e) {
      throw new UndulaException(
          "The outputs cannot be written to "
              + folder
              + " ("
              + e.getMessage()
              + "). Free some space, or choose another --out.",
          e);
    }
    Json.parse(String.valueOf(outputs.get("report")))
        .path("warnings")
        .forEach(
            warning ->
                console
                    .getErr()
                    .println("Warning: " + warning.asText().replaceAll("\\p{Cc}", "?")));
    console.getOut().println("Wrote to " + folder + ": " + String.join(", ", files.keySet()));
    if (!refusals.isEmpty()) {
      throw new UndulaException("--format: " + String.join(" ", refusals));
    }
    return outputs;
  }

  /**
   * Adds each raster that a format holds, and says why if it holds none: the work is still kept.
   */
  private List<String> addFormats(
      Catalog.Entry process, Map<String, Object> outputs, Map<String, byte[]> files) {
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
              format.encode(requireNonNull(outputs.get(port.name()))).bytes());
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
