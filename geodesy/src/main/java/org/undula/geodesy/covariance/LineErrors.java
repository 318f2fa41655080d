package org.undula.geodesy.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.undula.geodesy.Line;
import org.undula.geodesy.LinePart;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Units;
import org.undula.geodesy.linear.MatrixRows;

/**
 * The errors that the samples of one line share: a bias, a drift, and noise that is correlated
 * along it. They are independent from line to line, and have no covariance with the gravity field.
 *
 * @param variances of each group's terms, in SI units; a term that is absent has none
 */
public record LineErrors(Map<Line.Group, Map<Term, Double>> variances) {
  public static final LineErrors NONE = new LineErrors(Map.of());

  /**
   * The terms of a line's error. The lengths of noise span those of filters and of the weather.
   * With wider steps they would fit a filter's spectrum worse than the signal does.
   */
  public enum Term {
    /** At the line's middle. */
    BIAS(0),
    /** The change from its start to its end, in step with the distance. */
    DRIFT(0),
    NOISE_2_KM(2),
    NOISE_4_KM(4),
    NOISE_8_KM(8),
    NOISE_16_KM(16),
    NOISE_32_KM(32);

    public static final Set<Term> TREND = Set.of(BIAS, DRIFT);
    public static final Set<Term> NOISE =
        Set.of(NOISE_2_KM, NOISE_4_KM, NOISE_8_KM, NOISE_16_KM, NOISE_32_KM);

    /** L in exp(-d^2 / (2 L^2)), in radians. */
    private final double length;

    Term(double kilometres) {
      length = kilometres * Units.KILOMETRE_OF_ARC;
    }

    public double length() {
      return length;
    }

    /**
     * For a variance of 1. A mean's samples are taken to be normally distributed along the line,
     * which keeps the matrix positive definite.
     */
    double between(LinePart first, LinePart second) {
      if (this == BIAS) {
        return 1;
      }
      if (this == DRIFT) {
        return first.fromMiddle() * second.fromMiddle();
      }
      double square = length * length + first.spread() + second.spread();
      double apart = first.along() - second.along();
      return length / Math.sqrt(square) * Math.exp(-apart * apart / (2 * square));
    }
  }

  private record Column(int index, LinePart part) {}

  public boolean isEmpty() {
    return variances.isEmpty();
  }

  /** The sum of some terms' variances. */
  public double variance(Line.Group group, Set<Term> terms) {
    Map<Term, Double> own = variances.getOrDefault(group, Map.of());
    return terms.stream().sorted().mapToDouble(term -> own.getOrDefault(term, 0.0)).sum();
  }

  /** With only some of the terms. */
  public LineErrors only(Set<Term> terms) {
    Map<Line.Group, Map<Term, Double>> kept = new HashMap<>();
    variances.forEach(
        (group, all) -> {
          Map<Term, Double> some = new EnumMap<>(Term.class);
          terms.forEach(term -> some.put(term, all.getOrDefault(term, 0.0)));
          kept.put(group, some);
        });
    return new LineErrors(kept);
  }

  /** Of one observation's error. */
  public double variance(Observation observation) {
    return observation.lines().stream().mapToDouble(part -> between(part, part)).sum();
  }

  /** Takes what each row and each column has of the lines. */
  public MatrixRows between(List<List<LinePart>> rows, List<List<LinePart>> columns) {
    Map<Line, List<Column>> byLine = new HashMap<>();
    for (int j = 0; j < columns.size() && !isEmpty(); j++) {
      for (LinePart part : columns.get(j)) {
        byLine.computeIfAbsent(part.line(), line -> new ArrayList<>()).add(new Column(j, part));
      }
    }
    return (row, first, count, entries) -> {
      Arrays.fill(entries, 0, count, 0);
      for (LinePart part : rows.get(row)) {
        for (Column column : byLine.getOrDefault(part.line(), List.of())) {
          if (column.index >= first && column.index < first + count) {
            entries[column.index - first] += between(part, column.part);
          }
        }
      }
    };
  }

  /** The whole matrix among a few observations. */
  public double[][] among(List<Observation> observations) {
    List<List<LinePart>> parts = Observation.lines(observations);
    MatrixRows rows = between(parts, parts);
    double[][] matrix = new double[parts.size()][parts.size()];
    for (int i = 0; i < matrix.length; i++) {
      rows.fill(i, 0, matrix.length, matrix[i]);
    }
    return matrix;
  }

  double between(LinePart first, LinePart second) {
    Map<Term, Double> own = variances.getOrDefault(first.line().group(), Map.of());
    double sum = 0;
    for (Term term : Term.values()) {
      Double variance = own.get(term);
      sum += variance == null ? 0 : variance * term.between(first, second);
    }
    return first.share() * second.share() * sum;
  }
}
