package org.undula.geoserver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.function.EnvFunction;
import org.geotools.geometry.Position2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.ProcessException;
import org.geotools.process.Processors;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Does what GeoServer does with the jar, knowing only GeoTools and JTS. */
public final class Portal {
  static final String AREA = "POLYGON((23.8 48.6, 24.2 48.6, 24.2 48.9, 23.8 48.9, 23.8 48.6))";

  private Portal() {}

  /** Gives each process's report by its name, and what else it found. */
  public static Map<String, Object> visit(Path gravity, Path style) throws Exception {
    CoordinateReferenceSystem degrees = CRS.decode("EPSG:4326", true);
    Geometry area = new WKTReader().read(AREA);
    float[][] hills = new float[40][40];
    IntStream.range(0, 1600)
        .forEach(i -> hills[i / 40][i % 40] = (float) (600 + 100 * Math.sin(i)));
    GridCoverage2D dem =
        new GridCoverageFactory()
            .create("dem", hills, new ReferencedEnvelope(22, 26, 47, 50.5, degrees));
    Map<String, Object> survey =
        Map.of("area", area, "margin", "0.3", "gravity", features(Files.readAllLines(gravity)));
    SimpleFeatureCollection marks =
        features(
            List.of(
                "lon,lat,separation,h",
                "24,48.7,33.1,500",
                "24.1,48.8,33.3,600",
                "23.9,48.8,33.2,700"));
    Map<String, Object> found = new HashMap<>();
    for (String name : List.of("ResidualAnomalies", "Covariance", "Collocation", "DescribeArea")) {
      run(name, survey, found);
    }
    Object geoid = run("RegionalGeoid", survey, found).get("geoid");
    Map<String, Object> compared = new HashMap<>(survey);
    compared.put("methods", "stokes,multipoles");
    run("CompareMethods", compared, found);
    run(
        "EvaluateModel",
        Map.of("model", run("HarmonicFit", Map.of("raster", geoid), found).get("model")),
        found);
    run("GlobalModel", Map.of("area", area), found);
    run("SimpleGeoid", Map.of("area", area, "resolution", "0.1"), found);
    run("EllipsoidalCorrection", Map.of("area", area), found);
    run("TerrainEffect", Map.of("area", area, "dem", dem), found);
    run("FitToBenchmarks", Map.of("geoid", geoid, "benchmarks", marks, "parameters", "1"), found);
    run("ConvertHeights", Map.of("geoid", geoid, "points", marks), found);
    found.put("uncarried", uncarried(found.keySet()));
    found.put(
        "rendered",
        render(
                style,
                new ReferencedEnvelope(23, 25, 48, 49.5, degrees)
                    .transform(CRS.decode("EPSG:3857"), true),
                marks)
            .evaluate(
                (org.geotools.api.geometry.Position) new Position2D(degrees, 24.025, 48.775),
                new double[1])[0]);
    try {
      run("GlobalModel", Map.of("area", area, "resolution", "1m"), found);
    } catch (ProcessException e) {
      found.put("limit", e.getMessage());
    }
    return found;
  }

  private static Map<String, Object> run(
      String name, Map<String, Object> inputs, Map<String, Object> reports) {
    Map<String, Object> outputs =
        Processors.createProcess(new NameImpl("geoid", name)).execute(inputs, null);
    reports.put("geoid:" + name, outputs.get("report"));
    return outputs;
  }

  /** The inputs and outputs of a type for which GeoServer has no reader or writer. */
  private static List<String> uncarried(Set<String> processes) {
    Set<Class<?>> carried =
        Set.of(String.class, Geometry.class, SimpleFeatureCollection.class, GridCoverage2D.class);
    return processes.stream()
        .map(name -> new NameImpl("geoid", name.replace("geoid:", "")))
        .flatMap(
            name ->
                Stream.concat(
                    Processors.getParameterInfo(name).values().stream(),
                    Processors.getResultInfo(name, null).values().stream()))
        .filter(each -> carried.stream().noneMatch(type -> type.isAssignableFrom(each.type)))
        .map(Parameter::getName)
        .toList();
  }

  /** As GeoServer reads a CSV: lon and lat become a point named location. */
  private static SimpleFeatureCollection features(List<String> lines) throws Exception {
    List<List<String>> rows =
        lines.stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    List<String> names = rows.get(0);
    List<String> others = names.stream().filter(name -> !name.matches("lon|lat")).toList();
    SimpleFeatureType type =
        DataUtilities.createType(
            "table", "location:Point:srid=4326," + String.join(":String,", others) + ":String");
    type = SimpleFeatureTypeBuilder.retype(type, CRS.decode("EPSG:4326", true));
    ListFeatureCollection features = new ListFeatureCollection(type);
    for (List<String> row : rows.subList(1, rows.size())) {
      Geometry point =
          new WKTReader()
              .read(
                  "POINT("
                      + row.get(names.indexOf("lon"))
                      + " "
                      + row.get(names.indexOf("lat"))
                      + ")");
      features.add(
          SimpleFeatureBuilder.build(
              type,
              Stream.concat(
                      Stream.of(point), others.stream().map(name -> row.get(names.indexOf(name))))
                  .toArray(),
              null));
    }
    return features;
  }

  /** Evaluates the style's transformation on a layer's features, as a map request does. */
  private static GridCoverage2D render(
      Path style, ReferencedEnvelope box, SimpleFeatureCollection layer) throws Exception {
    EnvFunction.setLocalValue("wms_bbox", box);
    EnvFunction.setLocalValue("wms_crs", box.getCoordinateReferenceSystem());
    Element function =
        (Element)
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(style.toFile())
                .getElementsByTagName("ogc:Function")
                .item(0);
    return (GridCoverage2D) expression(function).evaluate(layer);
  }

  private static Expression expression(Element element) {
    FilterFactory filters = CommonFactoryFinder.getFilterFactory();
    NodeList children = element.getChildNodes();
    return element.getTagName().equals("ogc:Literal")
        ? filters.literal(element.getTextContent())
        : filters.function(
            element.getAttribute("name"),
            IntStream.range(0, children.getLength())
                .mapToObj(children::item)
                .filter(Element.class::isInstance)
                .map(child -> expression((Element) child))
                .toArray(Expression[]::new));
  }
}
