package org.undula.formats.grid;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.DeflaterOutputStream;
import org.undula.formats.FileContent;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Text;
import org.undula.geodesy.grid.Lattice;

/**
 * Writes a cloud-optimised GeoTIFF of one Float32 band: directories first, then deflated tiles, the
 * coarsest overview leading. A surface for heights is marked as PROJ's Geodetic TIFF Grids are.
 * GeoTools' writer has no such layout, and its transformation tag is one that PROJ ignores.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
public final class CloudTiff {
  /** The version of the items that {@link GridMetadata} adds to the file. */
  public static final String VERSION = "1";

  /** In the place of an EPSG code. */
  public static final int USER_DEFINED = 32_767;

  private static final int TILE = 256;

  /**
   * The directories need each tile's length. Those beyond so many of a level are deflated twice,
   * and not held.
   */
  private static final int HELD_TILES = 32;

  private static final float NODATA = -9999;

  private CloudTiff() {}

  private interface Pixels {
    double at(int column, int row);
  }

  /** The raster or an overview, whose pixels are worked out when they are asked for. */
  private record Level(int columns, int rows, Pixels pixels) {
    double valueOrNone(int column, int row) {
      return column < columns && row < rows ? pixels.at(column, row) : Double.NaN;
    }

    /** For drawing only: the mean of each four pixels. */
    Level halved() {
      return new Level(
          (columns + 1) / 2,
          (rows + 1) / 2,
          (column, row) -> {
            double sum = 0;
            int count = 0;
            for (int k = 0; k < 4; k++) {
              double value = valueOrNone(2 * column + k % 2, 2 * row + k / 2);
              if (!Double.isNaN(value)) {
                sum += value;
                count++;
              }
            }
            return sum / count;
          });
    }
  }

  private record Tile(int length, FileContent content) {}

  /** A field of a directory: its TIFF type, and its values as bytes. */
  private record Field(int type, int count, byte[] bytes) {
    static Field shorts(int... values) {
      ByteBuffer bytes = buffer(2 * values.length);
      Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
      return new Field(3, values.length, bytes.array());
    }

    static Field longs(int... values) {
      ByteBuffer bytes = buffer(4 * values.length);
      Arrays.stream(values).forEach(bytes::putInt);
      return new Field(4, values.length, bytes.array());
    }

    static Field doubles(double... values) {
      ByteBuffer bytes = buffer(8 * values.length);
      Arrays.stream(values).forEach(bytes::putDouble);
      return new Field(12, values.length, bytes.array());
    }

    static Field text(String value) {
      byte[] bytes = (value + "\0").getBytes(UTF_8);
      return new Field(2, bytes.length, bytes);
    }

    /** What it takes after its directory, where values start on even bytes. */
    int overflow() {
      return bytes.length <= 4 ? 0 : (bytes.length + 1) / 2 * 2;
    }
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The CRS's WKT is asked for only if it is {@link #USER_DEFINED}. */
  public static FileContent write(FileGrid file, boolean geographic, Supplier<String> wkt) {
    Lattice nodes = file.grid().lattice();
    List<List<Tile>> tiles = new ArrayList<>();
    List<SortedMap<Integer, Field>> directories = new ArrayList<>();
    for (Level level = new Level(nodes.columns(), nodes.rows(), file.grid()::value);
        ;
        level = level.halved()) {
      List<Tile> own = tiles(level);
      tiles.add(own);
      directories.add(directory(level, own));
      if (own.size() == 1) {
        break;
      }
    }
    directories.get(0).putAll(description(file, geographic));
    if (file.epsg() == USER_DEFINED) {
      // The form in which GDAL and ArcGIS store a CRS that GeoKeys cannot spell.
      String citation = "ESRI PE String = " + wkt.get() + "|";
      directories
          .get(0)
          .put(
              34735,
              Field.shorts(
                  1,
                  1,
                  0,
                  3,
                  1024,
                  0,
                  1,
                  USER_DEFINED,
                  1025,
                  0,
                  1,
                  1,
                  3073,
                  34737,
                  citation.length(),
                  0));
      directories.get(0).put(34737, Field.text(citation));
    }
    return laidOut(directories, tiles);
  }

  private static FileContent laidOut(
      List<SortedMap<Integer, Field>> directories, List<List<Tile>> tiles) {
    int end = 8 + directories.stream().mapToInt(CloudTiff::size).sum();
    ByteBuffer head = buffer(end).put("II*\0".getBytes(US_ASCII)).putInt(8);
    List<FileContent> parts = new ArrayList<>();
    for (int k = tiles.size() - 1; k >= 0; k--) {
      int[] offsets = new int[tiles.get(k).size()];
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] = end;
        end = Math.addExact(end, tiles.get(k).get(i).length);
        parts.add(tiles.get(k).get(i).content);
      }
      directories.get(k).put(324, Field.longs(offsets));
    }
    for (int k = 0; k < directories.size(); k++) {
      put(head, directories.get(k), k == directories.size() - 1);
    }
    parts.add(0, FileContent.of(head.array()));
    return FileContent.joined(parts);
  }

  /** TIFF 6.0 tags; the tiles' offsets (324) are filled in later. */
  private static SortedMap<Integer, Field> directory(Level level, List<Tile> tiles) {
    SortedMap<Integer, Field> fields = new TreeMap<>();
    fields.put(254, Field.longs(1)); // an overview
    fields.put(256, Field.longs(level.columns));
    fields.put(257, Field.longs(level.rows));
    fields.put(258, Field.shorts(32)); // bits
    fields.put(259, Field.shorts(8)); // deflate
    fields.put(262, Field.shorts(1)); // grey
    fields.put(277, Field.shorts(1)); // bands
    fields.put(284, Field.shorts(1)); // planes
    fields.put(322, Field.shorts(TILE));
    fields.put(323, Field.shorts(TILE));
    fields.put(324, Field.longs(new int[tiles.size()]));
    fields.put(325, Field.longs(tiles.stream().mapToInt(Tile::length).toArray()));
    fields.put(339, Field.shorts(3)); // floats
    fields.put(42113, Field.text(Text.number(NODATA, 9)));
    return fields;
  }

  private static Map<Integer, Field> description(FileGrid file, boolean geographic) {
    Lattice nodes = file.grid().lattice();
    return Map.of(
        254, Field.longs(0),
        33550, Field.doubles(nodes.stepX(), nodes.stepY(), 0),
        33922,
            Field.doubles(
                0, 0, 0, nodes.west() - nodes.stepX() / 2, nodes.north() + nodes.stepY() / 2, 0),
        // GeoKeys: the kind of CRS, pixels as areas, the EPSG code.
        34735,
            Field.shorts(
                1,
                1,
                0,
                3,
                1024,
                0,
                1,
                geographic ? 2 : 1,
                1025,
                0,
                1,
                1,
                geographic ? 2048 : 3072,
                0,
                1,
                file.epsg()),
        42112, Field.text(metadata(file.conventions(), geographic)));
  }

  private static String metadata(GridMetadata conventions, boolean geographic) {
    StringBuilder xml =
        new StringBuilder("<GDALMetadata>\n").append(item("UNDULA_FORMAT", "", VERSION));
    conventions.items().forEach((item, value) -> xml.append(item(item.key(), "", value)));
    Optional<String> unit = conventions.get(GridMetadata.Item.UNIT);
    if (geographic && conventions.maySetHeights() && unit.equals(Optional.of("m"))) {
      xml.append(item("TYPE", "", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL"))
          .append(item("DESCRIPTION", "description", "geoid_undulation"));
    }
    unit.ifPresent(
        name -> xml.append(item("UNITTYPE", "unittype", name.equals("m") ? "metre" : name)));
    return xml.append("</GDALMetadata>").toString();
  }

  /** A role ties the item to the band. */
  private static String item(String name, String role, String value) {
    return Text.format(
        "  <Item name=\"%s\"%s>%s</Item>\n",
        name,
        role.isEmpty() ? "" : " sample=\"0\" role=\"" + role + "\"",
        // GDAL unescapes a value once more after it has parsed the XML.
        value.replace("&", "&amp;amp;").replace("<", "&amp;lt;").replace(">", "&amp;gt;"));
  }

  private static int size(SortedMap<Integer, Field> directory) {
    return 6 + directory.values().stream().mapToInt(field -> 12 + field.overflow()).sum();
  }

  private static void put(ByteBuffer out, SortedMap<Integer, Field> directory, boolean last) {
    int spare = out.position() + 6 + 12 * directory.size();
    out.putShort((short) directory.size());
    for (Map.Entry<Integer, Field> entry : directory.entrySet()) {
      Field field = entry.getValue();
      out.putShort(entry.getKey().shortValue()).putShort((short) field.type).putInt(field.count);
      if (field.overflow() == 0) {
        out.put(Arrays.copyOf(field.bytes, 4));
      } else {
        out.putInt(spare).put(spare, field.bytes);
        spare += field.overflow();
      }
    }
    out.putInt(last ? 0 : spare).position(spare);
  }

  private static List<Tile> tiles(Level level) {
    int across = (level.columns + TILE - 1) / TILE;
    int down = (level.rows + TILE - 1) / TILE;
    Tile[] tiles = new Tile[across * down];
    Parallel.forEach(
        tiles.length,
        Progress.NONE,
        k -> {
          int left = k % across * TILE;
          int top = k / across * TILE;
          byte[] packed = deflated(level, left, top);
          tiles[k] =
              new Tile(
                  packed.length,
                  k < HELD_TILES
                      ? FileContent.of(packed)
                      : stream -> stream.write(deflated(level, left, top)));
        });
    return List.of(tiles);
  }

  private static byte[] deflated(Level level, int left, int top) {
    ByteBuffer pixels = buffer(4 * TILE * TILE);
    for (int row = top; row < top + TILE; row++) {
      for (int column = left; column < left + TILE; column++) {
        double value = level.valueOrNone(column, row);
        pixels.putFloat(Double.isNaN(value) ? NODATA : (float) value);
      }
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream stream = new DeflaterOutputStream(packed)) {
      stream.write(pixels.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
