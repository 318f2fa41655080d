package org.undula.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undula.formats.Numbers;
import org.undula.geodesy.Text;

/** What a survey's header must have, and what in it is open to doubt. */
final class HeaderChecks {
  private HeaderChecks() {}

  static void require(Table table, Header header, PointKind kind) {
    header.require(List.of(Column.LON));
    header.require(List.of(Column.LAT));
    List<Column> values = kind.measures().stream().map(ValueColumns::of).toList();
    boolean bothHeights = kind == PointKind.BENCHMARKS && header.hasAll(Header.HEIGHTS);
    if (!bothHeights && !(kind == PointKind.GRAVITY && header.has(Column.RESIDUAL))) {
      Optional<Column> contested = contestedHeight(header, kind);
      // With nothing known by its words, the table is read without such heights, and a warning.
      if (contested.isPresent()
          && (!header.hasAny(values)
              || header.isWorded(Column.LAT)
              || values.stream().anyMatch(header::isWorded))) {
        throw header.competition(contested.get());
      }
      header.require(values);
    }
    if (kind == PointKind.GRAVITY) {
      requireMilligals(table, header);
    }
  }

  private static Optional<Column> contestedHeight(Header header, PointKind kind) {
    return Header.HEIGHTS.stream()
        .filter(height -> !header.rivals(height).isEmpty())
        .filter(height -> kind == PointKind.BENCHMARKS || !header.has(Column.HEIGHT))
        .findFirst();
  }

  private static void requireMilligals(Table table, Header header) {
    boolean unlisted = header.isWorded(Column.ANOMALY) || table.layout().equals(AsegGdf.NAME);
    for (int index : header.columns(Column.ANOMALY)) {
      if (unlisted && header.unit(index).isEmpty() && hasGravityUnits(table, header)) {
        throw header
            .advice(List.of(Column.ANOMALY))
            .refusal(
                Text.format(
                    "the column %s names no unit, and the gravity beside it is in um/s2, not in"
                        + " mGal.",
                    Text.quote(table.names().get(index))));
      }
    }
    for (int index : header.columns(Column.GRAVITY)) {
      Optional<Unit> unit = ColumnValues.of(table, index).gravityUnit();
      if (unit.isPresent() && header.unit(index).isEmpty()) {
        throw header
            .advice(List.of(Column.GRAVITY))
            .refusal(
                Text.format(
                    "the column %s names no unit, and is not in mGal: its values are gravity in"
                        + " %s.",
                    Text.quote(table.names().get(index)), unit.get().symbol()));
      }
    }
  }

  static List<String> warnings(Table table, Cells cells, PointKind kind) {
    Header header = cells.header();
    List<String> warnings = new ArrayList<>();
    List<String> unused = new ArrayList<>(header.unknown());
    unused.removeAll(cells.hemisphereNames());
    if (!kind.hasLines()) {
      header.columns(Column.LINE).forEach(k -> unused.add(Text.quote(table.names().get(k))));
    }
    if (!unused.isEmpty()) {
      warnings.add("these columns were not used: " + String.join(", ", unused) + ".");
    }
    contestedHeight(header, kind)
        .ifPresent(
            height ->
                warnings.add(
                    Text.format(
                        "several columns could be its %s, so none was read. To read one, name the"
                            + " columns as \"%s\".",
                        Text.label(height), header.advice(List.of(height)).text())));
    for (int index : header.columns(Column.ELLIPSOIDAL_HEIGHT)) {
      if (ColumnName.of(table.names().get(index)).name().equals("h")
          && !header.has(Column.HEIGHT)) {
        warnings.add(
            Text.format(
                "the column 'h' was read as height above the ellipsoid. If it is above sea level,"
                    + " name the columns as \"%s\".",
                header.advice(List.of()).with(Column.HEIGHT, index).text()));
      }
    }
    for (int index : header.columns(Column.HEIGHT)) {
      if (header.wording(index).frame() && !header.has(Column.ELLIPSOIDAL_HEIGHT)) {
        warnings.add(
            Text.format(
                "the column %s was read as height above sea level. If it is above the ellipsoid,"
                    + " name the columns as \"%s\".",
                Text.quote(table.names().get(index)),
                header.advice(List.of()).with(Column.ELLIPSOIDAL_HEIGHT, index).text()));
      }
    }
    if (kind != PointKind.BENCHMARKS && hasOneHeightTwice(table, header)) {
      warnings.add(
          "its heights above sea level and above the ellipsoid are the same in every row, and were"
              + " read as above sea level. If they are above the ellipsoid, name the other column"
              + " skip.");
    }
    if (kind == PointKind.GRAVITY) {
      anomalysUnit(table, header).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** As when a GIS exports a point's z beside the field that it came from. */
  private static boolean hasOneHeightTwice(Table table, Header header) {
    if (!header.hasAll(Header.HEIGHTS)) {
      return false;
    }
    List<String> levelled = table.column(header.columns(Column.HEIGHT).get(0));
    List<String> ellipsoidal = table.column(header.columns(Column.ELLIPSOIDAL_HEIGHT).get(0));
    IntToDoubleFunction difference =
        i ->
            Math.abs(
                Numbers.parseLoosely(levelled.get(i)) - Numbers.parseLoosely(ellipsoidal.get(i)));
    return IntStream.range(0, levelled.size())
            .mapToDouble(difference)
            .noneMatch(metres -> metres > 0.01)
        && IntStream.range(0, levelled.size()).mapToDouble(difference).anyMatch(Double::isFinite);
  }

  /** Whether observed gravity is in µm/s². */
  static boolean hasGravityUnits(Table table, Header header) {
    return IntStream.range(0, table.names().size())
        .filter(k -> header.wording(k).hintsAt(Column.GRAVITY))
        .mapToObj(k -> ColumnValues.of(table, k).gravityUnit())
        .anyMatch(Optional.of(Unit.MICROMETRE_PER_SECOND_SQUARED)::equals);
  }

  /** Australian surveys are in µm/s², ten to the mGal, and an anomaly's size does not show it. */
  private static Optional<String> anomalysUnit(Table table, Header header) {
    boolean likely = table.layout().equals(AsegGdf.NAME) || hasGravityUnits(table, header);
    return header.columns(Column.ANOMALY).stream()
        .filter(index -> likely && header.unit(index).isEmpty())
        .findFirst()
        .map(
            index ->
                Text.format(
                    "the column %s names no unit and was read as mGal, but such a file may be in"
                        + " um/s2. If so, name the columns as \"anomaly [um/s2]=%s\".",
                    Text.quote(table.names().get(index)),
                    ColumnChoice.reference(table.names(), index)));
  }
}
