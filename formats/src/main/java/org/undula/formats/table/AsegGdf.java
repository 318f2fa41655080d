package org.undula.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.formats.Limit;
import org.undula.formats.Numbers;
import org.undula.formats.TextFile;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Reads ASEG-GDF2: records in a .dat file, whose fields a .dfn file beside it defines. */
public final class AsegGdf {
  static final String NAME = "ASEG-GDF2";

  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?i)\\h*+DEFN\\h*+\\d*+\\h*+ST\\h*+=\\h*+REC(?:OR)?D\\h*+,\\h*+RT\\h*+=\\h*+(\\w*+)\\h*+;(.*+)");

  /** The types of record that hold no data. */
  private static final Set<String> OTHERS = Set.of("COMM", "PROJ", "TRNS");

  /** So many cells count as one point against the limit. */
  private static final double CELLS_PER_POINT = 25;

  private AsegGdf() {}

  /** Takes the files of an archive, by their names in lower case. */
  public static boolean isAmong(Map<String, byte[]> files) {
    return files.keySet().stream().anyMatch(name -> name.endsWith(".dfn"));
  }

  static boolean isDefinition(String line) {
    return DEFINITION.matcher(line).matches();
  }

  static UndulaException alone() {
    return UndulaException.of(
        "this is the .dfn file of ASEG-GDF2, which only defines the columns. Give it in one zip"
            + " with the .dat file of the same name.");
  }

  static UndulaException tooWide() {
    return UndulaException.of(
        "the .dfn file defines over %d columns. Export only the places, heights and gravity.",
        TableLayout.MOST_COLUMNS);
  }

  /** The archive must hold one survey. */
  public static Table read(Map<String, byte[]> files) {
    List<String> definitions =
        files.keySet().stream().filter(name -> name.endsWith(".dfn")).toList();
    if (definitions.size() != 1) {
      throw UndulaException.of(
          "the archive has %d .dfn files. Give one ASEG-GDF2 survey at a time.",
          definitions.size());
    }
    List<String> data = files.keySet().stream().filter(name -> name.endsWith(".dat")).toList();
    byte[] records =
        files.get(data.size() == 1 ? data.get(0) : definitions.get(0).replaceFirst("dfn$", "dat"));
    if (records == null) {
      throw alone();
    }
    return read(
        TextFile.decode(files.getOrDefault(definitions.get(0), new byte[0])),
        TextFile.decode(records));
  }

  static Table read(String definitions, String data) {
    Map<String, List<GdfField>> types = types(definitions);
    List<String> kinds = types.keySet().stream().filter(type -> !OTHERS.contains(type)).toList();
    if (kinds.size() != 1) {
      throw UndulaException.of(
          "the .dfn file defines %d kinds of data record. Export the survey with just one.",
          kinds.size());
    }
    List<GdfField> all = types.getOrDefault(kinds.get(0), List.of());
    List<GdfField> fields = all.stream().filter(each -> each.type() != GdfField.Type.GAP).toList();
    PackedRows rows = new PackedRows();
    List<String> remarks = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    long most = (long) (Limit.POINTS.value() / Math.max(1, fields.size() / CELLS_PER_POINT));
    int number = 0;
    for (Iterator<String> lines = data.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      String label = "line " + ++number;
      String type = line.substring(0, Math.min(4, line.length()));
      if (OTHERS.contains(type) && (type.equals("COMM") || types.containsKey(type))) {
        if (remarks.size() < TableReader.SAMPLE) {
          remarks.add(line);
        }
        if (type.equals("PROJ") && notes.isEmpty()) {
          notes.add(
              Text.format(
                  "its PROJ record, %s, was not applied. Give the CRS, unless it agrees with WGS"
                      + " 84.",
                  Text.quote(String.join(" ", Numbers.words(line.substring(4))))));
        }
      } else if (!line.isBlank()) {
        rows.append(new Table.Row(label, cells(line, label, all, fields)));
      }
      if (rows.size() > most) {
        throw new UndulaException(Limit.POINTS.excess("the file"));
      }
    }
    if (rows.isEmpty()) {
      throw UndulaException.of("the .dat file has no records. Give one with a row for each point.");
    }
    return new Table(
        fields.stream().map(GdfField::name).toList(),
        rows,
        notes,
        TableLayout.crs(remarks.stream()),
        NAME);
  }

  /** The fields of each type of record. */
  private static Map<String, List<GdfField>> types(String definitions) {
    Map<String, List<GdfField>> types = new LinkedHashMap<>();
    int number = 0;
    int columns = 0;
    for (Iterator<String> lines = definitions.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      String where = "line " + ++number + " of the .dfn file";
      Matcher definition = DEFINITION.matcher(line);
      if (!definition.matches()) {
        // A definition that was passed over would shift every later field.
        if (line.strip().toUpperCase(Locale.ROOT).startsWith("DEFN")) {
          throw UndulaException.of(
              "%s cannot be read. Write it as DEFN 1 ST=RECD,RT=;GRAV:F10.2.", where);
        }
        continue;
      }
      String type = definition.group(1).toUpperCase(Locale.ROOT);
      if (OTHERS.contains(type)) {
        types.putIfAbsent(type, List.of());
        continue;
      }
      for (String field : definition.group(2).split(";", -1)) {
        // A description may have a semicolon of its own.
        if (field.indexOf(':') >= 0) {
          List<GdfField> members = GdfField.of(field.strip(), where);
          columns += members.size();
          if (columns > TableLayout.MOST_COLUMNS) {
            throw tooWide();
          }
          types.computeIfAbsent(type, none -> new ArrayList<>()).addAll(members);
        }
      }
    }
    return types;
  }

  /** The standard has fixed widths, but many programs part the fields instead. */
  private static String[] cells(
      String line, String label, List<GdfField> all, List<GdfField> fields) {
    String[] cells =
        Stream.<Supplier<String[]>>of(
                () -> line.split("\t", -1),
                () -> line.indexOf('\t') < 0 ? fixed(line, all, true) : new String[0],
                () -> Numbers.words(line),
                () -> line.split(",", -1),
                () -> fixed(line, all, false))
            .map(way -> Arrays.stream(way.get()).map(String::strip).toArray(String[]::new))
            .filter(
                parts ->
                    parts.length == fields.size()
                        && IntStream.range(0, parts.length)
                            .allMatch(k -> fields.get(k).admits(parts[k])))
            .findFirst()
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "%s of the .dat file does not have the %d fields that the .dfn file"
                            + " defines. Mend that line, or check that the two belong together.",
                        label, fields.size()));
    Arrays.setAll(cells, k -> fields.get(k).isMissing(cells[k]) ? "" : cells[k]);
    return cells;
  }

  /**
   * None if the line does not fit the widths.
   *
   * @param flush whether each number must end where its field does; then the line may end early
   */
  private static String[] fixed(String line, List<GdfField> all, boolean flush) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    for (GdfField field : all) {
      String cell =
          line.substring(Math.min(at, line.length()), Math.min(at + field.width(), line.length()));
      at += field.width();
      if (field.type() != GdfField.Type.GAP) {
        cells.add(cell);
      }
      if (!cell.isBlank()
          && (field.type() == GdfField.Type.GAP
              || (flush
                  && field.type() == GdfField.Type.NUMBER
                  && cell.stripTrailing().length() < field.width()))) {
        return new String[0];
      }
    }
    boolean fits = line.stripTrailing().length() <= at && (flush ? 2 : 1) * line.length() >= at;
    return fits ? cells.toArray(String[]::new) : new String[0];
  }
}
