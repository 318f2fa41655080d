package org.undula.process;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.locationtech.jts.geom.Geometry;
import org.undula.geodesy.reference.Surface;
import org.undula.process.input.AreaInputs;
import org.undula.process.input.DemInputs;
import org.undula.process.input.InputGroup;
import org.undula.process.output.Execution;

/** RegionalGeoid for generic WPS clients, whose forms have room for only a few inputs. */
@DescribeProcess(
    title = "Regional geoid, short form",
    description =
        "Computes a quasigeoid or geoid (m) and its standard error, as RegionalGeoid does with its"
            + " defaults. For any other input, also one that a message names, use RegionalGeoid.")
final class SimpleGeoidProcess {
  /** The inputs that give a DEM. */
  @InputGroup("Terrain")
  public record Heights(
      @DescribeParameter(name = "dem", description = DemInputs.DEM) Optional<GridCoverage2D> dem,
      @DescribeParameter(name = "demName", meta = "names=dem", description = DemInputs.DEM_NAME)
          Optional<String> demName) {}

  @DescribeResults({
    @DescribeResult(
        name = "geoid",
        type = GridCoverage2D.class,
        description = "The surface in metres above the ellipsoid."),
    @DescribeResult(
        name = "error",
        type = GridCoverage2D.class,
        description = "Its standard error, in metres."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<?, ?> execute(
      Execution execution,
      @DescribeParameter(name = "area", description = AreaInputs.AREA) Geometry area,
      @DescribeParameter(
              name = "gravity",
              description =
                  "Points with lon, lat, height (m) and anomaly, disturbance or gravity (mGal)."
                      + " Without them, the result is EGM2008.")
          Optional<SimpleFeatureCollection> gravity,
      Heights dem,
      @DescribeParameter(
              name = "surface",
              defaultValue = "quasigeoid",
              description = "quasigeoid for normal heights, or geoid for orthometric heights.")
          Surface surface,
      @DescribeParameter(
              name = "resolution",
              description =
                  "The cell size: degrees, or with a unit, as in 1' or 2km. Default: from the"
                      + " data.")
          Optional<String> resolution)
      throws Throwable {
    Map<String, Object> given = new HashMap<>(Map.of("area", area, "surface", surface));
    Map.of("gravity", gravity, "dem", dem.dem(), "demName", dem.demName(), "resolution", resolution)
        .forEach((name, value) -> value.ifPresent(present -> given.put(name, present)));
    // Bound as a request is, so that the defaults are declared only once.
    Method full =
        Arrays.stream(RegionalGeoidProcess.class.getMethods())
            .filter(method -> method.getName().equals("execute"))
            .findFirst()
            .orElseThrow();
    try {
      return (Map<?, ?>)
          full.invoke(new RegionalGeoidProcess(), InputBinder.arguments(full, given, execution));
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
