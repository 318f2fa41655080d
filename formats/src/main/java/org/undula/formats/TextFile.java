package org.undula.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.UndulaException;

/**
 * A file as text: Unicode in any form. Bytes that are none are taken as Windows-1251 or 1252, as
 * they look.
 */
public final class TextFile {
  private static final int SNIFFED = 1 << 16;
  private static final int BLOCK = 1 << 12;

  /** DOS programs end a file with it. */
  private static final char CTRL_Z = 0x1A;

  /** The way to the unpacked bytes. */
  private interface Opener {
    InputStream open() throws IOException;
  }

  private final Opener opener;
  private final Charset charset;

  private TextFile(Opener opener, Charset charset) {
    this.opener = opener;
    this.charset = charset;
  }

  /** Also one that is gzipped, or alone in a zip. Empty for a binary file. */
  public static Optional<TextFile> in(ByteSource source) {
    return charset(source::unpacked).map(charset -> new TextFile(source::unpacked, charset));
  }

  public static String decode(byte[] bytes) {
    // Nearly all text is UTF-8, and this is far quicker than a decoder.
    String unchecked = new String(bytes, UTF_8);
    if (unchecked.indexOf('\uFFFD') < 0 && unchecked.indexOf('\0') < 0) {
      return unmarked(unchecked);
    }
    Charset charset = charset(() -> new ByteArrayInputStream(bytes)).orElseThrow(TextFile::binary);
    return unmarked(new String(bytes, charset));
  }

  static UndulaException binary() {
    return UndulaException.of(
        "this is a binary file of a kind that cannot be read here. Save points as CSV, xlsx or"
            + " GeoPackage, and grids as GeoTIFF.");
  }

  /** Without byte order marks before it, and an end mark after it. */
  private static String unmarked(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start, end > start && text.charAt(end - 1) == CTRL_Z ? end - 1 : end);
  }

  /** The text of so many bytes, by which to know its format. */
  public String start(int bytes) {
    try (InputStream stream = opener.open()) {
      return unmarked(new String(stream.readNBytes(bytes), charset));
    } catch (IOException e) {
      throw ByteSource.unreadable(e);
    }
  }

  /** Reads the file anew. The caller closes the stream. */
  public Stream<String> lines() {
    try {
      BufferedReader reader =
          new BufferedReader(new InputStreamReader(opener.open(), charset), SNIFFED);
      return reader.lines().map(TextFile::unmarked).onClose(() -> close(reader));
    } catch (IOException e) {
      throw ByteSource.unreadable(e);
    }
  }

  private static void close(Reader reader) {
    try {
      reader.close();
    } catch (IOException e) {
      throw ByteSource.unreadable(e);
    }
  }

  /** Empty if the bytes are no text. */
  private static Optional<Charset> charset(Opener bytes) {
    try (InputStream head = bytes.open()) {
      Optional<Charset> wide = wide(head.readNBytes(SNIFFED));
      CharsetDecoder decoder =
          wide.map(charset -> charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE))
              .orElseGet(UTF_8::newDecoder);
      try (Reader text = new InputStreamReader(bytes.open(), decoder)) {
        return hasNull(text) ? Optional.empty() : Optional.of(decoder.charset());
      } catch (CharacterCodingException e) {
        return codePage(bytes);
      }
    } catch (IOException e) {
      throw ByteSource.unreadable(e);
    }
  }

  private static boolean hasNull(Reader text) throws IOException {
    char[] block = new char[BLOCK];
    for (int count = text.read(block); count >= 0; count = text.read(block)) {
      for (int i = 0; i < count; i++) {
        if (block[i] == 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static Optional<Charset> wide(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    // Without a mark, digits and separators leave every second byte zero.
    int pairs = bytes.length / 2;
    long even = IntStream.range(0, pairs).filter(i -> bytes[2 * i] == 0).count();
    long odd = IntStream.range(0, pairs).filter(i -> bytes[2 * i + 1] == 0).count();
    return Math.min(even, odd) > 0 || 2 * (even + odd) <= pairs
        ? Optional.empty()
        : Optional.of(even > 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  /** Cyrillic makes whole words of high letters; Western text has them singly, among plain ones. */
  private static Optional<Charset> codePage(Opener bytes) throws IOException {
    long cyrillic = 0;
    int before = ' ';
    byte[] block = new byte[BLOCK];
    try (InputStream stream = bytes.open()) {
      for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
        for (int i = 0; i < count; i++) {
          int next = block[i] & 0xff;
          if (next == 0) {
            return Optional.empty();
          }
          int low = Math.min(next, before);
          if (Math.max(next, before) >= 0xc0) {
            cyrillic += low >= 0xc0 ? 1 : low < 0x80 && Character.isLetter(low) ? -1 : 0;
          }
          before = next;
        }
      }
    }
    return Optional.of(Charset.forName(cyrillic > 0 ? "windows-1251" : "windows-1252"));
  }
}
