package org.undula.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.undula.coverage.Coverages;
import org.undula.coverage.Raster;
import org.undula.formats.ByteSource;
import org.undula.formats.Json;
import org.undula.geodesy.Position;
import org.undula.process.data.DataFolder;
import org.undula.process.io.Catalog;
import org.undula.process.io.Format;
import org.undula.sample.SampleData;
import org.undula.testing.TestFiles;
import org.undula.testing.Values;

/** Runs a process as a front end does, from files and text. */
final class Trial {
  static final Catalog CATALOG =
      new Catalog(new DataFolder(TestFiles.project("wps-process/target/data"), true));

  private final Catalog.Entry process;
  private final Map<String, Object> inputs = new HashMap<>();

  private Trial(String name) {
    process = CATALOG.find(name).orElseThrow();
  }

  static Trial of(String name) {
    return new Trial(name);
  }

  /** A small part of the synthetic survey, on cells of 0.025 degrees. */
  static Trial onSample(String name) {
    Trial trial =
        of(name)
            .with("area", "POLYGON((23.6 48.5, 24.4 48.5, 24.4 49, 23.6 49, 23.6 48.5))")
            .with("margin", "0.6")
            .with("model", SampleData.MODEL_NAME)
            .with("gravity", SampleData.synthetic("gravity.csv"));
    return trial.process.input("resolution").isPresent() ? trial.with("resolution", 0.025) : trial;
  }

  /**
   * Replaces an input by a text, a file's bytes, their source or a path; an empty text takes it
   * away.
   */
  Trial with(String input, Object value) {
    inputs.remove(input);
    if (value instanceof ByteSource source) {
      process.decode(process.requireInput(input), source, inputs);
    } else if (!value.equals("")) {
      process.decode(
          process.input(input).orElseThrow(),
          value instanceof byte[] bytes
              ? bytes
              : value instanceof Path file
                  ? TestFiles.bytes(file)
                  : value.toString().getBytes(UTF_8),
          inputs);
    }
    return this;
  }

  /** Gives an input once more. */
  Trial and(String input, String value) {
    process.decode(process.requireInput(input), value.getBytes(UTF_8), inputs);
    return this;
  }

  Result run() {
    return run(null);
  }

  Result run(ProgressListener listener) {
    return new Result(CATALOG.execute(process, inputs, listener));
  }

  record Result(Map<String, Object> outputs) {
    Raster raster(String name) {
      return Coverages.read((GridCoverage2D) outputs.get(name));
    }

    /** Of a raster that has a value in every cell. */
    double[] values(String name) {
      return Values.complete(raster(name).grid().values());
    }

    /** Of a raster whose polygon holds so many cells; the others are NaN. */
    double[] values(String name, int cellsInside) {
      return Values.complete(raster(name).grid().values(), cellsInside);
    }

    String text(String name) {
      return (outputs.get(name) instanceof String ? Format.TEXT : Format.CSV)
          .encode(outputs.get(name))
          .text();
    }

    JsonNode report() {
      return Json.parse(text("report"));
    }

    String warnings() {
      return report().path("warnings").toString();
    }

    /** The centre of every cell of a raster, row by row. */
    List<Position> cells(String name) {
      Raster raster = raster(name);
      int columns = raster.grid().lattice().columns();
      return IntStream.range(0, raster.grid().lattice().size())
          .mapToObj(i -> raster.degrees(i % columns, Math.floorDiv(i, columns)))
          .map(node -> Position.ofDegrees(node.x, node.y, 0))
          .toList();
    }
  }
}
