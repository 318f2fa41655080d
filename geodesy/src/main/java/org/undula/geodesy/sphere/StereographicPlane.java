package org.undula.geodesy.sphere;

import java.util.List;
import org.undula.geodesy.Position;
import org.undula.geodesy.Vector3;

/** The stereographic plane that touches the unit sphere at a centre. It keeps squares square. */
public record StereographicPlane(Vector3 centre, Vector3 east, Vector3 north) {
  /** A place in the plane, and the factor by which lengths are enlarged there. */
  public record Point(double x, double y, double scale) {}

  public static StereographicPlane around(List<Position> positions) {
    return at(Cap.around(positions).centre().toPosition(0));
  }

  public static StereographicPlane at(Position centre) {
    return new StereographicPlane(centre.direction(), centre.east(), centre.north());
  }

  /** Takes a unit vector. */
  public Point place(Vector3 direction) {
    double scale = 2 / (1 + direction.dot(centre));
    return new Point(scale * direction.dot(east), scale * direction.dot(north), scale);
  }
}
