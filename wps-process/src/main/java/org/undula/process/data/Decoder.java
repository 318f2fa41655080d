package org.undula.process.data;

import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Coverages;
import org.undula.coverage.Crs;
import org.undula.coverage.GridFiles;
import org.undula.coverage.Raster;
import org.undula.coverage.vector.GeoJson;
import org.undula.coverage.vector.GeometryText;
import org.undula.coverage.vector.GmlReader;
import org.undula.coverage.vector.TableFeatures;
import org.undula.formats.TextFile;
import org.undula.formats.Xml;
import org.undula.formats.grid.GravsoftGrid;
import org.undula.formats.grid.XyzGrid;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableReader;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;

/** Turns a file's bytes into the value that a process takes. The content decides the format. */
public final class Decoder {
  /** Marks a coverage from plain columns in which either of the first two could be latitude. */
  public static final String AXES_UNDECIDED = "undula.axesUndecided";

  private Decoder() {}

  public static Geometry geometry(byte[] bytes) {
    return GeometryText.read(TextFile.decode(bytes));
  }

  /** Whether the bytes are a grid that is not also a list of points. */
  public static boolean isGrid(byte[] bytes) {
    return GridFiles.isTiff(bytes)
        || GridFiles.isEsriAscii(bytes)
        || GravsoftGrid.recognises(TextFile.decode(bytes));
  }

  public static SimpleFeatureCollection points(byte[] bytes) {
    if (isGrid(bytes)) {
      throw UndulaException.of(
          "this is a grid, and points are needed. A gravity grid goes in the input 'gravityGrid'.");
    }
    String text = TextFile.decode(bytes);
    String start = text.stripLeading();
    if (start.startsWith("{")) {
      return new TableFeatures(GeoJson.readPoints(text));
    }
    return new TableFeatures(
        start.startsWith("<") ? GmlReader.readPoints(Xml.parse(text)) : TableReader.read(text));
  }

  public static GridCoverage2D coverage(byte[] bytes) {
    if (GridFiles.isTiff(bytes)) {
      return coverage(GridFiles.readGeoTiff(bytes), false);
    }
    if (GridFiles.isEsriAscii(bytes)) {
      return coverage(GridFiles.readEsriAscii(bytes), false);
    }
    String text = TextFile.decode(bytes);
    if (GravsoftGrid.recognises(text)) {
      return coverage(new Raster(GravsoftGrid.read(text), Crs.degrees()), false);
    }
    Table table = TableReader.read(text);
    Grid grid = XyzGrid.read(table);
    boolean asRead = holdsLatitudes(grid);
    boolean turned = !table.hasHeader() && holdsLatitudes(grid.transposed());
    if (!asRead && !turned) {
      throw UndulaException.of(
          "its latitudes are beyond 90. Give degrees, or save the grid as a GeoTIFF with its CRS.");
    }
    return coverage(new Raster(asRead ? grid : grid.transposed(), Crs.degrees()), asRead && turned);
  }

  private static boolean holdsLatitudes(Grid grid) {
    return Math.max(grid.lattice().north(), -grid.lattice().south()) <= 90;
  }

  private static GridCoverage2D coverage(Raster raster, boolean axesUndecided) {
    return Coverages.of("input", raster, Map.of(AXES_UNDECIDED, axesUndecided));
  }
}
