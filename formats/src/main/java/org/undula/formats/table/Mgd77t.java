package org.undula.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.formats.Numbers;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/**
 * Reads NOAA NCEI's marine tracklines in MGD77T. Tabs part the fields, and a record ends with its
 * last field that has a value.
 */
final class Mgd77t {
  private static final String NAME = "MGD77T";

  private static final List<String> FIELDS =
      List.of(
          Numbers.words(
              "SURVEY_ID TIMEZONE DATE TIME LAT LON POS_TYPE NAV_QUALCO BAT_TTIME CORR_DEPTH"
                  + " BAT_CPCO BAT_TYPCO BAT_QUALCO MAG_TOT MAG_TOT2 MAG_RES MAG_RESSEN MAG_DICORR"
                  + " MAG_SDEPTH MAG_QUALCO GRA_OBS EOTVOS FREEAIR GRA_QUALCO LINEID POINTID"));

  /** The survey, the time zone, the date, the time, the position and its type. */
  private static final Pattern RECORD =
      Pattern.compile(
          "[^\t]{1,20}\t(?:[-+]?\\d{1,2}(?:\\.\\d++)?)?\t(?:19|20)\\d\\d[01]\\d[0-3]\\d\t[\\d.]*+"
              + "(?:\t-?[\\d.]++){2}(?:\t\\d?(?:\t.*+)?)?");

  /** The two lines that describe the cruise, which may stand above the data. */
  private static final Pattern CRUISE = Pattern.compile("[^\t]*+\t(?:FORMAT_77|MGD77T?)(?:\t.*+)?");

  private Mgd77t() {}

  /** Takes the first lines that are not blank. */
  static boolean recognises(List<String> sample) {
    return CRUISE.matcher(sample.get(0)).matches()
        || isHeader(sample.get(0))
        || sample.stream().allMatch(line -> RECORD.matcher(line).matches());
  }

  private static boolean isHeader(String line) {
    List<String> names =
        List.of(line.strip().toUpperCase(Locale.ROOT).split("\t", FIELDS.size() + 1));
    return names.get(0).equals(FIELDS.get(0))
        && names.containsAll(List.of("LAT", "LON"))
        && FIELDS.containsAll(names);
  }

  static Table read(List<String> sample, Stream<String> lines) {
    List<String> names =
        sample.stream()
            .limit(3)
            .filter(Mgd77t::isHeader)
            .findFirst()
            .map(line -> List.of(line.strip().split("\t", -1)))
            .orElse(FIELDS);
    String head = String.join("\t", names);
    List<Table.Row> rows =
        LazyList.mapped(
            TableReader.rows(
                lines,
                line ->
                    line.strip().equals(head) || CRUISE.matcher(line).matches()
                        ? new String[0]
                        : line.stripTrailing().split("\t", -1)),
            row -> padded(row, names.size()));
    if (rows.isEmpty()) {
      throw UndulaException.of(
          "this is the header of an MGD77T cruise, with no data. Give its .m77t file.");
    }

    Table table = new Table(names, rows, List.of(), Optional.empty(), NAME);
    return withQuality(withValue(table)).withColumn("height", row -> "0");
  }

  private static Table.Row padded(Table.Row row, int width) {
    if (row.cells().length > width) {
      throw UndulaException.of(
          "%s has %d fields, but this MGD77T file has %d. Mend that line.",
          row.label(), row.cells().length, width);
    }
    String[] cells = new String[width];
    Arrays.setAll(cells, k -> k < row.cells().length ? row.cells()[k].strip() : "");
    return row.withCells(cells);
  }

  private static Stream<String> cells(Table table, String field) {
    int index =
        table.names().stream().map(name -> name.toUpperCase(Locale.ROOT)).toList().indexOf(field);
    return index < 0 ? Stream.empty() : table.column(index).stream();
  }

  /** Observed gravity, which has its Eötvös correction, serves a cruise that has no anomalies. */
  private static Table withValue(Table table) {
    return cells(table, "FREEAIR").allMatch(String::isEmpty)
        ? table.withNames(
            table.names().stream()
                .map(name -> name.equalsIgnoreCase("FREEAIR") ? "skip" : name)
                .toList())
        : table;
  }

  /** Codes 4 to 6 mean bad, or suspected to be. */
  private static Table withQuality(Table table) {
    long bad = cells(table, "GRA_QUALCO").filter(code -> code.matches("[456]")).count();
    return bad == 0
        ? table
        : table.withNote(
            Text.format(
                "GRA_QUALCO marks the gravity of %d {row|rows} as bad or suspect. {It was kept:"
                    + " remove it if it is|They were kept: remove them if they are}.",
                bad));
  }

  /** A user names the file's own columns, and need not know of the height that is added. */
  static List<String> withShipsHeight(Table table, List<String> names) {
    List<String> all = new ArrayList<>(names);
    if (table.layout().equals(NAME) && names.size() == table.width() - 1) {
      all.add(new Header(names).hasAny(Header.HEIGHTS) ? "skip" : "height");
    }
    return all;
  }
}
