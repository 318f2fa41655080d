package org.undula.process;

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
import org.undula.geodesy.Text;
import org.undula.geodesy.Units;
import org.undula.process.step.GridInputs;
import org.undula.process.step.PointOutput;
import org.undula.process.step.Residuals;
import org.undula.process.step.Run;
import org.undula.process.step.Setting;
import org.undula.process.step.TerrainInputs;

/** Gravity less the global model. */
@DescribeProcess(
    title = "Residual anomalies",
    description =
        "Takes a global model and the terrain off gravity anomalies, disturbances or observed"
            + " gravity, and gives the residuals (mGal) as a raster and as points for Covariance"
            + " and Collocation.")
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
            "Each point in the area and its margin, with its value, what was removed and the"
                + " residual."),
    @DescribeResult(
        name = "report",
        type = String.class,
        meta = Media.JSON,
        description = Media.REPORT)
  })
  public Map<String, Object> execute(
      Run run, Setting.Inputs inputs, TerrainInputs terrain, GridInputs grid) {
    Setting setting = inputs.prepare(run);
    RasterLayout layout = setting.layout(grid, run);
    List<Observation> residuals =
        Residuals.of(setting, Residuals.Values.FULL, terrain, run).observations();
    setting.map(
        "residuals",
        "Residual gravity",
        Observation.positions(residuals),
        Observation.values(residuals),
        layout,
        run);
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
          .put("removed", value - residual)
          .put("residual", residual)
          .put("sigma", each.sigma() / Units.MILLIGAL)
          .put("dataset", each.dataSet())
          .put("maxDegree", setting.reference().model().maxDegree());
    }
    return points.features();
  }
}
