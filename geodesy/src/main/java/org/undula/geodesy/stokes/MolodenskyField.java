package org.undula.geodesy.stokes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.Field;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.Voids;

/**
 * Molodensky's series to its first term (Dvulit and Smelyanets, equations 1 and 2). The gravity g
 * stays on the ground, of height h, and Stokes' integral is taken of g + G1:
 *
 * <pre>
 * G1 = 1 / (2 pi) * integral of (h - hP) g / distance^3
 * </pre>
 *
 * A deflection also gets -g tan(slope) / gamma. The terms left out are of the order (n h / R)^2 / 2
 * in degree n, for relief h. A point off the gridded ground gets the field's change over that
 * height from the gravity's own field, which must therefore give every quantity.
 *
 * @param integral has the gravity, the kernel and the grid
 * @param ground its height above sea level in metres; NaN where it is not known
 */
public record MolodenskyField(StokesField integral, ToDoubleFunction<Position> ground)
    implements Field {
  /** The ground's slope is taken over this share of a step each way. */
  private static final double SLOPE_STEP = 0.25;

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    List<StokesSum.Part> parts = StokesSum.Part.of(quantity);
    return parts.isEmpty()
        ? integral.values(quantity, positions, progress)
        : integrate(quantity, parts, positions, progress);
  }

  private double[] integrate(
      Quantity quantity, List<StokesSum.Part> parts, List<Position> positions, Progress progress) {
    List<Position> local = integral.toLocal(positions);
    Lattice lattice = integral.lattice(local);
    List<Position> nodes = integral.nodes(lattice).toList();
    Grid heights = smoothed(Voids.filled(new Grid(lattice, heights(nodes))));
    Field field = integral.gravity();
    double[] gravity =
        field.values(
            integral.kernel().integrand(),
            raised(nodes, i -> heights.values()[i]),
            progress.part(0, 0.5));
    StokesSum sum = new StokesSum(integral.kernel(), lattice);
    double[] corrected = firstTerm(sum, heights.values(), gravity, progress.part(0.5, 0.6));
    Arrays.setAll(corrected, i -> gravity[i] + corrected[i]);
    List<Position> feet = raised(positions, i -> read(heights, local.get(i)));
    double[] values = field.values(quantity, positions, progress.part(0.6, 0.7));
    double[] atFeet = field.values(quantity, feet, progress.part(0.7, 0.8));
    Arrays.setAll(values, i -> values[i] - atFeet[i]);
    Grid onGround = new Grid(lattice, gravity);
    for (StokesSum.Part part : parts) {
      Grid sums =
          new Grid(lattice, sum.byFft(part, new double[][] {corrected}, progress.part(0.8, 1))[0]);
      for (int i = 0; i < values.length; i++) {
        Position there = local.get(i);
        values[i] +=
            integral.scale(quantity, part, feet.get(i), there)
                * (read(sums, there) + read(onGround, there) * slope(heights, part, there));
      }
    }
    return values;
  }

  /** G1 at every node, as two convolutions. */
  static double[] firstTerm(StokesSum sum, double[] heights, double[] gravity, Progress progress) {
    double[] products = new double[gravity.length];
    Arrays.setAll(products, i -> heights[i] * gravity[i]);
    double[][] sums =
        sum.byFft(StokesSum.Part.UPWARD, new double[][] {products, gravity}, progress);
    Arrays.setAll(products, i -> (sums[0][i] - heights[i] * sums[1][i]) / Units.EARTH_RADIUS);
    return products;
  }

  private double[] heights(List<Position> nodes) {
    double[] heights = nodes.stream().mapToDouble(ground).toArray();
    if (Arrays.stream(heights).allMatch(Double::isNaN)) {
      throw UndulaException.about(
          Option.DEM, "it reaches no node of the grid for Molodensky's series. Give a larger one.");
    }
    return heights;
  }

  /**
   * By the weights 1, 2, 1 each way, since no sum over the grid can follow a zigzag of its nodes.
   */
  private static Grid smoothed(Grid heights) {
    Lattice lattice = heights.lattice();
    double[] means = new double[lattice.size()];
    for (int i = 0; i < means.length; i++) {
      for (int down = -1; down <= 1; down++) {
        for (int across = -1; across <= 1; across++) {
          int column = Math.max(0, Math.min(lattice.columns() - 1, i % lattice.columns() + across));
          int row = Math.max(0, Math.min(lattice.rows() - 1, i / lattice.columns() + down));
          means[i] +=
              heights.value(column, row) * (2 - Math.abs(down)) * (2 - Math.abs(across)) / 16;
        }
      }
    }
    return new Grid(lattice, means);
  }

  /** The tangent of the ground's slope in a part's direction; 0 for a part that has none. */
  private double slope(Grid heights, StokesSum.Part part, Position at) {
    if (part == StokesSum.Part.VALUE) {
      return 0;
    }
    double azimuth = part == StokesSum.Part.NORTH ? 0 : Math.PI / 2;
    double arc = SLOPE_STEP * integral.step();
    return (read(heights, at.moved(arc, azimuth)) - read(heights, at.moved(-arc, azimuth)))
        / (2 * arc * Units.EARTH_RADIUS);
  }

  private static double read(Grid grid, Position local) {
    return grid.interpolateCubic(local.longitude(), local.latitude());
  }

  private static List<Position> raised(List<Position> places, IntToDoubleFunction height) {
    return IntStream.range(0, places.size())
        .mapToObj(i -> places.get(i).withHeight(height.applyAsDouble(i)))
        .toList();
  }
}
