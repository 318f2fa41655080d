package org.undula.formats.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.formats.Angles;
import org.undula.formats.Numbers;
import org.undula.geodesy.Position;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Reads a table's cells by their meaning, in degrees, metres, mGal and arcseconds. */
public final class Cells {
  /** What programs and people write for a missing value. */
  private static final Set<String> EMPTY =
      Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "–", "—", "\\n");

  /** The same in words, as in "no data" or "sin dato", and Geosoft's stars. */
  private static final Pattern MISSING =
      Pattern.compile(
          "\\*++|missing|nodata|unknown|n[./]d\\.?|s/d|k\\.a\\."
              + "|(?:no|not|non|não|nicht|sin|sem|sans|keine?|geen|brak|нет|немає) \\p{L}++");

  private final Table table;
  private final Header header;
  private final Notation notation;
  private final List<Optional<Unit>> units;
  private final Map<Column, List<Integer>> columns = new EnumMap<>(Column.class);
  private final Map<Column, Double> factors = new EnumMap<>(Column.class);
  private final Map<Column, Integer> hemisphereColumns = new EnumMap<>(Column.class);
  private final Map<Column, Sentinels> sentinels = new EnumMap<>(Column.class);

  public Cells(Table table) {
    this(table, Optional.empty());
  }

  Cells(Table table, Optional<PointKind> kind) {
    this.table = table;
    header = new Header(table, kind);
    header.requireNoRivals();
    notation = new Notation(table);
    units = IntStream.range(0, table.names().size()).mapToObj(header::unit).toList();
    for (Column column : Column.values()) {
      columns.put(column, header.columns(column));
    }
    for (int k = 0; k < table.width(); k++) {
      int index = k;
      for (Column axis : List.of(Column.LON, Column.LAT)) {
        if (header.meaning(k).isEmpty()
            && table.column(index).stream()
                .allMatch(cell -> cell.length() == 1 && hemispheres(axis).contains(cell))) {
          hemisphereColumns.put(axis, k);
        }
      }
    }
  }

  static boolean isEmpty(String cell) {
    if (!cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1))) {
      return false;
    }
    String text = cell.toLowerCase(Locale.ROOT);
    return EMPTY.contains(text) || MISSING.matcher(text).matches();
  }

  private static String hemispheres(Column axis) {
    return axis == Column.LAT ? "NS" : "EW";
  }

  public Header header() {
    return header;
  }

  private List<Integer> indices(Column column) {
    return columns.getOrDefault(column, List.of());
  }

  /** Empty if there is no such column. */
  public String text(Table.Row row, Column column) {
    return indices(column).isEmpty() ? "" : row.cells()[indices(column).get(0)];
  }

  /** NaN if the cell is empty or there is no such column. */
  public double number(Table.Row row, Column column) {
    if (indices(column).isEmpty()) {
      return Double.NaN;
    }
    if (column == Column.LON || column == Column.LAT) {
      return angle(row, column);
    }
    int index = indices(column).get(0);
    return written(row, index)
        * factors.computeIfAbsent(column, absent -> factor(index, column.unit()));
  }

  /**
   * As {@link #number}, within limits; the remedy ends the error's message. A sentinel such as 9999
   * is empty.
   */
  public double number(Table.Row row, Column column, double least, double most, String remedy) {
    double value = number(row, column);
    boolean beyond = value < least || value > most;
    if (!Double.isNaN(value)
        && column != Column.LON
        && column != Column.LAT
        && sentinels
            .computeIfAbsent(column, absent -> new Sentinels(table, indices(column).get(0), column))
            .takes(text(row, column), beyond)) {
      return Double.NaN;
    }
    if (beyond) {
      throw UndulaException.of(
          "%s: %s %s is outside %s to %s. %s",
          row.label(),
          Text.label(column),
          Text.quote(text(row, column)),
          Text.number(least, 7),
          Text.number(most, 7),
          remedy);
    }
    return value;
  }

  /** A sigma has the unit of its value, unless its header names another. */
  double sigma(Table.Row row, Column of) {
    double sigma =
        number(row, Column.SIGMA, 0, 1e5, "Give a standard deviation in the value's own unit.");
    if (Double.isNaN(sigma)) {
      return sigma;
    }
    int index = indices(Column.SIGMA).get(0);
    return sigma
        * factor(
            units.get(index).isPresent() || indices(of).isEmpty() ? index : indices(of).get(0),
            of.unit());
  }

  private double factor(int index, Optional<Unit> wanted) {
    double factor =
        wanted.flatMap(target -> units.get(index).map(unit -> unit.factorTo(target))).orElse(1.0);
    if (Double.isNaN(factor)) {
      throw UndulaException.of(
          "the column %s has a unit that does not fit it. Give it in a unit like the %s, or rename"
              + " it.",
          Text.quote(table.names().get(index)), Text.label(wanted.orElseThrow()));
    }
    return factor;
  }

  /** A cell's number as it is written; NaN if it is empty. */
  public double written(Table.Row row, int index) {
    String cell = row.cells()[index];
    double value = Numbers.parseLoosely(cell);
    if (Double.isNaN(value) && !isEmpty(cell)) {
      return Numbers.require(cell, where(row, index));
    }
    if (notation.isDoubtful(cell, index)) {
      throw UndulaException.of(
          "%s: in %s the mark could stand for decimals or for thousands, as the file has both"
              + " points and commas. Use one decimal mark, and none for thousands.",
          where(row, index), Text.quote(cell));
    }
    return value;
  }

  private String where(Table.Row row, int index) {
    return row.label()
        + ", column "
        + header.meaning(index).map(Text::label).orElse(Text.quote(table.names().get(index)));
  }

  private double angle(Table.Row row, Column axis) {
    double size = 0;
    boolean negative = false;
    for (int index : indices(axis)) {
      String cell = row.cells()[index];
      double part = Angles.degrees(cell, hemispheres(axis));
      if (Double.isNaN(part) && !isEmpty(cell)) {
        throw UndulaException.of(
            "%s: %s is not a number or an angle of that kind. %s",
            where(row, index),
            Text.quote(cell),
            Double.isNaN(Angles.degrees(cell, "NSEW"))
                ? "Write it as 45.5 or 45°30'00\"."
                : "Latitude and longitude seem to be swapped: check the header.");
      }
      if (units.get(index).equals(Optional.of(Unit.SEXAGESIMAL))
          && !Double.isNaN(Numbers.parseLoosely(cell))) {
        throw UndulaException.of(
            "%s: %s does not show its minutes and seconds. Write it as 45°30'00\", or give decimal"
                + " degrees.",
            where(row, index), Text.quote(cell));
      }
      // The sign of -0 degrees holds for the minutes beside it.
      negative |= Math.copySign(1, part) < 0;
      size += Math.abs(part) * factor(index, axis.unit());
    }
    Integer letters = hemisphereColumns.get(axis);
    return negative || (letters != null && hemispheres(axis).endsWith(row.cells()[letters]))
        ? -size
        : size;
  }

  /** Whether a coordinate's cell is empty. A place that could not be projected does not count. */
  boolean lacksPlace(Table.Row row) {
    if (!isEmpty(text(row, Column.LON)) && !isEmpty(text(row, Column.LAT))) {
      return false;
    }
    // The other cell must still be readable.
    number(row, Column.LON);
    number(row, Column.LAT);
    return !text(row, Column.LON).equals("NaN")
        || isEmpty(text(row, Column.EASTING))
        || isEmpty(text(row, Column.NORTHING));
  }

  /** The longitude and latitude of a row, at height zero. */
  public Position place(Table.Row row) {
    double longitude =
        number(row, Column.LON, -360, 360, "Give degrees, or name projected columns x and y.");
    double latitude =
        number(
            row,
            Column.LAT,
            -90,
            90,
            Math.abs(longitude) <= 90
                ? "Latitude and longitude seem to be swapped: check the header."
                : "Give degrees.");
    if (Double.isNaN(longitude + latitude)) {
      // If the place was to come from x and y, their fault says more.
      number(row, Column.EASTING);
      number(row, Column.NORTHING);
      throw UndulaException.of(
          "%s has no longitude or no latitude. Fill it in, or remove the row.", row.label());
    }
    return Position.ofDegrees(longitude, latitude, 0);
  }

  /** The names of the columns that give hemispheres, in quotes. */
  List<String> hemisphereNames() {
    return hemisphereColumns.values().stream().map(k -> Text.quote(table.names().get(k))).toList();
  }

  /** Letters that do not follow their coordinate may be some other code, such as a status. */
  private Optional<String> hemisphereNote(Column axis) {
    int letters = Objects.requireNonNull(hemisphereColumns.get(axis));
    return indices(axis).isEmpty() || indices(axis).contains(letters - 1)
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%s was read as the hemisphere of %s. If it is something else, name it skip.",
                Text.quote(table.names().get(letters)), Text.label(axis)));
  }

  /** What was assumed in reading the cells so far. */
  public List<String> notes() {
    return Stream.of(
            table.notes().stream(),
            header.note().stream(),
            hemisphereColumns.keySet().stream().flatMap(axis -> hemisphereNote(axis).stream()),
            sentinels.values().stream().flatMap(each -> each.note().stream()))
        .flatMap(notes -> notes)
        .toList();
  }
}
