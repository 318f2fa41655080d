package org.undula.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.undula.coverage.Area;
import org.undula.coverage.Crs;
import org.undula.coverage.RasterSource;
import org.undula.coverage.Tiles;
import org.undula.coverage.crs.DatumShift;
import org.undula.coverage.vector.Projected;
import org.undula.formats.grid.GridMetadata;
import org.undula.formats.model.IcgemReader;
import org.undula.formats.model.StoredSeries;
import org.undula.formats.table.Cells;
import org.undula.formats.table.Table;
import org.undula.formats.table.TableDescription;
import org.undula.geodesy.Message;
import org.undula.geodesy.Option;
import org.undula.geodesy.Subject;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.grid.GridFrame;
import org.undula.geodesy.grid.GridSource;
import org.undula.geodesy.grid.Mosaic;
import org.undula.geodesy.grid.Window;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.series.ConvertedModel;
import org.undula.process.data.Decoder;

/** What {@code undula inspect} says of each kind of input. */
final class Inspection {
  /** A larger raster is sampled, in strips that hold so many cells in all. */
  private static final long CELLS_READ = 20_000_000;

  private static final int STRIPS = 32;

  private final List<String> lines = new ArrayList<>();
  private final Set<String> doubts = new LinkedHashSet<>();

  void add(String label, String format, Object... arguments) {
    lines.add(Text.format("%-12s %s", label, Text.format(format, arguments)));
  }

  /** A file's own text must not steer the terminal. */
  void print(PrintWriter out) {
    Stream.concat(
            lines.stream(),
            doubts.isEmpty()
                ? Stream.of("Doubts       none")
                : doubts.stream().map(doubt -> "Doubt        " + doubt))
        .forEach(line -> out.println(Warnings.printable(line).stripTrailing()));
    out.flush();
  }

  private void place(Crs crs, Envelope degrees) {
    DatumShift shift = crs.shiftAt(degrees.centre().x, degrees.centre().y);
    String title = crs.system().getName().getCode();
    add("CRS", "%s", crs.name().equals(title) ? title : crs.name() + ", " + title);
    if (!crs.isPlain() && shift.kind() != DatumShift.Kind.MISSING) {
      add(
          "Datum shift",
          "%s%s",
          shift.name(),
          shift.accuracy().stream()
              .mapToObj(metres -> ", good to " + Text.number(metres, 3) + " m")
              .collect(Collectors.joining()));
    }
    shift.warning().ifPresent(doubts::add);
    extent(degrees);
  }

  private void extent(Envelope degrees) {
    add(
        "Extent",
        "longitude %.5f to %.5f, latitude %.5f to %.5f",
        degrees.getMinX(),
        degrees.getMaxX(),
        degrees.getMinY(),
        degrees.getMaxY());
  }

  void area(Geometry geometry) {
    Area area = Area.of(geometry);
    add("Holds", "an area with %d corners", geometry.getNumPoints());
    place(Crs.of(geometry), area.outline().getEnvelopeInternal());
  }

  void raster(String format, List<RasterSource> tiles) {
    GridSource whole = Mosaic.of(List.copyOf(tiles));
    GridFrame frame = whole.frame();
    add("Format", "%s%s", format, tiles.size() > 1 ? ", " + tiles.size() + " tiles" : "");
    add(
        "Cells",
        "%d columns of %s, %d rows of %s",
        frame.columns(),
        Text.number(frame.stepX(), 7),
        frame.rows(),
        Text.number(frame.stepY(), 7));
    Envelope degrees = new Envelope();
    for (int k = 0; k < 9; k++) {
      double[] node =
          frame
              .projection()
              .toDegrees(
                  frame.x(k % 3 * frame.columns() / 2.0 - 0.5),
                  frame.y(Math.floorDiv(k, 3) * frame.rows() / 2.0 - 0.5));
      if (Double.isFinite(node[0] + node[1])) {
        degrees.expandToInclude(node[0], node[1]);
      }
    }
    if (degrees.isNull()) {
      throw UndulaException.of("the raster lies off the Earth. Check its CRS.");
    }
    place(Tiles.crs(whole), degrees);
    GridMetadata stated = tiles.get(0).conventions();
    stated.items().forEach((item, value) -> add("Says", "%s: %s", Text.label(item), value));
    doubts.addAll(stated.doubts());
    if (stated.get(GridMetadata.Item.UNIT).isEmpty()) {
      doubts.add("it names no unit, so heights are taken as metres and gravity as mGal.");
    }
    values(whole);
  }

  private void values(GridSource source) {
    GridFrame frame = source.frame();
    int stride = (frame.rows() - 1) / STRIPS + 1;
    int rows = (int) Math.max(1, Math.min(stride, CELLS_READ / STRIPS / frame.columns()));
    DoubleSummaryStatistics known = new DoubleSummaryStatistics();
    long read = 0;
    for (int row = 0; row < frame.rows(); row += stride) {
      double[] strip =
          source.read(Window.between(0, row, frame.columns(), Math.min(frame.rows(), row + rows)));
      Arrays.stream(strip).filter(Double::isFinite).forEach(known);
      read += strip.length;
    }
    add(
        "Values",
        "%s; %d of %d cells%s have none",
        known.getCount() == 0 ? "none" : range(known.getMin(), known.getMax()),
        read - known.getCount(),
        read,
        rows < stride ? " sampled" : "");
  }

  private static String range(double least, double most) {
    return Text.number(least, 8) + " to " + Text.number(most, 8);
  }

  void table(Table given, Optional<String> columns, Optional<String> crs) {
    Table table = columns.map(given::namedBy).orElse(given);
    List<Table> located = new ArrayList<>();
    TableDescription described =
        TableDescription.of(
            table,
            Optional.empty(),
            Flags.VOCABULARY,
            named -> {
              located.add(Projected.inDegrees(named, crs));
              return located.get(0);
            });
    add("Format", "%s", described.layout());
    add(
        "Holds",
        "%s, in %d {row|rows}",
        described.kind().map(Text::label).orElse("points"),
        described.rows());
    located.forEach(this::place);
    add("Columns", "%-24s %-20s %-8s %-30s %s", "name", "read as", "unit", "range", "empty");
    for (TableDescription.Field field : described.columns()) {
      add(
          "",
          "%-24s %-20s %-8s %-30s %s",
          field.name(),
          field.meaning().map(Text::label).orElse("-"),
          field.unit().orElse(""),
          field.least().isEmpty()
              ? ""
              : range(field.least().getAsDouble(), field.most().orElseThrow()),
          field.emptyCells() == 0 ? "" : field.emptyCells());
    }
    doubts.addAll(described.doubts());
  }

  private void place(Table located) {
    Envelope degrees = new Envelope();
    unlessRefused(() -> new Cells(located)).stream()
        .flatMap(
            cells ->
                located.rows().stream()
                    .flatMap(row -> unlessRefused(() -> cells.place(row)).stream()))
        .forEach(at -> degrees.expandToInclude(at.longitudeDegrees(), at.latitudeDegrees()));
    if (!degrees.isNull()) {
      add(
          "CRS",
          "%s",
          located.origin().map(Table.Origin::crs).orElse("longitude and latitude on WGS 84"));
      located.origin().ifPresent(origin -> add("Datum shift", "%s", origin.datumShift()));
      extent(degrees);
    }
  }

  /** The doubts already hold the refusal. */
  private static <T> Optional<T> unlessRefused(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (UndulaException e) {
      return Optional.empty();
    }
  }

  void model(IcgemReader.Result read) {
    GravityModel model = read.model();
    add("Holds", "the global model %s, to degree %d", model.name(), model.maxDegree());
    add("Constants", "GM %s m3/s2, radius %s m", model.gm(), model.radius());
    add("Tide system", "%s", model.tideSystem().map(Text::label).orElse("unknown"));
    add("Errors", "%s", model.hasErrors() ? "stated" : "not stated");
    doubts.addAll(read.warnings(false));
  }

  void series(StoredSeries stored) {
    add("Format", "a fitted series of Undula");
    stored
        .removed()
        .ifPresent(
            model ->
                add(
                    stored.model() instanceof ConvertedModel ? "Converted from" : "Restores",
                    "%s, to degree %d",
                    model.name(),
                    model.maxDegree()));
    area(Decoder.geometry(stored.area().getBytes(UTF_8)));
  }

  /** Words a message's options as this command's flags. */
  private enum Flags implements Message.Vocabulary {
    VOCABULARY;

    @Override
    public String name(Subject subject) {
      return subject == Option.COLUMNS
          ? "--columns"
          : subject == Option.TABLE_CRS ? "--crs" : subject.description();
    }

    @Override
    public String phrase(Subject subject) {
      return name(subject);
    }

    @Override
    public String opening(Subject subject) {
      return name(subject);
    }
  }
}
