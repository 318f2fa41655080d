package org.undula.service.geoids;

import static java.lang.Math.toDegrees;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.undula.coverage.Coverages;
import org.undula.coverage.Raster;
import org.undula.formats.GeoidStore;
import org.undula.formats.grid.GridFormat;
import org.undula.formats.grid.GridMetadata.Item;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.sphere.Trapezoid;
import org.undula.process.data.Geoid;
import org.undula.process.data.NamedGeoid;
import org.undula.process.io.Format;
import org.undula.styles.Ramp;
import org.undula.styles.RasterStyle;

/** One revision of a named geoid, with all that its requests share. */
final class ServedGeoid {
  static final String SEPARATION = "separation";
  static final String ERROR = "error";

  /** A quantity that can be asked for at a place, or drawn. */
  record Layer(
      String name, String title, ToDoubleFunction<Position> metres, Optional<RasterStyle> style) {}

  /** A file that can be fetched. */
  record Download(String title, String mediaType, Supplier<byte[]> content) {}

  private final NamedGeoid named;
  private final GeoidStore.Revision revision;
  private final Trapezoid extent;
  private final List<Layer> layers;
  private final Map<String, Download> downloads = new LinkedHashMap<>();
  private final Map<Format, byte[]> converted = new ConcurrentHashMap<>();

  ServedGeoid(NamedGeoid named, GeoidStore.Revision revision) {
    this.named = named;
    this.revision = revision;
    Geoid geoid = named.geoid();
    extent = geoid.surface().extent().trapezoid();
    String surface = geoid.surface().conventions().get(Item.SURFACE).orElse("");
    layers =
        List.of(
            new Layer(
                SEPARATION,
                surface.equals("quasigeoid") ? "Height anomaly" : "Geoid height",
                geoid.surface().geoGrid()::at,
                Optional.of(style(Ramp.SEQUENTIAL, geoid.surface()))),
            new Layer(
                ERROR,
                "Standard error",
                geoid::error,
                geoid.errors().map(errors -> style(Ramp.ERROR, errors))));
    offer(NamedGeoid.SURFACE, "GeoTIFF", Format.GEOTIFF);
    offer(NamedGeoid.ERROR, "Standard error, GeoTIFF", Format.GEOTIFF);
    for (GridFormat format : GridFormat.values()) {
      boolean holdsIt =
          geoid.surface().crs().isWgs84() || format.has(GridFormat.Trait.MAY_BE_PROJECTED);
      if (holdsIt && !format.mediaTypes().isEmpty()) {
        downloads.putIfAbsent(
            "geoid." + format.extension(),
            new Download(
                format.title(), format.mediaTypes().get(0), () -> convertedTo(Format.of(format))));
      }
    }
    offer(NamedGeoid.REPORT_PAGE, "Report", Format.HTML);
    offer(NamedGeoid.REPORT, "Report, JSON", Format.JSON);
  }

  private static RasterStyle style(Ramp ramp, Raster raster) {
    return RasterStyle.fit("", "m", ramp, raster.grid().values());
  }

  private void offer(String file, String title, Format format) {
    Optional.ofNullable(named.stored().files().get(file))
        .ifPresent(
            bytes ->
                downloads.put(file, new Download(title, format.mediaTypes().get(0), () -> bytes)));
  }

  private byte[] convertedTo(Format format) {
    return converted.computeIfAbsent(
        format,
        any -> format.encode(Coverages.of("geoid", named.geoid().surface(), Map.of())).bytes());
  }

  NamedGeoid named() {
    return named;
  }

  GeoidStore.Revision revision() {
    return revision;
  }

  /** Changes when the geoid is replaced. */
  String tag() {
    return revision.modified().toMillis() + "-" + revision.size();
  }

  Trapezoid extent() {
    return extent;
  }

  List<Layer> layers() {
    return layers;
  }

  Layer layer(String name) {
    return layers.stream()
        .filter(layer -> layer.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                UndulaException.of(
                    "A geoid has no %s. Ask for separation or error.", Text.quote(name)));
  }

  /** NaN outside. A map projection is not tried far from its own area, where it may fold back. */
  double value(Layer layer, Position at) {
    return extent.contains(at) ? layer.metres.applyAsDouble(at) : Double.NaN;
  }

  /** By file name. */
  Map<String, Download> downloads() {
    return Collections.unmodifiableMap(downloads);
  }

  /** West, south, east and north in degrees; west exceeds east across the antimeridian. */
  double[] box() {
    double width = toDegrees(extent.east() - extent.west());
    double west = width > 360 - 1e-6 ? -180 : Math.IEEEremainder(toDegrees(extent.west()), 360);
    double east = west + width > 180 + 1e-6 ? west + width - 360 : west + width;
    return DoubleStream.of(west, toDegrees(extent.south()), east, toDegrees(extent.north()))
        .map(side -> Math.rint(side * 1e6) / 1e6)
        .toArray();
  }
}
