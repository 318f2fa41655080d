package org.undula.geodesy.stokes;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.Field;
import org.undula.geodesy.HeightLevels;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.reference.SphericalApproximation;
import org.undula.geodesy.sphere.Trapezoid;

/**
 * The field that Stokes' or Hotine's integral gives from a field of gravity, at heights above sea
 * level. The gravity is continued analytically to a few level surfaces, integrated on each, and
 * interpolated to each point's height. The grid's equator runs through the region's centre, so
 * poles and the antimeridian are ordinary places.
 *
 * @param gravity gives the kernel's quantity anywhere, and gravity itself when that is asked for
 * @param step of the grid, in radians
 */
public record StokesField(Field gravity, StokesKernel kernel, Position centre, double step)
    implements Field {
  /**
   * The residual has little power near the grid's own limit, so that degree needs no more than
   * this.
   */
  private static final double HEIGHT_TOLERANCE = 0.02;

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    List<StokesSum.Part> parts = StokesSum.Part.of(quantity);
    return parts.isEmpty()
        ? gravity.values(quantity, positions, progress)
        : integrate(quantity, parts, positions, progress);
  }

  private double[] integrate(
      Quantity quantity, List<StokesSum.Part> parts, List<Position> positions, Progress progress) {
    List<Position> local = toLocal(positions);
    Lattice lattice = lattice(local);
    HeightLevels levels =
        HeightLevels.spanning(
            positions.stream().mapToDouble(Position::height).summaryStatistics(),
            Math.PI / step / 2,
            HEIGHT_TOLERANCE);
    List<Position> nodes =
        Arrays.stream(levels.heights())
            .boxed()
            .flatMap(height -> nodes(lattice).map(node -> node.withHeight(height)))
            .toList();
    double[] all = gravity.values(kernel.integrand(), nodes, progress.part(0, 0.7));
    double[][] grids =
        IntStream.range(0, levels.count())
            .mapToObj(k -> Arrays.copyOfRange(all, k * lattice.size(), (k + 1) * lattice.size()))
            .toArray(double[][]::new);
    double[] values = new double[positions.size()];
    for (StokesSum.Part part : parts) {
      double[][] sums = new StokesSum(kernel, lattice).byFft(part, grids, progress.part(0.7, 1));
      for (int i = 0; i < values.length; i++) {
        Position at = positions.get(i);
        Position there = local.get(i);
        double scale = scale(quantity, part, at, there);
        for (int k = 0; k < sums.length; k++) {
          values[i] +=
              scale
                  * levels.weight(k, at.height())
                  * new Grid(lattice, sums[k])
                      .interpolateCubic(there.longitude(), there.latitude());
        }
      }
    }
    return values;
  }

  /** What turns one part's sum into its share of a quantity, at a position and its local twin. */
  double scale(Quantity quantity, StokesSum.Part part, Position at, Position local) {
    double share =
        part == StokesSum.Part.VALUE
            ? 1
            : toGlobal(part == StokesSum.Part.NORTH ? local.north() : local.east())
                .dot(quantity.direction(at));
    return share * (Units.EARTH_RADIUS + at.height()) * SphericalApproximation.scale(quantity, at);
  }

  /** Where the nodes lie on the Earth, at sea level and row by row. */
  Stream<Position> nodes(Lattice lattice) {
    return IntStream.range(0, lattice.size())
        .mapToObj(
            i ->
                new Position(lattice.x(i % lattice.columns()), lattice.y(i / lattice.columns()), 0))
        .map(node -> toGlobal(node.direction()).toPosition(0));
  }

  /** In the grid's own longitude and latitude. */
  List<Position> toLocal(List<Position> positions) {
    return positions.stream().map(at -> toLocal(at.direction()).toPosition(at.height())).toList();
  }

  private Vector3 toLocal(Vector3 v) {
    return new Vector3(v.dot(centre.direction()), v.dot(centre.east()), v.dot(centre.north()));
  }

  private Vector3 toGlobal(Vector3 v) {
    return centre
        .direction()
        .times(v.x())
        .plus(centre.east().times(v.y()))
        .plus(centre.north().times(v.z()));
  }

  /** Nodes at whole steps from the centre, over the positions and the cap round each. */
  Lattice lattice(List<Position> local) {
    DoubleSummaryStatistics x = local.stream().mapToDouble(Position::longitude).summaryStatistics();
    DoubleSummaryStatistics y = local.stream().mapToDouble(Position::latitude).summaryStatistics();
    Trapezoid box =
        new Trapezoid(x.getMin(), x.getMax(), y.getMin(), y.getMax())
            .widened(kernel.cap() + 5 * step);
    if (box.width() > Math.PI) {
      throw UndulaException.about(
          Option.STOKES_CAP,
          "with it, the area reaches too far round the Earth for one grid. Give a"
              + " smaller cap or area.");
    }
    return new Lattice(
        step * Math.floor(box.west() / step),
        step * Math.ceil(box.north() / step),
        step,
        step,
        (int) (box.width() / step) + 2,
        (int) ((box.north() - box.south()) / step) + 2);
  }
}
