package org.undula.geodesy.covariance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.undula.geodesy.Line;
import org.undula.geodesy.LinePart;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Parallel;
import org.undula.geodesy.Progress;
import org.undula.geodesy.linear.Vectors;

/**
 * Multiplies by the covariance matrix of the lines' errors. A line's bias and drift are one number
 * each, and its noise reaches only so far along it, so the cost is linear in the observations.
 */
public final class LineErrorProduct {
  /** In lengths of the longest noise, where its correlation is 4e-6. */
  private static final double REACH = 5;

  private final Track[] tracks;

  /**
   * One line's observations, in their order along it.
   *
   * @param trend each one's share in the bias and in the drift, for a variance of 1
   * @param noise each one's covariance with itself and with those that follow it
   */
  private record Track(int[] rows, double[][] trend, float[][] noise) {}

  private record Member(int row, LinePart part) {}

  public LineErrorProduct(LineErrors errors, List<Observation> observations) {
    Map<Line, List<Member>> byLine = new LinkedHashMap<>();
    for (int row = 0; row < observations.size() && !errors.isEmpty(); row++) {
      for (LinePart part : observations.get(row).lines()) {
        byLine.computeIfAbsent(part.line(), line -> new ArrayList<>()).add(new Member(row, part));
      }
    }
    List<List<Member>> lines = List.copyOf(byLine.values());
    tracks = new Track[lines.size()];
    Parallel.forEach(tracks.length, Progress.NONE, k -> tracks[k] = track(errors, lines.get(k)));
  }

  private static Track track(LineErrors errors, List<Member> members) {
    members.sort(Comparator.comparingDouble(member -> member.part.along()));
    List<LinePart> parts = members.stream().map(Member::part).toList();
    Line.Group group = parts.get(0).line().group();
    LineErrors noise = errors.only(LineErrors.Term.NOISE);
    double reach = REACH * LineErrors.Term.NOISE_32_KM.length();
    float[][] rows = new float[parts.size()][];
    for (int i = 0, end = 0; i < rows.length; i++) {
      while (end < rows.length && parts.get(end).along() <= parts.get(i).along() + reach) {
        end++;
      }
      rows[i] = new float[end - i];
      for (int j = i; j < end; j++) {
        rows[i][j - i] = (float) noise.between(parts.get(i), parts.get(j));
      }
    }
    double bias = Math.sqrt(errors.variance(group, Set.of(LineErrors.Term.BIAS)));
    double drift = Math.sqrt(errors.variance(group, Set.of(LineErrors.Term.DRIFT)));
    return new Track(
        members.stream().mapToInt(Member::row).toArray(),
        new double[][] {
          parts.stream().mapToDouble(part -> bias * part.share()).toArray(),
          parts.stream().mapToDouble(part -> drift * part.share() * part.fromMiddle()).toArray()
        },
        rows);
  }

  /** Adds the matrix times a vector to the sums. */
  public void addTimes(double[] vector, double[] sums) {
    for (Track track : tracks) {
      double[] own = Vectors.at(vector, track.rows);
      double[] product = new double[own.length];
      for (double[] shares : track.trend) {
        Vectors.add(product, Vectors.dot(shares, own), shares);
      }
      for (int i = 0; i < own.length; i++) {
        float[] row = track.noise[i];
        double sum = product[i] + row[0] * own[i];
        for (int j = 1; j < row.length; j++) {
          sum += row[j] * own[i + j];
          product[i + j] += row[j] * own[i];
        }
        sums[track.rows[i]] += sum;
      }
    }
  }
}
