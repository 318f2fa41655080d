package org.undula.process.step;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.undula.coverage.RasterLayout;
import org.undula.geodesy.Field;
import org.undula.geodesy.FittedField;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.InverseDistance;
import org.undula.geodesy.reference.GeoidSeparation;
import org.undula.styles.Ramp;

/** Evaluates a fitted residual field on the result's cells, and adds back what was removed. */
public final class Restoration {
  private static final int FEWEST_ERRORS = 10_000;

  private Restoration() {}

  /** Refuses a geoid that has no terrain to stand on, before any work is done. */
  public static void requireTerrain(Quantity quantity, Optional<Dem> dem) {
    if (quantity == Quantity.GEOID_HEIGHT && dem.isEmpty()) {
      throw UndulaException.of(
          "Input 'dem': a geoid needs a DEM, since it lies under the terrain. Give one, or ask for"
              + " the quasigeoid (height-anomaly).");
    }
  }

  /**
   * Writes the named raster and "error", and returns the raster's values.
   *
   * @param removed empty to leave the result a residual
   * @param spacing of the data, in radians
   */
  public static double[] write(
      String name,
      Quantity quantity,
      FittedField residual,
      Optional<Field> removed,
      RasterLayout layout,
      List<Position> cells,
      double spacing,
      Run run) {
    boolean geoid = quantity == Quantity.GEOID_HEIGHT;
    if (geoid && removed.isEmpty()) {
      throw UndulaException.of(
          "Input 'quantity': residuals give no geoid height. Ask for height-anomaly, or give full"
              + " values.");
    }
    FittedField.Estimate estimate =
        run.step(
            "Predicting",
            0.95,
            progress ->
                estimate(
                    residual,
                    geoid ? Quantity.HEIGHT_ANOMALY : quantity,
                    layout,
                    cells,
                    spacing,
                    run.report(),
                    progress));
    double[] values = estimate.values();
    if (removed.isPresent()) {
      run.report().statistics("Predicted residual", quantity, values);
      values =
          run.step(
              "Restoring",
              0.99,
              progress -> {
                double[] own =
                    geoid
                        ? values(residual, quantity, cells, false, progress.held())
                        : estimate.values();
                double[] restored = values(removed.get(), quantity, cells, true, progress);
                Arrays.setAll(restored, i -> restored[i] + own[i]);
                return restored;
              });
    }
    run.report()
        .section("conventions")
        .put("quantity", Text.label(quantity))
        .put("unit", quantity.unit())
        .put("holdsGlobalModel", removed.isPresent());
    String title =
        removed.isPresent()
            ? quantity.title()
            : "Residual " + quantity.title().toLowerCase(Locale.ROOT);
    run.raster(
        name,
        title,
        quantity,
        removed.isPresent() ? ramp(quantity) : Ramp.DIVERGING,
        layout,
        values);
    if (removed.isPresent()) {
      run.declareWhole(name, quantity);
    }
    run.raster("error", "Standard error", quantity, Ramp.SEQUENTIAL, layout, estimate.errors());
    return values;
  }

  /**
   * An error costs thousands of times what a value does, and a height's is smooth between the data.
   */
  private static FittedField.Estimate estimate(
      FittedField field,
      Quantity quantity,
      RasterLayout layout,
      List<Position> cells,
      double spacing,
      Report report,
      Progress progress) {
    int stride = errorStride(layout, spacing);
    if (quantity != Quantity.HEIGHT_ANOMALY || stride < 2) {
      return field.estimate(quantity, cells, progress);
    }
    List<Position> some = Arrays.stream(layout.every(stride)).mapToObj(cells::get).toList();
    double[] errors = field.estimate(quantity, some, progress.part(0, 0.8)).errors();
    report.section("grid").put("errorsInterpolatedFromEveryNthCell", stride);
    return new FittedField.Estimate(
        field.values(quantity, cells, progress.part(0.8, 0.98)),
        InverseDistance.values(some, errors, cells, Math.PI, progress.part(0.98, 1)));
  }

  /** A height's errors are worked out at every so many cells each way. */
  public static int errorStride(RasterLayout layout, double spacing) {
    return (int)
        Math.max(
            1,
            Math.min(
                Math.sqrt((double) layout.positions().size() / FEWEST_ERRORS),
                1.5 * spacing / layout.cellAngle()));
  }

  /**
   * Any quantity of a part of the field. Of the parts of a geoid height, exactly one takes the
   * plate.
   */
  public static double[] values(
      Field field, Quantity quantity, List<Position> cells, boolean withPlate, Progress progress) {
    return quantity == Quantity.GEOID_HEIGHT
        ? GeoidSeparation.geoidHeights(
            field, cells, withPlate ? GeoidSeparation.PLATE_GRADIENT : 0, progress)
        : field.values(quantity, cells, progress);
  }

  /** Gravity and deflections swing about zero; a geoid does not. */
  public static Ramp ramp(Quantity quantity) {
    return quantity.isGravity() || quantity.isDeflection() ? Ramp.DIVERGING : Ramp.SEQUENTIAL;
  }
}
