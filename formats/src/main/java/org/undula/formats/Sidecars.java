package org.undula.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.undula.geodesy.UndulaException;

/** The files beside a data file that belong to it, such as its .prj or its .aux.xml. */
public final class Sidecars {
  public static final Sidecars NONE = new Sidecars("", name -> Optional.empty());

  /** By a file's own ending. An SRTM tile has none, but needs its name. */
  private static final Map<String, List<String>> ENDINGS =
      Map.of(
          ".tif",
          List.of(".aux.xml", ".msk", ".prj", ".tfw", ".tifw", ".wld"),
          ".asc",
          List.of(".aux.xml", ".prj"),
          ".grd",
          List.of(".aux.xml", ".prj"),
          ".shp",
          List.of(".dbf", ".prj"),
          ".dat",
          List.of(".dfn"),
          ".dfn",
          List.of(".dat"));

  private final String name;
  private final Function<String, Optional<byte[]>> files;

  private Sidecars(String name, Function<String, Optional<byte[]>> files) {
    this.name = name;
    this.files = files;
  }

  /** In an archive, whose files are known by their paths in lower case. */
  public static Sidecars among(Map<String, byte[]> archive, String name) {
    return new Sidecars(name, other -> Optional.ofNullable(archive.get(other)));
  }

  public static Sidecars of(Path file) {
    return new Sidecars(
        String.valueOf(file.getFileName()),
        other ->
            Optional.of(file.resolveSibling(other))
                .filter(Files::isRegularFile)
                .map(Sidecars::bytes));
  }

  public Optional<byte[]> find(String ending) {
    return files
        .apply(stem(ending) + ending)
        .or(() -> files.apply(stem(ending) + ending.toUpperCase(Locale.ROOT)));
  }

  /** The ending follows the file's own, as in a.tif.aux.xml, or takes its place, as in a.prj. */
  private String stem(String ending) {
    return ending.matches("\\.(aux\\.xml|msk)") ? name : name.replaceFirst("\\.\\w+$", "");
  }

  /** A file and those of its side-cars that exist. */
  public static List<Path> withOwn(Path file) {
    Sidecars beside = of(file);
    return Stream.concat(
            Stream.of(file),
            beside.endings().stream()
                .flatMap(
                    ending ->
                        Stream.of(ending, ending.toUpperCase(Locale.ROOT))
                            .map(spelt -> file.resolveSibling(beside.stem(ending) + spelt))
                            .filter(Files::isRegularFile)
                            .limit(1)))
        .toList();
  }

  /** Whether its bytes need neither a side-car nor its name. */
  static boolean standsAlone(Path file) {
    return withOwn(file).size() == 1
        && !String.valueOf(file.getFileName()).matches("(?i).*\\.(shp|hgt|hgt\\.gz)");
  }

  private List<String> endings() {
    String own = name.replaceFirst(".*(?=\\.)", "").toLowerCase(Locale.ROOT);
    return ENDINGS.getOrDefault(own.replace(".tiff", ".tif"), List.of());
  }

  /**
   * A file's bytes; or a zip of it and its side-cars, as a client of the server would send them.
   */
  public static byte[] packed(Path file) {
    if (standsAlone(file)) {
      return bytes(file);
    }
    Sidecars beside = of(file);
    Map<String, byte[]> all = new LinkedHashMap<>();
    for (String ending : beside.endings()) {
      beside.find(ending).ifPresent(bytes -> all.put(beside.stem(ending) + ending, bytes));
    }

    all.put(beside.name, bytes(file));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (Map.Entry<String, byte[]> entry : all.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] bytes(Path file) {
    if (file.toFile().length() > Integer.MAX_VALUE - 16) {
      throw UndulaException.of(
          "%s is over 2 GB. Cut it to the area, or convert a raster to a GeoTIFF: gdal_translate"
              + " -projwin.",
          file.getFileName());
    }
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UndulaException(file.getFileName() + " cannot be read. Check its permissions.", e);
    }
  }
}
