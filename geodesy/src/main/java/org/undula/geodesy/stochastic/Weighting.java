package org.undula.geodesy.stochastic;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.collocation.Collocation;

/**
 * The weight of each merged observation, from which come the data that a method takes and the
 * account of all that were given.
 *
 * @param means each place's value and noise
 * @param screened the test's outcome for the first so many places
 */
record Weighting(
    Places places, List<Observation> means, DataSnooping.Result screened, Outliers outliers) {
  private double weight(int place) {
    return isSuspect(place) && outliers == Outliers.DOWNWEIGHT ? screened.weight(place) : 1;
  }

  private boolean isSuspect(int place) {
    return place < screened.scores().length && screened.weight(place) < 1;
  }

  /** Without those set aside, and with more noise where weight was lost. */
  List<Observation> used() {
    return IntStream.range(0, means.size())
        .filter(k -> weight(k) > 0)
        .mapToObj(
            k ->
                weight(k) == 1
                    ? means.get(k)
                    : means
                        .get(k)
                        .withSigma(
                            Math.hypot(means.get(k).sigma(), Math.sqrt(screened.addedVariance(k)))))
        .toList();
  }

  /** The gravity that lost weight; empty if none was screened for that. */
  Optional<List<Collocation.LeaveOneOutResidual>> blunders() {
    return outliers == Outliers.KEEP || screened.scores().length == 0
        ? Optional.empty()
        : Optional.of(
            IntStream.range(0, means.size())
                .filter(this::isSuspect)
                .mapToObj(
                    k ->
                        new Collocation.LeaveOneOutResidual(
                            means.get(k),
                            screened.residuals()[k],
                            Math.abs(screened.residuals()[k] / screened.scores()[k])))
                .toList());
  }

  /** Takes the bias of an observation's data set, where one was estimated. */
  Screening account(Function<Observation, Optional<GravityLikelihood.Bias>> biases) {
    List<Observation> given = places.given();
    List<Screening.Point> points = points();
    Map<Kind, IntStream.Builder> sets = new LinkedHashMap<>();
    for (int i = 0; i < given.size(); i++) {
      Observation each = given.get(i);
      sets.computeIfAbsent(new Kind(each.dataSet(), each.quantity()), key -> IntStream.builder())
          .add(i);
    }
    return new Screening(
        points,
        sets.values().stream()
            .map(rows -> rows.build().toArray())
            .map(
                rows ->
                    dataSet(
                        LazyList.at(given, rows),
                        LazyList.at(points, rows),
                        biases.apply(given.get(rows[0]))))
            .toList());
  }

  private record Kind(String dataSet, Quantity quantity) {}

  /** By column, and with no hold on this weighting: they outlive the run. */
  private List<Screening.Point> points() {
    int count = places.given().size();
    Observation[] residuals = new Observation[count];
    double[] leftOut = new double[count];
    double[] scores = new double[count];
    double[] weights = new double[count];
    Screening.Flag[] flags = new Screening.Flag[count];
    for (int i = 0; i < count; i++) {
      Screening.Point point = point(places.given().get(i), places.placeOf()[i]);
      residuals[i] = point.residual();
      leftOut[i] = point.leftOut();
      scores[i] = point.score();
      weights[i] = point.weight();
      flags[i] = point.flag();
    }
    return LazyList.of(
        count, i -> new Screening.Point(residuals[i], leftOut[i], scores[i], weights[i], flags[i]));
  }

  private Screening.Point point(Observation member, int place) {
    Observation mean = means.get(place);
    double fromMean = member.value() - places.means().get(place).value();
    boolean tested = place < screened.scores().length;
    double weight = weight(place);
    Screening.Flag flag;
    if (weight < 1) {
      flag = weight > 0 ? Screening.Flag.DOWNWEIGHTED : Screening.Flag.SET_ASIDE;
    } else {
      flag = isSuspect(place) ? Screening.Flag.SUSPECT : Screening.Flag.USED;
    }
    Observation residual = member.withValue(mean.value() + fromMean).withSigma(mean.sigma());
    // One that is alone at its place shares the object that the method takes.
    return new Screening.Point(
        residual.equals(mean) ? mean : residual,
        tested ? screened.residuals()[place] + fromMean : Double.NaN,
        tested ? screened.scores()[place] : Double.NaN,
        weight,
        flag);
  }

  private static Screening.DataSet dataSet(
      List<Observation> given,
      List<Screening.Point> points,
      Optional<GravityLikelihood.Bias> bias) {
    Function<ToDoubleFunction<Observation>, Statistics> of =
        value ->
            Statistics.of(
                points.stream().map(Screening.Point::residual).mapToDouble(value).toArray());
    double[] scales =
        IntStream.range(0, given.size())
            .filter(i -> given.get(i).sigma() > 0)
            .mapToDouble(i -> points.get(i).residual().sigma() / given.get(i).sigma())
            .toArray();
    Observation first = points.get(0).residual();
    return new Screening.DataSet(
        first.dataSet(),
        first.quantity(),
        points.size(),
        of.apply(Observation::sigma).rms(),
        scales.length == 0 ? Double.NaN : Statistics.quantile(scales, 0.5),
        bias.map(GravityLikelihood.Bias::value).orElse(Double.NaN),
        bias.map(GravityLikelihood.Bias::error).orElse(Double.NaN),
        (int) points.stream().filter(each -> each.flag() == Screening.Flag.DOWNWEIGHTED).count(),
        (int) points.stream().filter(each -> each.flag() == Screening.Flag.SET_ASIDE).count(),
        of.apply(each -> each.position().latitude()).mean(),
        of.apply(each -> each.position().height()).mean());
  }
}
