package org.undula.formats.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.LazyList;

/** The lines of a text, as {@link String#lines} cuts them, without a copy of each. */
final class TextLines {
  private TextLines() {}

  /** Stops after the most that are wanted. */
  static List<String> of(String text, long most) {
    IntStream.Builder found = IntStream.builder().add(0);
    int count = 0;
    int start = 0;
    for (; start < text.length() && count < most; count++) {
      int end = start;
      while (end < text.length() && !isBreak(text.charAt(end))) {
        end++;
      }
      start = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
      found.add(start);
    }
    int[] starts = found.build().toArray();
    return LazyList.of(count, i -> withoutBreak(text, starts[i], starts[i + 1]));
  }

  private static String withoutBreak(String text, int start, int next) {
    int end = next;
    while (end > start && isBreak(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }

  /** With some lines made empty, so that the others keep their numbers. */
  static List<String> without(BitSet dropped, List<String> lines) {
    return LazyList.of(lines.size(), i -> dropped.get(i) ? "" : lines.get(i));
  }
}
