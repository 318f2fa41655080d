package org.undula.coverage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.referencing.CRS;
import org.undula.formats.Limit;
import org.undula.formats.grid.GridMetadata;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GridFrame;
import org.undula.geodesy.grid.GridSource;
import org.undula.geodesy.grid.Mosaic;
import org.undula.geodesy.reference.HeightDatum;

/** The tiles of one raster. */
public final class Tiles {
  private Tiles() {}

  /** Takes them by their names, and refuses any that cannot be parts of the same raster. */
  public static List<RasterSource> checked(Map<String, RasterSource> tiles) {
    Map.Entry<String, RasterSource> first = tiles.entrySet().iterator().next();
    Crs crs = crs(first.getValue());
    Map<List<Number>, String> places = new HashMap<>();
    tiles.forEach(
        (name, tile) -> {
          Crs own = crs(tile);
          if (!(own.isWgs84() && crs.isWgs84())
              && !CRS.equalsIgnoreMetadata(own.system(), crs.system())) {
            throw UndulaException.of(
                "the tile %s is in %s, and %s in %s. Warp them to one CRS.",
                first.getKey(), crs.name(), name, own.name());
          }
          if (isEllipsoidal(tile) != isEllipsoidal(first.getValue())) {
            throw UndulaException.of(
                "of the tiles %s and %s, only one has heights above the ellipsoid. Convert them to"
                    + " one datum.",
                first.getKey(), name);
          }
          GridFrame at = tile.frame();
          String twin =
              places.put(List.of(at.west(), at.north(), at.stepX(), at.columns(), at.rows()), name);
          if (twin != null) {
            throw UndulaException.of(
                "the tiles %s and %s have the same cells, so one may be a mask or another version."
                    + " Give only the heights.",
                twin, name);
          }
        });
    return List.copyOf(tiles.values());
  }

  /** Every cell of them. */
  public static Raster whole(List<RasterSource> tiles) {
    GridSource source = Mosaic.of(List.copyOf(tiles));
    Limit.RASTER_CELLS.check((double) source.frame().whole().size(), "the raster");
    return new Raster(
        source.part(source.frame().whole()).grid(), crs(source), tiles.get(0).conventions());
  }

  public static Crs crs(GridSource source) {
    return ((CrsProjection) source.frame().projection()).crs();
  }

  static boolean isEllipsoidal(RasterSource tile) {
    return tile.conventions()
        .get(GridMetadata.Item.HEIGHT_DATUM)
        .equals(Optional.of(Text.label(HeightDatum.ELLIPSOID)));
  }
}
