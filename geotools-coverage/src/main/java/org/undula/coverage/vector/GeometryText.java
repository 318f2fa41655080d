package org.undula.coverage.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.undula.coverage.Crs;
import org.undula.formats.Numbers;
import org.undula.formats.Xml;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Reads a geometry from WKT, EWKT, GeoJSON, GML or a box, whichever the text is. */
public final class GeometryText {
  private static final Pattern EWKT = Pattern.compile("(?is)SRID=(\\w+)\\s*;(.*)");

  private GeometryText() {}

  /** The geometry carries its CRS as user data, as GeoServer's do. */
  public static Geometry read(String given) {
    String text = given.strip();
    if (text.startsWith("{")) {
      return GeoJson.readGeometry(text);
    }
    if (text.startsWith("<")) {
      return GmlReader.readPolygons(Xml.parse(text));
    }
    Matcher extended = EWKT.matcher(text);
    Crs crs = extended.matches() ? Crs.named("EPSG:" + extended.group(1)) : Crs.degrees();
    String shapes = extended.matches() ? extended.group(2) : text;
    String[] sides = Numbers.words(shapes.replace(',', ' '));
    if (sides.length == 4 && Arrays.stream(sides).allMatch(Numbers::isNumber)) {
      return Box.polygon(crs, Arrays.stream(sides).mapToDouble(Numbers::parse).toArray());
    }
    List<Geometry> all = new ArrayList<>();
    // The reader stops at the end of one geometry, so a second would be lost without this split.
    for (String one : shapes.split("(?<=\\))\\s*(?=[^\\s,)])", -1)) {
      try {
        all.add(new WKTReader().read(one));
      } catch (ParseException | IllegalArgumentException e) {
        throw new UndulaException(
            Text.quote(one)
                + " is not WKT, GeoJSON or GML ("
                + e.getMessage()
                + "). Write, for example, POLYGON((2 45, 4 45, 4 47, 2 47, 2 45)).",
            e);
      }
    }
    Geometry geometry = new GeometryFactory().buildGeometry(all);
    geometry.setUserData(crs.system());
    return geometry;
  }
}
