package org.undula.geodesy.harmonics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.geodesy.Field;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.geodesy.reference.PermanentTide;
import org.undula.geodesy.reference.TideSystem;
import org.undula.geodesy.reference.ZeroDegree;

/**
 * A global model less the normal field, with its zero-degree term and in a chosen tide system. It
 * takes heights above the ellipsoid; {@link #aboveSeaLevel} takes heights above the sea.
 */
public final class GlobalField implements Field {
  /** The next normal zonal is below 1e-25. */
  private static final int LAST_NORMAL_ZONAL = 20;

  /** Leaves about 2 m of the geoid out, which moves gravity by under 0.01 mGal. */
  private static final int SEA_LEVEL_DEGREE = 90;

  private final HarmonicField series;
  private final Ellipsoid ellipsoid;
  private final double potentialOffset;

  /** NGA's constant zero-degree height in metres; 0 in other conventions. */
  private final double heightOffset;

  private final boolean meanTide;

  /** With no tide system given, the result stays in the model's. */
  public GlobalField(
      GravityModel model,
      Ellipsoid ellipsoid,
      ZeroDegree zeroDegree,
      Optional<TideSystem> tideSystem) {
    if (tideSystem.isPresent() && model.tideSystem().isEmpty()) {
      throw UndulaException.about(
          Option.TIDE_SYSTEM,
          "the model %s does not state its own tide system, so it cannot be"
              + " converted. Leave %s out, or add a tide_system line to the model's header.",
          model.name(),
          Option.TIDE_SYSTEM);
    }
    TideSystem from = model.tideSystem().orElse(TideSystem.TIDE_FREE);
    TideSystem to = tideSystem.orElse(from);
    double tideShift =
        tideC20(to == TideSystem.MEAN_TIDE ? TideSystem.ZERO_TIDE : to) - tideC20(from);
    Coefficients disturbing =
        model
            .coefficients()
            .withZonals(
                n ->
                    n == 0 && zeroDegree == ZeroDegree.NONE
                        ? 0
                        : model.coefficients().cosine(n, 0)
                            - normalZonal(n, model, ellipsoid)
                            + (n == 2 ? tideShift : 0));
    this.series = new HarmonicField(disturbing, model.gm(), model.radius(), ellipsoid);
    this.ellipsoid = ellipsoid;
    this.potentialOffset = zeroDegree.potentialOffset(ellipsoid, model.ngaPotential());
    this.heightOffset = zeroDegree == ZeroDegree.NGA ? model.ngaHeightOffset() : 0;
    this.meanTide = to == TideSystem.MEAN_TIDE;
  }

  /** What a system's C20 holds beyond the tide-free one. "Mean-tide" files add the direct term. */
  private static double tideC20(TideSystem system) {
    return switch (system) {
      case TIDE_FREE -> 0;
      case ZERO_TIDE -> PermanentTide.DEFORMATION_C20;
      case MEAN_TIDE -> PermanentTide.DEFORMATION_C20 + PermanentTide.DIRECT_C20;
    };
  }

  private static double normalZonal(int degree, GravityModel model, Ellipsoid ellipsoid) {
    if (degree % 2 == 1 || degree > LAST_NORMAL_ZONAL) {
      return 0;
    }
    return ellipsoid.zonal(degree)
        * ellipsoid.gm()
        / model.gm()
        * Math.pow(Ellipsoid.SEMI_MAJOR_AXIS / model.radius(), degree);
  }

  @Override
  public double[] values(Quantity quantity, List<Position> positions, Progress progress) {
    double[] values = series.values(quantity, positions, progress);
    for (int i = 0; i < values.length; i++) {
      values[i] += datumTerm(quantity, positions.get(i));
      if (meanTide) {
        values[i] += PermanentTide.value(quantity, positions.get(i), ellipsoid);
      }
    }
    return values;
  }

  /** The effect of a zero level whose potential is not U0. */
  private double datumTerm(Quantity quantity, Position at) {
    return switch (quantity) {
      case HEIGHT_ANOMALY ->
          -potentialOffset / ellipsoid.normalGravity(at.latitude(), at.height())
              + (heightOffset == 0 ? 0 : ZeroDegree.ngaDeparture(heightOffset, at.latitude()));
      case ANOMALY ->
          2 * potentialOffset / ellipsoid.geocentric(at.latitude(), at.height()).radius();
      case GEOID_HEIGHT, DISTURBANCE, POTENTIAL, XI, ETA, TZZ -> 0;
    };
  }

  /** The height of the sea level above the ellipsoid, closely enough to place a point. */
  public double[] seaLevel(List<Position> positions, Progress progress) {
    Coefficients smooth =
        series
            .coefficients()
            .truncated(Math.min(SEA_LEVEL_DEGREE, series.coefficients().maxDegree()));
    return new HarmonicField(smooth, series.gm(), series.radius(), ellipsoid)
        .values(
            Quantity.HEIGHT_ANOMALY, LazyList.mapped(positions, p -> p.withHeight(0)), progress);
  }

  /** Positions whose heights above the ellipsoid are turned into heights above the sea. */
  public List<Position> toSeaLevelHeights(List<Position> positions, Progress progress) {
    double[] seaLevel = seaLevel(positions, progress);
    return IntStream.range(0, seaLevel.length)
        .mapToObj(i -> positions.get(i).withHeight(positions.get(i).height() - seaLevel[i]))
        .toList();
  }

  /** The same field for positions whose heights are above sea level. */
  public Field aboveSeaLevel() {
    return (quantity, positions, progress) -> {
      double[] seaLevel = seaLevel(positions, progress.part(0, 0.1));
      List<Position> raised =
          LazyList.of(
              seaLevel.length,
              i -> {
                Position at = positions.get(i);
                return at.withHeight(at.height() + seaLevel[i]);
              });
      double[] values = values(quantity, raised, progress.part(0.1, 1));
      if (quantity == Quantity.HEIGHT_ANOMALY) {
        // Bruns' formula takes normal gravity at the telluroid, not at the point: up to 3 mm.
        Arrays.setAll(values, i -> values[i] * (1 - 2 * seaLevel[i] / Units.EARTH_RADIUS));
      }
      return values;
    };
  }

  /** What the zero-degree term adds to a height anomaly at 45 degrees of latitude, in metres. */
  public double zeroDegreeHeight() {
    Position middle = new Position(0, Math.PI / 4, 0);
    return new HarmonicField(
                series.coefficients().truncated(0), series.gm(), series.radius(), ellipsoid)
            .values(Quantity.HEIGHT_ANOMALY, List.of(middle), Progress.NONE)[0]
        + datumTerm(Quantity.HEIGHT_ANOMALY, middle);
  }

  /** The disturbing potential's series. */
  public HarmonicField series() {
    return series;
  }
}
