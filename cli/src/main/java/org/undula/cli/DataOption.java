package org.undula.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.DataFolder;
import picocli.CommandLine.Option;

/** The option that names the data folder. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      order = 1000,
      description =
          "The folder with models/, dems/ and surveys/. Default: UNDULA_DATA, else ~/.undula.")
  private @Nullable Path root;

  DataFolder folder(boolean opensPaths) {
    return new DataFolder(root == null ? DataFolder.fromEnvironment().root() : root, opensPaths);
  }

  /** For a command that only reads the folder, a name that leads nowhere is a slip. */
  DataFolder existingFolder(boolean opensPaths) {
    if (root != null && !Files.isDirectory(root)) {
      throw UndulaException.of("The data folder %s does not exist. Check --data.", root);
    }
    return folder(opensPaths);
  }
}
