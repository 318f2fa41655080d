package org.undula.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.geodesy.UndulaException;

/** Turns a file's bytes into text. */
public final class TextFile {
  private static final int SNIFFED = 1 << 16;

  private TextFile() {}

  /** Unicode in any form; bytes that are none are taken as Windows-1251 or 1252, as they look. */
  public static String decode(byte[] bytes) {
    String text =
        wide(bytes).map(charset -> new String(bytes, charset)).orElseGet(() -> narrow(bytes));
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == '\uFEFF') {
      start++;
    }
    // DOS programs end a file with Ctrl-Z.
    end -= end > start && text.charAt(end - 1) == 0x1A ? 1 : 0;
    if (text.indexOf('\0') >= 0) {
      throw UndulaException.of(
          "this is a binary file of a kind that cannot be read here. Save points as CSV, xlsx or"
              + " GeoPackage, and grids as GeoTIFF.");
    }
    return text.substring(start, end);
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
    int pairs = Math.min(bytes.length, SNIFFED) / 2;
    long even = IntStream.range(0, pairs).filter(i -> bytes[2 * i] == 0).count();
    long odd = IntStream.range(0, pairs).filter(i -> bytes[2 * i + 1] == 0).count();
    return Math.min(even, odd) > 0 || 2 * (even + odd) <= pairs
        ? Optional.empty()
        : Optional.of(even > 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  /** Cyrillic makes whole words of high letters; Western text has them singly, among plain ones. */
  private static String narrow(byte[] bytes) {
    // A decoder takes twice the memory, so it is asked only about a replacement character.
    String unchecked = new String(bytes, UTF_8);
    if (unchecked.indexOf('\uFFFD') < 0) {
      return unchecked;
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      long cyrillic = 0;
      for (int i = 1; i < bytes.length; i++) {
        int low = Math.min(bytes[i] & 0xff, bytes[i - 1] & 0xff);
        if (Math.max(bytes[i] & 0xff, bytes[i - 1] & 0xff) >= 0xc0) {
          cyrillic += low >= 0xc0 ? 1 : low < 0x80 && Character.isLetter(low) ? -1 : 0;
        }
      }
      return new String(bytes, Charset.forName(cyrillic > 0 ? "windows-1251" : "windows-1252"));
    }
  }
}
