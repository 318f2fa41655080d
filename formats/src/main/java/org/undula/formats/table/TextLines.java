package org.undula.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.geodesy.UndulaException;

/**
 * The lines of a table's text, which is read anew for each pass over them. Comments and the marks
 * of segments are made empty, so that the others keep their numbers.
 */
final class TextLines {
  private static final Pattern COMMENT =
      Pattern.compile("[\\h\"]*+(?:#(?!N/A)|%|//|(?i:sep=).\"?$)");

  private final Supplier<Stream<String>> text;

  // What the last pass has found.
  private final List<String> comments = new ArrayList<>();
  private Segments segments = new Segments();
  private int count;
  private boolean begun;

  /** Whether Geosoft's comments stand above the first row. */
  private boolean slashed;

  TextLines(Supplier<Stream<String>> text) {
    this.text = text;
  }

  <T> T pass(Function<Stream<String>, T> reader) {
    comments.clear();
    segments = new Segments();
    count = 0;
    begun = false;
    slashed = false;
    try (Stream<String> lines = text.get()) {
      return reader.apply(lines.map(line -> isRemark(line) ? "" : line));
    }
  }

  /** Whether a line that is no remark passes a test that few lines pass. */
  boolean has(Predicate<String> rare) {
    try (Stream<String> lines = text.get()) {
      if (lines.noneMatch(rare)) {
        return false;
      }
    }
    return pass(lines -> lines.anyMatch(rare));
  }

  private boolean isRemark(String line) {
    if (count++ == Integer.MAX_VALUE - 1) {
      throw UndulaException.of(
          "the file has over 2 billion lines. Cut it to the area and its margin.");
    }
    if (!begun && !line.isBlank() && !line.stripLeading().startsWith("//")) {
      begun = true;
      slashed = line.stripLeading().startsWith("/");
    }
    // No remark starts with a digit or a minus, and nearly every other line does.
    if (!line.isEmpty() && (Character.isDigit(line.charAt(0)) || line.charAt(0) == '-')) {
      return false;
    }
    Optional<String> comment = comment(line);
    if (comment.isPresent() && count <= TableReader.SAMPLE) {
      comments.add(comment.get().strip());
    }
    return comment.isPresent() || segments.takes(line, count);
  }

  private Optional<String> comment(String line) {
    Matcher mark = COMMENT.matcher(line);
    if (!mark.lookingAt()) {
      return isGeosoft() && line.stripLeading().startsWith("/")
          ? Optional.of(line.stripLeading().substring(1))
          : Optional.empty();
    }
    // A first column may be named "#", and spreadsheets mark errors with it.
    return line.startsWith("#")
            && TableReader.numbers(
                    TableReader.split(",", line.replace(';', ',').replace('\t', ',')))
                > 2
            && line.matches("#\\w+[!?]?[,;\t].*")
        ? Optional.empty()
        : Optional.of(line.substring(mark.end()));
  }

  /** Those near the top, without their marks. */
  List<String> comments() {
    return List.copyOf(comments);
  }

  Segments segments() {
    return segments;
  }

  /** The kind of file, where its remarks show it. */
  Optional<String> layout() {
    return slashed ? Optional.of(Segments.GEOSOFT) : segments.layout();
  }

  boolean isGeosoft() {
    return layout().equals(Optional.of(Segments.GEOSOFT));
  }
}
