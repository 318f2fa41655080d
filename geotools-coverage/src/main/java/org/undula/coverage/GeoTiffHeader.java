package org.undula.coverage;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.undula.coverage.tiff.TiffDirectory;
import org.undula.coverage.tiff.TiffImage;
import org.undula.formats.Numbers;
import org.undula.formats.Sidecars;
import org.undula.formats.TextFile;
import org.undula.formats.Xml;
import org.undula.formats.grid.GridMetadata;
import org.undula.geodesy.UndulaException;
import org.w3c.dom.Element;

/**
 * Where a GeoTIFF lies and what its samples mean. As in GDAL, a .aux.xml file goes before the
 * file's own tags, and those go before a world file.
 */
record GeoTiffHeader(
    PixelLayout layout, Crs crs, Band band, GridMetadata conventions, boolean isGeoidGrid) {
  private static final int GDAL_METADATA = 42_112;
  private static final int GDAL_NODATA = 42_113;

  static GeoTiffHeader read(TiffDirectory directory, TiffImage image, Sidecars beside)
      throws IOException {
    GeoKeys keys = new GeoKeys(directory);
    Optional<Element> auxiliary = beside.find(".aux.xml").map(Xml::parse);
    Function<String, Optional<String>> stated =
        name ->
            auxiliary
                .flatMap(root -> Xml.child(root, name))
                .map(Element::getTextContent)
                .filter(text -> !text.isBlank());
    Crs placed =
        stated
            .apply("SRS")
            .map(Crs::ofText)
            .or(keys::crs)
            .or(() -> beside.find(".prj").map(TextFile::decode).map(Crs::ofWkt))
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "the raster has no CRS. Assign it one: gdal_translate -a_srs EPSG:4326"
                            + " in.tif out.tif, with its own code."));
    // A side-car that names only the horizontal CRS leaves the heights' unit and datum as they are.
    Crs crs = placed.with(placed.heights().or(keys::heights));
    AffineTransform toWorld =
        stated
            .apply("GeoTransform")
            .map(text -> PixelLayout.geoTransform(text, "the .aux.xml file's GeoTransform"))
            .or(keys::toWorld)
            .or(
                () ->
                    Stream.of(".tfw", ".tifw", ".wld")
                        .flatMap(ending -> beside.find(ending).stream())
                        .findFirst()
                        .map(GeoTiffHeader::worldFile))
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "the raster has no georeferencing, or only control points. Zip it with its"
                            + " world file, or run gdalwarp on it."));
    if (stated.apply("SRS").isEmpty()) {
      toWorld.preConcatenate(AffineTransform.getScaleInstance(keys.unitIn(crs), keys.unitIn(crs)));
    }
    Map<String, String> items = items(directory.text(GDAL_METADATA));
    if (directory.has(GDAL_NODATA)) {
      items.put("NODATAVALUE", directory.text(GDAL_NODATA));
    }
    Band own =
        keys.band()
            .overriddenBy(name -> Optional.ofNullable(items.get(name.toUpperCase(Locale.ROOT))));
    Band band =
        auxiliary
            .flatMap(root -> Xml.child(root, "PAMRasterBand"))
            .map(own::overriddenBy)
            .orElse(own);
    return new GeoTiffHeader(
        PixelLayout.of(toWorld, image.width(), image.height(), crs),
        crs,
        band,
        band.describe(GridMetadata.of(items), crs),
        items.getOrDefault("TYPE", "").startsWith("VERTICAL_OFFSET"));
  }

  /** Those of the file and of its first band. */
  private static Map<String, String> items(String metadata) {
    Map<String, String> items = new HashMap<>();
    if (metadata.contains("</GDALMetadata>")) {
      Xml.children(Xml.parse(metadata), "Item").stream()
          .filter(item -> item.getAttribute("sample").matches("0?") && !item.hasAttribute("domain"))
          .forEach(item -> items.put(item.getAttribute("name"), unescaped(item.getTextContent())));
    }
    // A scale without its role is a remark, which GDAL does not apply.
    if (!metadata.contains("role=\"scale\"")) {
      items.keySet().removeAll(List.of("SCALE", "OFFSET"));
    }
    // A conversion from NetCDF leaves the unit under this name.
    Optional.ofNullable(items.get("units")).ifPresent(unit -> items.putIfAbsent("UNITTYPE", unit));
    return items;
  }

  /** GDAL escapes a value before it puts it into XML. */
  private static String unescaped(String value) {
    return value
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
  }

  /** Its six terms lead to the centre of the first pixel. */
  private static AffineTransform worldFile(byte[] bytes) {
    double[] terms =
        Arrays.stream(Numbers.words(TextFile.decode(bytes)))
            .mapToDouble(Numbers::parseLoosely)
            .toArray();
    if (terms.length != 6) {
      throw UndulaException.of("its world file does not have six numbers. Mend it.");
    }
    AffineTransform toWorld = new AffineTransform(terms);
    toWorld.translate(-0.5, -0.5);
    return toWorld;
  }
}
