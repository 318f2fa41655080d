package org.undula.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.undula.coverage.Vrt;
import org.undula.formats.ByteSource;
import org.undula.formats.Sidecars;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Decoder;
import org.undula.process.dem.Copernicus;
import org.undula.process.dem.DemFiles;
import org.undula.process.dem.DemSource;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.process.io.Recorder;
import org.undula.process.report.InputNames;

/**
 * The words given for a process's inputs: paths, names in the data folder, or the values
 * themselves.
 */
record RunInputs(Catalog.Entry process, Map<Port, List<String>> given) {
  /** Reads each, and tells the recorder of it. */
  Map<String, Object> decode(DataFolder folder, Recorder recorder, Path out) {
    Map<String, Object> inputs = new HashMap<>();
    forEachValue(
        (port, values) -> {
          String value = values.get(0);
          String name = port.nextName(inputs);
          List<Path> paths = paths(port, values, folder);
          boolean piped =
              paths.stream()
                  .anyMatch(path -> !Files.isRegularFile(path) && !Files.isDirectory(path));
          if (port.isDem()) {
            port.addTo(inputs, InputNames.naming(name, () -> dem(values, folder).asInput()));
            recorder.piped(port);
          } else if (port.takesGrids() && isFile(value) && Vrt.recognises(Path.of(value))) {
            port.addTo(
                inputs,
                InputNames.naming(
                    name, () -> Decoder.coverage(DemFiles.tiles(Path.of(value), folder))));
          } else {
            ByteSource content = InputNames.naming(name, () -> content(port, value, folder));
            process.decode(port, content, inputs);
            if (piped) {
              recorder.sent(port, content);
            }
          }
          if (paths.isEmpty()) {
            recorder.text(port, value);
          } else if (!piped) {
            recorder.paths(port, paths, out);
          }
        });
    return inputs;
  }

  /** A DEM's words are the tiles of one value. Each word of another input is a value. */
  private void forEachValue(BiConsumer<Port, List<String>> action) {
    given.forEach(
        (port, words) -> {
          if (port.isDem()) {
            action.accept(port, words);
          } else {
            words.forEach(word -> action.accept(port, List.of(word)));
          }
        });
  }

  /** Every file and folder that is given by its path. */
  List<Path> paths(DataFolder folder) {
    List<Path> all = new ArrayList<>();
    forEachValue((port, values) -> all.addAll(paths(port, values, folder)));
    return all;
  }

  private static List<Path> paths(Port port, List<String> values, DataFolder folder) {
    boolean opened =
        port.isDem()
            ? !isDemName(values, folder)
                && values.stream().allMatch(value -> new File(value).exists())
            : (port.kind() != Port.Kind.LITERAL || port.isDocument() || port.namesModel())
                && isFile(values.get(0));
    return opened ? values.stream().map(Path::of).toList() : List.of();
  }

  /** A folder at hand does not hide a DEM's name. */
  private static boolean isDemName(List<String> values, DataFolder folder) {
    String first = values.get(0);
    return values.size() == 1
        && !isFile(first)
        && (Copernicus.isNamed(first) || folder.find(DataFolder.Subfolder.DEMS, first).isPresent());
  }

  private static DemSource dem(List<String> values, DataFolder folder) {
    if (isDemName(values, folder)) {
      return new DemSource.Named(values.get(0));
    }
    for (String value : values) {
      if (!new File(value).exists()) {
        throw noFile(value);
      }
    }
    return DemFiles.onDisk(values.stream().map(Path::of).toList());
  }

  /** A file's bytes, a named file's from the data folder, or the text itself. */
  private static ByteSource content(Port port, String value, DataFolder folder) {
    boolean literal = port.kind() == Port.Kind.LITERAL;
    if ((!literal || port.isDocument()) && isFile(value)) {
      return ByteSource.of(Path.of(value));
    }
    if (literal || (port.kind() == Port.Kind.GEOMETRY && isGeometryText(value))) {
      return ByteSource.of(value.getBytes(UTF_8));
    }
    if (folder.find(DataFolder.Subfolder.SURVEYS, value).isEmpty()) {
      throw noFile(value);
    }
    return folder.survey(value);
  }

  /** A polygon's file, or its text. */
  static byte[] polygon(String value) {
    if (!isFile(value) && !isGeometryText(value)) {
      throw noFile(value);
    }
    return isFile(value) ? Sidecars.packed(Path.of(value)) : value.getBytes(UTF_8);
  }

  private static boolean isFile(String value) {
    return new File(value).exists() && !new File(value).isDirectory();
  }

  private static boolean isGeometryText(String value) {
    return value.matches("(?s).*[({<].*|(SRID=\\w+;)?[-+\\d.eE]+([, ]+[-+\\d.eE]+){3}");
  }

  private static UndulaException noFile(String value) {
    return UndulaException.of("there is no file %s. Check the path.", value);
  }
}
