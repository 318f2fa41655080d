package org.undula.process.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.undula.coverage.GridFiles;
import org.undula.coverage.vector.Features;
import org.undula.coverage.vector.GeoJson;
import org.undula.coverage.vector.GmlWriter;
import org.undula.formats.FileContent;
import org.undula.formats.grid.GridFormat;
import org.undula.geodesy.Text;

/**
 * The formats in which outputs leave, each with the media types that clients ask for it by. There
 * is one instance of each. It is no enum, so that the rasters' formats can come from {@link
 * GridFormat}.
 */
public final class Format {
  /** Every grid format that is written, GeoTIFF first. */
  public static final List<Format> RASTERS =
      Arrays.stream(GridFormat.values())
          .filter(format -> !format.mediaTypes().isEmpty())
          .map(Format::new)
          .toList();

  public static final Format GEOTIFF = of(GridFormat.GEOTIFF);

  public static final Format GEOJSON =
      new Format("GEOJSON", "geojson", GeoJson::write, "application/json", "application/geo+json");
  public static final Format CSV = new Format("CSV", "csv", Features::writeCsv, "text/csv");
  public static final Format WFS_1_0 =
      new Format(
          "WFS_1_0",
          "xml",
          GmlWriter.WFS_1_0::write,
          "text/xml; subtype=wfs-collection/1.0",
          "application/wfs-collection-1.0",
          "text/xml");
  public static final Format WFS_1_1 =
      new Format(
          "WFS_1_1",
          "xml",
          GmlWriter.WFS_1_1::write,
          "text/xml; subtype=wfs-collection/1.1",
          "application/wfs-collection-1.1");

  public static final Format JSON = document("JSON", "json", "application/json");
  public static final Format SVG = document("SVG", "svg", "image/svg+xml");
  public static final Format HTML = document("HTML", "html", "text/html");
  public static final Format SLD = document("SLD", "sld", "application/vnd.ogc.sld+xml");
  public static final Format QML = document("QML", "qml", "application/x-qgis-layer-settings");
  public static final Format TEXT = document("TEXT", "txt", "text/plain");

  private final String name;
  private final String extension;
  private final List<String> mediaTypes;
  private final boolean binary;
  private final Function<Object, FileContent> encoder;

  private interface PointWriter {
    void write(SimpleFeatureCollection points, Appendable out) throws IOException;
  }

  private Format(GridFormat format) {
    name = format.name();
    extension = format.extension();
    mediaTypes = format.mediaTypes();
    binary = format.has(GridFormat.Trait.BINARY);
    encoder = value -> GridFiles.write(format, (GridCoverage2D) value);
  }

  /** A text format: points go through their writer, and any other value is its own text. */
  private Format(String name, String extension, PointWriter pointWriter, String... mediaTypes) {
    this.name = name;
    this.extension = extension;
    this.mediaTypes = List.of(mediaTypes);
    binary = false;
    encoder =
        value ->
            value instanceof SimpleFeatureCollection points
                ? FileContent.ofText(text -> pointWriter.write(points, text))
                : FileContent.of(value.toString());
  }

  private static Format document(String name, String extension, String mediaType) {
    return new Format(name, extension, GeoJson::write, mediaType);
  }

  /** Takes one that is written. */
  public static Format of(GridFormat grid) {
    return RASTERS.stream()
        .filter(format -> format.name.equals(grid.name()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No raster is written as " + grid));
  }

  public String name() {
    return name;
  }

  public String extension() {
    return extension;
  }

  /** The usual one first. */
  public List<String> mediaTypes() {
    return mediaTypes;
  }

  public boolean answersTo(String mediaType) {
    return mediaTypes.stream().anyMatch(own -> Text.key(own).equals(Text.key(mediaType)));
  }

  public boolean isBinary() {
    return binary;
  }

  /** Whether data of a media type travel as base64. */
  public static boolean isBinary(String mediaType) {
    return RASTERS.stream().anyMatch(format -> format.binary && format.answersTo(mediaType))
        || Port.PACKED_TYPES.contains(mediaType);
  }

  public boolean isXml() {
    return this == WFS_1_0 || this == WFS_1_1;
  }

  /**
   * Refuses at once a value that it cannot hold. Rasters and points are then written row by row.
   */
  public FileContent encode(Object value) {
    return encoder.apply(value);
  }

  @Override
  public String toString() {
    return name;
  }
}
