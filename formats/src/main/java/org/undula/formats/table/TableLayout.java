package org.undula.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Finds the title, the header, the units and the data among the rows of a file or a sheet. */
final class TableLayout {
  private static final int LONGEST_TITLE = 60;
  static final int MOST_COLUMNS = 1000;

  /** In words. */
  private static final int LONGEST_NAME = 4;

  private static final Pattern CRS = Pattern.compile("(?i)epsg:? ?(\\d{4,6})");
  private static final Pattern OTHER_ANOMALY = Pattern.compile("(?i)bougu?er|isostati");
  private static final Pattern FREE_AIR = Pattern.compile("(?i)free.?air|\\bfaa\\b");

  private TableLayout() {}

  static Table arrange(List<Table.Row> all, List<String[]> comments) {
    return arrange(all, comments, false);
  }

  /**
   * The last comment is the header if the file has no other, as NumPy writes it.
   *
   * @param geosoft whether it is so whatever its names, and no row is a title
   */
  static Table arrange(List<Table.Row> all, List<String[]> comments, boolean geosoft) {
    boolean dataOnly =
        geosoft
            && all.stream()
                .limit(LONGEST_TITLE)
                .noneMatch(row -> knownNames(row.cells()) > 1 || namesPlace(row.cells()));
    int header = dataOnly ? -1 : headerRow(all);
    int start = header >= 0 ? header + 1 : dataOnly ? 0 : firstData(all);
    List<String> notes = new ArrayList<>();
    int titles = header >= 0 ? header : start;
    if (titles > 0) {
      notes.add(
          Text.format(
              "%s%s was taken as a title: %s.",
              titles > 1 ? "everything to " : "",
              all.get(titles - 1).label(),
              Text.quote(String.join(" ", all.get(0).cells()).strip())));
    }
    String[] names = header >= 0 ? all.get(header).cells() : new String[0];
    if (header >= 0 && start < all.size() && isUnits(all.get(start).cells(), names.length)) {
      names = withUnits(names, all.get(start++).cells());
    }
    PackedRows below = PackedRows.of(all).from(start);
    PackedRows rows = header >= 0 ? without(all.get(header).cells(), below) : below;
    if (rows.size() < below.size()) {
      notes.add("the header stands again further down, and was passed over there.");
    }
    if (rows.isEmpty()) {
      throw UndulaException.of("the file has no rows of data. Give one with a row for each point.");
    }

    String[] chosen =
        header >= 0 ? names : amongComments(comments, rows.get(0).cells().length, geosoft);
    List<String> remarks =
        Stream.concat(comments.stream(), all.subList(0, start).stream().map(Table.Row::cells))
            .map(cells -> String.join(" ", cells))
            .toList();
    if (mayBeBouguer(chosen, remarks)) {
      notes.add(
          "its title or comments speak of Bouguer or isostatic anomalies. Only free-air anomalies"
              + " will do: check that these are.");
    }
    return squared(
        new Table(List.of(chosen), List.of(), notes, crs(remarks.stream())),
        rows,
        header >= 0 ? all.get(header).label() : rows.get(0).label());
  }

  /** Only the rows that start as the header does are made whole. */
  private static PackedRows without(String[] header, PackedRows rows) {
    List<String> firsts = rows.column(0);
    IntPredicate repeats =
        i -> firsts.get(i).equals(header[0]) && Arrays.equals(rows.get(i).cells(), header);
    if (IntStream.range(0, rows.size()).noneMatch(repeats)) {
      return rows;
    }
    PackedRows others = new PackedRows();
    IntStream.range(0, rows.size())
        .filter(repeats.negate())
        .forEach(i -> others.append(rows.get(i)));
    return others;
  }

  /** Whether the remarks name another kind of anomaly, and no column's name says which it is. */
  private static boolean mayBeBouguer(String[] names, List<String> remarks) {
    return remarks.stream().anyMatch(OTHER_ANOMALY.asPredicate())
        && remarks.stream().noneMatch(FREE_AIR.asPredicate())
        && (names.length == 0
            || new Header(Arrays.stream(names).limit(MOST_COLUMNS).toList()).hasPlainAnomaly());
  }

  /** The EPSG code that the lines name, if they name just one. */
  static Optional<String> crs(Stream<String> lines) {
    Set<String> systems =
        lines
            .flatMap(line -> CRS.matcher(line).results())
            .map(code -> "EPSG:" + code.group(1))
            .collect(Collectors.toSet());
    return systems.stream().filter(only -> systems.size() == 1).findFirst();
  }

  private static String[] amongComments(List<String[]> comments, int width, boolean geosoft) {
    List<String[]> fitting =
        comments.stream()
            .map(cells -> joined(cells, width))
            .filter(cells -> cells.length == width && width <= MOST_COLUMNS)
            .toList();
    Optional<String[]> names =
        last(fitting, cells -> knownNames(cells) > 1)
            .or(() -> last(fitting, cells -> namesPlace(cells) && (geosoft || explainsAll(cells))))
            .or(() -> last(fitting, cells -> geosoft && isRuledOff(cells, comments)));
    return names
        .map(
            found ->
                last(fitting, cells -> geosoft && isUnits(cells, width) && !isRule(cells))
                    .map(units -> withUnits(found, units))
                    .orElse(found))
        .orElse(new String[0]);
  }

  private static Optional<String[]> last(List<String[]> lines, Predicate<String[]> test) {
    return lines.stream().filter(test).reduce((first, last) -> last);
  }

  private static boolean isRule(String[] cells) {
    return cells.length > 0 && Arrays.stream(cells).allMatch(cell -> cell.matches("[-=]++"));
  }

  /** Geosoft underlines the names of its channels. */
  private static boolean isRuledOff(String[] cells, List<String[]> comments) {
    return !isRule(cells)
        && comments.contains(cells)
        && comments.stream()
            .skip(comments.indexOf(cells) + 1L)
            .limit(2)
            .anyMatch(TableLayout::isRule);
  }

  /** A comment that only mentions latitude and longitude is no header. */
  private static boolean explainsAll(String[] cells) {
    return Arrays.stream(cells).allMatch(TableLayout::hasMeaning)
        || Arrays.stream(cells).anyMatch(cell -> Wording.of(cell).isOtherAnomaly());
  }

  static boolean hasMeaning(String cell) {
    return ColumnName.of(cell).isKnown() || Wording.of(cell).meaning().isPresent();
  }

  /** Whether the cells name both coordinates, in any words. */
  static boolean namesPlace(String[] cells) {
    if (cells.length > MOST_COLUMNS || 2 * TableReader.numbers(cells) >= cells.length) {
      return false;
    }
    Header header = new Header(List.of(cells));
    return header.isPlanar()
        || header.hasAll(List.of(Column.LON, Column.LAT))
        || (header.offers(Column.LON) && header.offers(Column.LAT));
  }

  /** Where a header has more words than the rows have cells, joins those such as "Geoid height". */
  static String[] joined(String[] words, int width) {
    List<String> names = new ArrayList<>(Arrays.asList(words));
    if (words.length <= width
        || words.length > MOST_COLUMNS
        || names.stream().anyMatch(name -> name.isEmpty() || name.contains(" "))) {
      return words;
    }
    for (int k = 0; k < names.size(); k++) {
      for (int count = Math.min(LONGEST_NAME, names.size() - k); count > 1; count--) {
        List<String> parts = names.subList(k, k + count);
        String name = String.join(" ", parts);
        if (isOneName(parts)) {
          parts.clear();
          names.add(k, name);
          break;
        }
      }
    }
    return names.size() == width ? names.toArray(String[]::new) : words;
  }

  /** In "Station Latitude" or "Latitude N", each word is more likely a column of its own. */
  private static boolean isOneName(List<String> words) {
    String name = String.join(" ", words);
    Wording wording = Wording.of(name);
    return hasMeaning(name)
        && words.stream().allMatch(word -> word.length() > 1)
        && (!wording.has(Sense.STATION) || wording.has(Sense.LABEL));
  }

  /** The same for the rows of text that spaces part, if one of the first is such a header. */
  static List<Table.Row> withNamesJoined(List<Table.Row> rows) {
    int usual = usualWidth(rows.stream().limit(TableReader.SAMPLE).map(Table.Row::cells).toList());
    Map<Integer, Table.Row> headers = new HashMap<>();
    int titles = Math.min(firstData(rows), LONGEST_TITLE);
    for (int i = 0; i < titles; i++) {
      String[] names = joined(rows.get(i).cells(), usual);
      if (names.length < rows.get(i).cells().length && namesPlace(names)) {
        headers.put(i, rows.get(i).withCells(names));
      }
    }
    return headers.isEmpty()
        ? rows
        : LazyList.of(rows.size(), i -> headers.getOrDefault(i, rows.get(i)));
  }

  private static String[] withUnits(String[] names, String[] units) {
    return IntStream.range(0, names.length)
        .mapToObj(k -> k < units.length ? withUnit(names[k], units[k]) : names[k])
        .toArray(String[]::new);
  }

  /** A unit is not written twice, or m and m would make mm. */
  private static String withUnit(String name, String cell) {
    Optional<Unit> below = unitOf(cell);
    Optional<Unit> own = ColumnName.of(name).unit();
    if (below.isPresent() && own.isPresent() && own.get().factorTo(below.get()) != 1) {
      throw UndulaException.of(
          "the column %s has the unit %s under its name. Keep the right one of the two.",
          Text.quote(name), Text.quote(cell));
    }
    return below.isPresent() && own.isEmpty() ? name + " " + cell : name;
  }

  /**
   * The row above the data that names most columns; else an unknown one of their width; else -1.
   */
  static int headerRow(List<Table.Row> all) {
    int data = firstData(all);
    int best = -1;
    long most = 1;
    for (int i = 0; i < Math.min(all.size(), LONGEST_TITLE); i++) {
      String[] cells = all.get(i).cells();
      // Rows of numbers above a header are a title only if they are unlike the data.
      if ((i > data && best >= 0) || i > data + 1) {
        break;
      }
      long known = knownNames(cells);
      if (known > most && 2 * TableReader.numbers(cells) < cells.length) {
        best = i;
        most = known;
      }
    }
    for (int i = Math.min(data, LONGEST_TITLE) - 1; best < 0 && i >= 0 && data < all.size(); i--) {
      String[] cells = all.get(i).cells();
      int width = all.get(data).cells().length;
      // Only its units may stand between such a header and the data.
      if (cells.length == width && namesPlace(cells)) {
        best = i;
      } else if (!isUnits(cells, width)) {
        break;
      }
    }
    boolean unknown =
        best < 0
            && data > 0
            && TableReader.numbers(all.get(data - 1).cells()) == 0
            && (data == all.size()
                || filled(all.get(data - 1).cells())
                    > Math.max(1, filled(all.get(data).cells()) / 2))
            && (data == all.size()
                || all.get(data - 1).cells().length == all.get(data).cells().length);
    return unknown ? data - 1 : best;
  }

  /** Any row that is mostly numbers counts, so that a faulty first row is not taken for a title. */
  static int firstData(List<Table.Row> all) {
    int usual = usualWidth(all.stream().limit(5L * LONGEST_TITLE).map(Table.Row::cells).toList());
    return IntStream.range(0, all.size())
        .filter(
            i -> {
              String[] cells = all.get(i).cells();
              long numbers = TableReader.numbers(cells);
              return numbers > 1 && (cells.length == usual || 2 * numbers > filled(cells));
            })
        .findFirst()
        .orElse(Math.min(all.size(), 1));
  }

  static int usualWidth(List<String[]> rows) {
    return rows.stream()
        .filter(cells -> TableReader.numbers(cells) > 0)
        .collect(Collectors.groupingBy(cells -> cells.length, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  static long knownNames(String[] cells) {
    return Arrays.stream(cells)
        .limit(MOST_COLUMNS)
        .filter(
            cell ->
                !cell.isEmpty()
                    && Character.isLetter(cell.charAt(0))
                    && ColumnName.of(cell).marksHeader())
        .count();
  }

  private static long filled(String[] cells) {
    return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
  }

  private static Optional<Unit> unitOf(String cell) {
    return Unit.named(cell.replaceAll("[()\\[\\]]", ""));
  }

  private static boolean isUnits(String[] cells, int width) {
    return cells.length <= width
        && Arrays.stream(cells)
            .allMatch(cell -> cell.matches("[-=\\[\\]()]*") || unitOf(cell).isPresent());
  }

  /** Without the spaces, of any kind, and the marks that pasting leaves round a cell. */
  static String trimmed(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /**
   * Gives a table its rows, which must have one width, less the columns with neither name nor
   * content.
   */
  private static Table squared(Table table, PackedRows rows, String first) {
    int width = table.hasHeader() ? table.width() : rows.get(0).cells().length;
    if (width > MOST_COLUMNS) {
      throw UndulaException.of(
          "%s has over %d columns. Give a row for each point.", first, MOST_COLUMNS);
    }
    BitSet used = new BitSet();
    IntStream.range(0, table.names().size())
        .filter(k -> !table.names().get(k).isEmpty())
        .forEach(used::set);
    for (int i = 0; i < rows.size() && used.cardinality() < width; i++) {
      Table.Row row = rows.get(i);
      for (int k = 0; k < Math.min(width, row.cells().length); k++) {
        if (!row.cells()[k].isEmpty()) {
          used.set(k);
        }
      }
    }
    int[] kept = used.stream().toArray();
    UnaryOperator<String[]> cut =
        cells ->
            cells.length == kept.length
                ? cells
                : Arrays.stream(kept).mapToObj(k -> cells[k]).toArray(String[]::new);
    boolean asGiven = rows.allHave(kept.length);
    for (int i = 0; !asGiven && i < rows.size(); i++) {
      Table.Row row = rows.get(i);
      String[] cells = row.cells();
      if (cells.length < used.length()
          || (cells.length > width
              && Arrays.stream(cells).skip(width).anyMatch(cell -> !cell.isEmpty()))) {
        throw UndulaException.of(
            "%s has %d column%s, but %s has %d. Give every row the same columns, use decimal commas"
                + " only between semicolons, and start comments with #.",
            row.label(), cells.length, cells.length == 1 ? "" : "s", first, width);
      }
    }
    return new Table(
        table.hasHeader() ? List.of(cut.apply(table.names().toArray(String[]::new))) : List.of(),
        asGiven ? rows : LazyList.mapped(rows, row -> row.withCells(cut.apply(row.cells()))),
        table.notes(),
        table.crs());
  }
}
