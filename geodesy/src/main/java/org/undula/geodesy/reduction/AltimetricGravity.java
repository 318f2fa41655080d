package org.undula.geodesy.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Position;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.ground.GlobalElevations;
import org.undula.geodesy.sphere.Neighbours;
import org.undula.geodesy.sphere.Region;
import org.undula.geodesy.sphere.Trapezoid;
import org.undula.geodesy.terrain.Dem;

/**
 * Gravity that was derived from satellite altimetry. Land spoils the radar's echoes and tide models
 * fail in shallow water, so it is trusted less near the coast. On land such a grid holds a global
 * model, which is no observation.
 *
 * @param dem tells land from sea where it reaches
 * @param elsewhere does so beyond it
 */
public record AltimetricGravity(Optional<Dem> dem, GlobalElevations elsewhere) {
  /** The name of its data set, by which the statistical model knows it. */
  public static final String DATA_SET = "altimetric grid";

  /**
   * Standard deviations in mGal, as white noise: twice the errors that are assumed, since about
   * four nodes share one.
   */
  private static final double AT_SEA = 3;

  private static final double AT_SHORE = 20;

  /** Nodes closer than this hold nothing new, and would be counted as independent. */
  private static final double RESOLUTION = 5 * Units.KILOMETRE_OF_ARC;

  /** In radians: the excess falls by a factor of e over this distance. */
  private static final double DECAY = 10 * Units.KILOMETRE_OF_ARC;

  private static final double REACH = 6 * DECAY;
  private static final double FINEST_STEP = Units.KILOMETRE_OF_ARC;
  private static final int MOST_SAMPLES = 4_000_000;

  /**
   * The nodes at sea, thinned, at sea level and with sigmas. Those beyond the region pass
   * unchanged.
   */
  public Dataset weighted(Dataset grid, Region region, Monitor monitor) {
    Neighbours shore = new Neighbours(shore(Trapezoid.bounding(region).widened(REACH)));
    StationColumns kept = new StationColumns();
    List<String> onLand = new ArrayList<>();
    List<String> between = new ArrayList<>();
    Set<List<Long>> blocks = new HashSet<>();
    for (Station node : grid.stations()) {
      if (!region.contains(node.place())) {
        kept.add(node);
      } else if (isLand(node.place())) {
        onLand.add(node.label());
      } else if (blocks.add(block(node.place()))) {
        kept.add(node.atSeaLevel().withSigma(sigma(node.place(), shore)));
      } else {
        between.add(node.label());
      }
    }
    if (blocks.isEmpty() && !onLand.isEmpty()) {
      throw UndulaException.about(
          grid.subject(),
          "all its nodes in the area and its margin lie on land. Leave it out, or check that the"
              + " DEM has the sea at 0 or below.");
    }
    monitor.notice(new Diagnostic.RowsLeftOut(grid.name(), "on land", onLand));
    monitor.notice(
        new Diagnostic.RowsLeftOut(grid.name(), "finer than altimetry resolves", between));
    return grid.withStations(kept.finish());
  }

  /** With every node in {@link #DATA_SET}. */
  public static Dataset labelled(Dataset grid) {
    return grid.withStations(LazyList.mapped(grid.stations(), node -> node.inDataSet(DATA_SET)));
  }

  private static List<Long> block(Position at) {
    long row = (long) Math.floor(at.latitude() / RESOLUTION);
    return List.of(
        row, (long) Math.floor(at.longitude() * Math.cos((row + 0.5) * RESOLUTION) / RESOLUTION));
  }

  private static double sigma(Position at, Neighbours shore) {
    return AT_SEA
        + shore.nearest(at, 1, REACH).stream()
            .mapToDouble(found -> (AT_SHORE - AT_SEA) * Math.exp(-found.distance() / DECAY))
            .sum();
  }

  private boolean isLand(Position at) {
    return dem.filter(given -> Double.isFinite(given.overview().at(at)))
        .map(given -> given.surface(at) != 0)
        .orElseGet(() -> elsewhere.height(at) > 0);
  }

  /** The samples of land that have sea beside them. */
  private List<Position> shore(Trapezoid box) {
    double height = box.north() - box.south();
    double step = Math.max(FINEST_STEP, Math.sqrt(box.width() * height / MOST_SAMPLES));
    int columns = (int) (box.width() / step) + 1;
    int count = columns * ((int) (height / step) + 1);
    IntFunction<Position> place =
        i ->
            new Position(
                box.west() + i % columns * step, box.south() + Math.floorDiv(i, columns) * step, 0);
    BitSet land = new BitSet(count);
    IntStream.range(0, count).filter(i -> isLand(place.apply(i))).forEach(land::set);
    return land.stream()
        .filter(
            i ->
                IntStream.of(i - 1, i + 1, i - columns, i + columns)
                    .anyMatch(k -> k >= 0 && k < count && !land.get(k)))
        .mapToObj(place)
        .toList();
  }
}
