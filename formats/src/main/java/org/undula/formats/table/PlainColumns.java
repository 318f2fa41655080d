package org.undula.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.UndulaException;
import org.undula.geodesy.reduction.Measure;

/** Names the columns of a table that has no header, or asks for them when it would be a guess. */
public final class PlainColumns {
  private static final Pattern DATE =
      Pattern.compile("\\d{4}[-/]\\d\\d[-/]\\d\\d(?:[T ][\\d:.]*+Z?)?");

  /** GRAV-D's block and line, as in CN03507. */
  private static final Pattern FLIGHT = Pattern.compile("[A-Z]{2}\\d\\d[-_]?\\w{3,5}");

  private static final int IDS_COMPARED = 1_000_000;

  private final Table table;
  private final List<String> names;

  private PlainColumns(Table table) {
    this.table = table;
    names = new ArrayList<>(Collections.nCopies(table.width(), "skip"));
  }

  /**
   * Knows two coordinates, perhaps a height, and the values; the same with an id in front and the
   * height present, as in a GRAVSOFT point list; and NGS's two layouts. Dates are passed over.
   *
   * @param area tells which places lie in or near the area, if there is one
   */
  public static Table named(Table table, PointKind kind, Optional<Predicate<Position>> area) {
    return new PlainColumns(table).named(kind, area);
  }

  private Table named(PointKind kind, Optional<Predicate<Position>> area) {
    if (kind == PointKind.GRAVITY && isAirborne()) {
      return table
          .withNames(List.of("line", "skip", "lat", "lon", "ellipsoidal_height", "gravity"))
          .withLayout("NGS GRAV-D");
    }
    if (kind == PointKind.GRAVITY && isNgsLand()) {
      names.set(2, "height");
      names.set(3, "gravity");
      return placed(0, 1, area).withLayout("NGS land gravity");
    }
    List<Integer> used =
        IntStream.range(0, table.width()).filter(k -> !all(k, DATE)).boxed().toList();
    int count = kind == PointKind.DEFLECTIONS ? 2 : 1;
    int others = used.size() - count;
    if (others < 2 || others > 4 || (others > 2 && isNumbered(used.get(0)) != (others == 4))) {
      throw unknownLayout(kind);
    }
    int last = used.get(used.size() - 1);
    List<String> values = values(kind, last);
    IntStream.range(0, count).forEach(k -> names.set(used.get(others + k), values.get(k)));
    int first = others == 4 ? 1 : 0;
    if (others == 4) {
      names.set(used.get(0), "id");
    }
    if (others > 2) {
      names.set(used.get(first + 2), "height");
    }
    Table named = placed(used.get(first), used.get(first + 1), area);
    if (others > 2
        && values.contains("anomaly")
        && table.numbers(last).noneMatch(x -> x <= 0)
        && table.numbers(used.get(first + 2)).anyMatch(x -> x < 0)) {
      String text = String.join(",", named.names());
      throw UndulaException.of(
          "the file has no header, and its last two columns could be height and anomaly, or"
              + " anomaly and sigma. Give %#s as \"%s\", or as \"%s\".",
          Option.COLUMNS, text, text.replace("anomaly", "sigma").replace("height", "anomaly"));
    }
    return named;
  }

  private boolean all(int column, Pattern form) {
    return table.column(column).stream().allMatch(cell -> form.matcher(cell).matches());
  }

  private boolean holdsGravity(int column) {
    return Measure.GRAVITY.admits(ColumnValues.of(table, column).median());
  }

  /** Line, time, latitude, longitude, height above the ellipsoid, gravity. */
  private boolean isAirborne() {
    return table.width() == 6
        && all(0, FLIGHT)
        && holdsGravity(5)
        && Math.abs(ColumnValues.of(table, 2).median()) <= 90
        && Math.abs(ColumnValues.of(table, 3).median()) <= 360
        && table.numbers(1).anyMatch(time -> time > 360);
  }

  /** Latitude, longitude, height above sea level, gravity, and two codes. */
  private boolean isNgsLand() {
    return table.width() == 6
        && holdsGravity(3)
        && !ColumnValues.of(table, 0).isWhole()
        && ColumnValues.of(table, 4).isWhole()
        && ColumnValues.of(table, 5).isWhole();
  }

  private boolean isNumbered(int column) {
    return table.numbers(column).allMatch(x -> x == Math.rint(x) || Double.isNaN(x))
        && table.column(column).stream().limit(IDS_COMPARED).distinct().count()
            == Math.min(IDS_COMPARED, table.rows().size());
  }

  private List<String> values(PointKind kind, int last) {
    return switch (kind) {
      case DEFLECTIONS -> List.of("xi", "eta");
      case BENCHMARKS -> List.of("separation");
      case GRADIENTS -> List.of("tzz");
      case ALTIMETRY -> List.of("ssh");
      case GRAVITY ->
          List.of(table.numbers(last).anyMatch(Measure.GRAVITY::admits) ? "gravity" : "anomaly");
    };
  }

  /** Proposes the first two columns of degrees, then a height and the values. */
  private UndulaException unknownLayout(PointKind kind) {
    String fault =
        "the file has no header, and its %d {column fits|columns fit} no known layout."
            + (table.width() > 6
                ? " An ASEG-GDF2 .dat file must come in one zip with its .dfn."
                : "");
    List<Integer> numeric =
        IntStream.range(0, Math.min(table.width(), 40))
            .filter(k -> ColumnValues.of(table, k).isNumeric())
            .boxed()
            .dropWhile(k -> !holdsDegrees(k))
            .toList();
    int count = kind == PointKind.DEFLECTIONS ? 2 : 1;
    if (numeric.size() < 2 + count || !holdsDegrees(numeric.get(1))) {
      return UndulaException.of(
          fault + " Add a header line, or name each column in %#s, with skip for one to leave out.",
          table.width(),
          Option.COLUMNS);
    }
    List<Integer> rest = numeric.subList(2, numeric.size());
    Optional<Integer> observed =
        rest.stream().filter(k -> kind == PointKind.GRAVITY && isGravityInAnyUnit(k)).findFirst();
    int height = rest.size() > count ? 1 : 0;
    if (height > 0) {
      names.set(rest.get(0), "height");
    }
    if (observed.isPresent() && rest.indexOf(observed.get()) == 1) {
      Optional<Unit> unit = ColumnValues.of(table, observed.get()).gravityUnit();
      names.set(observed.get(), "gravity" + unit.map(u -> " [" + u.symbol() + "]").orElse(""));
    } else if (rest.size() > count + 1 || observed.isPresent()) {
      // Nothing tells a height or a free-air anomaly from the other numbers.
      rest.forEach(k -> names.set(k, "NAME"));
    } else {
      List<String> values = values(kind, rest.get(rest.size() - 1));
      IntStream.range(0, count).forEach(k -> names.set(rest.get(height + k), values.get(k)));
    }
    boolean latitudeFirst = fitsLatitude(numeric.get(0));
    return UndulaException.of(
        fault
            + (names.contains("NAME")
                ? " Put a meaning, or skip, for each NAME, and give %#s as \"%s\"."
                : " Check that this is what they hold, and give %#s as \"%s\"."),
        table.width(),
        Option.COLUMNS,
        String.join(",", withPlace(numeric.get(0), numeric.get(1), latitudeFirst)));
  }

  private boolean isGravityInAnyUnit(int column) {
    return holdsGravity(column)
        || ColumnValues.of(table, column)
            .gravityUnit()
            .filter(unit -> unit != Unit.GAL)
            .isPresent();
  }

  private boolean holdsDegrees(int column) {
    ColumnValues values = ColumnValues.of(table, column);
    return Math.abs(values.median()) <= 360 && !values.isWhole();
  }

  /** One mistyped row must not turn the whole file round. */
  private boolean fitsLatitude(int column) {
    return table.numbers(column).filter(x -> Math.abs(x) > 90).count() <= table.rows().size() / 100;
  }

  private List<String> withPlace(int first, int second, boolean latitudeFirst) {
    List<String> all = new ArrayList<>(names);
    all.set(first, latitudeFirst ? "lat" : "lon");
    all.set(second, latitudeFirst ? "lon" : "lat");
    return all;
  }

  private Table placed(int first, int second, Optional<Predicate<Position>> area) {
    return table.withNames(withPlace(first, second, latitudeFirst(first, second, area)));
  }

  private boolean latitudeFirst(int first, int second, Optional<Predicate<Position>> area) {
    String asGiven = String.join(",", withPlace(first, second, true));
    String turned = String.join(",", withPlace(first, second, false));
    boolean firstFits = fitsLatitude(first);
    if (firstFits != fitsLatitude(second)) {
      return firstFits;
    }
    if (!firstFits) {
      throw UndulaException.of(
          "neither of the first two columns holds latitudes. If they are projected, give %#s, and"
              + " %#s as \"%s\", or with the first two exchanged.",
          Option.TABLE_CRS,
          Option.COLUMNS,
          turned.replace("lon", "easting").replace("lat", "northing"));
    }
    String remedy = " %#s as \"%s\" if latitude is first, and else as \"%s\".";
    if (area.isEmpty()) {
      throw UndulaException.of(
          "the file has no header, and latitude could be its first column or its second. Give an"
              + " area, which decides it. Or give"
              + remedy,
          Option.COLUMNS,
          asGiven,
          turned);
    }

    boolean latitudeFirst = reaches(second, first, area.get());
    if (latitudeFirst == reaches(first, second, area.get())) {
      throw latitudeFirst
          ? UndulaException.of(
              "the file has no header, and its points reach the area with latitude first and with"
                  + " longitude first. Give"
                  + remedy,
              Option.COLUMNS,
              asGiven,
              turned)
          : UndulaException.of(
              "there are no data in the area, whether latitude or longitude comes first. Check the"
                  + " area and its CRS.");
    }
    return latitudeFirst;
  }

  private boolean reaches(int longitudes, int latitudes, Predicate<Position> area) {
    return table.rows().stream()
        .anyMatch(
            row -> {
              double longitude = Table.anyNumber(row.cells()[longitudes]);
              double latitude = Table.anyNumber(row.cells()[latitudes]);
              return Math.abs(latitude) <= 90
                  && Double.isFinite(longitude)
                  && area.test(Position.ofDegrees(longitude, latitude, 0));
            });
  }
}
