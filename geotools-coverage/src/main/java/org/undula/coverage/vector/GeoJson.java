package org.undula.coverage.vector;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.undula.coverage.Crs;
import org.undula.formats.Json;
import org.undula.formats.table.Table;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** GeoJSON points and polygons. The older {@code crs} member is honoured, east first. */
public final class GeoJson {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private GeoJson() {}

  /** All the geometries of a document as one, with its CRS as user data. */
  public static Geometry readGeometry(String text) {
    JsonNode json = Json.parse(text);
    Geometry all =
        FACTORY.buildGeometry(
            features(json).stream()
                .map(
                    feature ->
                        geometry(feature.has("geometry") ? feature.path("geometry") : feature))
                .toList());
    all.setUserData(crs(json).system());
    return all;
  }

  public static Table readPoints(String text) {
    JsonNode json = Json.parse(text);
    Crs crs = crs(json);
    PointRows rows = new PointRows();
    for (JsonNode feature : features(json)) {
      Map<String, String> cells = new LinkedHashMap<>();
      feature
          .path("properties")
          .properties()
          .forEach(
              cell ->
                  cells.put(
                      cell.getKey(),
                      cell.getValue().isValueNode()
                          ? cell.getValue().asText("")
                          : cell.getValue().toString()));
      rows.add(geometry(feature.path("geometry")), crs, cells);
    }
    return rows.table();
  }

  private static Crs crs(JsonNode json) {
    return Crs.inGisOrder(
        json.hasNonNull("crs") ? json.at("/crs/properties/name").asText() : "EPSG:4326");
  }

  private static List<JsonNode> features(JsonNode json) {
    return json.has("features") ? json.path("features").valueStream().toList() : List.of(json);
  }

  private static Geometry geometry(JsonNode json) {
    JsonNode coordinates = json.path("coordinates");
    return switch (json.isNull() ? "GeometryCollection" : json.path("type").asText()) {
      case "Point" -> FACTORY.createPoint(coordinate(coordinates));
      case "MultiPoint" -> FACTORY.createMultiPointFromCoords(line(coordinates));
      case "Polygon" -> polygon(coordinates);
      case "MultiPolygon" ->
          FACTORY.createMultiPolygon(
              coordinates.valueStream().map(GeoJson::polygon).toArray(Polygon[]::new));
      case "GeometryCollection" ->
          FACTORY.buildGeometry(
              json.path("geometries").valueStream().map(GeoJson::geometry).toList());
      default ->
          throw UndulaException.of(
              "the GeoJSON type %s cannot be used. Give points for data, and polygons for an area.",
              Text.quote(json.path("type").asText()));
    };
  }

  private static Polygon polygon(JsonNode rings) {
    return Rings.polygon(rings.valueStream().map(GeoJson::line).toList());
  }

  private static Coordinate[] line(JsonNode json) {
    return json.valueStream().map(GeoJson::coordinate).toArray(Coordinate[]::new);
  }

  private static Coordinate coordinate(JsonNode json) {
    if (!json.path(0).isNumber() || !json.path(1).isNumber()) {
      throw UndulaException.of(
          "%s is not a GeoJSON position. Write [longitude, latitude].",
          Text.quote(json.toString()));
    }
    return new Coordinate(
        json.path(0).asDouble(),
        json.path(1).asDouble(),
        json.path(2).isNumber() ? json.path(2).asDouble() : Double.NaN);
  }

  /** Writes points or polygons that are in longitude and latitude, one feature at a time. */
  public static void write(SimpleFeatureCollection features, Appendable out) throws IOException {
    out.append("{\"type\":\"FeatureCollection\",\"features\":[");
    List<String> names = Features.names(features);
    try (SimpleFeatureIterator each = features.features()) {
      while (each.hasNext()) {
        out.append(text(each.next(), names)).append(each.hasNext() ? "," : "");
      }
    }
    out.append("]}\n");
  }

  private static String text(SimpleFeature feature, List<String> names) {
    ObjectNode json = Json.object().put("type", "Feature").put("id", feature.getID());
    Geometry geometry = (Geometry) feature.getDefaultGeometry();
    if (geometry.isEmpty()) {
      json.putNull("geometry");
    } else {
      write(geometry, json.putObject("geometry"));
    }
    ObjectNode properties = json.putObject("properties");
    names.forEach(name -> properties.putPOJO(name, feature.getAttribute(name)));
    return Json.writeCompact(json).stripTrailing();
  }

  private static void write(Geometry geometry, ObjectNode json) {
    ArrayNode coordinates =
        json.put("type", geometry instanceof Point ? "Point" : "MultiPolygon")
            .putArray("coordinates");
    if (geometry instanceof Point point) {
      coordinates.add(point.getX()).add(point.getY());
      return;
    }
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      ArrayNode rings = coordinates.addArray();
      for (Coordinate[] ring : Rings.of((Polygon) geometry.getGeometryN(i))) {
        ArrayNode corners = rings.addArray();
        Arrays.stream(ring).forEach(corner -> corners.addArray().add(corner.x).add(corner.y));
      }
    }
  }
}
