package org.undula.formats;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Longitudes and latitudes as people write them. */
public final class Angles {
  private static final String PART = "(\\d{1,3}(?:[.,]\\d{1,20})?)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([-+]?) ?"
              + PART
              + "(?:(?: ?[°º˚�d:] ?| |-)(?:"
              + PART
              + "(?:(?: ?['′’m:] ?| |-)(?:"
              + PART
              + " ?(?:[\"″”s]|''|′′)?)?)?)?)?");
  private static final Pattern LETTER =
      Pattern.compile("([NSEWnsew]?) ?(.*?) ?([NSEWnew]|(?<![\\d])s|)");
  private static final Map<String, String> CYRILLIC =
      Map.of(
          "с.ш.", "N", "ю.ш.", "S", "в.д.", "E", "з.д.", "W", "пн.ш.", "N", "пд.ш.", "S", "сх.д.",
          "E", "зх.д.", "W");
  private static final int LONGEST = 80;

  private Angles() {}

  /**
   * Reads 45.5, 45°30'00", 45 30 00, 45:30 or 45d30m00s, with a sign or a hemisphere; NaN for any
   * other text.
   *
   * @param hemispheres the letters allowed, the negative one last: "NS" or "EW"
   */
  public static double degrees(String given, String hemispheres) {
    double plain = Numbers.parseLoosely(given);
    if (!Double.isNaN(plain) || given.length() > LONGEST) {
      return plain;
    }
    String text = given.replace('−', '-').replaceAll("\\h+", " ").replace(". ", ".").strip();
    for (Map.Entry<String, String> word : CYRILLIC.entrySet()) {
      text = text.endsWith(word.getKey()) ? text.replace(word.getKey(), word.getValue()) : text;
    }
    Matcher lettered = LETTER.matcher(text);
    if (!lettered.matches()) {
      return Double.NaN;
    }
    String letter = (lettered.group(1) + lettered.group(3)).toUpperCase(Locale.ROOT);
    Matcher parts = ANGLE.matcher(lettered.group(2));
    // A last "s" marks seconds only after an "m"; elsewhere it could mean south.
    if (!parts.matches()
        || letter.length() > 1
        || !hemispheres.contains(letter)
        || (!letter.isEmpty() && parts.group(1).equals("-"))
        || (lettered.group(2).endsWith("s") && !text.contains("m"))) {
      return Double.NaN;
    }
    double value = 0;
    for (int k = 0; k < 3 && parts.group(k + 2) != null; k++) {
      double part = Numbers.parseLoosely(parts.group(k + 2));
      if ((k > 0 && part > 60)
          || (k < 2 && parts.group(k + 3) != null && part != Math.rint(part))) {
        return Double.NaN;
      }
      value += part / Math.pow(60, k);
    }
    return parts.group(1).equals("-") || (!letter.isEmpty() && hemispheres.endsWith(letter))
        ? -value
        : value;
  }
}
