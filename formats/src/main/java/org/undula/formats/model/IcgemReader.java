package org.undula.formats.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.undula.formats.Numbers;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.harmonics.GravityModel;

/** Reads an ICGEM .gfc file, format 1.0 or 2.0, plain or in gzip or zip. */
public final class IcgemReader {
  private static final int LONGEST_HEADER = 5000;

  private IcgemReader() {}

  /** A model at one epoch, and whether another epoch would give another. */
  public record Result(GravityModel model, boolean timeVariable) {}

  public static Result read(Path file, Optional<LocalDate> epoch) {
    try (InputStream stream = Files.newInputStream(file)) {
      return read(stream, epoch);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Without an epoch, a time-variable file of format 1.0 gives its mean field at its own t0. */
  public static Result read(InputStream stream, Optional<LocalDate> epoch) {
    try {
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(unpacked(stream), ISO_8859_1));
      List<String> head = headerLines(lines);
      IcgemRows rows = new IcgemRows(IcgemHeader.parse(head), epoch);
      int number = head.size() + 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        number++;
        try {
          if (!line.isBlank()) {
            rows.add(Numbers.words(line));
          }
        } catch (UndulaException e) {
          throw new UndulaException("line " + number + ": " + e.getMessage(), e);
        }
      }
      return new Result(rows.finish(), rows.timeVariable());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Reads a whole file to check it; one with time intervals is taken at the start of its first. */
  public static GravityModel verify(Path file) {
    try (BufferedReader lines = open(file)) {
      boolean needsEpoch = IcgemHeader.parse(headerLines(lines)).withIntervals();
      Optional<LocalDate> epoch =
          !needsEpoch
              ? Optional.empty()
              : lines
                  .lines()
                  .map(Numbers::words)
                  .filter(words -> words.length > 6 && words[0].equals("gfct"))
                  .findFirst()
                  .map(words -> IcgemRows.dayAfter(words[words.length - 2]));
      return read(file, epoch).model();
    } catch (IOException e) {
      throw unreadable(e);
    } catch (UncheckedIOException e) {
      throw unreadable(requireNonNull(e.getCause()));
    }
  }

  /** The last degree that the header states. */
  public static int maxDegree(Path file) {
    try (BufferedReader lines = open(file)) {
      return IcgemHeader.parse(headerLines(lines)).maxDegree();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static BufferedReader open(Path file) throws IOException {
    return new BufferedReader(
        new InputStreamReader(unpacked(Files.newInputStream(file)), ISO_8859_1));
  }

  private static List<String> headerLines(BufferedReader lines) throws IOException {
    List<String> head = new ArrayList<>();
    for (String line = lines.readLine();
        line != null && head.size() < LONGEST_HEADER;
        line = lines.readLine()) {
      if (line.strip().startsWith("end_of_head")) {
        return head;
      }
      head.add(line);
    }
    throw UndulaException.of(
        "there is no end_of_head line, so this is not an ICGEM file. Give a .gfc file, plain or"
            + " compressed.");
  }

  private static InputStream unpacked(InputStream stream) throws IOException {
    InputStream buffered = new BufferedInputStream(stream, 1 << 16);
    buffered.mark(4);
    String magic = HexFormat.of().formatHex(buffered.readNBytes(4));
    buffered.reset();
    if (magic.startsWith("1f8b")) {
      return new GZIPInputStream(buffered, 1 << 16);
    }
    if (!magic.equals("504b0304")) {
      return buffered;
    }
    ZipInputStream zip = new ZipInputStream(buffered, ISO_8859_1);
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (entry.getName().toLowerCase(Locale.ROOT).endsWith(".gfc")
          && !entry.getName().startsWith("__MACOSX")) {
        return zip;
      }
    }
    throw UndulaException.of("the zip archive holds no .gfc file. Give one that does.");
  }

  private static UndulaException unreadable(IOException e) {
    return new UndulaException(
        "the file cannot be read to its end ("
            + e.getClass().getSimpleName()
            + "). Download it again.",
        e);
  }
}
