package org.undula.geodesy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Records of a few short texts, joined in pages with each text's length before it. A text then
 * takes one byte more than its letters, where a string of its own takes over 40 more. Once it is
 * filled, any thread may read it.
 */
public final class PackedTexts {
  private static final int RECORDS_IN_PAGE = 256;

  /** In place of a length, it says that the next two characters hold that. */
  private static final char LONG = 255;

  /** A page ends with the places where its records end, each in so many one-byte characters. */
  private static final int END = Integer.BYTES;

  private final List<String> pages;
  private final StringBuilder open = new StringBuilder();

  /** The open page as it was last read; empty if it has grown since. */
  private String lastPage = "";

  /** Of the open page's records. */
  private final StringBuilder ends = new StringBuilder();

  private int size;

  public PackedTexts() {
    this(new ArrayList<>());
  }

  /** Takes an empty list to keep the full pages in. */
  public PackedTexts(List<String> pages) {
    this.pages = pages;
  }

  /** Adds a text to the record that is being made. */
  public void append(String text) {
    int length = text.length();
    if (length < LONG) {
      open.append((char) length);
    } else {
      open.append(LONG).append((char) (length >>> Character.SIZE)).append((char) length);
    }
    open.append(text);
  }

  public void endRecord() {
    for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      ends.append((char) ((open.length() >>> shift) & 0xff));
    }
    size++;
    lastPage = "";
    if (size % RECORDS_IN_PAGE == 0) {
      pages.add(open.append(ends).toString());
      open.setLength(0);
      ends.setLength(0);
    }
  }

  public int size() {
    return size;
  }

  /** One text of a record. */
  public String get(int record, int field) {
    String page = page(record);
    return text(page, skip(page, start(page, record), field));
  }

  /** The texts of a record, from one of them on. */
  public String[] from(int record, int field) {
    String page = page(record);
    int at = skip(page, start(page, record), field);
    int end = end(page, record);
    int count = 0;
    for (int next = at; next < end; next = after(page, next)) {
      count++;
    }
    String[] texts = new String[count];
    for (int k = 0; k < count; k++, at = after(page, at)) {
      texts[k] = text(page, at);
    }
    return texts;
  }

  private String page(int record) {
    int page = Objects.checkIndex(record, size) / RECORDS_IN_PAGE;
    if (page < pages.size()) {
      return pages.get(page);
    }
    // Threads that race here each make the same string.
    String last = lastPage;
    if (last.isEmpty()) {
      last = open.toString() + ends;
      lastPage = last;
    }
    return last;
  }

  private int start(String page, int record) {
    return record % RECORDS_IN_PAGE == 0 ? 0 : end(page, record - 1);
  }

  private int end(String page, int record) {
    int fromPageEnd = Math.min(size - record, RECORDS_IN_PAGE - record % RECORDS_IN_PAGE);
    int at = page.length() - END * fromPageEnd;
    int end = 0;
    for (int k = 0; k < END; k++) {
      end = (end << Byte.SIZE) | page.charAt(at + k);
    }
    return end;
  }

  private static int skip(String page, int start, int texts) {
    int at = start;
    for (int k = 0; k < texts; k++) {
      at = after(page, at);
    }
    return at;
  }

  private static int after(String page, int at) {
    return page.charAt(at) < LONG
        ? at + 1 + page.charAt(at)
        : at + 3 + (page.charAt(at + 1) << Character.SIZE | page.charAt(at + 2));
  }

  private static String text(String page, int at) {
    return page.substring(at + (page.charAt(at) < LONG ? 1 : 3), after(page, at));
  }
}
