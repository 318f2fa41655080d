package org.undula.process.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.undula.coverage.GridFiles;
import org.undula.coverage.vector.Features;
import org.undula.coverage.vector.GeoJson;
import org.undula.coverage.vector.GmlWriter;
import org.undula.formats.table.TableWriter;
import org.undula.geodesy.Text;

/** The formats in which outputs leave, each with the media types that clients ask for it by. */
public enum Format {
  GEOTIFF(
      "tif",
      "image/tiff",
      "image/tiff; subtype=geotiff",
      "image/tiff; application=geotiff",
      "image/geotiff"),
  ESRI_ASCII("asc", "application/arcgrid"),
  GTX("gtx", "application/x-gtx"),
  ISG("isg", "text/x-isg"),
  GRAVSOFT("gri", "text/x-gravsoft"),
  GEOJSON("geojson", "application/json", "application/geo+json"),
  CSV("csv", "text/csv"),
  WFS_1_0(
      "xml", "text/xml; subtype=wfs-collection/1.0", "application/wfs-collection-1.0", "text/xml"),
  WFS_1_1("xml", "text/xml; subtype=wfs-collection/1.1", "application/wfs-collection-1.1"),
  JSON("json", "application/json"),
  SVG("svg", "image/svg+xml"),
  HTML("html", "text/html"),
  SLD("sld", "application/vnd.ogc.sld+xml"),
  QML("qml", "application/x-qgis-layer-settings"),
  TEXT("txt", "text/plain");

  private final String extension;

  @SuppressWarnings("ImmutableEnumChecker") // Never handed out.
  private final String[] mediaTypes;

  Format(String extension, String... mediaTypes) {
    this.extension = extension;
    this.mediaTypes = mediaTypes;
  }

  public String extension() {
    return extension;
  }

  /** The usual one first. */
  public List<String> mediaTypes() {
    return List.of(mediaTypes);
  }

  public boolean answersTo(String mediaType) {
    return mediaTypes().stream().anyMatch(own -> Text.key(own).equals(Text.key(mediaType)));
  }

  public boolean isBinary() {
    return this == GEOTIFF || this == GTX;
  }

  /** Whether data of a media type travel as base64. */
  public static boolean isBinary(String mediaType) {
    return GEOTIFF.answersTo(mediaType)
        || GTX.answersTo(mediaType)
        || Port.PACKED_TYPES.contains(mediaType);
  }

  public boolean isXml() {
    return this == WFS_1_0 || this == WFS_1_1;
  }

  public Payload encode(Object value) {
    return new Payload(
        this,
        switch (this) {
          case GEOTIFF -> GridFiles.writeGeoTiff((GridCoverage2D) value);
          case ESRI_ASCII -> GridFiles.writeEsriAscii((GridCoverage2D) value);
          case GTX -> GridFiles.writeGtx((GridCoverage2D) value);
          case ISG -> GridFiles.writeIsg((GridCoverage2D) value);
          case GRAVSOFT -> GridFiles.writeGravsoft((GridCoverage2D) value);
          default ->
              (value instanceof SimpleFeatureCollection features
                      ? text(features)
                      : value.toString())
                  .getBytes(UTF_8);
        });
  }

  private String text(SimpleFeatureCollection features) {
    return switch (this) {
      case CSV -> TableWriter.csv(Features.attributes(features));
      case WFS_1_0 -> GmlWriter.WFS_1_0.write(features);
      case WFS_1_1 -> GmlWriter.WFS_1_1.write(features);
      default -> GeoJson.write(features);
    };
  }
}
