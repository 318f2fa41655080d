package org.undula.cli;

import static java.lang.Math.toRadians;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.undula.coverage.Area;
import org.undula.coverage.vector.GeometryText;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.sphere.Domain;
import org.undula.geodesy.sphere.Region;
import org.undula.process.data.DataFolder;
import org.undula.process.data.Decoder;
import org.undula.process.dem.Copernicus;
import org.undula.process.report.InputNames;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code undula dems}. */
@Command(name = "dems", description = "Lists DEMs, and fetches the tiles that an area needs.")
final class DemsCommand {
  private static final String LINE = "%-24s %s";
  private static final double WIDEST = Copernicus.WIDEST_REACH;

  @Spec private CommandSpec spec;

  /** The two ways to give an area. */
  static final class Place {
    @Option(
        names = "--area",
        paramLabel = "POLYGON",
        description = "A polygon, or a file with one, as for undula run.")
    private @Nullable String area;

    @Option(
        names = "--box",
        paramLabel = "W,S,E,N",
        description = "A box in degrees, as --area takes one, but never widened to a cap.")
    private @Nullable String box;

    Region widened(double margin) {
      Area polygon =
          InputNames.naming(
              "area",
              () ->
                  Area.of(
                      area == null
                          ? GeometryText.read(Objects.requireNonNull(box))
                          : Decoder.geometry(RunInputs.polygon(area))));
      return Domain.around(
              polygon, area == null ? Domain.Shape.TRAPEZOID : Domain.Shape.AUTO, margin)
          .withMargin();
    }
  }

  @Command(name = "list", description = "Lists the DEMs that --dem and demName can name.")
  void list(@Mixin DataOption data) {
    PrintWriter out = spec.commandLine().getOut();
    DataFolder folder = data.folder(true);
    for (Path file : folder.files(DataFolder.Subfolder.DEMS)) {
      out.println(
          Text.format(
              LINE,
              DataFolder.nameOf(file),
              Files.isDirectory(file) ? "a folder of tiles" : megabytes(List.of(file))));
    }
    List<Path> cached = new Copernicus(folder).cached();
    out.println(
        Text.format(
            LINE,
            Copernicus.NAME,
            Text.format(
                "GLO-90 and ETOPO 2022: %d {tile|tiles} fetched, %s",
                cached.size(), megabytes(cached))));
    cached.forEach(tile -> out.println("  " + DataFolder.nameOf(tile)));
  }

  private static String megabytes(List<Path> files) {
    return Text.format(
        "%.1f MB", files.stream().mapToLong(file -> file.toFile().length()).sum() / 1e6);
  }

  @Command(
      name = "add",
      sortOptions = false,
      description =
          "Fetches Copernicus GLO-90 and ETOPO 2022 for an area, so that --dem copernicus needs no"
              + " network there. UNDULA_COPERNICUS_URL and UNDULA_ETOPO_URL name mirrors.")
  void add(
      @ArgGroup(multiplicity = "1") Place place,
      @Option(
              names = "--margin",
              paramLabel = "DEGREES",
              defaultValue = "2",
              description =
                  "How far beyond the area GLO-90 is fetched: a run's margin. Default: 2.")
          double margin,
      @Option(
              names = "--reach",
              paramLabel = "DEGREES",
              defaultValue = "2",
              description = "How much farther ETOPO is fetched. Default: 2.")
          double reach,
      @Mixin DataOption data) {
    if (!(margin >= 0 && margin <= WIDEST && reach >= 0 && reach <= WIDEST)) {
      throw UndulaException.of(
          "--margin and --reach run from 0 to %.0f degrees. Check them.", WIDEST);
    }
    Region near = place.widened(toRadians(margin));
    Copernicus.Cover cover;
    try (ProgressBar bar = new ProgressBar(spec.commandLine().getErr())) {
      bar.task("Fetching the DEM");
      cover =
          new Copernicus(data.folder(true).fetchingDems(true))
              .cover(near, near.widened(toRadians(reach)), done -> bar.percent(100 * done));
      bar.percent(100);
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        Text.format(
            "The cache has the area's tiles: %d of GLO-90 and %d of ETOPO 2022, %d of them new."
                + " Use them with --dem copernicus.",
            cover.land().size(), cover.relief().size(), cover.fetched()));
    if (cover.landLeftOut()) {
      out.println(
          Text.format(
              "GLO-90 was left out: the area needs over %d of its tiles. Add the area in parts.",
              Copernicus.MOST_LAND_TILES));
    }
    out.println(Copernicus.CREDIT);
  }
}
