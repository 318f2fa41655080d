package org.undula.process.report;

import org.undula.geodesy.Diagnostic;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.Units;
import org.undula.geodesy.grid.GridFrame;
import org.undula.geodesy.rcr.GroundError;
import org.undula.geodesy.rcr.ModelErrors;
import org.undula.geodesy.reduction.Corrections;
import org.undula.geodesy.reduction.DataCoverage;
import org.undula.geodesy.reduction.FreeAirReduction;
import org.undula.geodesy.reduction.KnownOffset;
import org.undula.geodesy.reduction.Residuals;
import org.undula.geodesy.reduction.TerrainReduction;
import org.undula.geodesy.terrain.Dem;
import org.undula.geodesy.terrain.DemReader;
import org.undula.geodesy.terrain.FineRelief;
import org.undula.geodesy.terrain.GroundCover;
import org.undula.geodesy.terrain.HeightAgreement;
import org.undula.sample.BuiltInDem;

/** The report on the data, the DEM and the remove step. */
final class DataReport {
  private static final int EXAMPLES = 10;

  private DataReport() {}

  static void register(DiagnosticWriters writers) {
    writers.on(
        Diagnostic.RowsUsed.class,
        (rows, report) -> report.rows(rows.dataset()).put("rowsUsed", rows.count()));
    writers.on(Diagnostic.RowsLeftOut.class, DataReport::leftOut);
    writers.on(Corrections.Applied.class, DataReport::corrected);
    writers.on(
        FreeAirReduction.MissingHeights.class,
        (found, report) ->
            report
                .rows(found.dataset())
                .put("heightsFromDem", found.fromDem())
                .put("heightsFromBuiltInDem", found.fromCoarseGround())
                .put("heightsTakenAsZero", found.takenAsZero()));
    writers.on(
        Residuals.ContentFound.class,
        (found, report) -> report.rows(found.dataset()).put("values", found.content()));
    writers.on(
        DataCoverage.LongWavelengthError.class,
        (found, report) ->
            report.section("model").put("errorInWavesLongerThanDataMetres", found.error()));
    writers.on(
        Dem.Cells.class,
        (cells, report) ->
            report
                .rows("dem")
                .put("cellsRead", cells.count())
                .put("voidCellsFilled", cells.voids()));
    writers.on(
        Dem.Draped.class,
        (cells, report) -> report.rows("dem").put("resultCellsAtSea", cells.atSea()));
    writers.on(
        TerrainReduction.Chosen.class, (chosen, report) -> report.used("terrain", chosen.kind()));
    writers.on(
        TerrainReduction.ReferenceDegree.class,
        (found, report) -> report.section("terrain").put("referenceSurfaceDegree", found.degree()));
    writers.on(
        DemReader.Tiles.class,
        (tiles, report) ->
            report.rows("dem").put("tilesGiven", tiles.given()).put("tilesUsed", tiles.used()));
    writers.on(DemReader.ZoneRead.class, DataReport::zone);
    writers.on(
        HeightAgreement.OnBlockMeans.class,
        (found, report) -> report.section("terrain").put("pointsOnBlockMeans", found.stations()));
    writers.on(
        GroundError.class,
        (found, report) ->
            report
                .section("ground")
                .put("dem", BuiltInDem.NAME)
                .put("stations", found.stations())
                .put("heightErrorMetres", found.heightError())
                .put("surfaceErrorMetres", found.surfaceError()));
    writers.on(
        ModelErrors.Budget.class,
        (found, report) ->
            report
                .section("model")
                .put("commissionError", found.quantity().fromSi(found.commission()))
                .put("omissionError", found.quantity().fromSi(found.omission())));
    writers.on(GroundCover.Covered.class, DataReport::covered);
    writers.on(HeightAgreement.class, DataReport::heights);
    writers.on(FineRelief.Coverage.class, DataReport::corrections);
    writers.on(
        FineRelief.NearZone.class,
        (near, report) ->
            report
                .section("terrain")
                .put("correctionWithinTwoCellsRmsMgal", near.rms() / Units.MILLIGAL));
  }

  private static void leftOut(Diagnostic.RowsLeftOut rows, Report report) {
    Section section = report.rows(rows.dataset()).withList("leftOut");
    if (!rows.labels().isEmpty()) {
      section
          .addRow("leftOut")
          .put("reason", rows.reason())
          .put("count", rows.count())
          .put("examples", rows.labels().stream().limit(EXAMPLES).toList());
    }
  }

  private static void corrected(Corrections.Applied applied, Report report) {
    report
        .rows(applied.dataset())
        .addRow("corrections")
        .put("dataset", applied.dataSet())
        .put("correctedFor", KnownOffset.keywords(applied.correction().offsets()))
        .put("constantMgal", applied.correction().constant() / Units.MILLIGAL)
        .put("count", applied.count())
        .put("meanAddedMgal", applied.mean() / Units.MILLIGAL);
  }

  private static void zone(DemReader.ZoneRead zone, Report report) {
    GridFrame frame = zone.frame();
    report
        .rows("dem")
        .addRow("zones")
        .put("cellMetres", zone.cellSize())
        .put("blockSide", zone.block())
        .put("columns", frame.columns())
        .put("rows", frame.rows())
        .put("west", frame.x(-0.5))
        .put("east", frame.x(frame.columns() - 0.5))
        .put("south", frame.y(frame.rows() - 0.5))
        .put("north", frame.y(-0.5));
  }

  private static void covered(GroundCover.Covered found, Report report) {
    report.rows(InputNames.VOCABULARY.name(found.part().option())).put("demCells", found.cells());
  }

  private static void heights(HeightAgreement found, Report report) {
    Section section =
        report
            .section("terrain")
            .put("pointsOffTheDem", found.offDem())
            .put("pointsAfloatOrAloft", found.clear())
            .put("pointsFarBelowTheDem", found.buried());
    if (found.offDem() < found.heightsLessDem().length) {
      section
          .child("heightLessDemMetres")
          .describe(Quantity.HEIGHT_ANOMALY, found.heightsLessDem());
    }
  }

  private static void corrections(FineRelief.Coverage found, Report report) {
    report
        .rows("terrainCorrection")
        .put("pointsWithValue", found.withValue())
        .put("pointsWithout", found.without());
    report
        .section("terrain")
        .child("sampledCorrectionLessDemsMgal")
        .describe(Quantity.ANOMALY, found.excess());
  }
}
