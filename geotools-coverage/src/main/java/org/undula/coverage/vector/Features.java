package org.undula.coverage.vector;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Crs;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableWriter;

/** Feature collections to and from tables. */
public final class Features {
  private final SimpleFeatureBuilder builder;
  private final ListFeatureCollection collection;

  /** Starts a collection in longitude and latitude, with the attributes in the map's own order. */
  public Features(
      String name, Class<? extends Geometry> geometry, Map<String, Class<?>> attributes) {
    builder = new SimpleFeatureBuilder(type(name, geometry, attributes));
    collection = new ListFeatureCollection(builder.getFeatureType());
  }

  static SimpleFeatureType type(
      String name, Class<? extends Geometry> geometry, Map<String, Class<?>> attributes) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(name);
    builder.add("geometry", geometry, Crs.degrees().system());
    attributes.forEach(builder::add);
    return builder.buildFeatureType();
  }

  /** NaN stands for a missing number. */
  public void add(Geometry geometry, Object... attributes) {
    collection.add(feature(builder, collection.size() + 1, geometry, attributes));
  }

  static SimpleFeature feature(
      SimpleFeatureBuilder feature, int serial, Geometry geometry, Object[] attributes) {
    feature.add(geometry);
    Arrays.stream(attributes)
        .forEach(
            value -> feature.add(value instanceof Double number && number.isNaN() ? null : value));
    return feature.buildFeature(feature.getFeatureType().getTypeName() + "." + serial);
  }

  public SimpleFeatureCollection collection() {
    return collection;
  }

  static void forEach(SimpleFeatureCollection features, Consumer<SimpleFeature> action) {
    try (SimpleFeatureIterator each = features.features()) {
      while (each.hasNext()) {
        action.accept(each.next());
      }
    }
  }

  /** The names of the attributes that are not geometries. */
  public static List<String> names(SimpleFeatureCollection features) {
    return features.getSchema().getAttributeDescriptors().stream()
        .filter(each -> !(each instanceof GeometryDescriptor))
        .map(AttributeDescriptor::getLocalName)
        .toList();
  }

  /** The attributes, without the geometries. */
  public static void writeCsv(SimpleFeatureCollection features, Appendable out) {
    List<String> names = names(features);
    TableWriter writer = new TableWriter(names, out);
    if (features instanceof LazyPoints points) {
      IntStream.range(0, points.size()).forEach(i -> writer.add(points.attributes(i)));
    } else {
      forEach(features, feature -> writer.add(names.stream().map(feature::getAttribute).toArray()));
    }
  }

  /** The features as a point table. */
  public static Table toTable(SimpleFeatureCollection features) {
    if (features instanceof TableFeatures wrapped) {
      return wrapped.table();
    }
    CoordinateReferenceSystem system = features.getSchema().getCoordinateReferenceSystem();
    Crs crs = system == null ? Crs.degrees() : new Crs(system);
    List<String> names = names(features);
    PointRows rows = new PointRows();
    forEach(
        features,
        feature -> {
          Map<String, String> cells = new LinkedHashMap<>();
          names.forEach(name -> cells.put(name, Objects.toString(feature.getAttribute(name), "")));
          rows.add((Geometry) feature.getDefaultGeometry(), crs, cells);
        });
    return rows.table();
  }
}
