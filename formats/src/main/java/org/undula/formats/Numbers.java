package org.undula.formats;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Decimal numbers as data files write them. Java's own parser also takes hex, NaN and "1f". */
public final class Numbers {
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([.,' \u00a0\u202f\u2009])\\d{3}(?:\\1\\d{3})*(?:([.,])\\d+)?");
  private static final int LONGEST = 60;
  private static final int EXACT_DIGITS = 15;
  private static final long BILLION = 1_000_000_000;

  private Numbers() {}

  /** The finite value of a decimal with an E or a Fortran D exponent; NaN for any other text. */
  public static double parse(String text) {
    double plain = parsePlain(text);
    return Double.isNaN(plain) ? parseAny(text) : plain;
  }

  /**
   * A few digits round a point; NaN for all else. Both they and a power of ten are exact doubles,
   * so their quotient is rounded correctly (Clinger 1990).
   */
  private static double parsePlain(String text) {
    boolean negative = text.startsWith("-");
    long digits = 0;
    int count = 0;
    long scale = 0;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = 10 * digits + (c - '0');
        scale *= 10;
        count++;
      } else if (c == '.' && scale == 0) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    double size = count == 0 ? Double.NaN : (double) digits / Math.max(1, scale);
    return negative ? -size : size;
  }

  private static double parseAny(String text) {
    int length = text.length();
    boolean fortran = false;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if ((c == 'd' || c == 'D') && i < length - 1) {
        fortran = true;
      } else if (!(c >= '0' && c <= '9') && "+-.eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    if (length == 0) {
      return Double.NaN;
    }
    try {
      double value = Double.parseDouble(fortran ? text.replace('d', 'e').replace('D', 'e') : text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /**
   * As {@link Double#toString} writes it, but quickly for one that was rounded to nine decimals.
   */
  public static void append(double value, StringBuilder text) {
    double size = Math.abs(value);
    long steps = Math.round(size * BILLION);
    if (!(size >= 1e-3 && size < 1e6) || (double) steps / BILLION != size) {
      text.append(value);
      return;
    }
    int point = text.append(value < 0 ? "-" : "").append(steps / BILLION).length();
    // The leading 1 keeps the zeros after the point, and then gives it its place.
    text.append(BILLION + steps % BILLION).setCharAt(point, '.');
    int end = text.length();
    while (end > point + 2 && text.charAt(end - 1) == '0') {
      end--;
    }
    text.setLength(end);
  }

  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text));
  }

  /** As {@link #parse}, but other text is an error that names the place. */
  public static double require(String text, String where) {
    double value = parse(text);
    if (Double.isNaN(value)) {
      throw UndulaException.of(
          "%s: %s is not a number. Write it with no unit, such as 12.5.", where, Text.quote(text));
    }
    return value;
  }

  /** The words of a line, between runs of white space. */
  public static String[] words(String line) {
    StringTokenizer tokens = new StringTokenizer(line);
    String[] words = new String[tokens.countTokens()];
    Arrays.setAll(words, i -> tokens.nextToken());
    return words;
  }

  /** A date written as 2010-01-01. */
  public static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new UndulaException(Text.quote(text) + " is not a date. Write it as 2010-01-01.", e);
    }
  }

  /**
   * As {@link #parse}, with a Unicode minus, a decimal comma, or thousands marks that leave no
   * doubt.
   */
  public static double parseLoosely(String text) {
    double value = parse(text);
    if (!Double.isNaN(value) || text.isEmpty() || text.length() > LONGEST) {
      return value;
    }
    String signed = text.replace('−', '-').replace('–', '-');
    Matcher grouped = GROUPED.matcher(signed);
    boolean thousands =
        grouped.matches()
            && !grouped.group(1).equals(grouped.group(2))
            && (grouped.group(2) != null || !".,".contains(grouped.group(1)));
    return parse((thousands ? signed.replace(grouped.group(1), "") : signed).replace(',', '.'));
  }
}
