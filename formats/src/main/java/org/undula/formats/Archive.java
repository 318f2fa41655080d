package org.undula.formats;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.undula.geodesy.UndulaException;

/** Unpacks zip and gzip, within the limit on unpacked size. */
public final class Archive {
  private static final int MOST_FILES = 10_000;
  private static final int BUFFER = 1 << 16;

  private Archive() {}

  public static boolean isZip(byte[] bytes) {
    return bytes.length > 4 && HexFormat.of().formatHex(bytes, 0, 4).equals("504b0304");
  }

  public static boolean isPacked(byte[] bytes) {
    return isZip(bytes) || isGzip(bytes);
  }

  private static boolean isGzip(byte[] bytes) {
    return bytes.length > 2 && HexFormat.of().formatHex(bytes, 0, 2).equals("1f8b");
  }

  /**
   * As {@link #opened} and then {@link #files}, but a lone file keeps its name.
   *
   * @param name that of the bytes themselves; empty if it is unknown
   */
  public static Map<String, byte[]> contents(String name, byte[] bytes) {
    Map<String, byte[]> files =
        isZip(bytes)
            ? files(bytes)
            : Map.of(nameWithin(name, bytes).toLowerCase(Locale.ROOT), opened(bytes));
    byte[] lone = files.size() == 1 ? files.values().iterator().next() : new byte[0];
    return isZip(lone) ? files(lone) : files;
  }

  private static String nameWithin(String name, byte[] bytes) {
    if (!isGzip(bytes)) {
      return name;
    }
    try (GzipCompressorInputStream stream =
        new GzipCompressorInputStream(new ByteArrayInputStream(bytes))) {
      return Objects.requireNonNullElse(
          stream.getMetaData().getFileName(), name.replaceFirst("(?i)\\.gz$", ""));
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
  }

  /** What is in a gzip file, or in a zip of one file; any other bytes as they are. */
  public static byte[] opened(byte[] bytes) {
    if (isGzip(bytes)) {
      try (InputStream stream = ByteSource.of(bytes).unpacked()) {
        return whole(stream);
      } catch (IOException e) {
        throw damaged(e);
      }
    }
    Collection<byte[]> files = isZip(bytes) ? files(bytes).values() : List.of();
    return files.size() == 1 ? files.iterator().next() : bytes;
  }

  /** As {@link #opened}, with room for so many unpacked bytes. Closing it closes the channel. */
  static InputStream stream(SeekableByteChannel channel, long room) throws IOException {
    try {
      byte[] magic = Channels.newInputStream(channel).readNBytes(Long.BYTES);
      InputStream plain = Channels.newInputStream(channel.position(0));
      if (isGzip(magic)) {
        return new Unpacking(
            new GZIPInputStream(plain, BUFFER), channel, room, OptionalLong.empty());
      }
      if (!isZip(magic)) {
        return plain;
      }
      ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get();
      List<ZipArchiveEntry> files =
          Collections.list(zip.getEntries()).stream().filter(Archive::isContent).toList();
      return files.size() == 1
          ? new Unpacking(
              zip.getInputStream(files.get(0)), zip, room, OptionalLong.of(files.get(0).getCrc()))
          : Channels.newInputStream(channel.position(0));
    } catch (IOException | IllegalArgumentException e) {
      channel.close();
      throw damaged(e);
    }
  }

  /** Refuses what is too long or damaged, as it comes. */
  private static final class Unpacking extends InputStream {
    private final CheckedInputStream content;
    private final Closeable archive;
    private final OptionalLong checksum;
    private long room;

    Unpacking(InputStream content, Closeable archive, long room, OptionalLong checksum) {
      this.content = new CheckedInputStream(content, new CRC32());
      this.archive = archive;
      this.room = room;
      this.checksum = checksum;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      try {
        int count = content.read(into, offset, length);
        room -= Math.max(0, count);
        if (room < 0) {
          throw new UndulaException(Limit.UNPACKED_MEGABYTES.excess("the archive"));
        }
        if (count < 0
            && checksum.isPresent()
            && checksum.getAsLong() != content.getChecksum().getValue()) {
          throw new IOException("The checksum differs.");
        }
        return count;
      } catch (IOException | IllegalArgumentException e) {
        throw damaged(e);
      }
    }

    @Override
    public void close() throws IOException {
      try (archive) {
        content.close();
      }
    }
  }

  /** Not a folder, nor the litter that macOS adds. */
  private static boolean isContent(ZipArchiveEntry entry) {
    String name = entry.getName().toLowerCase(Locale.ROOT);
    return !entry.isDirectory() && !name.startsWith("__macosx") && !name.endsWith(".ds_store");
  }

  /** The files of a zip by their paths in lower case. */
  public static Map<String, byte[]> files(byte[] bytes) {
    Map<String, byte[]> files = new TreeMap<>();
    long room = Limit.UNPACKED_MEGABYTES.bytes();
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.size() > MOST_FILES) {
        throw UndulaException.of(
            "the archive has over %d files. Send the one that is needed.", MOST_FILES);
      }
      Limit.UNPACKED_MEGABYTES.check(
          entries.stream().mapToDouble(entry -> entry.getSize() / 0x1p20).sum(), "the archive");
      for (ZipArchiveEntry entry : entries) {
        if (isContent(entry)) {
          InputStream packed = zip.getInputStream(entry);
          try (InputStream stream =
              new Unpacking(packed, packed, room, OptionalLong.of(entry.getCrc()))) {
            byte[] content = whole(stream);
            room -= content.length;
            files.put(entry.getName().toLowerCase(Locale.ROOT), content);
          }
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
    return files;
  }

  private static byte[] whole(InputStream stream) throws IOException {
    byte[] content = stream.readNBytes(Integer.MAX_VALUE - 16);
    if (stream.read() >= 0) {
      throw new UndulaException(Limit.UNPACKED_MEGABYTES.excess("the archive"));
    }
    return content;
  }

  private static UndulaException damaged(Exception cause) {
    return new UndulaException(
        "the archive is damaged, cut short or locked. Pack it again, with no password.", cause);
  }
}
