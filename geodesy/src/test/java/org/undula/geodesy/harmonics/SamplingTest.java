package org.undula.geodesy.harmonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.reference.Ellipsoid;
import org.undula.testing.Values;

class SamplingTest {
  /**
   * All the signal lies in the last degree, the hardest to interpolate; the region spans the
   * antimeridian.
   */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GEOID_HEIGHT")
  void aLatticeGivesWhatEachPlacesOwnSumGives(Quantity quantity) {
    Random random = new Random(7);
    double[][] cosine = Coefficients.triangle(300);
    double[][] sine = Coefficients.triangle(300);
    for (int m = 0; m <= 300; m++) {
      cosine[m][300 - m] = 1e-10 * random.nextGaussian();
      sine[m][300 - m] = 1e-10 * random.nextGaussian();
    }
    Synthesis synthesis =
        new Synthesis(
            new HarmonicField(
                new Coefficients(cosine, sine),
                Ellipsoid.GRS80.gm(),
                Ellipsoid.SEMI_MAJOR_AXIS,
                Ellipsoid.GRS80),
            quantity);
    List<Position> places =
        Stream.generate(
                () ->
                    Position.ofDegrees(
                        Math.IEEEremainder(175 + 10 * random.nextDouble(), 360),
                        -20 + 90 * random.nextDouble(),
                        9000 * random.nextDouble()))
            .limit(1000)
            .toList();
    double[] exact = Parallels.values(synthesis, places, Progress.NONE);
    assertThat(new Sampling(places, 300).values(synthesis, Progress.NONE))
        .containsExactly(exact, within(1e-6 * Values.largest(exact)));
  }
}
