package org.undula.geodesy;

import java.util.Arrays;
import java.util.Formattable;
import java.util.FormattableFlags;
import java.util.List;

/**
 * Text for a person, with its {@link Subject}s still to be named. In the format, a subject stands
 * as {@code %s} for its bare name, {@code %#s} for a phrase, and {@code %S} to open a sentence. The
 * rest is as for {@link Text#format}.
 */
public record Message(String format, List<Object> arguments) {
  /** How one front end names subjects. */
  public interface Vocabulary {
    /** For a Java caller, who knows no front end's names. */
    Vocabulary PLAIN = Subject::description;

    String name(Subject subject);

    default String phrase(Subject subject) {
      return name(subject);
    }

    default String opening(Subject subject) {
      String phrase = phrase(subject);
      return Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1);
    }
  }

  public static Message of(String format, Object... arguments) {
    return new Message(format, Arrays.asList(arguments));
  }

  public String text(Vocabulary vocabulary) {
    return Text.format(
        format,
        arguments.stream()
            .map(each -> each instanceof Subject subject ? named(subject, vocabulary) : each)
            .toArray());
  }

  private static Formattable named(Subject subject, Vocabulary vocabulary) {
    return (formatter, flags, width, precision) ->
        formatter.format(
            "%s",
            (flags & FormattableFlags.UPPERCASE) != 0
                ? vocabulary.opening(subject)
                : (flags & FormattableFlags.ALTERNATE) != 0
                    ? vocabulary.phrase(subject)
                    : vocabulary.name(subject));
  }
}
