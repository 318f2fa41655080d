package org.undula.coverage.vector;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes points or polygons in longitude and latitude as a WFS 1.0 or 1.1 feature collection. */
public enum GmlWriter {
  WFS_1_0(
      "<gml:coordinates>%s</gml:coordinates>",
      ",", "MultiPolygon", "polygonMember", "outerBoundaryIs", "innerBoundaryIs"),
  WFS_1_1(
      "<gml:posList>%s</gml:posList>",
      " ", "MultiSurface", "surfaceMember", "exterior", "interior");

  /** The form of the name that means longitude first. */
  private static final String CRS_NAME =
      " srsName=\"http://www.opengis.net/gml/srs/epsg.xml#4326\"";

  private final String list;
  private final String separator;
  private final String multi;
  private final String member;
  private final String outer;
  private final String inner;

  GmlWriter(
      String list, String separator, String multi, String member, String outer, String inner) {
    this.list = list;
    this.separator = separator;
    this.multi = multi;
    this.member = member;
    this.outer = outer;
    this.inner = inner;
  }

  /** One feature at a time. */
  public void write(SimpleFeatureCollection features, Appendable out) throws IOException {
    out.append(
        "<wfs:FeatureCollection xmlns:wfs=\"http://www.opengis.net/wfs\""
            + " xmlns:gml=\"http://www.opengis.net/gml\" xmlns:geoid=\"urn:undula:geoid\">\n");
    List<String> names = Features.names(features);
    String type = "geoid:" + features.getSchema().getTypeName();
    try (SimpleFeatureIterator each = features.features()) {
      while (each.hasNext()) {
        out.append(element("gml:featureMember", "", feature(each.next(), type, names)))
            .append('\n');
      }
    }
    out.append("</wfs:FeatureCollection>\n");
  }

  private String feature(SimpleFeature feature, String type, List<String> names) {
    Geometry geometry = (Geometry) feature.getDefaultGeometry();
    StringBuilder content =
        new StringBuilder(
            geometry.isEmpty() ? "" : element("geoid:geometry", "", geometry(geometry)));
    for (String name : names) {
      Object value = feature.getAttribute(name);
      if (value != null) {
        content.append(
            element("geoid:" + name, "", StringEscapeUtils.escapeXml10(value.toString())));
      }
    }
    String id = (this == WFS_1_0 ? " fid=\"" : " gml:id=\"") + feature.getID() + "\"";
    return element(type, id, content.toString());
  }

  private String geometry(Geometry geometry) {
    if (geometry instanceof Point) {
      return element(
          "gml:Point", CRS_NAME, corners(geometry.getCoordinates()).replace("posList", "pos"));
    }
    StringBuilder members = new StringBuilder();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      List<Coordinate[]> rings = Rings.of((Polygon) geometry.getGeometryN(i));
      String polygon =
          IntStream.range(0, rings.size())
              .mapToObj(
                  r ->
                      element(
                          "gml:" + (r == 0 ? outer : inner),
                          "",
                          element("gml:LinearRing", "", corners(rings.get(r)))))
              .collect(Collectors.joining());
      members.append(element("gml:" + member, "", element("gml:Polygon", "", polygon)));
    }
    return element("gml:" + multi, CRS_NAME, members.toString());
  }

  private String corners(Coordinate[] corners) {
    return list.formatted(
        Arrays.stream(corners)
            .map(corner -> corner.x + separator + corner.y)
            .collect(Collectors.joining(" ")));
  }

  private static String element(String name, String attributes, String content) {
    return "<" + name + attributes + ">" + content + "</" + name + ">";
  }
}
