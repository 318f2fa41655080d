package org.undula.geodesy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text for messages and reports, the same in every locale. */
public final class Text {
  private static final int QUOTED_LENGTH = 60;
  private static final Pattern ONE_OR_SEVERAL = Pattern.compile("\\{([^{|}]*)\\|([^{|}]*)}");

  private Text() {}

  /**
   * As {@link String#format}. Words such as <code>{row has|rows have}</code> agree with the first
   * whole number among the arguments.
   */
  public static String format(String format, Object... arguments) {
    return String.format(
        Locale.ROOT, format.indexOf('|') < 0 ? format : agreeing(format, arguments), arguments);
  }

  private static String agreeing(String format, Object... arguments) {
    return Arrays.stream(arguments)
        .filter(each -> each instanceof Integer || each instanceof Long)
        .findFirst()
        .map(count -> ((Number) count).longValue() == 1 ? "$1" : "$2")
        .map(ONE_OR_SEVERAL.matcher(format)::replaceAll)
        .orElse(format);
  }

  /** A user's text in quotes: short, and free of control characters. */
  public static String quote(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** A finite number to so many significant digits, without exponent or trailing zeros. */
  public static String number(double value, int digits) {
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** The spelling that users see: {@code HEIGHT_ANOMALY} is {@code height-anomaly}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The form in which names are compared: without case, spaces, hyphens or underscores. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
  }

  /** The constant that a user's text names, whatever its case, hyphens or underscores. */
  public static <E extends Enum<E>> E choice(Class<E> type, String text) {
    List<E> all = List.of(type.getEnumConstants());
    return all.stream()
        .filter(each -> key(each.name()).equals(key(text)))
        .findFirst()
        .orElseThrow(
            () ->
                UndulaException.of(
                    "%s is not a choice. Write one of: %s.",
                    quote(text), all.stream().map(Text::label).collect(Collectors.joining(", "))));
  }
}
