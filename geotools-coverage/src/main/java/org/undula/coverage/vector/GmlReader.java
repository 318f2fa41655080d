package org.undula.coverage.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.undula.coverage.Crs;
import org.undula.formats.Numbers;
import org.undula.formats.Xml;
import org.undula.formats.table.Table;
import org.undula.geodesy.UndulaException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Reads points and polygons with straight edges from GML 2, 3.1 and 3.2. */
public final class GmlReader {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private GmlReader() {}

  /** All the polygons of a document as one geometry, with its CRS as user data. */
  public static Geometry readPolygons(Element root) {
    if (root.getLocalName().equals("Envelope")) {
      return envelope(root);
    }
    List<Element> polygons = Xml.find(root, "Polygon", "PolygonPatch");
    if (polygons.isEmpty()) {
      throw UndulaException.of("the XML holds no GML polygon. Give one.");
    }
    if (polygons.stream().map(polygon -> inherited(polygon, "srsName")).distinct().count() > 1) {
      throw UndulaException.of("its polygons are in different CRSs. Give them all in one.");
    }
    Geometry all = FACTORY.buildGeometry(polygons.stream().map(GmlReader::polygon).toList());
    all.setUserData(Crs.named(crsName(polygons.get(0), root)).system());
    return all;
  }

  private static Geometry envelope(Element box) {
    double[] corners =
        Xml.find(box, "lowerCorner", "upperCorner").stream()
            .flatMap(corner -> Arrays.stream(Numbers.words(corner.getTextContent())).limit(2))
            .mapToDouble(word -> Numbers.require(word, "gml:Envelope"))
            .toArray();
    if (corners.length != 4) {
      throw UndulaException.of("gml:Envelope needs a lowerCorner and an upperCorner. Give both.");
    }
    return Box.polygon(Crs.named(crsName(box, box)), corners);
  }

  public static Table readPoints(Element root) {
    PointRows rows = new PointRows();
    Map<String, Crs> systems = new HashMap<>();
    for (Element member : Xml.find(root, "featureMember", "featureMembers", "member")) {
      for (Element feature : Xml.children(member)) {
        Map<String, String> cells = new LinkedHashMap<>();
        Xml.children(feature).stream()
            .filter(each -> Xml.children(each).isEmpty())
            .forEach(each -> cells.put(each.getLocalName(), each.getTextContent()));
        List<Element> points = Xml.find(feature, "Point");
        Geometry geometry =
            FACTORY.createMultiPointFromCoords(
                points.stream()
                    .flatMap(point -> Arrays.stream(coordinates(point)))
                    .toArray(Coordinate[]::new));
        rows.add(
            geometry,
            systems.computeIfAbsent(
                crsName(points.isEmpty() ? feature : points.get(0), root), Crs::named),
            cells);
      }
    }
    return rows.table();
  }

  /** A geometry's own or its parents', else that of the collection's bounds, else degrees. */
  private static String crsName(Element geometry, Element root) {
    return inherited(geometry, "srsName")
        .or(
            () ->
                Xml.child(root, "boundedBy")
                    .flatMap(bounds -> Xml.children(bounds).stream().findFirst())
                    .flatMap(box -> inherited(box, "srsName")))
        .orElse("EPSG:4326");
  }

  private static Optional<String> inherited(Element element, String attribute) {
    for (Node node = element; node instanceof Element each; node = node.getParentNode()) {
      if (each.hasAttribute(attribute)) {
        return Optional.of(each.getAttribute(attribute));
      }
    }
    return Optional.empty();
  }

  private static Polygon polygon(Element polygon) {
    if (!Xml.find(polygon, "Arc", "ArcString", "Circle", "ArcByCenterPoint", "CircleByCenterPoint")
        .isEmpty()) {
      throw UndulaException.of("the polygon has curved edges. Convert them to straight segments.");
    }
    return Rings.polygon(
        Xml.find(polygon, "exterior", "outerBoundaryIs", "interior", "innerBoundaryIs").stream()
            .map(GmlReader::coordinates)
            .toList());
  }

  private static Coordinate[] coordinates(Element holder) {
    List<Coordinate> corners = new ArrayList<>();
    for (Element list : Xml.find(holder, "posList", "pos", "coordinates", "coord")) {
      String text =
          list.getLocalName().equals("coord")
              ? Xml.children(list).stream()
                  .map(Element::getTextContent)
                  .collect(Collectors.joining(" "))
              : list.getTextContent();
      double[] numbers =
          Arrays.stream(Numbers.words(text.replace(',', ' ')))
              .mapToDouble(word -> Numbers.require(word, "gml:" + list.getLocalName()))
              .toArray();
      int dimension =
          switch (list.getLocalName()) {
            case "posList" -> inherited(list, "srsDimension").orElse("2").equals("3") ? 3 : 2;
            case "coordinates" ->
                numbers.length
                    / Math.max(1, Numbers.words(text.replaceAll("\\s*,\\s*", ",")).length);
            default -> numbers.length;
          };
      if (dimension < 2 || numbers.length % dimension != 0) {
        throw UndulaException.of(
            "gml:%s has %d {number, which makes|numbers, which make} no whole points. Check it and"
                + " its srsDimension.",
            list.getLocalName(), numbers.length);
      }
      for (int i = 0; i < numbers.length; i += dimension) {
        corners.add(
            new Coordinate(
                numbers[i], numbers[i + 1], dimension > 2 ? numbers[i + 2] : Double.NaN));
      }
    }
    return corners.toArray(Coordinate[]::new);
  }
}
