package org.undula.process.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.undula.coverage.Coverages;
import org.undula.coverage.Raster;
import org.undula.coverage.RasterLayout;
import org.undula.formats.grid.GridMetadata;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reduction.ReferenceField;
import org.undula.geodesy.reference.Conventions;
import org.undula.geodesy.reference.Surface;
import org.undula.process.report.Report;
import org.undula.styles.Qml;
import org.undula.styles.Ramp;
import org.undula.styles.RasterStyle;
import org.undula.styles.Sld;

/** A run's rasters, with their styles and with what their files will say of them. */
public final class RasterOutputs {
  private final Report report;
  private final Map<String, Raster> rasters = new HashMap<>();
  private final Map<String, Object> styles = new HashMap<>();
  private GridMetadata shared = GridMetadata.UNSTATED;

  RasterOutputs(Report report) {
    this.report = report;
  }

  /** Names the global model in every raster. */
  public void useModel(GravityModel model) {
    shared = shared.with(GridMetadata.Item.GLOBAL_MODEL, model.name());
  }

  /** States a model's name, author and the like, in every raster and in the report. */
  public void identify(GridMetadata said) {
    for (GridMetadata.Item item : GridMetadata.Item.IDENTITY) {
      said.get(item)
          .ifPresent(
              value -> {
                shared = shared.with(item, value);
                report.section("identity").put(item.camelCase(), value);
              });
    }
  }

  /** What a raster says, with a reference field's conventions. */
  public static GridMetadata withConventions(GridMetadata said, ReferenceField reference) {
    Conventions conventions = reference.conventions();
    return said.with(GridMetadata.Item.ELLIPSOID, conventions.ellipsoid().name())
        .with(GridMetadata.Item.TIDE_SYSTEM, reference.tideSystem().map(Text::label).orElse(""))
        .with(GridMetadata.Item.ZERO_DEGREE, Text.label(conventions.zeroDegree()))
        .with(GridMetadata.Item.W0, Text.number(conventions.zeroLevelPotential(), 12));
  }

  /** States a reference field's conventions, in every raster and in the report. */
  public void useConventions(ReferenceField reference) {
    Conventions conventions = reference.conventions();
    String tide = reference.tideSystem().map(Text::label).orElse("unknown");
    shared = withConventions(shared, reference);
    report.used("tideSystem", tide);
    report
        .section("conventions")
        .put("ellipsoid", conventions.ellipsoid().name())
        .put("tideSystem", tide)
        .put("zeroDegree", conventions.zeroDegree())
        .put("zeroDegreeMetres", reference.removed().zeroDegreeHeight())
        .putExactly("w0", conventions.zeroLevelPotential());
  }

  /**
   * Adds a raster of SI values in the quantity's own unit. It says that it is no reference for
   * heights.
   */
  public void add(
      String name,
      String title,
      Quantity quantity,
      Ramp ramp,
      RasterLayout layout,
      double[] values) {
    add(name, title, quantity, ramp, layout, values, layout::raster);
  }

  private void add(
      String name,
      String title,
      Quantity quantity,
      Ramp ramp,
      RasterLayout layout,
      double[] values,
      Function<IntToDoubleFunction, Raster> raster) {
    report.statistics(title, quantity, layout.inArea(values));

    RasterStyle style =
        RasterStyle.fit(title, quantity.unit(), ramp, Arrays.stream(values).map(quantity::fromSi));
    rasters.put(
        name,
        raster
            .apply(i -> quantity.fromSi(values[i]))
            .with(
                GridMetadata.UNSTATED
                    .with(GridMetadata.Item.TITLE, title)
                    .with(GridMetadata.Item.UNIT, quantity.unit())
                    .with(GridMetadata.Item.SURFACE, GridMetadata.NO_SURFACE)));
    styles.put(name + "Sld", Sld.write(name, style));
    styles.put(name + "Qml", Qml.write(style));
    report
        .section("rasters")
        .child(name)
        .put("title", title)
        .put("unit", style.unit())
        .put("ramp", ramp)
        .put("low", style.low())
        .put("high", style.high());
  }

  /** The same for a quantity of a whole field, which may be a gravimetric geoid or quasigeoid. */
  public void add(
      String name,
      Quantity quantity,
      Optional<Surface> surface,
      RasterLayout layout,
      double[] values) {
    Ramp ramp =
        switch (quantity) {
          case ANOMALY, DISTURBANCE, XI, ETA, TZZ -> Ramp.DIVERGING;
          case HEIGHT_ANOMALY, GEOID_HEIGHT, POTENTIAL -> Ramp.SEQUENTIAL;
        };
    add(name, quantity.title(), quantity, ramp, layout, values);
    surface.ifPresent(
        kind ->
            declare(
                name,
                said ->
                    said.with(GridMetadata.Item.KIND, "gravimetric")
                        .with(GridMetadata.Item.SURFACE, Text.label(kind))));
  }

  /** Adds a raster of standard errors or deviations. */
  public void addErrors(
      String name, String title, Quantity quantity, RasterLayout layout, double[] errors) {
    add(name, title, quantity, Ramp.ERROR, layout, errors, layout::errorRaster);
  }

  /** Gives a raster of heights its own values of some items, even where it has none to give. */
  void relabel(String name, List<GridMetadata.Item> items, GridMetadata own) {
    for (GridMetadata.Item item : items) {
      shared = shared.with(item, "");
      declare(name, said -> said.with(item, own.get(item).orElse("")));
    }
  }

  /** Adds a raster of only those cells that have a value. */
  public void addWithGaps(
      String name,
      String title,
      Quantity quantity,
      Ramp ramp,
      RasterLayout layout,
      double[] values) {
    add(
        name,
        title,
        quantity,
        ramp,
        layout.where(i -> !Double.isNaN(values[i])),
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray());
  }

  /** Changes what a raster's file will say of it. */
  public void declare(String name, UnaryOperator<GridMetadata> change) {
    rasters.computeIfPresent(
        name, (key, raster) -> raster.with(change.apply(raster.conventions())));
  }

  /**
   * The coverages and their styles. Each takes the run's conventions where it has none of its own.
   * The rasters are then let go.
   */
  Map<String, Object> finish() {
    Map<String, Object> outputs = new HashMap<>(styles);
    rasters.forEach(
        (name, raster) -> {
          Map<GridMetadata.Item, String> items = new HashMap<>(shared.items());
          items.putAll(raster.conventions().items());
          outputs.put(name, Coverages.of(name, raster.with(new GridMetadata(items)), Map.of()));
        });
    rasters.clear();
    return outputs;
  }
}
