package org.undula.geodesy.grid;

import java.util.List;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Monitor;
import org.undula.geodesy.Position;

/** The surface on which a raster's cells lie. */
@FunctionalInterface
public interface Ground {
  Ground SEA_LEVEL = (cells, cellSize, monitor) -> cells;

  /** The centres of cells of a size (rad), raised from height zero to the surface. */
  List<Position> drape(List<Position> cells, double cellSize, Monitor monitor);

  /** Two results of {@link #drape} as one. */
  default List<Position> joined(List<Position> first, List<Position> second) {
    return LazyList.joined(List.of(first, second));
  }

  /** Whether its height is known at a place. */
  default boolean reaches(Position place) {
    return true;
  }
}
