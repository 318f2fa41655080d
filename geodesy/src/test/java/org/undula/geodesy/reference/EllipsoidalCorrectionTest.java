package org.undula.geodesy.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Units;
import org.undula.geodesy.Vector3;
import org.undula.geodesy.harmonics.Coefficients;
import org.undula.geodesy.harmonics.HarmonicField;

/** Sohor and Sohor's figures, from the inputs that they print. */
class EllipsoidalCorrectionTest {
  private static final Position UKRAINE = Position.ofDegrees(30.8, 48.3, 0);
  private static final double FACTOR =
      EllipsoidalCorrection.factor(Ellipsoid.WGS84, UKRAINE.latitude());

  /** Takes unnormalised coefficients of the potential, in m2/s2, by order. */
  private static double height(int n, double[] cosines, double[] sines, int sign) {
    double[][] cosine = Coefficients.triangle(n);
    double[][] sine = Coefficients.triangle(n);
    for (int m = 0; m <= n; m++) {
      double norm =
          Math.pow(sign, m)
              * Math.sqrt(
                  IntStream.rangeClosed(n - m + 1, n + m).reduce(1, (a, b) -> a * b)
                      / ((m == 0 ? 1.0 : 2) * (2 * n + 1)));
      cosine[m][n - m] = norm * cosines[m];
      sine[m][n - m] = norm * sines[m];
    }
    return EllipsoidalCorrection.sphericalHeights(
        new HarmonicField(
            new Coefficients(cosine, sine),
            Units.EARTH_RADIUS,
            Units.EARTH_RADIUS,
            Ellipsoid.WGS84),
        List.of(UKRAINE),
        Progress.NONE)[0];
  }

  @Test
  void degreeOneIsTheDatumShift() {
    double height = EllipsoidalCorrection.datumShift(new Vector3(-87, -98, -121), UKRAINE);
    assertThat(FACTOR / Ellipsoid.WGS84.eccentricitySquared()).isCloseTo(-0.16810, within(5e-6));
    assertThat(height).isCloseTo(173.4, within(0.05));
    assertThat(FACTOR * height).isCloseTo(-0.19, within(0.006));
  }

  @Test
  void degreeTwoWithTheNormalFieldLeftIn() {
    double height = height(2, new double[] {-67734.3, 0, 98.3}, new double[] {0, 0, -56.5}, 1);
    assertThat(height).isCloseTo(-2324.1, within(0.1));
    assertThat(FACTOR * height).isCloseTo(2.6, within(0.05));
  }

  @Test
  void degreeThreeWithTheCondonShortleySign() {
    double height =
        height(3, new double[] {158.6, 137.1, 55.9, 43.8}, new double[] {0, 17.0, -39.0, 88.3}, -1);
    // The paper gives no mean gravity: its degree 2 implies 9.80, and this figure 9.82.
    assertThat(height).isCloseTo(-67.0, withinPercentage(0.25));
    assertThat(FACTOR * height).isCloseTo(0.076, within(0.001));
  }
}
