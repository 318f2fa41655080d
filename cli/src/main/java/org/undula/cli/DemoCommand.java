package org.undula.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.undula.coverage.Coverages;
import org.undula.formats.AtomicFile;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Decoder;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.sample.SampleData;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code undula demo}. */
@Command(
    name = "demo",
    description =
        "Computes a quasigeoid from the synthetic survey, and compares it with the truth.")
final class DemoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "undula-demo",
      description = "The folder to write to. Default: undula-demo.")
  private Path folder;

  @Option(
      names = "--border",
      paramLabel = "CELLS",
      defaultValue = "1",
      description = "How many cells are added round the area's. Default: 1, as PROJ needs.")
  private int border;

  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      defaultValue = "reml",
      description = "How the statistical model is found: reml (the default) or empirical.")
  private String estimator;

  @Override
  public void run() {
    DataFolder data = DataFolder.fromEnvironment();
    Catalog.Entry process = new Catalog(data).find("RegionalGeoid").orElseThrow();
    FolderRun run = new FolderRun(spec.commandLine(), folder, List.of(), Optional.empty());
    Map<Port, List<String>> given = new LinkedHashMap<>();
    for (String file : List.of("area.geojson", "gravity.csv", "dem.gri")) {
      given.put(process.requireInput(DataFolder.nameOf(file)), List.of(unpacked(file).toString()));
    }
    Map.of("resolution", "0.025", "border", Integer.toString(border), "estimator", estimator)
        .forEach((name, value) -> given.put(process.requireInput(name), List.of(value)));
    Map<String, Object> outputs = run.run(data, new RunInputs(process, given));
    Grid result = grid(outputs.get("geoid"));
    Grid truth = grid(Decoder.coverage(SampleData.synthetic("true-quasigeoid.gri")));
    Lattice nodes = result.lattice();
    double[] expected =
        IntStream.range(0, nodes.size())
            .mapToDouble(
                i -> truth.interpolate(nodes.x(i % nodes.columns()), nodes.y(i / nodes.columns())))
            .toArray();
    spec.commandLine()
        .getOut()
        .println(
            Text.format(
                "The data are synthetic. The result is %.1f cm (rms) from their true quasigeoid;"
                    + " its own error raster says %.1f cm.%nOpen %s in a browser, or %s in QGIS.",
                100 * Statistics.ofDifferences(result.values(), expected).rms(),
                100 * Statistics.of(grid(outputs.get("error")).values()).rms(),
                folder.resolve("report.html"),
                folder.resolve("geoid.tif")));
  }

  /** Beside the result, so that its request can be repeated. */
  private Path unpacked(String name) {
    Path inputs = folder.resolve("synthetic");
    try {
      AtomicFile.writeAll(inputs, Map.of(name, SampleData.synthetic(name)));
    } catch (IOException e) {
      throw new UndulaException(
          "The sample cannot be written to "
              + inputs
              + ". Free some space, or choose another --out.",
          e);
    }
    return inputs.resolve(name);
  }

  private static Grid grid(@Nullable Object coverage) {
    return Coverages.read((GridCoverage2D) requireNonNull(coverage)).grid();
  }
}
