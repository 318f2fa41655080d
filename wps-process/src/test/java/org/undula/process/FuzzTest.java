package org.undula.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.undula.coverage.Area;
import org.undula.coverage.Crs;
import org.undula.coverage.vector.Features;
import org.undula.coverage.vector.Projected;
import org.undula.coverage.vector.Shapefile;
import org.undula.formats.grid.GridFormat;
import org.undula.formats.model.IcgemReader;
import org.undula.formats.table.PlainColumns;
import org.undula.formats.table.PointKind;
import org.undula.formats.table.Survey;
import org.undula.formats.table.Table;
import org.undula.geodesy.UndulaException;
import org.undula.process.data.Decoder;
import org.undula.process.io.Format;

/**
 * Damages a file of each kind at random: a reader may accept it or refuse it, and nothing else. The
 * property {@code undula.fuzz} sets the number of tries.
 */
class FuzzTest {
  private static final int TRIES = Integer.getInteger("undula.fuzz", 300);
  private static final String[] WORDS = {
    "",
    "-",
    "0",
    "-1",
    "1e308",
    "2147483647",
    "NaN",
    ",",
    ";",
    "\"",
    "\n",
    " ",
    "#",
    "°",
    "(",
    "end_of_head",
    "=",
    "\0"
  };

  private record Kind(String name, byte[] sample, Consumer<byte[]> reader) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> kinds() {
    Object raster =
        Trial.of("GlobalModel")
            .with("area", "POLYGON((2 45, 5 45, 5 47, 2 45))")
            .with("resolution", "1")
            .with("maxDegree", "4")
            .run()
            .outputs()
            .get("field");
    Consumer<byte[]> points =
        bytes -> {
          Table table = Features.toTable(Decoder.points(bytes));
          Survey.of(
              Projected.inDegrees(
                  table.hasHeader()
                      ? table
                      : PlainColumns.named(table, PointKind.GRAVITY, Optional.empty()),
                  Optional.empty()),
              PointKind.GRAVITY);
        };
    Consumer<byte[]> area = bytes -> Area.of(Decoder.geometry(bytes));
    return Stream.of(
            Stream.of(GridFormat.GTX, GridFormat.ISG, GridFormat.GRAVSOFT, GridFormat.ESRI_ASCII)
                .map(Format::of)
                .map(
                    format ->
                        new Kind(format.name(), format.encode(raster).bytes(), Decoder::coverage)),
            Stream.of(
                    "lat lon dg\n45 2 1\n45 3 2\n46 2 3\n46 3 4",
                    "number_of_gridpoints 4\n"
                        + "gapvalue 99\n"
                        + "grid_format long_lat_value\n"
                        + "end_of_head\n"
                        + "2 45 1\n"
                        + "3 45 2\n"
                        + "2 46 3\n"
                        + "3 46 99")
                .map(text -> new Kind("grid", text.getBytes(UTF_8), Decoder::coverage)),
            Stream.of(
                    "Title\n"
                        + "id;Lon (deg);B;H;dg [uGal];sd\n"
                        + "\"a\";3°30'E;45,5;9999;-7250;20\n"
                        + "b;3 45 1;45.25N;1.100,5;12;\n",
                    "1 45.5 103.5 10 -3\n2 45.6 103.6 20 4\n",
                    "# EPSG:2154\nx,y,z,dg\n700000,6600000,1,2\n",
                    "{\"features\":[{\"geometry\":{\"type\":\"Point\",\"coordinates\":[3,45]},\"properties\":{\"dg\":1}}]}",
                    "<c><member><f><dg>1</dg><g><Point srsName='EPSG:4326'><pos>3"
                        + " 45</pos></Point></g></f></member></c>")
                .map(text -> new Kind("points", text.getBytes(UTF_8), points)),
            Stream.of(
                    "SRID=4326;POLYGON((2 45, 5 45, 5 47, 2 45))",
                    "{\"type\":\"Polygon\",\"coordinates\":[[[2,45],[5,45],[5,47],[2,45]]]}",
                    "<Polygon><exterior><posList>2 45 5 45 5 47 2"
                        + " 45</posList></exterior></Polygon>")
                .map(text -> new Kind("area", text.getBytes(UTF_8), area)),
            Stream.of(
                new Kind(
                    "model",
                    "earth_gravity_constant 3.986e14\nradius 6378137\nmax_degree 2\nerrors no\nend_of_head\ngfct 2 0 -4.8e-4 0 20050101\ntrnd 2 0 1e-11 0\ngfc 2 1 0 0\ngfc 2 2 1d-6 0\n"
                        .getBytes(UTF_8),
                    bytes ->
                        IcgemReader.read(
                            new ByteArrayInputStream(bytes),
                            Optional.of(LocalDate.of(2010, 1, 1))))),
            Stream.of("shp", "dbf").map(FuzzTest::shapefile))
        .flatMap(kinds -> kinds);
  }

  /** One point and one triangle, each with one attribute. */
  private static Kind shapefile(String damaged) {
    ByteBuffer shapes =
        ByteBuffer.allocate(248).putInt(104, 10).putInt(132, 56).order(ByteOrder.LITTLE_ENDIAN);
    shapes.position(108).putInt(1).putDouble(3).putDouble(45);
    shapes.position(136).putInt(5).position(172).putInt(1).putInt(4).putInt(0);
    DoubleStream.of(2, 45, 5, 47, 5, 45, 2, 45).forEach(shapes::putDouble);
    ByteBuffer rows =
        ByteBuffer.allocate(73)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(4, 2)
            .putShort(8, (short) 65)
            .putShort(10, (short) 4)
            .put(32, "dg".getBytes(UTF_8))
            .put(48, (byte) 3)
            .put(64, "\r 1.5 2.5".getBytes(UTF_8));
    Map<String, byte[]> files =
        Map.of(
            "a.shp",
            shapes.array(),
            "a.dbf",
            rows.array(),
            "a.prj",
            Crs.degrees().system().toWKT().getBytes(UTF_8));
    return new Kind(
        damaged,
        files.get("a." + damaged),
        bytes -> {
          Map<String, byte[]> changed = new HashMap<>(files);
          changed.put("a." + damaged, bytes);
          Shapefile.read(changed).geometry();
        });
  }

  private static byte[] damaged(byte[] sample, Random random) {
    StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
    for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1, 2, 3 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.replace(at, at + random.nextInt(6), WORDS[random.nextInt(WORDS.length)]);
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aDamagedFileIsReadOrRefusedClearly(Kind kind) {
    kind.reader.accept(kind.sample);
    Random random = new Random(6);
    for (int i = 0; i < TRIES; i++) {
      byte[] bytes = damaged(kind.sample, random);
      Throwable thrown = catchThrowable(() -> kind.reader.accept(bytes));
      if (thrown != null) {
        assertThat(thrown)
            .as(new String(bytes, ISO_8859_1))
            .isInstanceOf(UndulaException.class)
            .hasMessageEndingWith(".");
      }
    }
  }
}
