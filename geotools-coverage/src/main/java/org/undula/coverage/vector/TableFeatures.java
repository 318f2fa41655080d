package org.undula.coverage.vector;

import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.collection.DelegateSimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.undula.formats.table.Table;

/**
 * Carries a table to a process as a feature collection, keeping its line numbers and its lack of a
 * header.
 */
public final class TableFeatures extends BaseSimpleFeatureCollection {
  private final Table table;

  public TableFeatures(Table table) {
    super(type(table));
    this.table = table;
  }

  private static SimpleFeatureType type(Table table) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("table");
    for (int i = 0; i < table.width(); i++) {
      builder.add(
          table.hasHeader() && !table.names().get(i).isEmpty()
              ? table.names().get(i)
              : "column" + (i + 1),
          String.class);
    }
    return builder.buildFeatureType();
  }

  Table table() {
    return table;
  }

  @Override
  public SimpleFeatureIterator features() {
    return new DelegateSimpleFeatureIterator(
        table.rows().stream()
            .map(row -> SimpleFeatureBuilder.build(getSchema(), row.cells(), row.label()))
            .iterator());
  }
}
