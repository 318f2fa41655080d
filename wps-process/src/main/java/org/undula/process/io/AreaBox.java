package org.undula.process.io;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.undula.formats.Numbers;
import org.undula.geodesy.UndulaException;
import org.undula.styles.Markup;

/** A request's bounding box as a GML envelope, which an area may be. */
public final class AreaBox {
  /** The CRS of a box that names none. */
  public static final String CRS84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84";

  private AreaBox() {}

  /** The corners are the lower and then the upper; an area has no use for their heights. */
  public static String envelope(Port port, String crs, List<String> corners) {
    if ((corners.size() != 4 && corners.size() != 6)
        || !corners.stream().allMatch(Numbers::isNumber)) {
      throw UndulaException.of(
          "Input '%s': a bounding box needs two corners of two numbers each, or of three with a"
              + " height. Check it.",
          port.name());
    }
    int upper = corners.size() / 2;
    return Markup.fill(
        "<Envelope srsName=\"%s\"><lowerCorner>%s %s</lowerCorner><upperCorner>%s"
            + " %s</upperCorner></Envelope>",
        crs.matches("(?s).*CRS84h?") ? "EPSG:4326" : crs,
        corners.get(0),
        corners.get(1),
        corners.get(upper),
        corners.get(upper + 1));
  }

  /**
   * From WPS's list: the corners' numbers, then perhaps a CRS, and after that perhaps the count of
   * its axes. Empty for any other value.
   */
  public static Optional<String> listed(Port port, String value, UnaryOperator<String> crsName) {
    List<String> parts = Stream.of(value.split(",", 9)).map(String::strip).toList();
    if (port.kind() != Port.Kind.GEOMETRY || parts.size() < 2 || !Numbers.isNumber(parts.get(0))) {
      return Optional.empty();
    }
    List<String> corners = parts.stream().takeWhile(Numbers::isNumber).toList();
    List<String> rest = parts.subList(corners.size(), parts.size());
    if (rest.size() > 1
        && !rest.subList(1, rest.size()).equals(List.of(Integer.toString(corners.size() / 2)))) {
      throw UndulaException.of(
          "Input '%s': the box has more after its CRS than the count of its axes. Write it as"
              + " 2,45,4,46,EPSG:4326.",
          port.name());
    }
    return Optional.of(
        envelope(port, rest.isEmpty() ? CRS84 : crsName.apply(rest.get(0)), corners));
  }
}
