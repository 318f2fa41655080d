package org.undula.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.undula.coverage.RasterLayout;
import org.undula.formats.table.Station;
import org.undula.geodesy.Observation;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.process.step.GridInputs;
import org.undula.process.step.PointOutput;
import org.undula.process.step.Residuals;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.styles.Ramp;

/** Gravity less the global model. */
@DescribeProcess(
    title = "Residual anomalies",
    description =
        "Takes a global model off gravity anomalies, disturbances or observed gravity, and gives"
            + " the residuals (mGal) as a raster and as points for Covariance and Collocation.")
final class ResidualAnomaliesProcess {
  @DescribeResults({
    @DescribeResult(
        name = "residuals",
        type = GridCoverage2D.class,
        description =
            "A map of the residuals in mGal, by inverse distance; nodata in the data's gaps."),
    @DescribeResult(
        name = "points",
        type = SimpleFeatureCollection.class,
        meta = Media.CSV,
        description =
            "Each point in the area and its margin, with its value, the model's and the residual."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(Run run, Setting.Inputs inputs, GridInputs grid) {
    Setting setting = inputs.prepare(run);
    RasterLayout layout = setting.layout(grid, run);
    List<Observation> residuals = Residuals.of(setting, Residuals.Values.FULL, run).observations();
    double[] map =
        run.step(
            "Gridding",
            0.95,
            progress ->
                InverseDistance.values(
                    Observation.positions(residuals),
                    Observation.values(residuals),
                    layout.positions(),
                    Math.max(setting.gap(), layout.cellAngle()),
                    progress));
    run.raster(
        "residuals",
        "Residual gravity",
        Quantity.ANOMALY,
        Ramp.DIVERGING,
        layout.where(i -> !Double.isNaN(map[i])),
        Arrays.stream(map).filter(value -> !Double.isNaN(value)).toArray());
    run.output("points", points(setting, residuals));
    return run.finish();
  }

  private static SimpleFeatureCollection points(Setting setting, List<Observation> residuals) {
    List<Observation> given = setting.observations();
    List<Station> stations =
        setting.data().stream().flatMap(data -> data.stations().stream()).toList();
    PointOutput points = new PointOutput("residuals");
    for (int i = 0; i < given.size(); i++) {
      Observation each = given.get(i);
      double value = each.value() / Units.MILLIGAL;
      double residual = residuals.get(i).value() / Units.MILLIGAL;
      points
          .add(
              stations.get(i).id().isEmpty() ? stations.get(i).label() : stations.get(i).id(),
              each.position())
          .put("height", each.position().height())
          .put(Text.label(each.quantity()), value)
          .put("model", value - residual)
          .put("residual", residual)
          .put("sigma", each.sigma() / Units.MILLIGAL)
          .put("dataset", each.dataSet())
          .put("maxDegree", setting.reference().model().maxDegree());
    }
    return points.features();
  }
}
