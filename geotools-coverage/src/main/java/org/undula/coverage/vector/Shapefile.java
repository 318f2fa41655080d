package org.undula.coverage.vector;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.undula.coverage.Crs;
import org.undula.formats.Limit;
import org.undula.formats.TextFile;
import org.undula.geodesy.UndulaException;

/** Reads the points or polygons of a shapefile, after ESRI's technical description of 1998. */
public final class Shapefile {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final int HEADER = 100;

  private Shapefile() {}

  /** Takes the files of an archive by their paths in lower case. */
  public static Layer read(Map<String, byte[]> files) {
    List<String> found = files.keySet().stream().filter(name -> name.endsWith(".shp")).toList();
    if (found.size() != 1) {
      throw UndulaException.of(
          "the archive has %d files and %d shapefiles. Pack one file, or one shapefile with its"
              + " .dbf and .prj.",
          files.size(), found.size());
    }
    Function<String, byte[]> part =
        ending ->
            Optional.ofNullable(files.get(found.get(0).replaceFirst("shp$", ending)))
                .orElseThrow(
                    () ->
                        UndulaException.of(
                            "the shapefile has no .%s file. Pack it with its .dbf and .prj.",
                            ending));
    Crs crs = Crs.ofWkt(TextFile.decode(part.apply("prj")));
    try {
      List<Geometry> shapes = shapes(ByteBuffer.wrap(part.apply("shp")));
      List<Optional<Map<String, String>>> rows = rows(part.apply("dbf"));
      if (shapes.size() != rows.size()) {
        throw UndulaException.of(
            "the shapefile has %d shapes and %d rows. Save it again.", shapes.size(), rows.size());
      }
      return new Layer(
          crs,
          IntStream.range(0, shapes.size())
              .boxed()
              .flatMap(
                  i -> rows.get(i).map(cells -> new Layer.Feature(shapes.get(i), cells)).stream())
              .toList());
    } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
      throw new UndulaException("the shapefile is damaged or cut short. Save it again.", e);
    }
  }

  private static List<Geometry> shapes(ByteBuffer file) {
    List<Geometry> shapes = new ArrayList<>();
    long most = Limit.POINTS.value();
    for (int at = HEADER; at < file.limit(); ) {
      int length = 2 * file.getInt(at + 4);
      shapes.add(shape(file.slice(at + 8, length).order(ByteOrder.LITTLE_ENDIAN)));
      at += 8 + length;
      if (shapes.size() > most) {
        throw new UndulaException(Limit.POINTS.excess("the shapefile"));
      }
    }
    return shapes;
  }

  /** Types 11 to 18 have z, and types above 20 a measure, which is not read. */
  private static Geometry shape(ByteBuffer shape) {
    int type = shape.getInt(0);
    return switch (type) {
      case 0 -> FACTORY.createPoint();
      case 1, 11, 21 ->
          FACTORY.createPoint(corner(shape, 4, type == 11 ? shape.getDouble(20) : Double.NaN));
      case 8, 18, 28 -> {
        if (shape.getInt(36) != 1) {
          throw UndulaException.of(
              "a feature has %d points. Give a layer of single points.", shape.getInt(36));
        }
        yield FACTORY.createPoint(corner(shape, 40, type == 18 ? shape.getDouble(72) : Double.NaN));
      }
      case 5, 15, 25 -> polygons(shape);
      default ->
          throw UndulaException.of(
              "the shapefile holds lines or surfaces. Give points for data, and polygons for an"
                  + " area.");
    };
  }

  private static Coordinate corner(ByteBuffer shape, int at, double z) {
    return new Coordinate(shape.getDouble(at), shape.getDouble(at + 8), z);
  }

  /**
   * Outer rings run clockwise. A ring that runs the other way and lies in none is an outer one too.
   */
  private static Geometry polygons(ByteBuffer shape) {
    int parts = shape.getInt(36);
    Limit.VERTICES.check(Math.max(parts, shape.getInt(40)), "the polygon");
    List<Polygon> rings = new ArrayList<>();
    for (int k = 0; k < parts; k++) {
      int start = Objects.checkIndex(shape.getInt(44 + 4 * k), shape.getInt(40));
      int end = Math.min(shape.getInt(40), shape.getInt(k + 1 < parts ? 48 + 4 * k : 40));
      rings.add(
          Rings.polygon(
              List.<Coordinate[]>of(
                  IntStream.range(start, end)
                      .mapToObj(i -> corner(shape, 44 + 4 * parts + 16 * i, Double.NaN))
                      .toArray(Coordinate[]::new))));
    }
    rings.sort(Comparator.comparingDouble(ring -> -ring.getArea()));
    List<List<Coordinate[]>> polygons = new ArrayList<>();
    for (Polygon ring : rings) {
      Coordinate inside = ring.getInteriorPoint().getCoordinate();
      Optional<List<Coordinate[]>> holder =
          inside == null || !Orientation.isCCW(ring.getCoordinates())
              ? Optional.empty()
              : polygons.stream()
                  .filter(
                      outer ->
                          org.locationtech.jts.algorithm.PointLocation.isInRing(
                              inside, outer.get(0)))
                  .reduce((larger, smaller) -> smaller);
      holder.ifPresentOrElse(
          outer -> outer.add(ring.getCoordinates()),
          () -> polygons.add(new ArrayList<>(List.<Coordinate[]>of(ring.getCoordinates()))));
    }
    return FACTORY.createMultiPolygon(
        polygons.stream().map(Rings::polygon).toArray(Polygon[]::new));
  }

  /** A dBASE table; a row that is marked as deleted is empty. */
  private static List<Optional<Map<String, String>>> rows(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    List<String> names = new ArrayList<>();
    for (int at = 32; file.get(at) != '\r'; at += 32) {
      names.add(text(bytes, at, 11));
    }
    int size = Math.max(1, Short.toUnsignedInt(file.getShort(10)));
    List<Optional<Map<String, String>>> rows = new ArrayList<>();
    for (int start = Short.toUnsignedInt(file.getShort(8));
        rows.size() < file.getInt(4);
        start += size) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (int k = 0, at = start + 1; k < names.size(); k++) {
        int length = Byte.toUnsignedInt(file.get(48 + 32 * k));
        // A missing number is written as stars.
        cells.put(names.get(k), text(bytes, at, length).replaceFirst("^\\*+$", ""));
        at += length;
      }
      rows.add(file.get(start) == '*' ? Optional.empty() : Optional.of(cells));
    }
    return rows;
  }

  private static String text(byte[] bytes, int start, int most) {
    int end = start;
    while (end < start + most && bytes[end] != 0) {
      end++;
    }
    return TextFile.decode(Arrays.copyOfRange(bytes, start, end)).strip();
  }
}
