package org.undula.process.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.formats.ByteSource;
import org.undula.formats.GeoidStore;
import org.undula.formats.model.ModelCache;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/**
 * A folder that offers models, DEMs and surveys by name. A name is only ever compared with the
 * folder's own listing, so it cannot lead anywhere else.
 *
 * @param opensPaths whether a model may also be given as a path, as on the command line
 * @param fetchesDems whether the tiles of a global DEM may be fetched into its cache
 */
public record DataFolder(Path root, boolean opensPaths, boolean fetchesDems) {
  public DataFolder(Path root, boolean opensPaths) {
    this(root, opensPaths, false);
  }

  /** The subfolders. */
  public enum Subfolder {
    MODELS,
    DEMS,
    SURVEYS;
  }

  /**
   * The property undula.data, else UNDULA_DATA, else "undula" in GeoServer's data, else ~/.undula.
   */
  public static DataFolder fromEnvironment() {
    Path root =
        setting("undula.data", "UNDULA_DATA")
            .or(
                () ->
                    setting("GEOSERVER_DATA_DIR", "GEOSERVER_DATA_DIR")
                        .map(folder -> folder + "/undula"))
            .map(Path::of)
            .orElseGet(() -> Path.of(System.getProperty("user.home"), ".undula"));
    return new DataFolder(
        root,
        false,
        setting("undula.fetch-dems", "UNDULA_FETCH_DEMS")
            .filter(value -> value.strip().matches("(?i)true|1"))
            .isPresent());
  }

  /** A system property, else a variable. */
  public static Optional<String> setting(String property, String variable) {
    return Optional.ofNullable(System.getProperty(property, System.getenv(variable)))
        .filter(value -> !value.isBlank());
  }

  public DataFolder fetchingDems(boolean allowed) {
    return new DataFolder(root, opensPaths, allowed);
  }

  public Path folder(Subfolder subfolder) {
    return root.resolve(Text.label(subfolder));
  }

  /** Finished tiles of runs that have not ended. */
  public Path tiles() {
    return root.resolve("cache").resolve("tiles");
  }

  public GeoidStore geoids() {
    return new GeoidStore(root.resolve("geoids"));
  }

  public ModelCache modelCache() {
    return new ModelCache(root.resolve("cache").resolve("models"));
  }

  /** Of large input files. */
  public Path digests() {
    return root.resolve("cache").resolve("digests");
  }

  public Path fetchedDems() {
    return root.resolve("cache").resolve("dems");
  }

  /** A DEM may be a folder of tiles. */
  public List<Path> files(Subfolder subfolder) {
    return listing(folder(subfolder)).stream()
        .filter(
            file ->
                Files.isRegularFile(file)
                    || (subfolder == Subfolder.DEMS && Files.isDirectory(file)))
        .toList();
  }

  /** What a folder in it holds, but for hidden files. */
  public static List<Path> listing(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> !file.getFileName().toString().startsWith(".")).sorted().toList();
    } catch (IOException e) {
      throw new UndulaException(
          "the data folder's " + folder.getFileName() + " cannot be listed. Check its permissions.",
          e);
    }
  }

  /**
   * The file that a VRT names from a folder, which must lie among the DEMs, with every link
   * followed. The refusal does not tell whether a file elsewhere exists.
   */
  public Path dem(Path from, String path) {
    String refusal =
        "the VRT's source "
            + Text.quote(path)
            + " is not a file in the data folder's dems. Put it there, and name it by a relative"
            + " path; or send a zip of the tiles.";
    try {
      Path dems = folder(Subfolder.DEMS).toAbsolutePath().normalize();
      Path file = from.toAbsolutePath().resolve(path).normalize();
      if (file.startsWith(dems)
          && file.toRealPath().startsWith(dems.toRealPath())
          && Files.isRegularFile(file)) {
        return file;
      }
    } catch (IOException | InvalidPathException e) {
      throw new UndulaException(refusal, e);
    }
    throw new UndulaException(refusal);
  }

  /** A file's name without its endings, as in EGM96 for EGM96.gfc.gz. */
  public static String nameOf(Path file) {
    return nameOf(file.getFileName().toString());
  }

  public static String nameOf(String fileName) {
    return fileName.replaceFirst("(?i)(\\.[a-z]+)?(\\.gz|\\.zip)?$", "");
  }

  /** The file of that name, with or without its ending, in any case. */
  public Optional<Path> find(Subfolder subfolder, String name) {
    List<Path> found =
        files(subfolder).stream()
            .filter(
                file ->
                    nameOf(file).equalsIgnoreCase(name)
                        || file.getFileName().toString().equalsIgnoreCase(name))
            .toList();
    // A file keeps its name when a folder of its tiles lies beside it.
    if (found.stream().anyMatch(Files::isRegularFile)) {
      found = found.stream().filter(Files::isRegularFile).toList();
    }
    if (found.size() > 1) {
      throw UndulaException.of(
          "%s fits several files: %s. Give the name with its ending.",
          Text.quote(name), found.stream().map(Path::getFileName).toList());
    }
    return found.stream().findFirst();
  }

  public Path require(Subfolder subfolder, String name) {
    return find(subfolder, name)
        .orElseThrow(
            () ->
                UndulaException.of(
                    "%s is not among the data folder's %s, which are %s. Choose one of them, or"
                        + " send the data.",
                    Text.quote(name),
                    Text.label(subfolder),
                    files(subfolder).stream().map(DataFolder::nameOf).toList()));
  }

  public ByteSource survey(String name) {
    return ByteSource.of(require(Subfolder.SURVEYS, name));
  }
}
