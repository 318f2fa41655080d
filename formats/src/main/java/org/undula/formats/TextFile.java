package org.undula.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Set;
import org.undula.geodesy.UndulaException;

/** Turns a file's bytes into text. */
public final class TextFile {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextFile() {}

  /** UTF-8, or UTF-16 with a mark; bytes that are neither are taken as Windows-1252. */
  public static String decode(byte[] bytes) {
    String text;
    if (bytes.length > 1
        && Set.of("fffe", "feff").contains(HexFormat.of().formatHex(bytes, 0, 2))) {
      text = new String(bytes, StandardCharsets.UTF_16);
    } else {
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    if (text.indexOf('\0') >= 0) {
      throw UndulaException.of(
          "this is a binary file of a kind that cannot be read here. Save it as CSV, GeoJSON,"
              + " GeoTIFF or a GRAVSOFT text grid.");
    }
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }
}
