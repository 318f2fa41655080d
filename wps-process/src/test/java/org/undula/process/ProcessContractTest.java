package org.undula.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.process.ProcessException;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.vector.GeometryText;
import org.undula.geodesy.Quantity;
import org.undula.process.io.Catalog;
import org.undula.process.io.Port;
import org.undula.process.io.Tracker;

/** What GeoServer asks of a process. */
class ProcessContractTest {
  private static final String BOX = "POLYGON((2 45, 4 45, 4 46, 2 46, 2 45))";

  @Test
  void everyProcessIsFoundAndUsesOnlyTypesThatGeoServerCarries() {
    Set<Class<?>> carried =
        Set.of(String.class, Geometry.class, SimpleFeatureCollection.class, GridCoverage2D.class);
    for (Catalog.Entry process : Trial.CATALOG.entries()) {
      List<Parameter<?>> all =
          new ArrayList<>(Processors.getParameterInfo(process.name()).values());
      all.addAll(Processors.getResultInfo(process.name(), null).values());
      assertThat(all).allMatch(each -> carried.contains(each.type) || each.type.isEnum());
      assertThat(process.output("report")).isPresent();
    }
    assertThat(
            Trial.CATALOG.find("geoid:RegionalGeoid").orElseThrow().outputs().stream()
                .map(Port::name))
        .startsWith("geoid", "error", "report");
  }

  @Test
  void runsThroughGeoToolsAndRefusesAMistypedNumber() {
    org.geotools.process.Process process =
        Processors.createProcess(new NameImpl("geoid", "GlobalModel"));
    assertThat(
            process
                .execute(
                    Map.of(
                        "area", GeometryText.read(BOX), "quantity", Quantity.XI, "maxDegree", 90),
                    null)
                .get("field"))
        .isInstanceOf(GridCoverage2D.class);
    assertThatThrownBy(
            () ->
                process.execute(Map.of("area", GeometryText.read(BOX), "maxDegree", "1,000"), null))
        .isInstanceOf(ProcessException.class)
        .hasMessageStartingWith("Input 'maxDegree'");
    assertThatThrownBy(() -> process.execute(Map.of("degree", "9"), null))
        .hasMessageContaining("no input 'degree'");
  }

  @Test
  void progressRisesToTheEndOnOneThread() {
    List<Double> heard = new ArrayList<>();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Trial.onSample("RegionalGeoid")
        .run(
            new Tracker(
                task -> {},
                heard::add,
                () -> threads.add(Thread.currentThread()) && threads.size() > 1));
    assertThat(heard).isSorted().hasSizeGreaterThan(15).endsWith(100.0);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 25, 50})
  void stopsWhenCancelledAndLeavesNoThread(int percent) {
    double[] reached = {0};
    assertThatThrownBy(
            () ->
                Trial.onSample("RegionalGeoid")
                    .with("resolution", "0.01")
                    .run(
                        new Tracker(
                            task -> {}, done -> reached[0] = done, () -> reached[0] > percent)))
        .isInstanceOf(CancellationException.class);
    assertThat(reached[0]).isLessThan(percent + 25);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("undula-worker"));
  }
}
