package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.geodesy.Position;
import org.undula.geodesy.Statistics;
import org.undula.geodesy.Text;
import org.undula.process.io.Format;
import org.undula.process.output.Execution;
import org.undula.process.report.FinishedReport;
import org.undula.process.report.HtmlReport;
import org.undula.sample.SampleData;

/** What report.html says must be true of the run. */
class ReportPageTest {
  private static final String AREA = "POLYGON((23.6 48.5, 24.4 48.5, 24.4 49, 23.6 49, 23.6 48.5))";
  private static final Trial.Result MODEL = withoutGravity().run();

  private static Trial withoutGravity() {
    return Trial.of("RegionalGeoid")
        .with("area", AREA)
        .with("model", SampleData.MODEL_NAME)
        .with("resolution", 0.05)
        .with("border", 0);
  }

  private static String page(Trial.Result result) {
    String html = result.text(HtmlReport.OUTPUT);
    assertThat(html).matches("\\p{ASCII}*").doesNotContain("<script");
    String shown =
        StringEscapeUtils.unescapeHtml4(html.replaceAll("base64,[^\"]*", ""))
            .replace('\u00a0', ' ');
    assertThat(shown).doesNotContain("NaN", "Infinity", "null");
    return shown;
  }

  private static List<String> found(String pattern, String page) {
    return Pattern.compile(pattern).matcher(page).results().map(each -> each.group(1)).toList();
  }

  private static List<String> maps(String page) {
    return found("<figcaption><b>(.*?)\\.</b>", page);
  }

  /** Twelve, which lie 28 and 32 cm above the model in turn. */
  private static String benchmarks() {
    return IntStream.range(0, 12)
        .mapToObj(
            k -> {
              Position at = Position.ofDegrees(23.7 + 0.2 * (k % 4), 48.6 + 0.025 * k, 0);
              double separation = MODEL.raster("geoid").at(at) + (k % 2 == 0 ? 0.28 : 0.32);
              return Text.format(
                  "%.4f,%.4f,%.5f\n", at.longitudeDegrees(), at.latitudeDegrees(), separation);
            })
        .collect(Collectors.joining("", "lon,lat,separation\n", ""));
  }

  @Test
  void theDifferenceFromTheGlobalModelIsThatOfTheTwoRasters() {
    byte[] dem = SampleData.synthetic("dem.gri");
    Trial.Result result =
        withoutGravity()
            .with("margin", 0.3)
            .with("gravity", SampleData.synthetic("gravity.csv"))
            .with("dem", dem)
            .with("estimator", "empirical")
            .run();
    double[] model =
        withoutGravity().with("dem", dem).with("terrain", "none").run().values("geoid");
    String page = page(result);
    assertThat(Double.parseDouble(found("to degree 360\\): ([\\d.]+) cm rms", page).get(0)))
        .isCloseTo(
            100 * Statistics.ofDifferences(result.values("geoid"), model).rms(), within(0.06));
    assertThat(maps(page))
        .startsWith(
            "Height anomaly",
            "Standard error",
            "Difference from the global model",
            "Stations and their residuals");
    assertThat(page)
        .containsSubsequence(
            "A gravimetric quasigeoid",
            "normal height",
            "23°36′E to 24°24′E and 48°30′N to 49°N",
            result.report().at("/data/gravity/rowsUsed").asInt() + " observations",
            Text.format("estimated at %.1f cm", 100 * Statistics.of(result.values("error")).rms()),
            "No benchmarks were given",
            "Covariance of the residuals",
            "A histogram of",
            "<details class=\"raw\">");
  }

  @Test
  void theSourcesAreNamedAsTheyWereChosen() {
    Trial.Result result =
        withoutGravity()
            .with("margin", 0.1)
            .with("gravity", SampleData.synthetic("gravity.csv"))
            .with("estimator", "empirical")
            .with("method", "multipoles")
            .with("sources", "maxwell")
            .run();
    assertThat(page(result)).contains("modelled by Maxwell").doesNotContain("radial multipoles");
  }

  @Test
  void aGlobalModelIsNotPassedOffAsGravimetric() {
    String page = page(withoutGravity().with("benchmarks", benchmarks()).run());
    assertThat(maps(page)).containsExactly("Height anomaly", "Standard error", "Benchmarks");
    assertThat(page)
        .contains(
            "without local gravity",
            "only to check the result",
            "30.0 cm higher on average, with a standard deviation of 2.1 cm",
            "With only 12 benchmarks")
        .doesNotContain("gravimetric", "No benchmarks were given", "far from the rest");
    assertThat(page(withoutGravity().with("benchmarks", benchmarks() + "24,48.9,40\n").run()))
        .contains("1 benchmark lies far from the rest", "over twice the estimated error");
  }

  @Test
  void aHybridIsJudgedByTheBenchmarksLeftOut() {
    Trial.Result result =
        Trial.of("FitToBenchmarks")
            .with("geoid", Format.GEOTIFF.encode(MODEL.outputs().get("geoid")).bytes())
            .with("benchmarks", benchmarks())
            .with("parameters", 1)
            .run();
    String page = page(result);
    // Each lies 2 cm from the mean of all, and 12/11 of that from the mean of the others.
    assertThat(page).contains("benchmarks used are 2.0 cm rms", "missed by 2.2 cm rms");
    assertThat(maps(page))
        .containsExactly("Hybrid geoid", "Benchmarks before the fit", "Benchmarks after the fit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:32760", "EPSG:3857"})
  void aProjectedMapHasItsGraticuleAndCoastAcrossTheAntimeridian(String crs) {
    Trial.Result result =
        withoutGravity()
            .with("area", "POLYGON((179 -17.5, 181 -17.5, 181 -16, 179 -16, 179 -17.5))")
            .with("crs", crs)
            .with("resolution", "10km")
            .run();
    assertThat(page(result)).contains(">179°30′E<", ">179°30′W<", ">17°S<", "class=\"coast\"");
    // The antimeridian runs down the middle, and islands lie on both sides of it.
    double width = Double.parseDouble(found("<svg width=\"([\\d.]+)", page(result)).get(0));
    assertThat(found("L([\\d.]+)", found("class=\"coast\"(.*)", page(result)).get(0)))
        .map(x -> Double.parseDouble(x) / width)
        .anyMatch(share -> share < 0.4)
        .anyMatch(share -> share > 0.53 && share < 1);
  }

  @Test
  void theIdentityHeadsThePageAsText() {
    Execution run = new Execution("test", Trial.CATALOG.data(), null);
    run.report().section("identity").put("name", "<b>Ґеоїд %s").put("verticalDatum", "A&B");
    assertThat(HtmlReport.write("Test", run.finish(), run.report()))
        .containsSubsequence("<h1>&lt;b&gt;&#1168;", " %s</h1>", "Vertical datum", "A&amp;B");
  }

  @Test
  void aChainAddsItsWarningsAndKeepsTheMaps() {
    Map<String, Object> outputs = new HashMap<>(MODEL.outputs());
    FinishedReport.extend(outputs, Map.of("geoid", MODEL.report()), List.of("<!--warnings--> é"));
    Trial.Result chained = new Trial.Result(outputs);
    assertThat(chained.text(HtmlReport.OUTPUT))
        .contains("<li>&lt;!--warnings--&gt; &#233;</li>", "<h3>chain</h3>");
    assertThat(maps(page(chained))).isEqualTo(maps(page(MODEL))).hasSize(2);
  }
}
