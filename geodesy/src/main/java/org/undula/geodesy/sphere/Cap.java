package org.undula.geodesy.sphere;

import java.util.List;
import java.util.Random;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;
import org.undula.geodesy.Vector3;

/**
 * A spherical cap.
 *
 * @param centre a unit vector
 * @param radius in radians
 */
public record Cap(Vector3 centre, double radius) implements Region {
  public static final Cap WHOLE_SPHERE = new Cap(new Vector3(0, 0, 1), Math.PI);

  /** 6 mm: rounding must not push a point off the rim that it defines. */
  private static final double SLACK = 1e-9;

  /** 6 m: rounding tilts the plane through points that are centimetres apart by less than this. */
  private static final double TILT = 1e-6;

  /**
   * The smallest cap round some unit vectors (Welzl's algorithm, linear expected time), or the
   * whole sphere when they fit in no hemisphere.
   */
  public static Cap enclosing(List<Vector3> vectors) {
    int count = vectors.size();
    Directions points = Directions.of(vectors).at(Order.shuffled(count, new Random(0)), 0, count);
    Cap cap = new Cap(points.get(0), 0);
    for (int i = cap.firstOutside(points, 1, count);
        i < count;
        i = cap.firstOutside(points, i + 1, count)) {
      cap = withOnRim(points, i);
      double radius = cap.radius;
      for (int j = cap.firstOutside(points, 0, i); j < i; j = cap.firstOutside(points, j + 1, i)) {
        radius = Math.max(radius, cap.centre.angle(points.get(j)));
      }
      if (!(radius < Math.min(Math.PI / 2, cap.radius + TILT))) {
        return WHOLE_SPHERE;
      }
      cap = new Cap(cap.centre, radius);
    }
    return cap;
  }

  /** The smallest round the points before one, which lies on its rim. */
  private static Cap withOnRim(Directions points, int i) {
    Vector3 first = points.get(i);
    Cap cap = new Cap(first, 0);
    for (int j = cap.firstOutside(points, 0, i); j < i; j = cap.firstOutside(points, j + 1, i)) {
      Vector3 second = points.get(j);
      cap = new Cap(first.plus(second).unit(), first.angle(second) / 2);
      for (int k = cap.firstOutside(points, 0, j); k < j; k = cap.firstOutside(points, k + 1, j)) {
        cap = through(first, second, points.get(k));
      }
    }
    return cap;
  }

  private static Cap through(Vector3 first, Vector3 second, Vector3 third) {
    Vector3 normal = second.minus(first).cross(third.minus(first)).unit();
    Vector3 centre = normal.dot(first) < 0 ? normal.times(-1) : normal;
    return new Cap(
        centre, Math.max(centre.angle(first), Math.max(centre.angle(second), centre.angle(third))));
  }

  /** The end of the range if there is none. A chord settles all but those at the rim. */
  private int firstOutside(Directions points, int from, int to) {
    double inside = Math.pow(2 * Math.sin(radius / 2), 2);
    int i = from;
    while (i < to && (points.chordSquared(i, centre) < inside || contains(points.get(i)))) {
      i++;
    }
    return i;
  }

  public static Cap around(List<Position> positions) {
    return enclosing(LazyList.mapped(positions, Position::direction));
  }

  private boolean contains(Vector3 point) {
    return centre.angle(point) <= radius + SLACK;
  }

  @Override
  public boolean contains(Position position) {
    return contains(position.direction());
  }

  @Override
  public Cap widened(double margin) {
    return new Cap(centre, Math.min(Math.PI, radius + margin));
  }

  @Override
  public double area() {
    return 4 * Math.PI * Math.pow(Math.sin(radius / 2), 2);
  }

  @Override
  public List<Position> rim() {
    return Rim.of(this);
  }
}
