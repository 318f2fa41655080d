package org.undula.process.step;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.process.factory.DescribeParameter;
import org.undula.formats.model.CovarianceText;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.sphere.Cap;

/** The inputs that choose or give a covariance function and the noise. */
public record CovarianceInputs(
    @DescribeParameter(
            name = "covariance",
            defaultValue = CovarianceText.TSCHERNING_RAPP,
            meta = "document=true",
            description =
                "tscherning-rapp, hirvonen or stha, to fit one; or parameters, as in"
                    + " 'tscherning-rapp A=425.28 B=24 s=0.999617' and 'hirvonen C0=200 d0=15'; or"
                    + " the output 'model' of Covariance.")
        String covariance,
    @DescribeParameter(
            name = "noise",
            minValue = 0,
            maxValue = 1000,
            description =
                "The standard deviation of the leading data (gravity, if any) where they have no"
                    + " sigma, in their own unit. Default: estimated from them.")
        Optional<Double> noise,
    @DescribeParameter(
            name = "bias",
            description =
                "Whether to estimate and take out a constant for each data set: each input, or each"
                    + " value of a dataset column. Default: true where one gravity data set alone,"
                    + " over two wavelengths of the model's last degree or more, is turned into"
                    + " another quantity.")
        Optional<Boolean> bias) {

  /**
   * The same inputs with the default for bias settled. Over a wide region the residual field
   * averages to nothing, so a constant is the datum's or the air's, and must not bend the geoid.
   */
  public CovarianceInputs settled(Setting setting, Quantity wanted, Report report) {
    List<Observation> data = setting.observations();
    boolean chosen =
        bias.orElseGet(
            () ->
                !wanted.isGravity()
                    && data.stream().allMatch(each -> each.quantity().isGravity())
                    && data.stream().map(Observation::dataSet).distinct().count() == 1
                    && Cap.around(Observation.positions(data)).radius()
                        >= 2 * Math.PI / setting.reference().model().maxDegree());
    report.used("bias", chosen);
    return new CovarianceInputs(covariance, noise, Optional.of(chosen));
  }

  boolean withBiases() {
    return bias.orElse(false);
  }

  /** The STHA kernel is fitted unless its A is given; its terms may be given either way. */
  boolean asksForStha() {
    return Text.key(covariance).startsWith(CovarianceText.STHA)
        && !Pattern.compile("\\bA[=:]").matcher(covariance).find();
  }

  boolean asksForFit() {
    return asksForStha()
        || Stream.of(CovarianceText.TSCHERNING_RAPP, CovarianceText.HIRVONEN)
            .anyMatch(name -> Text.key(name).equals(Text.key(covariance)));
  }

  public boolean asksForHirvonen() {
    return Text.key(covariance).equals(CovarianceText.HIRVONEN);
  }
}
