package org.undula.coverage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.undula.formats.Limit;
import org.undula.formats.Numbers;
import org.undula.formats.Xml;
import org.undula.formats.grid.GridMetadata;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GridFrame;
import org.undula.geodesy.grid.GridSource;
import org.undula.geodesy.grid.Mosaic;
import org.undula.geodesy.grid.Window;
import org.w3c.dom.Element;

/**
 * GDAL's virtual raster, as gdalbuildvrt writes it: one band of simple or complex sources, which
 * are GeoTIFFs. Whatever else could change a value is refused. A cell without a source is void.
 */
public final class Vrt {
  private static final Set<String> IN_DATASET =
      Set.of("SRS", "GeoTransform", "VRTRasterBand", "Metadata", "OverviewList");
  private static final Set<String> IN_BAND =
      Set.of(
          "SimpleSource",
          "ComplexSource",
          "NoDataValue",
          "ColorInterp",
          "Description",
          "UnitType",
          "Scale",
          "Offset",
          "Metadata",
          "Histograms",
          "Overview");
  private static final Set<String> IN_SOURCE =
      Set.of("SourceFilename", "SourceBand", "SourceProperties", "SrcRect", "DstRect", "NODATA");
  private static final String REMEDY = "Turn it into a GeoTIFF with gdal_translate.";

  private Vrt() {}

  /** A source's file as the VRT names it, and whether that counts from the VRT's own folder. */
  public record Reference(String path, boolean relativeToVrt) {}

  /** Every file that it names. */
  public static List<Reference> sources(byte[] bytes) {
    return Xml.find(Xml.parse(bytes), "SourceFilename").stream().map(Vrt::reference).toList();
  }

  private static Reference reference(Element fileName) {
    return new Reference(
        fileName.getTextContent().strip(), fileName.getAttribute("relativeToVRT").equals("1"));
  }

  /** The first bytes are enough. */
  public static boolean recognises(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, 512), ISO_8859_1).contains("<VRTDataset");
  }

  /** A pipe is none, since it can be read only once. */
  public static boolean recognises(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream stream = Files.newInputStream(file)) {
      return recognises(stream.readNBytes(512));
    } catch (IOException e) {
      throw new UndulaException(file.getFileName() + " cannot be read. Check its permissions.", e);
    }
  }

  /** A source is found, and opened, only when a window reaches it. */
  public static RasterSource read(byte[] bytes, Function<Reference, Path> files) {
    Element root = plain(Xml.parse(bytes), IN_DATASET);
    List<Element> bands = Xml.children(root, "VRTRasterBand");
    if (bands.size() != 1) {
      throw UndulaException.of("the VRT has %d bands. Give one band of heights.", bands.size());
    }
    Element band = plain(bands.get(0), IN_BAND);
    Crs crs = Crs.ofText(required(root, "SRS").getTextContent());
    GridFrame frame = frame(root, crs);
    Band meaning = Band.PLAIN.overriddenBy(band);
    List<GridSource> pieces =
        Xml.children(band).stream()
            .filter(child -> child.getLocalName().endsWith("Source"))
            .map(child -> piece(plain(child, IN_SOURCE), frame, meaning, crs, files))
            .toList();
    Map<String, String> items = new HashMap<>();
    Xml.children(root, "Metadata")
        .forEach(
            metadata ->
                Xml.children(metadata)
                    .forEach(item -> items.put(item.getAttribute("key"), item.getTextContent())));
    return new Whole(
        new Mosaic(frame, pieces, Mosaic.Resampling.NEAREST),
        meaning.describe(GridMetadata.of(items), crs));
  }

  private record Whole(GridSource cells, GridMetadata conventions) implements RasterSource {
    @Override
    public GridFrame frame() {
      return cells.frame();
    }

    @Override
    public double[] read(Window window) {
      return cells.read(window);
    }
  }

  private static Element plain(Element element, Set<String> known) {
    String kind = element.getAttribute("subClass");
    if (!kind.isEmpty() && !kind.equals("VRTSourcedRasterBand")) {
      throw unsupported(kind);
    }
    String resampling = element.getAttribute("resampling");
    if (!resampling.matches("(?i)(near(est)?)?")) {
      throw unsupported("resampling=" + resampling);
    }
    for (Element child : Xml.children(element)) {
      if (!known.contains(child.getLocalName())) {
        throw unsupported(child.getLocalName());
      }
    }
    return element;
  }

  private static UndulaException unsupported(String what) {
    return UndulaException.of("the VRT has %s, which is not read. %s", Text.quote(what), REMEDY);
  }

  private static Element required(Element parent, String name) {
    return Xml.child(parent, name)
        .orElseThrow(
            () ->
                UndulaException.of(
                    "the VRT's %s has no %s. Make it again with gdalbuildvrt.",
                    parent.getLocalName(), name));
  }

  private static double number(Element element, String attribute) {
    return Numbers.require(element.getAttribute(attribute), "the VRT's " + attribute);
  }

  private static GridFrame frame(Element root, Crs crs) {
    AffineTransform toWorld =
        PixelLayout.geoTransform(
            required(root, "GeoTransform").getTextContent(), "the VRT's GeoTransform");
    int columns = (int) number(root, "rasterXSize");
    int rows = (int) number(root, "rasterYSize");
    if (Math.min(columns, rows) < 1 || Math.max(columns, rows) > 1 << 28) {
      throw UndulaException.of("the VRT has %d x %d cells. Check its header.", columns, rows);
    }
    PixelLayout layout = PixelLayout.of(toWorld, columns, rows, crs);
    if (!layout.isUpright()) {
      throw UndulaException.of("the VRT's GeoTransform does not have north up. Warp it so.");
    }
    return layout.frame();
  }

  private static GridSource piece(
      Element source, GridFrame whole, Band meaning, Crs crs, Function<Reference, Path> files) {
    String band = Xml.child(source, "SourceBand").map(Element::getTextContent).orElse("1").strip();
    if (!band.equals("1")) {
      throw unsupported("SourceBand " + band);
    }
    Element name = required(source, "SourceFilename");
    String path = name.getTextContent().strip();
    if (path.matches("(?is)/vsi.*|[a-z][\\w+]+:.*|[/\\\\]{2}.*")) {
      throw UndulaException.of(
          "the VRT's source %s is not a local file. Download it, and make the VRT again.",
          Text.quote(path));
    }
    Element from = required(source, "SrcRect");
    Element to = required(source, "DstRect");
    Span across = Span.of(from, to, "x");
    Span down = Span.of(from, to, "y");
    return new Piece(
        new GridFrame(
            whole.x(across.firstCentre),
            whole.y(down.firstCentre),
            across.scale * whole.stepX(),
            down.scale * whole.stepY(),
            across.count,
            down.count,
            whole.projection()),
        across.first,
        down.first,
        Xml.child(source, "NODATA")
            .map(text -> Band.nodata(text.getTextContent()))
            .orElse(Double.NaN),
        meaning,
        crs,
        reference(name),
        files);
  }

  /**
   * A source's pixels along one axis.
   *
   * @param firstCentre in the VRT's cells, from the centre of its first
   * @param scale the VRT's cells for each pixel
   */
  private record Span(int first, int count, double firstCentre, double scale) {
    static Span of(Element from, Element to, String axis) {
      double offset = number(from, axis + "Off");
      double size = number(from, axis + "Size");
      double scale = number(to, axis + "Size") / size;
      if (!(size > 1e-3 && scale > 0)) {
        throw UndulaException.of("the VRT has an empty SrcRect or DstRect. Make it again.");
      }
      int first = (int) Math.floor(offset + 1e-6);
      return new Span(
          first,
          (int) Math.ceil(offset + size - 1e-6) - first,
          number(to, axis + "Off") + (first + 0.5 - offset) * scale - 0.5,
          scale);
    }
  }

  /** The pixels of a file from a column and a row on, where the VRT puts them. */
  private record Piece(
      GridFrame frame,
      int column,
      int row,
      double nodata,
      Band band,
      Crs crs,
      Reference reference,
      Function<Reference, Path> files)
      implements GridSource {
    @Override
    public double[] read(Window window) {
      Limit.RASTER_CELLS.check((double) window.size(), "a part of the VRT's source");
      Path file = files.apply(reference);
      GeoTiffSource source = GeoTiffSource.recognises(file) ? GeoTiffSource.of(file) : null;
      if (source == null || !source.isUpright()) {
        throw UndulaException.of(
            "the VRT's source %s is not a GeoTIFF with north up. %s",
            Text.quote(reference.path), REMEDY);
      }
      // gdalbuildvrt leaves the unit out, and older versions the scale, so the source's own hold.
      Band meaning = band.over(source.band());
      Window pixels = window.moved(column, row);
      double[] values = new double[(int) window.size()];
      Arrays.fill(values, Double.NaN);
      pixels
          .within(source.frame().whole())
          .ifPresent(
              part ->
                  part.copy(
                      source.stored(
                          new Rectangle(part.column(), part.row(), part.columns(), part.rows())),
                      pixels,
                      values));
      float sourceNodata = (float) source.band().nodata().orElse(Double.NaN);
      Arrays.setAll(
          values,
          i ->
              (float) values[i] == (float) nodata || (float) values[i] == sourceNodata
                  ? Double.NaN
                  : values[i]);
      return meaning.values(values, ofHeights(source));
    }

    /** GDAL leaves the vertical CRS of a GeoTIFF 1.0 out of a VRT, so the source's own holds. */
    private Crs ofHeights(GeoTiffSource source) {
      if (crs.heights().isPresent()) {
        return crs;
      }
      if (Tiles.isEllipsoidal(source)) {
        throw UndulaException.of(
            "the VRT's source %s has heights above the ellipsoid, and the VRT does not say so. Give"
                + " the GeoTIFFs themselves.",
            Text.quote(reference.path));
      }
      return Tiles.crs(source);
    }
  }
}
