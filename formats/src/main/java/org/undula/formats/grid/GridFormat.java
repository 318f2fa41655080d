package org.undula.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.undula.formats.Archive;
import org.undula.formats.FileContent;
import org.undula.formats.TextFile;
import org.undula.formats.netcdf.NetcdfFile;
import org.undula.formats.table.Column;
import org.undula.formats.table.Header;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableReader;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.Grid;

/**
 * The file formats of grids. The processes and the command line take theirs from this list, so a
 * new format is one more constant. A format with media types is written too, and clients see those
 * in this order.
 */
public enum GridFormat {
  /** Read and written in the module geotools-coverage. */
  GEOTIFF(
      "GeoTIFF",
      "tif",
      Set.of(Trait.BINARY, Trait.MAY_BE_PROJECTED),
      "image/tiff",
      "image/tiff; subtype=geotiff",
      "image/tiff; application=geotiff",
      "image/geotiff") {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return bytes.length > 4 && TIFF_MAGIC.contains(HexFormat.of().formatHex(bytes, 0, 4));
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      throw UndulaException.of("this is a GeoTIFF.");
    }
  },

  ESRI_ASCII("ESRI ASCII", "asc", Set.of(Trait.MAY_BE_PROJECTED), "application/arcgrid") {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return EsriGrid.recognises(text);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return FileGrid.withoutCrs(EsriGrid.read(text));
    }

    @Override
    Optional<Grid> unplaced(byte[] bytes, String text) {
      return Optional.of(EsriGrid.read(text));
    }

    @Override
    public FileContent write(FileGrid file, Optional<String> projection) {
      return EsriGrid.write(file.grid());
    }
  },

  GTX("GTX", "gtx", Set.of(Trait.BINARY, Trait.HEIGHT_REFERENCE_ONLY), "application/x-gtx") {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return GtxGrid.recognises(bytes);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return GtxGrid.read(bytes);
    }

    @Override
    public FileContent write(FileGrid file, Optional<String> projection) {
      return GtxGrid.write(file.grid());
    }
  },

  ISG("ISG", "isg", Set.of(Trait.HEIGHT_REFERENCE_ONLY, Trait.MAY_BE_PROJECTED), "text/x-isg") {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return IsgReader.recognises(text);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return IsgReader.read(text);
    }

    @Override
    public FileContent write(FileGrid file, Optional<String> projection) {
      return IsgWriter.write(file, projection, LocalDate.now(ZoneOffset.UTC));
    }
  },

  ICGEM("ICGEM", "gdf", Set.of()) {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return IcgemGrid.recognises(text);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return IcgemGrid.read(text);
    }
  },

  SURFER_ASCII("Surfer ASCII", "grd", Set.of()) {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return SurferGrid.recognises(text);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return FileGrid.withoutCrs(SurferGrid.read(text));
    }

    @Override
    Optional<Grid> unplaced(byte[] bytes, String text) {
      return Optional.of(SurferGrid.read(text));
    }
  },

  NGS_ASCII("NGS ASCII", "asc", Set.of()) {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return NgsGrid.recognises(text);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return NgsGrid.read(text);
    }
  },

  /** It has no keyword to be known by, so it is tried after the text formats that have one. */
  GRAVSOFT("GRAVSOFT", "gri", Set.of(), "text/x-gravsoft") {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return GravsoftGrid.recognises(text);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return GravsoftGrid.read(text);
    }

    @Override
    public FileContent write(FileGrid file, Optional<String> projection) {
      return GravsoftGrid.write(file.grid());
    }
  },

  NETCDF("NetCDF", "nc", Set.of(Trait.BINARY)) {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return NetcdfFile.recognises(bytes);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return NetcdfGrid.read(bytes);
    }
  },

  SURFER_BINARY("Surfer binary", "grd", Set.of(Trait.BINARY)) {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return SurferGrid.recognises(bytes);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return FileGrid.withoutCrs(SurferGrid.read(bytes));
    }

    @Override
    Optional<Grid> unplaced(byte[] bytes, String text) {
      return Optional.of(SurferGrid.read(bytes));
    }
  },

  BYN("NRCan BYN", "byn", Set.of(Trait.BINARY, Trait.HEIGHT_REFERENCE_ONLY), "application/x-byn") {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return BynHeader.of(bytes).isPresent();
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return BynGrid.read(bytes);
    }

    @Override
    public FileContent write(FileGrid file, Optional<String> projection) {
      return BynGrid.write(file);
    }
  },

  NGS_BIN(
      "NGS bin",
      "bin",
      Set.of(Trait.BINARY, Trait.HEIGHT_REFERENCE_ONLY),
      "application/x-ngs-bin") {
    @Override
    boolean recognises(byte[] bytes, String text) {
      return NgsGrid.recognises(bytes);
    }

    @Override
    FileGrid parse(byte[] bytes, String text) {
      return NgsGrid.read(bytes);
    }

    @Override
    public FileContent write(FileGrid file, Optional<String> projection) {
      return NgsGrid.write(file.grid());
    }
  };

  private static final Set<String> TIFF_MAGIC =
      Set.of("49492a00", "4d4d002a", "49492b00", "4d4d002b");

  private static final String IN_PLACE_OF_GEOTIFF =
      " Without GeoTools a GeoTIFF cannot be read, so convert it to an ESRI ASCII grid:"
          + " gdal_translate -of AAIGrid in.tif out.asc. If it is not in degrees, first run"
          + " gdalwarp -t_srs EPSG:4326 on it.";

  /** What a format may be or hold. */
  public enum Trait {
    BINARY,
    /** Other programs take any file in this format as a geoid or a quasigeoid. */
    HEIGHT_REFERENCE_ONLY,
    /** It can be written in a map projection as well as in degrees. */
    MAY_BE_PROJECTED
  }

  /**
   * A file whose format is known, and which is not parsed yet.
   *
   * @param text the decoded bytes; empty for a binary format
   */
  public record Recognised(GridFormat format, byte[] bytes, String text) {
    /** Refuses a GeoTIFF. */
    public FileGrid parse() {
      return format.parse(bytes, text);
    }
  }

  private final String title;
  private final String extension;

  @SuppressWarnings("ImmutableEnumChecker") // From Set.of.
  private final Set<Trait> traits;

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<String> mediaTypes;

  GridFormat(String title, String extension, Set<Trait> traits, String... mediaTypes) {
    this.title = title;
    this.extension = extension;
    this.traits = traits;
    this.mediaTypes = List.of(mediaTypes);
  }

  /** Its name in messages. */
  public String title() {
    return title;
  }

  public String extension() {
    return extension;
  }

  /** The usual one first; none for a format that is only read. */
  public List<String> mediaTypes() {
    return mediaTypes;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** A binary format is given no text. */
  abstract boolean recognises(byte[] bytes, String text);

  abstract FileGrid parse(byte[] bytes, String text);

  /** The bare grid, in a format that leaves its CRS to a file beside it. */
  Optional<Grid> unplaced(byte[] bytes, String text) {
    return Optional.empty();
  }

  /**
   * Refuses at once what the format cannot hold, and makes the rows as they are written. The caller
   * sees to it that the grid suits the format's traits.
   *
   * @param projection the name of the CRS of a grid in metres; empty for one in degrees
   * @throws UnsupportedOperationException if the format is only read, or is GeoTIFF
   */
  public FileContent write(FileGrid file, Optional<String> projection) {
    throw new UnsupportedOperationException("This module does not write " + title);
  }

  public static boolean isGeoTiff(byte[] bytes) {
    return GEOTIFF.recognises(bytes, "");
  }

  /**
   * Finds the format of unpacked bytes from their content. A list of nodes (XYZ) has none, since it
   * is a table of points as well.
   *
   * @throws UndulaException if the bytes are an {@link UnreadFormat}, or binary in no known one
   */
  public static Optional<Recognised> recognise(byte[] bytes) {
    Optional<Recognised> binary = first(true, bytes, "");
    if (binary.isPresent()) {
      return binary;
    }
    Optional<UnreadFormat> unread = UnreadFormat.of(bytes);
    if (unread.isPresent()) {
      throw unread.get().refusal();
    }
    return first(false, bytes, TextFile.decode(bytes));
  }

  /** Whether a text that starts so may be a grid in a format of its own, read or not. */
  public static boolean mayStart(String start) {
    byte[] bytes = start.getBytes(UTF_8);
    return first(true, bytes, "").isPresent()
        || UnreadFormat.of(bytes).isPresent()
        || first(false, bytes, start).isPresent()
        || GravsoftGrid.mayStart(start)
        || NgsGrid.mayStart(start);
  }

  private static Optional<Recognised> first(boolean binary, byte[] bytes, String text) {
    return Arrays.stream(values())
        .filter(format -> format.has(Trait.BINARY) == binary && format.recognises(bytes, text))
        .findFirst()
        .map(format -> new Recognised(format, bytes, text));
  }

  /**
   * Reads a grid without GeoTools: any format of this list but GeoTIFF, SRTM tiles, or XYZ text
   * whose header names lat and lon. The content decides the format, and the file may be gzipped or
   * zipped. The grid is in degrees, unless its file names a CRS: see {@link FileGrid#epsg} and
   * {@link FileGrid#crs}.
   *
   * @throws UndulaException if the file is missing, damaged or in another format, such as GeoTIFF
   */
  public static FileGrid read(Path file) {
    try {
      Map<String, byte[]> files =
          Archive.contents(String.valueOf(file.getFileName()), Files.readAllBytes(file));
      Optional<GridBundle> grid = GridBundle.among(files);
      if (grid.isEmpty() && files.size() != 1) {
        throw UndulaException.of("the archive does not hold just one file. Unpack the grid.");
      }
      return grid.map(GridBundle::read).orElseGet(() -> readXyz(files.values().iterator().next()));
    } catch (NoSuchFileException e) {
      throw new UndulaException("There is no file " + file + ". Check the path.", e);
    } catch (IOException e) {
      throw new UndulaException(file + " cannot be read. Check the path and its permissions.", e);
    } catch (UndulaException e) {
      // The readers often recommend GeoTIFF, which is only half the way for this caller.
      String message = file + ": " + e.getMessage();
      throw new UndulaException(
          String.valueOf(e.getMessage()).contains(GEOTIFF.title)
              ? message + IN_PLACE_OF_GEOTIFF
              : message,
          e);
    }
  }

  /** With no area to try the two orders of the axes against, only a header can tell them. */
  private static FileGrid readXyz(byte[] bytes) {
    Table table = TableReader.read(TextFile.decode(bytes));
    if (!table.hasHeader()) {
      throw UndulaException.of(
          "no header says which column is the latitude. Add a first line such as: lat lon value");
    }
    Header header = new Header(table.names());
    if (!header.has(Column.LAT) || !header.has(Column.LON)) {
      throw UndulaException.of(
          "this is in no known grid format, and no header names the columns lat and lon. Give the"
              + " nodes in degrees, under a first line such as: lat lon value");
    }
    return FileGrid.withoutCrs(XyzGrid.read(table));
  }
}
