package org.undula.coverage.vector;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.undula.coverage.Crs;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** A bounding box as a polygon, by the same rules wherever it was given. */
final class Box {
  private Box() {}

  /** Takes the lower corner and then the upper, each in the order of the CRS's axes. */
  static Geometry polygon(Crs crs, double[] corners) {
    double[] box = corners.clone();
    double turn = crs.isGeographic() ? 2 * Math.PI / crs.unitSize() : Double.POSITIVE_INFINITY;
    int west = crs.isNorthFirst() ? 1 : 0;
    // A box that would span most of the Earth this way has more likely had its sides swapped.
    if (box[west] - box[west + 2] >= turn / 2) {
      box[west + 2] += turn;
    }
    if (!(box[0] < box[2] && box[1] < box[3])) {
      throw UndulaException.of(
          "the box %s encloses nothing. Give its lower corner first: west, south, east and north."
              + " Across the antimeridian, east may run past 180.",
          Arrays.stream(corners)
              .mapToObj(side -> Text.number(side, 10))
              .collect(Collectors.joining(",")));
    }
    Envelope sides = new Envelope(box[0], box[2], box[1], box[3]);
    Geometry outline = new GeometryFactory().toGeometry(sides);
    // An edge of half a turn or more would be read as going the short way round.
    Geometry polygon =
        box[west + 2] - box[west] < turn / 2 ? outline : Densifier.densify(outline, turn / 4);
    polygon.setUserData(crs.system());
    return polygon;
  }
}
