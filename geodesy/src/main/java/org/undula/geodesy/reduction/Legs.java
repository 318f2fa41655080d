package org.undula.geodesy.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;

/**
 * Cuts a cruise or a flight that names no lines into its straight legs (Douglas and Peucker 1973).
 */
public final class Legs {
  /** The name of a line that is to be cut. */
  public static final String UNCUT = "legs";

  /** How far a leg may stray from the straight line between its ends. */
  private static final double STRAY = 10 * Units.KILOMETRE_OF_ARC;

  private static final double LONGEST_GAP = 50 * Units.KILOMETRE_OF_ARC;

  private Legs() {}

  /** Takes stations in the order in which they were measured. Each data set has its own legs. */
  public static List<Station> cut(List<Station> stations) {
    Map<String, List<Integer>> tracks = new LinkedHashMap<>();
    for (int i = 0; i < stations.size(); i++) {
      Station station = stations.get(i);
      if (station.line().equals(UNCUT)) {
        tracks.computeIfAbsent(station.dataSet(), name -> new ArrayList<>()).add(i);
      }
    }
    if (tracks.isEmpty()) {
      return stations;
    }
    int[] legs = new int[stations.size()];
    for (List<Integer> rows : tracks.values()) {
      SortedSet<Integer> starts =
          starts(rows.stream().map(i -> stations.get(i).place().direction()).toList());
      int leg = 0;
      for (int k = 0; k < rows.size(); k++) {
        leg += starts.contains(k) ? 1 : 0;
        legs[rows.get(k)] = leg;
      }
    }
    return StationColumns.copyOf(
        LazyList.of(
            legs.length,
            i -> legs[i] == 0 ? stations.get(i) : stations.get(i).onLine("leg " + legs[i])));
  }

  private static SortedSet<Integer> starts(List<Vector3> track) {
    SortedSet<Integer> starts = new TreeSet<>();
    Deque<int[]> open = new ArrayDeque<>();
    int first = 0;
    for (int i = 1; i <= track.size(); i++) {
      if (i == track.size() || track.get(i).distance(track.get(i - 1)) > LONGEST_GAP) {
        open.push(new int[] {first, i - 1});
        first = i;
      }
    }
    while (!open.isEmpty()) {
      int[] ends = open.pop();
      starts.add(ends[0]);
      int turn = turn(track, ends[0], ends[1]);
      if (turn > ends[0]) {
        open.push(new int[] {ends[0], turn});
        open.push(new int[] {turn, ends[1]});
      }
    }
    return starts;
  }

  /** The place that strays most, or the first if none strays too far. */
  private static int turn(List<Vector3> track, int first, int last) {
    Vector3 start = track.get(first);
    Vector3 chord = track.get(last).minus(start);
    int turn = first;
    double farthest = STRAY;
    for (int i = first + 1; i < last; i++) {
      double share = track.get(i).minus(start).dot(chord) / (chord.dot(chord) + Double.MIN_NORMAL);
      double stray =
          track.get(i).distance(start.plus(chord.times(Math.max(0, Math.min(1, share)))).unit());
      if (stray > farthest) {
        farthest = stray;
        turn = i;
      }
    }
    return turn;
  }
}
