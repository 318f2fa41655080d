package org.undula.coverage.vector;

import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.undula.coverage.Crs;
import org.undula.formats.table.Table;

/** The features of a GIS file, in a CRS that has east first. */
public record Layer(Crs crs, List<Feature> features) {
  /** A geometry, which may be empty, with its attributes as text. */
  record Feature(Geometry geometry, Map<String, String> attributes) {}

  /** All the geometries as one, with the CRS as user data. */
  public Geometry geometry() {
    Geometry all =
        new GeometryFactory().buildGeometry(features.stream().map(Feature::geometry).toList());
    all.setUserData(crs.system());
    return all;
  }

  public Table points() {
    PointRows rows = new PointRows();
    features.forEach(feature -> rows.add(feature.geometry, crs, feature.attributes));
    return rows.table();
  }
}
