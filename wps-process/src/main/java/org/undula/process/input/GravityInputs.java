package org.undula.process.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.undula.coverage.Area;
import org.undula.formats.table.CorrectionText;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.AltimetricGravity;
import org.undula.geodesy.reduction.Corrections;
import org.undula.geodesy.reduction.Dataset;
import org.undula.geodesy.reduction.FreeAirReduction;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.reduction.Station;
import org.undula.geodesy.sphere.Domain;
import org.undula.process.output.Execution;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;
import org.undula.sample.BuiltInDem;

/** The inputs that give gravity data. */
@InputGroup("Gravity")
public record GravityInputs(
    @DescribeParameter(
            name = "gravity",
            description =
                "Points with lon, lat, height (m) and anomaly, disturbance or gravity (mGal);"
                    + " optionally sigma, id, dataset and line. Sigmas are relative weights, scaled"
                    + " for each data set. Or a grid. Several are the data sets gravity, gravity2"
                    + " and so on.")
        List<TableOrGrid> gravity,
    @DescribeParameter(
            name = "gravityGrid",
            description = "Gravity as a grid in mGal, on the DEM's surface.")
        List<GridCoverage2D> gravityGrid,
    @DescribeParameter(
            name = "gravityName",
            meta = "names=survey",
            description =
                "A survey from the data folder. If gravity is given too, both are used, as two data"
                    + " sets.")
        Optional<String> gravityName,
    @DescribeParameter(
            name = "columns",
            description =
                "The names of gravity's columns in order, such as lat,lon,skip,anomaly; or of some,"
                    + " such as anomaly=FA2020. For a grid: anomaly (the default), disturbance or"
                    + " gravity. With several files, one for each in their order; auto needs none.")
        List<String> columns,
    @DescribeParameter(
            name = "gravityCrs",
            description =
                "The CRS of gravity's x and y columns, as an EPSG code. Default: the one that the"
                    + " file names. With several files, as for columns.")
        List<String> crs,
    @DescribeParameter(
            name = "negativeHeights",
            defaultValue = "auto",
            description =
                "Whether a negative height is the depth under a ship or land below sea level; auto"
                    + " takes depths if any is below -450 m.")
        FreeAirReduction.NegativeHeights negativeHeights,
    @DescribeParameter(
            name = "corrections",
            description =
                "What to correct the gravity for, as in 'old survey: potsdam, 1930; ships:"
                    + " atmosphere'. A list without a data set's name is for all. potsdam is that"
                    + " datum; grs67 and 1930 are the normal gravity of old anomalies; atmosphere"
                    + " adds that correction; a number is mGal to add.")
        Optional<String> corrections,
    @DescribeParameter(
            name = ALTIMETRIC,
            description =
                "A grid of gravity from satellite altimetry, in mGal. It is trusted less near the"
                    + " coast, and its nodes on land are left out.")
        Optional<GridCoverage2D> altimetric) {
  static final String ALTIMETRIC = "altimetricGravity";

  public boolean isGiven() {
    return !gravity.isEmpty()
        || !gravityGrid.isEmpty()
        || gravityName.isPresent()
        || altimetric.isPresent();
  }

  /** Every station. */
  public List<Dataset> read(Optional<Area> area, Execution execution) {
    return read(area, place -> true, execution);
  }

  /**
   * At least the stations that are near. The tables come first, since the first data set gives the
   * spacing.
   */
  List<Dataset> read(Optional<Area> area, Predicate<Position> near, Execution execution) {
    Report report = execution.report();
    List<GravitySource> sources = sources(execution);
    Map<String, String> ownColumns = GravitySource.deal("columns", columns, sources);
    Map<String, String> ownCrs = GravitySource.deal("gravityCrs", crs, sources);
    List<Dataset> datasets =
        Stream.concat(
                sources.stream()
                    .sorted(
                        Comparator.comparing(
                            each -> !each.isTable() || each.name().equals("gravityName"))),
                altimetric.stream()
                    .map(grid -> new GravitySource(ALTIMETRIC, new TableOrGrid.Cells(grid))))
            .map(
                each ->
                    each.read(
                        Optional.ofNullable(ownColumns.get(each.name())),
                        Optional.ofNullable(ownCrs.get(each.name())),
                        area,
                        near,
                        report))
            .map(each -> each.name().equals(ALTIMETRIC) ? AltimetricGravity.labelled(each) : each)
            .toList();
    if (datasets.size() > 1) {
      warnOfSharedNames(datasets, report);
    }
    return corrections
        .map(text -> InputNames.naming("corrections", () -> declared(text, datasets)))
        .orElse(datasets);
  }

  /** Only the DEM and the domain tell what an altimetric grid's nodes are worth. */
  static List<Dataset> weighted(
      List<Dataset> datasets, ReferenceField reference, Domain domain, Monitor monitor) {
    return datasets.stream()
        .map(
            each ->
                each.name().equals(ALTIMETRIC)
                    ? new AltimetricGravity(reference.dem(), BuiltInDem.elevations())
                        .weighted(each, domain.withMargin(), monitor)
                    : each)
        .toList();
  }

  private static List<Dataset> declared(String text, List<Dataset> datasets) {
    if (datasets.isEmpty()) {
      throw UndulaException.of("it acts only on gravity. Give gravity, or leave it out.");
    }
    Corrections declared = CorrectionText.read(text);
    declared.requireUseIn(datasets);
    return datasets.stream().map(each -> each.with(declared)).toList();
  }

  private List<GravitySource> sources(Execution execution) {
    List<GravitySource> sources = new ArrayList<>();
    for (int i = 0; i < gravity.size(); i++) {
      sources.add(new GravitySource(InputNames.numbered("gravity", i), gravity.get(i)));
    }
    for (int i = 0; i < gravityGrid.size(); i++) {
      sources.add(
          new GravitySource(
              InputNames.numbered("gravityGrid", i), new TableOrGrid.Cells(gravityGrid.get(i))));
    }
    gravityName.ifPresent(
        name ->
            sources.add(
                new GravitySource(
                    "gravityName",
                    InputNames.naming(
                        "gravityName", () -> TableOrGrid.decode(execution.data().survey(name))))));
    if (!gravity.isEmpty() && gravityName.isPresent()) {
      execution
          .report()
          .warn(
              "The inputs 'gravity' and 'gravityName' were both used, as two data sets. If one was"
                  + " to replace the other, leave the other out.");
    }
    return sources;
  }

  /** Two files may both number their surveys from 1. */
  private static void warnOfSharedNames(List<Dataset> datasets, Report report) {
    Map<String, String> owners = new HashMap<>();
    for (Dataset file : datasets) {
      List<String> names =
          file.stations().stream()
              .map(Station::dataSet)
              .filter(name -> !name.isEmpty())
              .distinct()
              .toList();
      names.stream()
          .filter(owners::containsKey)
          .findFirst()
          .ifPresent(
              name ->
                  report.warn(
                      "The inputs '%s' and '%s' both have the data set %s, so its rows in both"
                          + " share one bias and one noise. If they are different surveys, rename"
                          + " one.",
                      String.valueOf(owners.get(name)), file.name(), Text.quote(name)));
      names.forEach(name -> owners.putIfAbsent(name, file.name()));
    }
  }
}
