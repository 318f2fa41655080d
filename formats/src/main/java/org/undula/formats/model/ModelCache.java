package org.undula.formats.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import java.util.UUID;
import org.undula.formats.AtomicFile;
import org.undula.formats.binary.Packer;
import org.undula.formats.binary.Unpacker;

/**
 * Keeps static models in binary form, so that each file is parsed once. A copy that is stale,
 * damaged or of another version is made anew.
 */
public record ModelCache(Path folder) {
  private static final int VERSION = 2;

  /** A file this small is parsed in a moment; above this degree, a copy nears the largest array. */
  private static final long SMALLEST_FILE = 1 << 20;

  private static final int HIGHEST_DEGREE = 6000;

  public IcgemReader.Result read(Path file, Optional<LocalDate> epoch) {
    if (EgmReader.reads(file)) {
      // It is binary already.
      return ModelFiles.read(file, epoch);
    }
    File source = file.toAbsolutePath().normalize().toFile();
    String stamp = VERSION + " " + source.length() + " " + source.lastModified() + " " + source;
    Path copy = folder.resolve(UUID.nameUUIDFromBytes(source.getPath().getBytes(UTF_8)) + ".model");
    Optional<Unpacker> kept =
        Unpacker.intact(copy).map(Unpacker::new).filter(in -> in.text().equals(stamp));
    if (kept.isPresent()) {
      return unpack(kept.get());
    }
    IcgemReader.Result parsed = IcgemReader.read(file, epoch);
    if (!parsed.timeVariable()
        && source.length() >= SMALLEST_FILE
        && parsed.model().maxDegree() <= HIGHEST_DEGREE) {
      try {
        AtomicFile.write(copy, temporary -> Files.write(temporary, pack(stamp, parsed)));
      } catch (IOException e) {
        // A folder that cannot be written costs only time.
        return parsed;
      }
    }
    return parsed;
  }

  private static byte[] pack(String stamp, IcgemReader.Result parsed) {
    return BinaryModel.pack(
            parsed.model(), new Packer().text(stamp).flag(parsed.constantsAssumed()))
        .bytes();
  }

  private static IcgemReader.Result unpack(Unpacker in) {
    boolean constantsAssumed = in.flag();
    return new IcgemReader.Result(BinaryModel.unpack(in), false, constantsAssumed);
  }
}
