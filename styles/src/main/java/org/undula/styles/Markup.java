package org.undula.styles;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;

/** Fills templates of XML or HTML, so that text stays text. */
public final class Markup {
  private Markup() {}

  /** Formats in the root locale, escaping every argument that is not a number. */
  public static String fill(String template, Object... arguments) {
    return String.format(
        Locale.ROOT,
        template,
        Arrays.stream(arguments)
            .map(a -> a instanceof Number ? a : StringEscapeUtils.escapeXml10(a.toString()))
            .toArray());
  }
}
