package org.undula.process.input;

import java.util.List;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Area;
import org.undula.coverage.Coverages;
import org.undula.coverage.Crs;
import org.undula.coverage.RasterSource;
import org.undula.coverage.Tiles;
import org.undula.formats.Limit;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GridSource;
import org.undula.geodesy.reference.HeightDatum;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.sphere.Trapezoid;
import org.undula.geodesy.terrain.Dem;
import org.undula.geodesy.terrain.DemNeed;
import org.undula.geodesy.terrain.DemReader;
import org.undula.geodesy.terrain.GroundCover;
import org.undula.process.data.Decoder;
import org.undula.process.dem.Copernicus;
import org.undula.process.dem.DemSource;
import org.undula.process.output.Execution;
import org.undula.process.report.InputNames;
import org.undula.process.report.Report;

/** The inputs that give a DEM. */
@InputGroup("Terrain")
public record DemInputs(
    @DescribeParameter(name = "dem", description = DEM) Optional<GridCoverage2D> dem,
    @DescribeParameter(name = "demName", meta = "names=dem", description = DEM_NAME)
        Optional<String> demName,
    @DescribeParameter(
            name = "land",
            description =
                "A polygon, in the forms of area, within which the DEM's negative heights are land"
                    + " below sea level. Elsewhere they are sea.")
        Optional<Geometry> land) {
  public static final String DEM =
      "Heights above sea level in metres: the surface of the result, and the height of"
          + " points that lack one. A grid, a zip of GeoTIFF tiles, a VRT, or the word"
          + " copernicus.";
  public static final String DEM_NAME =
      "A DEM from the data folder, or copernicus, in place of dem.";

  /** For the surface's heights alone. The few that are wanted far from the area are read singly. */
  public Optional<Dem> load(Area area, Execution execution) {
    return load(DemNeed.surface(area), execution);
  }

  /** For masses out to a region. */
  public Optional<Dem> load(Area area, Region needed, Execution execution) {
    return load(DemNeed.masses(area, needed), execution);
  }

  public Optional<Dem> load(DemNeed need, Execution execution) {
    if (dem.isPresent() && demName.isPresent()) {
      throw UndulaException.of("Input 'demName': dem is given too. Give only one of them.");
    }
    if (land.isPresent() && dem.isEmpty() && demName.isEmpty()) {
      throw withoutDem("land");
    }
    GroundCover cover =
        new GroundCover(
            land.map(polygon -> InputNames.naming("land", () -> Area.of(polygon))),
            Optional.empty(),
            Optional.empty());
    return InputNames.naming(
        dem.isPresent() ? "dem" : "demName",
        () ->
            dem.map(DemSource::of)
                .or(() -> demName.map(DemSource.Named::new))
                .map(
                    source ->
                        read(tiles(source.in(execution.data()), need, execution), need, execution)
                            .with(cover, execution)));
  }

  static UndulaException withoutDem(String input) {
    return UndulaException.of(
        "Input '%s': it describes a DEM, and there is none. Give dem or demName, or leave it out.",
        input);
  }

  private static List<GridSource> tiles(DemSource source, DemNeed need, Execution execution) {
    if (source instanceof DemSource.Tiled tiled) {
      return checked(tiled.tiles().apply(execution.data()), execution.report());
    }
    if (source instanceof DemSource.Loaded loaded) {
      return Decoder.hasUndecidedAxes(loaded.coverage())
          ? List.of(
              Rasters.read(
                      loaded.coverage(),
                      need.area().map(Area.class::cast),
                      "dem",
                      execution.report())
                  .geoGrid())
          : checked(List.of(Coverages.source(loaded.coverage())), execution.report());
    }
    return List.of(copernicus(need, execution));
  }

  private static List<GridSource> checked(List<RasterSource> tiles, Report report) {
    Crs crs = Tiles.crs(tiles.get(0));
    tiles.stream()
        .map(RasterSource::conventions)
        .distinct()
        .forEach(
            stated ->
                RasterChecks.requireHeights("dem", stated, crs, HeightDatum.SEA_LEVEL, report));
    RasterChecks.describe("dem", tiles.get(0).conventions(), tiles.get(0).frame(), crs, report);
    return List.copyOf(tiles);
  }

  private static GridSource copernicus(DemNeed need, Execution execution) {
    if (need.area().isEmpty() || need.reach().isEmpty()) {
      throw UndulaException.of("copernicus covers the whole Earth. Give an area.");
    }
    Region near = need.stations().orElseGet(() -> DemNeed.withBorder(need.area().get()));
    Copernicus.Cover cover =
        execution.step(
            "Fetching the DEM",
            0.1,
            progress -> new Copernicus(execution.data()).cover(near, need.reach().get(), progress));
    execution
        .report()
        .rows("dem")
        .put("glo90Tiles", cover.land().size())
        .put("etopoTiles", cover.relief().size())
        .put("credit", Copernicus.CREDIT);
    if (cover.landLeftOut()) {
      execution
          .report()
          .warn(
              "The area needs over %d tiles of GLO-90, so the DEM is ETOPO 2022 alone, with cells"
                  + " of 15 arcseconds. For finer terrain, compute the area in parts.",
              Copernicus.MOST_LAND_TILES);
    }
    return cover.heights();
  }

  /** A client that sent a part of its DEM learns from this whether the part was enough. */
  private static void reportNeed(Trapezoid box, Report report) {
    report
        .rows("dem")
        .child("needed")
        .put("west", Math.toDegrees(box.west()))
        .put("east", Math.toDegrees(box.east()))
        .put("south", Math.toDegrees(box.south()))
        .put("north", Math.toDegrees(box.north()));
  }

  private static Dem read(List<GridSource> tiles, DemNeed need, Execution execution) {
    need.reach().map(Trapezoid::bounding).ifPresent(box -> reportNeed(box, execution.report()));
    DemReader reader = new DemReader(tiles, need, Limit.DEM_CELLS.value());
    if (reader.cells() > Limit.RASTER_CELLS.value()) {
      throw UndulaException.of(
          "the run would hold %,d of its cells, and the limit 'raster-cells' allows %,d. Give Java"
              + " a larger heap, or have the limit 'dem-cells' lowered to that, which averages more"
              + " of the DEM.",
          reader.cells(), Limit.RASTER_CELLS.value());
    }
    return execution.step("Reading the DEM", 0.03, progress -> reader.read(execution, progress));
  }
}
