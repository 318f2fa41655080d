package org.undula.coverage.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.undula.coverage.Crs;
import org.undula.coverage.ScratchFile;
import org.undula.formats.Limit;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** Reads the one layer of points, or of polygons, in a GeoPackage. */
public final class GeoPackage {
  /** Views are left out, since they run the file's own SQL. */
  private static final String LAYERS =
      """
      SELECT g.table_name, g.column_name, g.geometry_type_name, s.organization, s.organization_coordsys_id, s.definition
      FROM gpkg_geometry_columns g JOIN gpkg_spatial_ref_sys s USING (srs_id)
      JOIN sqlite_master m ON m.name = g.table_name AND m.type = 'table' AND m.rootpage > 0
      """;

  private static final String OWN_TABLES =
      "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name IN"
          + " ('gpkg_geometry_columns', 'gpkg_spatial_ref_sys')";

  private GeoPackage() {}

  private record Entry(
      String table, String column, String type, String authority, int code, String wkt) {
    Crs crs() {
      if ((code <= 0 && wkt.equalsIgnoreCase("undefined"))
          || wkt.matches("(?is).{0,12}undefined.*")) {
        throw UndulaException.of("the layer %s has no CRS. Assign it one.", Text.quote(table));
      }
      return authority.equalsIgnoreCase("EPSG") ? Crs.named("EPSG:" + code) : Crs.ofWkt(wkt);
    }
  }

  public static boolean recognises(byte[] bytes) {
    return new String(bytes, 0, Math.min(16, bytes.length), ISO_8859_1).equals("SQLite format 3\0");
  }

  /** Takes the word that the wanted layer's type has in it: POINT or POLYGON. */
  public static Layer read(byte[] bytes, String type) {
    return ScratchFile.with(
        ".gpkg",
        file -> {
          Files.write(file.toPath(), bytes);
          try (Connection connection =
                  DriverManager.getConnection("jdbc:sqlite:" + file.toURI() + "?immutable=1");
              Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA trusted_schema = OFF");
            List<Entry> all = entries(statement);
            List<Entry> fitting =
                all.stream()
                    .filter(
                        entry ->
                            all.size() == 1 || entry.type.toUpperCase(Locale.ROOT).contains(type))
                    .toList();
            if (fitting.size() != 1) {
              throw UndulaException.of(
                  "the GeoPackage has %d %s layers, among %s. Export the one that is meant.",
                  fitting.size(),
                  type.toLowerCase(Locale.ROOT),
                  all.stream().limit(12).map(entry -> Text.quote(entry.table)).toList());
            }
            return new Layer(fitting.get(0).crs(), features(statement, fitting.get(0)));
          } catch (SQLException
              | ParseException
              | IndexOutOfBoundsException
              | IllegalArgumentException e) {
            throw new UndulaException(
                "the GeoPackage is damaged, or has curved shapes. Export the layer again, or as"
                    + " GeoJSON.",
                e);
          }
        });
  }

  private static List<Entry> entries(Statement statement) throws SQLException {
    List<Entry> entries = new ArrayList<>();
    try (ResultSet count = statement.executeQuery(OWN_TABLES)) {
      if (!count.next() || count.getInt(1) != 2) {
        return entries;
      }
    }
    try (ResultSet rows = statement.executeQuery(LAYERS)) {
      while (rows.next()) {
        entries.add(
            new Entry(
                text(rows, 1),
                text(rows, 2),
                text(rows, 3),
                text(rows, 4),
                rows.getInt(5),
                text(rows, 6)));
      }
    }
    return entries;
  }

  private static String text(ResultSet rows, int column) throws SQLException {
    return Objects.toString(rows.getObject(column), "");
  }

  private static List<Layer.Feature> features(Statement statement, Entry entry)
      throws SQLException, ParseException {
    List<Layer.Feature> features = new ArrayList<>();
    long most = Limit.POINTS.value();
    try (ResultSet rows =
        statement.executeQuery(
            "SELECT * FROM \"" + entry.table.replace("\"", "\"\"") + "\" LIMIT " + (most + 1))) {
      ResultSetMetaData columns = rows.getMetaData();
      while (rows.next()) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (int k = 1; k <= columns.getColumnCount(); k++) {
          if (!columns.getColumnName(k).equalsIgnoreCase(entry.column)) {
            cells.put(columns.getColumnName(k), text(rows, k));
          }
        }
        features.add(new Layer.Feature(geometry(rows.getBytes(entry.column)), cells));
      }
    }
    Limit.POINTS.check(features.size(), "the layer");
    return features;
  }

  /** WKB follows 8 bytes and an envelope, whose size the flags give. */
  private static Geometry geometry(byte @Nullable [] blob) throws ParseException {
    if (blob == null) {
      return new GeometryFactory().createPoint();
    }
    int envelope = new int[] {0, 32, 48, 48, 64}[(blob[3] >> 1) & 7];
    return new WKBReader().read(Arrays.copyOfRange(blob, 8 + envelope, blob.length));
  }
}
