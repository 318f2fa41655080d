package org.undula.geodesy.covariance;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.linear.MatrixRows;

/**
 * Tscherning and Rapp's function with short wavelengths that vary in strength from place to place,
 * and with the data's systematic errors. With w the roughness,
 *
 * <pre>C(P, Q) = C_long(P, Q) + w(P) w(Q) C_short(P, Q)</pre>
 *
 * which is positive definite for any w. Immutable, and safe for threads.
 */
public final class CompositeCovariance implements CovarianceModel {
  /** In metres. */
  private static final double HEIGHT_STEP = 500;

  private static final int MOST_RANGES_KEPT = 4;

  /** A low-pass filter falls over this share of its degree, to either side of it. */
  private static final double TAPER_SHARE = 0.4;

  /** A small part of the signal needs fewer digits than the whole. */
  private static final double HIGH_PASS_COARSENESS = 4;

  private final TscherningRapp stationary;
  private final Roughness roughness;
  private final SystematicErrors errors;
  private final double coarseness;

  /** Only saves time: no result depends on what is in it. */
  private final Map<CovarianceRange, Map<Double, TabulatedCovariances>> tables;

  /** The coarseness widens the tables' steps; their error, 1e-7 at 1, grows as its fourth power. */
  public CompositeCovariance(
      TscherningRapp stationary, Roughness roughness, SystematicErrors errors, double coarseness) {
    this(stationary, roughness, errors, coarseness, new ConcurrentHashMap<>());
  }

  private CompositeCovariance(
      TscherningRapp stationary,
      Roughness roughness,
      SystematicErrors errors,
      double coarseness,
      Map<CovarianceRange, Map<Double, TabulatedCovariances>> tables) {
    this.stationary = stationary;
    this.roughness = roughness;
    this.errors = errors;
    this.coarseness = coarseness;
    this.tables = tables;
  }

  /** The coarsest tables whose errors, summed over a solve, stay well below the least noise. */
  public static double coarsenessFor(double noiseOverSignal) {
    return Math.max(1, Math.min(3, Math.floor(20 * Math.sqrt(noiseOverSignal)) / 2));
  }

  /** The function where the roughness is 1. */
  public TscherningRapp stationary() {
    return stationary;
  }

  public Roughness roughness() {
    return roughness;
  }

  public SystematicErrors errors() {
    return errors;
  }

  public double coarseness() {
    return coarseness;
  }

  @Override
  public CovarianceModel withoutSystematicErrors() {
    return new CompositeCovariance(
        stationary, roughness, SystematicErrors.NONE, coarseness, tables);
  }

  public CompositeCovariance with(LineErrors lines) {
    return new CompositeCovariance(
        stationary,
        roughness,
        new SystematicErrors(errors.slowVariance(), errors.datum(), errors.everyQuantity(), lines),
        coarseness,
        tables);
  }

  /** Empty unless it is one, or Tscherning and Rapp's, under which any data may have a bias. */
  public static Optional<CompositeCovariance> of(CovarianceModel model) {
    if (model instanceof TscherningRapp plain) {
      return Optional.of(
          new CompositeCovariance(
              plain, Roughness.UNIFORM, new SystematicErrors(0, Optional.empty(), true), 1));
    }
    return model instanceof CompositeCovariance composite
        ? Optional.of(composite)
        : Optional.empty();
  }

  /** The degree above which the spectrum is smooth, and all of it is scaled by the roughness. */
  public int lastEdge() {
    return Math.max(stationary.modelDegree(), roughness.degree());
  }

  /** The signal that a taper passes, which starts above the {@link #lastEdge}. */
  public Covariances highPassed(SpectralTaper taper, CovarianceRange range) {
    stationary.requireClearance(range);
    HarmonicCovariance part =
        new FilteredCovariance(stationary, taper, FilteredCovariance.Pass.HIGH);
    return new TabulatedCovariances(
        List.of(part),
        roughness,
        TableNodes.of(part, range, new TableNodes.Spacing(HIGH_PASS_COARSENESS, false)));
  }

  /** The part that is the global model's error. */
  public CovarianceModel commission() {
    return new CompositeCovariance(
        stationary.upTo(stationary.modelDegree()), Roughness.UNIFORM, SystematicErrors.NONE, 3);
  }

  @Override
  public Covariances within(CovarianceRange range) {
    stationary.requireClearance(range);
    if (tables.size() > MOST_RANGES_KEPT) {
      tables.clear();
    }
    CovarianceRange rounded = roundedOut(range);
    Map<Double, TabulatedCovariances> byDegree =
        tables.computeIfAbsent(rounded, key -> new ConcurrentHashMap<>());
    Map<Double, Covariances> lowPassed = new ConcurrentHashMap<>();
    return upTo(
        Double.POSITIVE_INFINITY,
        range,
        degree -> byDegree.computeIfAbsent(degree, key -> tabulate(rounded, key)),
        lowPassed);
  }

  private Covariances upTo(
      double degree,
      CovarianceRange range,
      DoubleFunction<TabulatedCovariances> source,
      Map<Double, Covariances> others) {
    TabulatedCovariances signal = source.apply(degree);
    Covariances observed =
        errors.slowVariance() > 0 ? signal.plusInGravity(errors::covariance) : signal;
    return new Covariances() {
      @Override
      public Covariances lowPassed(double last) {
        return last >= degree
            ? this
            : others.computeIfAbsent(last, key -> upTo(key, range, source, others));
      }

      @Override
      public MatrixRows between(
          Quantity first, List<Position> rows, Quantity second, List<Position> columns) {
        return signal.between(first, rows, second, columns);
      }

      @Override
      public Covariances observed() {
        return observed;
      }

      @Override
      public Covariances slowError() {
        return errors.covariances(range);
      }

      @Override
      public LineErrors lineErrors() {
        return errors.lines();
      }

      @Override
      public double biasVariance(Observation observation) {
        return errors.biasVariance(observation);
      }
    };
  }

  /** Nearly equal ranges then share their tables, whichever is asked for first. */
  private CovarianceRange roundedOut(CovarianceRange range) {
    double chord = Math.exp(Math.ceil(6 * Math.log(range.chord())) / 6);
    boolean level = range.lowest() == range.highest();
    return new CovarianceRange(
        chord < 1 ? chord : range.chord(),
        level || stationary.depth() < HEIGHT_STEP / 2
            ? range.lowest()
            : Math.min(0, range.lowest()),
        level ? range.highest() : Math.ceil(range.highest() / HEIGHT_STEP) * HEIGHT_STEP);
  }

  private TabulatedCovariances tabulate(CovarianceRange range, double degree) {
    SpectralTaper taper = new SpectralTaper((1 - TAPER_SHARE) * degree, (1 + TAPER_SHARE) * degree);
    boolean whole = roughness.isUniform() || taper.to() < roughness.degree();
    List<HarmonicCovariance> parts =
        (whole
                ? Stream.of(stationary)
                : Stream.of(
                    stationary.upTo(roughness.degree()), stationary.above(roughness.degree())))
            .<HarmonicCovariance>map(
                part ->
                    Double.isInfinite(degree)
                        ? part
                        : new FilteredCovariance(part, taper, FilteredCovariance.Pass.LOW))
            .toList();
    // The last part has the sharpest peak, and the same edge to its spectrum.
    TableNodes nodes =
        TableNodes.of(parts.get(parts.size() - 1), range, new TableNodes.Spacing(coarseness, true));
    return new TabulatedCovariances(parts, whole ? Roughness.UNIFORM : roughness, nodes);
  }
}
