package org.undula.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Area;
import org.undula.coverage.Coverages;
import org.undula.coverage.Crs;
import org.undula.coverage.GridFiles;
import org.undula.coverage.Raster;
import org.undula.coverage.RasterLayout;
import org.undula.coverage.Resolution;
import org.undula.coverage.crs.DatumShift;
import org.undula.formats.Sidecars;
import org.undula.geodesy.Position;
import org.undula.geodesy.Progress;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.Units;
import org.undula.process.data.Decoder;
import org.undula.testing.GdalProgram;
import org.undula.testing.TestFiles;

/**
 * Reads what GDAL wrote in over 200 CRSs, and has GDAL read what we write in them. The property
 * {@code undula.crs.every} set to 1 takes the whole registry.
 */
class CrsOracleTest {
  private static final double METRES = 10;

  /** Where PROJ knows no datum shift and we do, or warn of one. */
  private static final double WITHOUT_A_SHIFT = 1500;

  /** PROJ leaves out this projection's turn of 29 arcseconds, so its twin 31370 is the oracle. */
  private static final String BELGIAN_LAMBERT = "31300";

  @TempDir Path folder;
  private final List<String> faults = new ArrayList<>();
  private final Map<String, Set<String>> right = new TreeMap<>();
  private final Map<String, Set<String>> refused = new TreeMap<>();

  private record Place(String file, Position position, boolean shifted) {
    static Place of(String line) {
      String[] words = line.split(" ", -1);
      return new Place(
          words[0],
          Position.ofDegrees(Double.parseDouble(words[1]), Double.parseDouble(words[2]), 0),
          Boolean.parseBoolean(words[3]));
    }

    String code() {
      return file.replaceFirst("\\..*", "");
    }

    String form() {
      return file.replaceFirst("\\d+", "");
    }
  }

  private List<Place> oracle(String arguments) {
    return GdalProgram.run(
            folder,
            "/usr/bin/python3 " + TestFiles.project("test-support/crs_oracle.py") + " " + arguments)
        .lines()
        .filter(line -> line.matches("\\d+\\.\\S+ \\S+ \\S+ (True|False)"))
        .map(Place::of)
        .filter(place -> !place.code().equals(BELGIAN_LAMBERT))
        .toList();
  }

  private void judge(Place expected, Position found, Crs crs) {
    DatumShift shift = crs.shiftAt(found.longitudeDegrees(), found.latitudeDegrees());
    double allowed =
        expected.shifted && shift.warning().isEmpty()
            ? Math.max(METRES, shift.accuracy().orElse(0))
            : WITHOUT_A_SHIFT;
    double miss = metres(found, expected.position);
    if (miss <= allowed) {
      right.computeIfAbsent(expected.form(), none -> new TreeSet<>()).add(expected.code());
    } else {
      faults.add(Text.format("%s is %.0f m off with %s", expected.file, miss, shift));
    }
  }

  private static double metres(Position from, Position to) {
    return from.direction().angle(to.direction()) * Units.EARTH_RADIUS;
  }

  private static Position firstCell(Raster raster) {
    Coordinate centre = raster.degrees(0, 0);
    return Position.ofDegrees(centre.x, centre.y, 0);
  }

  private void read(Place place, Map<String, Raster> written) throws IOException {
    byte[] bytes = Sidecars.packed(folder.resolve(place.file));
    if (place.file.endsWith(".tif")) {
      Raster raster = Coverages.read(Decoder.coverage(bytes));
      assertThat(Math.abs(raster.grid().value(2, 0) / raster.grid().value(0, 0)))
          .as(place.file)
          .isCloseTo(3, within(1e-6));
      judge(place, firstCell(raster), raster.crs());
      return;
    }
    Geometry square = Decoder.geometry(bytes);
    Area area = Area.of(square);
    Crs crs = Crs.of(square);
    judge(place, area.cap().centre().toPosition(0), crs);
    // A shapefile's CRS has no code, and so is written as WKT.
    RasterLayout layout = new RasterLayout(area, crs, Resolution.parse("400m"), Progress.NONE);
    Raster result = layout.raster(cell -> 0);
    byte[] tiff = GridFiles.writeGeoTiff(Coverages.of("result", result, Map.of()));
    assertThat(metres(firstCell(GridFiles.readGeoTiff(tiff)), firstCell(result)))
        .as(place.file)
        .isLessThan(1);
    Files.write(folder.resolve(place.file + ".out.tif"), tiff);
    written.put(place.file + ".out.tif", result);
  }

  @Test
  void everyFileLandsWhereGdalFindsItOrIsRefused() throws IOException {
    Map<String, Raster> written = new HashMap<>();
    for (Place place : oracle("write . " + Integer.getInteger("undula.crs.every", 60))) {
      try {
        read(place, written);
      } catch (UndulaException refusal) {
        if (!String.valueOf(refusal.getMessage())
            .matches(
                "(?s)(no shift to WGS 84 is at hand|.*is not supported|.*is not a known CRS).*")) {
          faults.add(place.file + ": " + refusal.getMessage());
        }
        refused.computeIfAbsent(place.form(), none -> new TreeSet<>()).add(place.code());
      }
    }
    for (Place place : oracle("locate .")) {
      Raster result = written.remove(place.file);
      judge(place, firstCell(result), result.crs());
    }
    right.forEach(
        (form, codes) ->
            System.out.printf(
                "%s: %d right, %d refused%n",
                form, codes.size(), refused.getOrDefault(form, Set.of()).size()));

    assertThat(faults).isEmpty();
    assertThat(written).as("results that GDAL cannot place").isEmpty();
    assertThat(right)
        .hasSize(6)
        .allSatisfy((form, codes) -> assertThat(codes).as(form).hasSizeGreaterThanOrEqualTo(200));
    assertThat(right.get(".zip"))
        .contains("2039", "2056", "5514", "5563", "27700", "28992", "2053", "5513", "24879");
  }

  @Test
  void theTwoFormsOfBelgianLambertAgree() {
    assertThat(
            Crs.named(BELGIAN_LAMBERT)
                .fromDegrees(4.5, 50.5)
                .distance(Crs.named("31370").fromDegrees(4.5, 50.5)))
        .isLessThan(1);
  }
}
