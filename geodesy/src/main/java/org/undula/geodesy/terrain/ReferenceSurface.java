package org.undula.geodesy.terrain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.grid.Grid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.Voids;
import org.undula.geodesy.grid.Window;

/**
 * The reference surface of a residual terrain model (RTM). It is the part of the topography that a
 * global model already holds: its wavelengths up to the model's last degree. The cut-off is as
 * sharp as the model's own. A Gaussian or a moving mean would leave long wavelengths in the
 * residual terrain, and they would be counted twice.
 */
final class ReferenceSurface {
  private static final int NODES_PER_WAVELENGTH = 24;
  private static final int MOST_NODES = 3000;

  /** A node's cell counts as covered from this share on: the samples fall unevenly. */
  private static final double COVERED = 0.9;

  /**
   * For each of the plane's nodes, the weighted sums of the heights round it and of their squares.
   */
  private record Moments(double[] weights, double[] sums, double[] squares) {
    void add(int node, double weight, double height) {
      weights[node] += weight;
      sums[node] += weight * height;
      squares[node] += weight * height * height;
    }
  }

  private ReferenceSurface() {}

  /**
   * Filters on the plane that touches the DEM's centre. Gives the surface on the terrain's own
   * cells, and then on those of its surroundings, if it has any.
   */
  static List<HeightPyramid> of(Terrain terrain, Position centre, int degree, Progress progress) {
    double wavelength = 2 * Math.PI * Units.EARTH_RADIUS / (degree + 0.5);
    Vector3[] axes = {centre.east(), centre.north()};
    Optional<Terrain> outer = terrain.surroundings.map(Terrain.Surroundings::means);

    // The surface feels the DEM's edge from afar, so block means must not move that edge.
    Terrain.Extent whole =
        terrain
            .surroundings
            .map(Terrain.Surroundings::extent)
            .orElse(new Terrain.Extent(terrain.topography.columns, terrain.topography.rows));
    Lattice plane = plane(outer.orElse(terrain), whole, axes, wavelength);
    Moments moments =
        new Moments(new double[plane.size()], new double[plane.size()], new double[plane.size()]);
    List<Terrain> zones = Stream.concat(Stream.of(terrain), outer.stream()).toList();
    double[] place = new double[6];
    for (int k = 0; k < zones.size(); k++) {
      Terrain zone = zones.get(k);
      HeightPyramid topography = zone.topography;
      Window hole = k == 0 ? new Window(0, 0, 0, 0) : terrain.surroundings.orElseThrow().hole();

      double widest = sampleStep(zone, axes, plane);
      // Zones meet at the edges of cells, so their samples must divide a cell evenly.
      double step = outer.isPresent() ? 1 / Math.ceil(1 / widest) : widest;
      for (double row = step / 2 - 0.5; row < topography.rows - 0.5; row += step) {
        progress.update(0.3 * (k + row / topography.rows) / zones.size());
        for (double column = step / 2 - 0.5; column < topography.columns - 0.5; column += step) {
          if (!hole.contains(column, row)) {
            locate(zone, axes, column, row, place);
            double height =
                k == 0 ? topography.height(column, row) : sharpened(topography, column, row, step);
            double cells =
                k == 0
                    ? step * step
                    : within(column, step, whole.columns()) * within(row, step, whole.rows());
            spread(plane, place, cells, height, moments);
          }
        }
      }
    }
    Grid smooth = withSameLongWavelengths(plane, moments, wavelength, progress.part(0.3, 0.5));
    return zones.stream().map(zone -> onCells(zone, axes, smooth, progress.part(0.5, 1))).toList();
  }

  /**
   * Block means damp a wave of k radians to a block by k^2 / 24, and bilinear samples by up to k^2
   * / 12 more. Unless that is undone, the two zones differ at the cut-off, and the filter rings
   * across the area.
   */
  private static double sharpened(HeightPyramid means, double column, double row, double step) {
    double height = means.height(column, row);
    double laplacian =
        means.height(column - 1, row)
            + means.height(column + 1, row)
            + means.height(column, row - 1)
            + means.height(column, row + 1)
            - 4 * height;
    return height - (1.0 / 24 + (1 - step * step) / 12) * laplacian;
  }

  /** In cells: how much of a sample's width lies before the DEM's end. */
  private static double within(double centre, double width, double end) {
    return Math.max(0, Math.min(width, end - 0.5 - (centre - width / 2)));
  }

  /** In cells: three samples or more for each of the plane's nodes. */
  private static double sampleStep(Terrain terrain, Vector3[] axes, Lattice plane) {
    double[] place = new double[6];
    locate(terrain, axes, terrain.topography.columns / 2.0, terrain.topography.rows / 2.0, place);
    double cell = Math.max(Math.hypot(place[1], place[4]), Math.hypot(place[2], place[5]));
    return Math.max(0.05, Math.min(1, plane.stepX() / 3 / cell));
  }

  private static HeightPyramid onCells(
      Terrain terrain, Vector3[] axes, Grid smooth, Progress progress) {
    HeightPyramid topography = terrain.topography;
    float[] heights = new float[topography.columns * topography.rows];
    Parallel.forEach(
        topography.rows,
        progress,
        row -> {
          double[] own = new double[6];
          for (int column = 0; column < topography.columns; column++) {
            locate(terrain, axes, column, row, own);
            heights[row * topography.columns + column] = (float) smooth.interpolate(own[0], own[3]);
          }
        });
    return new HeightPyramid(topography.columns, topography.rows, heights);
  }

  /**
   * Shares a height among the four nodes round it. Giving it to the nearest would alias short
   * wavelengths into long ones.
   */
  private static void spread(
      Lattice plane, double[] place, double cells, double height, Moments moments) {
    double nodesPerMetre = 1 / plane.stepX();
    double area =
        Math.abs(place[1] * place[5] - place[2] * place[4]) * cells * nodesPerMetre * nodesPerMetre;
    double column = (place[0] - plane.west()) * nodesPerMetre;
    double row = (plane.north() - place[3]) * nodesPerMetre;
    int node = ((int) row) * plane.columns() + (int) column;
    double east = column - (int) column;
    double south = area * (row - (int) row);
    moments.add(node, (area - south) * (1 - east), height);
    moments.add(node + 1, (area - south) * east, height);
    moments.add(node + plane.columns(), south * (1 - east), height);
    moments.add(node + plane.columns() + 1, south * east, height);
  }

  private static void locate(
      Terrain terrain, Vector3[] axes, double column, double row, double[] place) {
    terrain.geometry.project(column, row, axes[0], axes[1], place);
  }

  private static Lattice plane(
      Terrain terrain, Terrain.Extent extent, Vector3[] axes, double wavelength) {
    DoubleSummaryStatistics x = new DoubleSummaryStatistics();
    DoubleSummaryStatistics y = new DoubleSummaryStatistics();
    double[] place = new double[6];
    for (int j = 0; j <= 64; j++) {
      for (int i = 0; i <= 64; i++) {
        locate(
            terrain,
            axes,
            extent.columns() * i / 64.0 - 0.5,
            extent.rows() * j / 64.0 - 0.5,
            place);
        x.accept(place[0]);
        y.accept(place[3]);
      }
    }
    double width = x.getMax() - x.getMin();
    double height = y.getMax() - y.getMin();
    double pad = wavelength + 0.01 * Math.max(width, height);
    double step =
        Math.max(
            wavelength / NODES_PER_WAVELENGTH, (Math.max(width, height) + 2 * pad) / MOST_NODES);
    return new Lattice(
        x.getMin() - pad,
        y.getMax() + pad,
        step,
        step,
        (int) ((width + 2 * pad) / step) + 2,
        (int) ((height + 2 * pad) / step) + 2);
  }

  /**
   * The smooth surface whose field has the same long wavelengths as the terrain's. A surface's
   * field goes with the spectrum of H + k H^2 / 2 at wavenumber k (Parker 1973), so rough terrain
   * has long wavelengths that its mean height lacks.
   */
  private static Grid withSameLongWavelengths(
      Lattice plane, Moments moments, double wavelength, Progress progress) {
    double[] weights = moments.weights;
    double[] cover = Arrays.stream(weights).map(share -> share < COVERED ? share : 1).toArray();
    double[] means = new double[plane.size()];
    Arrays.setAll(means, node -> moments.sums[node] / weights[node]);
    LowPassFilter filter = new LowPassFilter(plane, wavelength);
    double[] linear = filter.fit(Voids.filled(new Grid(plane, means)).values(), cover, progress);
    double[] excess = new double[plane.size()];
    Arrays.setAll(
        excess,
        node ->
            cover[node] == 0
                ? 0
                : cover[node]
                    * (moments.squares[node] / weights[node] - linear[node] * linear[node])
                    / 2);
    double[] surface = filter.timesWavenumber(excess);
    Arrays.setAll(surface, node -> surface[node] + linear[node]);
    return new Grid(plane, surface);
  }
}
