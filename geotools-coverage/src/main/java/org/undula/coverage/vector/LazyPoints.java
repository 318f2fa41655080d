package org.undula.coverage.vector;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.collection.DelegateSimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/** Points that are made one at a time as they are read, so that millions take no memory. */
public final class LazyPoints extends BaseSimpleFeatureCollection {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final int count;
  private final IntFunction<Object[]> rows;
  private final int longitude;
  private final int latitude;

  /**
   * The attributes lon and lat (degrees) give each point its place.
   *
   * @param rows a point's attributes in the map's own order, with NaN for a missing number
   */
  public LazyPoints(
      String name, Map<String, Class<?>> attributes, int count, IntFunction<Object[]> rows) {
    this(name, attributes, count, rows, true);
  }

  /** Unless all are placed, a row may have null for lon and lat, and then has an empty geometry. */
  public LazyPoints(
      String name,
      Map<String, Class<?>> attributes,
      int count,
      IntFunction<Object[]> rows,
      boolean allPlaced) {
    super(Features.type(name, allPlaced ? Point.class : Geometry.class, attributes));
    this.count = count;
    this.rows = rows;
    List<String> names = List.copyOf(attributes.keySet());
    longitude = names.indexOf("lon");
    latitude = names.indexOf("lat");
  }

  @Override
  public int size() {
    return count;
  }

  /** A point's attributes, without the cost of its feature. */
  Object[] attributes(int index) {
    return rows.apply(index);
  }

  @Override
  public SimpleFeatureIterator features() {
    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(getSchema());
    return new DelegateSimpleFeatureIterator(
        IntStream.range(0, count).mapToObj(i -> feature(builder, i)).iterator());
  }

  private SimpleFeature feature(SimpleFeatureBuilder builder, int index) {
    Object[] row = rows.apply(index);
    Geometry place =
        row[longitude] instanceof Double lon && row[latitude] instanceof Double lat
            ? FACTORY.createPoint(new Coordinate(lon, lat))
            : FACTORY.createGeometryCollection();
    return Features.feature(builder, index + 1, place, row);
  }
}
