package org.undula.process.report;

import static org.undula.process.report.Wording.count;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.undula.coverage.Raster;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.Lattice;
import org.undula.styles.LonLatBox;
import org.undula.styles.MapFrame;

/** What a run computed, and from what, as plain text. */
record Overview(Findings run) {
  private static final Map<String, String> PURPOSES =
      Map.of(
          "geoid:DescribeArea", "A plan for a run over this area. No gravity field was computed.",
          "geoid:Covariance",
              "The covariance function of the residuals, which says how alike they are at each"
                  + " distance.",
          "geoid:CompareMethods", "The same data, solved by several methods side by side.",
          "geoid:ResidualAnomalies", "What is left of the gravity after the reductions below.",
          "geoid:HarmonicFit", "A regional series of harmonics, which EvaluateModel can evaluate.",
          "geoid:EvaluateModel", "The values of a stored regional series.",
          "geoid:GlobalModel", "The values of a global gravity model.",
          "geoid:TerrainEffect", "The effect of the terrain's masses, from a DEM.",
          "geoid:Collocation", "A prediction by least-squares collocation.",
          "geoid:ConvertHeights", "Heights converted between the ellipsoid and sea level.");

  List<String> computed() {
    List<String> said = new ArrayList<>();
    Optional.ofNullable(PURPOSES.get(run.text("/process"))).ifPresent(said::add);
    for (String name : run.rasters().keySet()) {
      if (!name.equals(Findings.ERROR)) {
        said.add(
            run.surface().isPresent() || run.isHybrid()
                ? surface(range(name))
                : run.style(name).title() + ": " + range(name) + ".");
      }
    }
    for (JsonNode input : run.at("/data")) {
      if (input.has("converted")) {
        said.add(
            Text.format(
                "%,d {height was|heights were} converted, and %,d left empty.",
                input.path("converted").asLong(), input.path("leftEmpty").asLong()));
      }
    }
    return List.of(
            String.join(" ", said),
            (bounds() + " " + run.main().map(Overview::cells).orElse("")).strip())
        .stream()
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private String range(String raster) {
    JsonNode values = run.summary(raster);
    String unit = run.style(raster).unit();
    return Text.format(
        "from %s to %s",
        Wording.value(values.path("minimum").asDouble(), unit),
        Wording.value(values.path("maximum").asDouble(), unit));
  }

  private String surface(String range) {
    String kind = run.surface().orElse("geoid");
    String what =
        run.isHybrid()
            ? "A hybrid " + kind + ", fitted to benchmarks"
            : run.isWithoutGravity()
                ? "A " + kind + " from a global model, without local gravity"
                : run.isRegionalGeoid() ? "A gravimetric " + kind : "The result is a " + kind;
    String gives =
        run.isHybrid()
            ? "a height in the benchmarks' datum"
            : kind.equals("geoid")
                ? "an orthometric height (above sea level)"
                : "a normal height (above sea level)";
    return Text.format(
        "%s. Its height above the %sellipsoid runs %s. A GNSS height less this value is %s.",
        what, run.stated(Item.ELLIPSOID).map(name -> name + " ").orElse(""), range, gives);
  }

  private String bounds() {
    JsonNode box = run.at("/domain/trapezoid");
    return box.isObject()
        ? "The area lies within "
            + new LonLatBox(
                    box.path("west").asDouble(),
                    box.path("east").asDouble(),
                    box.path("south").asDouble(),
                    box.path("north").asDouble())
                .text()
            + "."
        : run.main()
            .map(raster -> "The grid lies within " + MapFrame.box(raster.geoGrid()).text() + ".")
            .orElse("");
  }

  private static String cells(Raster raster) {
    Lattice nodes = raster.grid().lattice();
    return Text.format(
        "The raster has %,d × %,d cells in %s, each about %s km from north to south.",
        nodes.columns(),
        nodes.rows(),
        raster.crs().name(),
        Text.number(raster.geoGrid().cellAngle() / Units.KILOMETRE_OF_ARC, 2));
  }

  /** A sentence or two for each ingredient, by its name. */
  Map<String, String> sources() {
    Map<String, String> sources = new LinkedHashMap<>();
    sources.put("Gravity", gravity());
    sources.put("Geoid", run.evidence().unfitted().map(Overview::unfitted).orElse(""));
    sources.put("Deflections", used("deflections", "observation", "."));
    sources.put("Gradients", used("gradients", "observation", "."));
    sources.put("Altimetry", used("altimetry", "sea surface height", "."));
    sources.put("Raster", used("raster", "node", "."));
    sources.put("Points", used("points", "point", "."));
    sources.put(
        "Benchmarks",
        used(
            "benchmarks",
            "GNSS/levelling point",
            run.isRegionalGeoid() || run.isOf("CompareMethods")
                ? ", only to check the result."
                : run.isOf("Collocation")
                    ? ", used as data."
                    : ", to which the result is fitted."));
    if (run.has("/model/name")) {
      sources.put(
          "Global model",
          run.text("/model/name")
              + " to degree "
              + run.text("/model/maxDegree")
              + (run.at("/conventions/holdsGlobalModel").asBoolean(true)
                  ? "."
                  : ". The result is a residual, to which it was not added."));
    }
    sources.put("Terrain", terrain());
    sources.put("Method", method());
    sources.put("Conventions", conventions());
    sources.values().removeIf(String::isEmpty);
    return sources;
  }

  private String used(String input, String noun, String end) {
    String pointer = "/data/" + input + "/rowsUsed";
    return run.has(pointer) ? count(run.at(pointer).asLong(), noun) + end : "";
  }

  /** Summed over the tables, or over the grids, that were given as files. */
  private String gravityUsed(boolean grids, String noun) {
    long rows =
        run.at("/data")
            .propertyStream()
            .filter(input -> input.getKey().matches("gravity(Grid)?\\d*"))
            .filter(input -> input.getValue().has("holds") == grids)
            .mapToLong(input -> input.getValue().path("rowsUsed").asLong())
            .sum();
    return rows == 0 ? "" : count(rows, noun);
  }

  private String gravity() {
    if (run.isWithoutGravity()) {
      return "None.";
    }
    List<String> parts =
        new ArrayList<>(
            List.of(
                gravityUsed(false, "observation"),
                used("gravityName", "observation", " of " + run.text("/inputs/gravityName")),
                gravityUsed(true, "grid node"),
                used("altimetricGravity", "node", " of an altimetric grid")));
    parts.removeIf(String::isEmpty);
    if (parts.isEmpty()) {
      return "";
    }
    long sets =
        run.at("/screening/dataSets")
            .valueStream()
            .filter(set -> set.path("unit").asText().equals("mGal"))
            .map(set -> set.path("dataset"))
            .distinct()
            .count();
    return String.join(" and ", parts)
        + (run.text("/data/gravity/values").equals("residual") ? ", given as residuals" : "")
        + (sets > 1 ? ", in " + sets + " data sets" : "")
        + (run.at("/domain/dataSpacingKm").isNumber()
            ? ", typically "
                + Text.number(run.at("/domain/dataSpacingKm").asDouble(), 2)
                + " km apart"
            : "")
        + (run.at("/domain/marginDegrees").asDouble() > 0
            ? ", from the area and a margin of "
                + Text.number(run.at("/domain/marginDegrees").asDouble(), 2)
                + "°."
            : ".");
  }

  private static String unfitted(Raster geoid) {
    List<String> stated =
        List.of(Item.KIND, Item.SURFACE).stream()
            .flatMap(item -> geoid.conventions().get(item).stream())
            .toList();
    return stated.isEmpty()
        ? "A raster that does not say what kind of surface it is."
        : "A raster whose file describes it as "
            + String.join(" ", stated)
            + geoid.conventions().get(Item.GLOBAL_MODEL).map(name -> ", on " + name).orElse("")
            + ".";
  }

  private String terrain() {
    if (run.has("/ground")) {
      return "No DEM was given. The ground's height is from "
          + run.text("/conventions/evaluatedAt")
          + ".";
    }
    if (!run.has("/data/dem/cellsRead")) {
      return "";
    }
    String said =
        Text.format(
            "A DEM, of which %,d {cell was|cells were} read.",
            run.at("/data/dem/cellsRead").asLong());
    if (run.text("/inputs/terrain").equals("rtm")) {
      said +=
          Text.format(
              " Its residual terrain (RTM) was taken at %,.0f kg/m³%s.",
              run.at("/inputs/density").asDouble(),
              run.has("/terrain/shareApplied")
                  ? Text.format(
                      ", and %.0f %% of the effect applied, as the gravity shows",
                      100 * run.at("/terrain/shareApplied").asDouble())
                  : "");
    }
    return (said + " " + run.text("/data/dem/credit")).strip();
  }

  private String method() {
    if (run.isHybrid()) {
      return Text.format(
          "A corrector surface of %s%s, added to the geoid.",
          count(run.at("/inputs/parameters").asLong(), "parameter"),
          run.at("/inputs/collocate").asBoolean() ? " and a collocation of what is left" : "");
    }
    if (run.isRegionalGeoid() && !run.isWithoutGravity()) {
      return Text.format(
          "Remove-compute-restore, with the residual modelled by %s%s.",
          residualMethod(),
          run.has("/tiles/count") ? " in " + count(run.at("/tiles/count").asLong(), "tile") : "");
    }
    return run.has("/series/degree")
        ? Text.format(
            "The series %s to degree %s, with %s.",
            run.text("/series/series"),
            run.text("/series/degree"),
            count(run.at("/series/coefficients").asLong(), "coefficient"))
        : "";
  }

  private String residualMethod() {
    String sources = run.text("/inputs/sources");
    return switch (run.text("/inputs/method")) {
      case "collocation" -> "least-squares collocation";
      case "stokes" -> run.text("/stokes/integral") + "'s integral";
      case "scha" -> "spherical cap harmonics (SCHA)";
      case "asha" -> "adjusted spherical harmonics (ASHA)";
      case "tosca" -> "cap harmonics about a translated origin (TOSCA)";
      case "stha" -> "harmonics on a spherical trapezoid (STHA)";
      case "point-masses" ->
          sources.equals("aronov") ? "Aronov's fictitious anomalies" : "point masses";
      case "multipoles" -> sources.equals("maxwell") ? "Maxwell's multipoles" : "radial multipoles";
      default -> run.text("/inputs/method");
    };
  }

  private String conventions() {
    List<String> parts = new ArrayList<>();
    stated(Item.ELLIPSOID, "ellipsoid").ifPresent(name -> parts.add("ellipsoid " + name));
    stated(Item.TIDE_SYSTEM, "tideSystem").ifPresent(name -> parts.add("tide system " + name));
    if (run.surface().isPresent()) {
      run.stated(Item.ZERO_DEGREE).ifPresent(name -> parts.add("zero-degree term " + name));
      run.stated(Item.W0).ifPresent(value -> parts.add("W0 = " + value + " m²/s²"));
    }
    return parts.isEmpty()
        ? ""
        : Wording.capitalised(parts.stream().collect(Collectors.joining("; ", "", ".")));
  }

  private Optional<String> stated(Item item, String key) {
    return run.stated(item)
        .or(() -> Optional.of(run.text("/conventions/" + key)).filter(text -> !text.isEmpty()));
  }
}
