package org.undula.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.undula.formats.Limit;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GeoGrid;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.reduction.Measure;
import org.undula.geodesy.reduction.Station;
import org.undula.geodesy.reduction.StationColumns;

/** A grid's nodes as stations. */
public final class GridSurvey {
  private GridSurvey() {}

  /** Takes each node of a grid that has a value as a station without a height. */
  public static Survey of(GeoGrid grid, Measure measure) {
    return of(grid, measure, node -> Double.NaN, false);
  }

  /**
   * The same with heights.
   *
   * @param height in metres, by a node's index among the values
   * @param ellipsoidal whether they are above the ellipsoid, and not above sea level
   */
  public static Survey of(
      GeoGrid grid, Measure measure, IntToDoubleFunction height, boolean ellipsoidal) {
    Lattice lattice = grid.grid().lattice();
    Limit.POINTS.check(lattice.size(), "the grid");
    StationColumns columns = new StationColumns();
    List<String> empty = new ArrayList<>();
    for (int i = 0; i < lattice.size(); i++) {
      int row = i / lattice.columns();
      int column = i % lattice.columns();
      String label = "row " + (row + 1) + ", column " + (column + 1);
      double value = grid.grid().values()[i];
      if (Double.isNaN(value)) {
        empty.add(label);
      } else if (measure.admits(value)) {
        double[] node = grid.degrees(column, row);
        columns.add(
            new Station(
                "",
                label,
                Position.ofDegrees(node[0], node[1], 0),
                ellipsoidal ? Double.NaN : height.applyAsDouble(i),
                ellipsoidal ? height.applyAsDouble(i) : Double.NaN,
                measure,
                value,
                Double.NaN,
                Double.NaN,
                ""));
      } else {
        throw UndulaException.of(
            "%s holds %s, which is no %s. Check the unit, the nodata value, and what the grid is"
                + " said to hold (columns, or quantity).",
            label, value, Text.label(measure));
      }
    }
    List<Station> stations = columns.finish();
    if (stations.isEmpty()) {
      throw UndulaException.of("the grid has no values. Check its nodata value.");
    }
    return new Survey(lattice.size(), stations, empty, List.of(), OptionalInt.empty(), List.of());
  }
}
