package org.undula.geodesy.reduction;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.NumberColumn;
import org.undula.geodesy.PackedTexts;
import org.undula.geodesy.Position;

/** Gathers stations by column, in a fifth of the memory that they take as objects. */
public final class StationColumns {
  private final PackedTexts idsAndLabels = new PackedTexts();
  private final NumberColumn longitudes = new NumberColumn();
  private final NumberColumn latitudes = new NumberColumn();
  private final NumberColumn levels = new NumberColumn();
  private final NumberColumn heights = new NumberColumn();
  private final NumberColumn ellipsoidalHeights = new NumberColumn();
  private final NumberColumn values = new NumberColumn();
  private final NumberColumn residuals = new NumberColumn();
  private final NumberColumn sigmas = new NumberColumn();
  private final NumberColumn removed = new NumberColumn();
  private final List<Kind> kinds = new ArrayList<>();
  private final Map<Kind, Kind> distinctKinds = new HashMap<>();

  /** What many stations share. */
  private record Kind(Measure measure, String dataSet, String line) {}

  /** A copy that holds nothing of the list given. */
  public static List<Station> copyOf(List<Station> stations) {
    StationColumns columns = new StationColumns();
    stations.forEach(columns::add);
    return columns.finish();
  }

  public void add(Station station) {
    idsAndLabels.append(station.id());
    idsAndLabels.append(station.label());
    idsAndLabels.endRecord();
    longitudes.add(station.place().longitude());
    latitudes.add(station.place().latitude());
    levels.add(station.place().height());
    heights.add(station.height());
    ellipsoidalHeights.add(station.ellipsoidalHeight());
    values.add(station.value());
    residuals.add(station.residual());
    sigmas.add(station.sigma());
    removed.add(station.removed());
    kinds.add(
        distinctKinds.computeIfAbsent(
            new Kind(station.measure(), station.dataSet(), station.line()), first -> first));
  }

  public int size() {
    return kinds.size();
  }

  /** The stations so far, each of which is made when it is asked for. */
  public List<Station> finish() {
    List.of(
            longitudes,
            latitudes,
            levels,
            heights,
            ellipsoidalHeights,
            values,
            residuals,
            sigmas,
            removed)
        .forEach(NumberColumn::trim);
    return new Stations();
  }

  private final class Stations extends AbstractList<Station> implements RandomAccess {
    private final int size = kinds.size();

    @Override
    public Station get(int index) {
      return station(index);
    }

    @Override
    public int size() {
      return size;
    }

    List<Position> places() {
      return LazyList.of(size, StationColumns.this::place);
    }
  }

  /** Those of any stations. Columns give them without making the rest. */
  static List<Position> places(List<Station> stations) {
    return stations instanceof Stations columns
        ? columns.places()
        : LazyList.mapped(stations, Station::place);
  }

  private Position place(int i) {
    return new Position(longitudes.get(i), latitudes.get(i), levels.get(i));
  }

  private Station station(int i) {
    Kind kind = kinds.get(i);
    return new Station(
        idsAndLabels.get(i, 0),
        idsAndLabels.get(i, 1),
        place(i),
        heights.get(i),
        ellipsoidalHeights.get(i),
        kind.measure,
        values.get(i),
        residuals.get(i),
        sigmas.get(i),
        kind.dataSet,
        removed.get(i),
        kind.line);
  }
}
