package org.undula.process.input;

import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.undula.formats.ByteSource;
import org.undula.process.data.Decoder;

/** One value of an input that is declared as points, and takes a grid in their place. */
public sealed interface TableOrGrid {
  /** A table. */
  record Points(SimpleFeatureCollection features) implements TableOrGrid {}

  /** A grid. */
  record Cells(GridCoverage2D coverage) implements TableOrGrid {}

  static TableOrGrid decode(ByteSource file) {
    return Decoder.pointsUnlessGrid(file)
        .<TableOrGrid>map(Points::new)
        .orElseGet(() -> new Cells(Decoder.coverage(file.bytes())));
  }

  /** As GeoTools holds it. */
  default Object value() {
    return this instanceof Points points ? points.features : ((Cells) this).coverage;
  }
}
