package org.undula.geodesy.ground;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.undula.geodesy.Estimate;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Stage;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.grid.Ground;
import org.undula.geodesy.linear.SmallCholesky;
import org.undula.geodesy.linear.Vectors;
import org.undula.geodesy.sphere.Bisection;
import org.undula.geodesy.sphere.Neighbours;

/**
 * The ground without a DEM of the area: global elevations, plus a simple kriging of the stations'
 * departures from them. The departures have two parts, both with exponential covariances: the
 * relief between the global grid's nodes, and a broad error of that grid, as it has on the ice
 * sheets.
 */
public final class CoarseGround implements Ground {
  private static final int NEIGHBOURS = 10;

  /** The broad error's correlation length, in node spacings. The relief's is a tenth of it. */
  private static final double BROAD_LENGTH = 5;

  /** A station stands for the ground round it no better than this (m). */
  private static final double STATION_ERROR = 5;

  /** A station this far (m) above the grid, beyond four of the grid's errors, is on an aircraft. */
  private static final double ALOFT = 500;

  private final GlobalElevations grid;

  private final List<Vector3> directions;

  private final double[] departures;
  private final double[] reliefs;
  private final double broadVariance;
  private final Neighbours tree;

  /** Takes the stations whose heights above sea level were measured; there may be none. */
  public CoarseGround(GlobalElevations grid, List<Position> surveyed) {
    this.grid = grid;
    List<Position> onGround = new ArrayList<>();
    DoubleStream.Builder above = DoubleStream.builder();
    DoubleStream.Builder rough = DoubleStream.builder();
    for (Position at : surveyed) {
      double departure = at.height() - grid.height(at);
      double relief = grid.heightError(at);
      if (departure < ALOFT + 4 * relief) {
        onGround.add(at);
        above.add(departure);
        rough.add(relief);
      }
    }
    departures = above.build().toArray();
    reliefs = rough.build().toArray();
    directions = Bisection.directions(onGround);
    broadVariance =
        Math.max(
            0,
            Math.pow(Statistics.of(departures).rms(), 2)
                - Math.pow(Statistics.of(reliefs).rms(), 2));
    tree = new Neighbours(onGround);
  }

  public CoarseGround with(List<Position> surveyed) {
    return new CoarseGround(grid, surveyed);
  }

  /** At one position, in metres. */
  public double height(Position at) {
    Estimate one = new Estimate(new double[1], new double[1]);
    predict(at, one, 0);
    return one.values()[0];
  }

  /** How many stations shape it. */
  public int stations() {
    return departures.length;
  }

  /** The ground's heights and their standard errors, in metres. */
  public Estimate heights(List<Position> positions, Progress progress) {
    Estimate heights = new Estimate(new double[positions.size()], new double[positions.size()]);
    Parallel.inBatches(positions.size(), progress, i -> predict(positions.get(i), heights, i));
    return heights;
  }

  /** The same errors alone. Those of cells that it has draped are known already. */
  public double[] errors(List<Position> positions, Progress progress) {
    return positions instanceof Draped draped && draped.ground.equals(this)
        ? draped.errors.clone()
        : heights(positions, progress).errors();
  }

  @Override
  public List<Position> drape(List<Position> positions, double cellSize, Monitor monitor) {
    Estimate heights =
        monitor.during(Stage.FINDING_GROUND, progress -> heights(positions, progress));
    return new Draped(this, Position.withHeights(positions, heights.values()), heights.errors());
  }

  @Override
  public List<Position> joined(List<Position> first, List<Position> second) {
    return new Draped(
        this,
        LazyList.joined(List.of(first, second)),
        Stream.of(first, second)
            .flatMapToDouble(part -> Arrays.stream(errors(part, Progress.NONE)))
            .toArray());
  }

  /** Cells on a ground, with the errors of their heights. */
  private static final class Draped extends AbstractList<Position> implements RandomAccess {
    private final CoarseGround ground;
    private final List<Position> cells;
    private final double[] errors;

    Draped(CoarseGround ground, List<Position> cells, double[] errors) {
      this.ground = ground;
      this.cells = cells;
      this.errors = errors;
    }

    @Override
    public Position get(int index) {
      return cells.get(index);
    }

    @Override
    public int size() {
      return cells.size();
    }
  }

  private void predict(Position at, Estimate into, int index) {
    List<Neighbours.Found> near = tree.nearest(at, NEIGHBOURS);
    double relief = grid.heightError(at);
    Vector3[] places = new Vector3[near.size()];
    Arrays.setAll(places, i -> directions.get(near.get(i).index()));
    double[][] among = new double[places.length][];
    double[] cross = new double[among.length];
    double[] known = new double[among.length];
    for (int i = 0; i < among.length; i++) {
      int station = near.get(i).index();
      cross[i] = covariance(near.get(i).distance(), reliefs[station] * relief);
      known[i] = departures[station];
      among[i] = new double[among.length];
      for (int j = i; j < among.length; j++) {
        among[i][j] =
            covariance(
                places[i].distance(places[j]), reliefs[station] * reliefs[near.get(j).index()]);
      }
      among[i][i] += STATION_ERROR * STATION_ERROR;
    }
    SmallCholesky factor = new SmallCholesky(among, 0);
    double[] whitened = factor.whiten(cross);
    into.values()[index] =
        Math.max(0, grid.height(at) + Vectors.dot(whitened, factor.whiten(known)));
    into.errors()[index] =
        Math.sqrt(Math.max(0, covariance(0, relief * relief) - Vectors.dot(whitened, whitened)));
  }

  private double covariance(double distance, double reliefProduct) {
    double broad = distance == 0 ? 1 : Math.exp(-distance / (BROAD_LENGTH * grid.spacing()));
    double squared = broad * broad;
    double fifthPower = squared * squared * broad;
    return reliefProduct * fifthPower * fifthPower + broadVariance * broad;
  }
}
