package org.undula.process.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.undula.geodesy.Text;
import org.undula.styles.Markup;

/** Figures as a reader wants them: to the digits that matter, and with their unit. */
final class Wording {
  private static final String UNBROKEN = "\u00a0";

  private Wording() {}

  /** An error or a difference. Under a metre it is in centimetres. */
  static String amount(double value, String unit) {
    return unit.equals("m") && Math.abs(value) < 0.9995
        ? fixed(100 * value, Math.abs(value) < 5e-4 && value != 0 ? 2 : 1) + UNBROKEN + "cm"
        : value(value, unit);
  }

  static String amount(JsonNode value, String unit) {
    return amount(value.asDouble(), unit);
  }

  static String value(double value, String unit) {
    return fixed(value, Math.abs(value) < 0.1 && value != 0 ? 3 : 2) + UNBROKEN + unit;
  }

  /** Never a negative zero. */
  static String fixed(double value, int decimals) {
    return Text.format("%,." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", "");
  }

  static String count(long count, String noun) {
    return Text.format("%,d %s{|s}", count, noun);
  }

  static String capitalised(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Each of some plain texts in an element of its own. */
  static String each(String element, List<String> texts) {
    return texts.stream()
        .map(text -> Markup.fill("<%s>%s</%1$s>\n", element, text))
        .collect(Collectors.joining());
  }

  /** Nothing if the body, which is markup, is empty. */
  static String section(String heading, String body) {
    return body.isEmpty()
        ? ""
        : Markup.fill("<section><h2>%s</h2>\n", heading) + body + "</section>\n";
  }

  static String figure(String title, String svg, String caption) {
    return Markup.fill("<figure><figcaption><b>%s.</b> %s</figcaption>\n", title, caption)
        + svg
        + "</figure>\n";
  }
}
