package org.undula.coverage;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.coverage.crs.Epsg;
import org.undula.coverage.crs.GeoKeyCrs;
import org.undula.coverage.crs.HeightAxis;
import org.undula.coverage.tiff.TiffDirectory;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reference.HeightDatum;

/** A GeoTIFF's own georeferencing (OGC 19-008r4), read as GDAL reads it. */
final class GeoKeys {
  private static final int PIXEL_SCALE = 33_550;
  private static final int TIE_POINTS = 33_922;
  private static final int TRANSFORMATION = 34_264;
  private static final int DIRECTORY = 34_735;
  private static final int DOUBLES = 34_736;
  private static final int TEXTS = 34_737;
  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC_CRS = 2048;
  private static final int PROJECTED_CRS = 3072;
  private static final int LINEAR_UNIT = 3076;
  private static final int VERTICAL_CRS = 4096;
  private static final int VERTICAL_UNIT = 4099;
  private static final int USER_DEFINED = 32_767;
  private static final int PIXEL_IS_POINT = 2;
  private static final Pattern WKT = Pattern.compile("ESRI PE String = ([^|]+)");

  /** EPSG's metre, foot and US survey foot. */
  private static final Map<Integer, Double> METRES =
      Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200 / 3937.0);

  private final Map<Integer, double[]> keys = new HashMap<>();
  private final String texts;
  private final double[] scale;
  private final double[] ties;
  private final double[] matrix;

  GeoKeys(TiffDirectory directory) throws IOException {
    double[] entries = directory.numbers(DIRECTORY);
    double[] doubles = directory.numbers(DOUBLES);
    for (int k = 4; k + 3 < entries.length; k += 4) {
      if (entries[k + 1] == 0 && entries[k + 3] != 0) {
        keys.put((int) entries[k], new double[] {entries[k + 3]});
      } else if (entries[k + 1] == DOUBLES && entries[k + 2] > 0) {
        keys.put(
            (int) entries[k],
            Arrays.copyOfRange(
                doubles, (int) entries[k + 3], (int) (entries[k + 3] + entries[k + 2])));
      }
    }
    texts = directory.text(TEXTS);
    scale = directory.numbers(PIXEL_SCALE);
    ties = directory.numbers(TIE_POINTS);
    matrix = directory.numbers(TRANSFORMATION);
  }

  private int key(int id) {
    return (int) keys.getOrDefault(id, new double[1])[0];
  }

  /** From the corner of the first pixel; empty if there is none, or only control points. */
  Optional<AffineTransform> toWorld() {
    AffineTransform toWorld;
    if (scale.length >= 2 && ties.length >= 6 && scale[0] != 0) {
      if (scale[1] < 0) {
        throw UndulaException.of(
            "its pixel scale in y is negative, which programs read in opposite ways. Check it in"
                + " QGIS, and save it again from there.");
      }
      toWorld =
          new AffineTransform(
              scale[0],
              0,
              0,
              -scale[1],
              ties[3] - ties[0] * scale[0],
              ties[4] + ties[1] * scale[1]);
    } else if (matrix.length == 16) {
      toWorld =
          new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
    } else {
      return Optional.empty();
    }
    if (key(RASTER_TYPE) == PIXEL_IS_POINT) {
      toWorld.translate(-0.5, -0.5);
    }
    return Optional.of(toWorld);
  }

  Optional<Crs> crs() {
    boolean projected =
        key(MODEL_TYPE) == 1 || (key(MODEL_TYPE) != 2 && keys.containsKey(PROJECTED_CRS));
    int code = key(projected ? PROJECTED_CRS : GEOGRAPHIC_CRS);
    Matcher wkt = WKT.matcher(texts);
    Crs horizontal;
    if (code > 0 && code != USER_DEFINED && key(MODEL_TYPE) != USER_DEFINED) {
      horizontal = Crs.named("EPSG:" + code);
    } else if (wkt.find()) {
      horizontal = Crs.ofWkt(wkt.group(1));
    } else if (key(MODEL_TYPE) == 1 || key(MODEL_TYPE) == 2) {
      horizontal = Crs.ofWkt(new GeoKeyCrs(keys, texts).wkt(projected));
    } else {
      return Optional.empty();
    }
    return Optional.of(horizontal.with(heights().or(horizontal::heights)));
  }

  /** The size of the file's x and y in the CRS's unit: some programs give a code another unit. */
  double unitIn(Crs crs) {
    double ratio =
        crs.isGeographic()
            ? 1
            : METRES.getOrDefault(key(LINEAR_UNIT), crs.unitSize()) / crs.unitSize();
    return Math.abs(ratio - 1) < 1e-9 ? 1 : ratio;
  }

  Optional<HeightAxis> heights() {
    int code = key(VERTICAL_CRS);
    // GeoTIFF 1.0 has codes of its own: 5001 to 5033 for ellipsoids, and 5101 to 5106 for datums.
    Optional<HeightAxis> named =
        code > 5000 && code <= 5106
            ? Optional.of(
                new HeightAxis(code <= 5033 ? HeightDatum.ELLIPSOID : HeightDatum.SEA_LEVEL, 1))
            : code == 0 || code == USER_DEFINED
                ? Optional.empty()
                : Epsg.find(code).flatMap(HeightAxis::of);
    // Lidar DEMs often name the metric CRS, and feet beside it.
    double unit = METRES.getOrDefault(key(VERTICAL_UNIT), 1.0);
    return unit == 1
        ? named
        : Optional.of(
            new HeightAxis(
                named.map(HeightAxis::datum).orElse(HeightDatum.SEA_LEVEL),
                Math.copySign(unit, named.map(HeightAxis::metres).orElse(1.0))));
  }

  /** Under a vertical CRS, the scale and the offset stand with those of x and y. */
  Band band() {
    boolean scaled =
        keys.containsKey(VERTICAL_CRS) && scale.length > 2 && ties.length >= 6 && scale[2] != 0;
    return scaled
        ? new Band(OptionalDouble.empty(), scale[2], ties[5] - ties[2] * scale[2], "")
        : Band.PLAIN;
  }
}
