package org.undula.coverage.vector;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.io.ParseException;
import org.undula.coverage.Crs;
import org.undula.coverage.ScratchFile;
import org.undula.coverage.crs.Epsg;
import org.undula.formats.Limit;
import org.undula.geodesy.Text;
import org.undula.geodesy.UndulaException;

/** An open GeoPackage. Only its real tables are read, since a view runs the file's own SQL. */
public final class GeoPackageFile {
  private final Connection connection;

  /** Something done with the open file. */
  @FunctionalInterface
  public interface Step<T> {
    T apply(GeoPackageFile file) throws SQLException, ParseException, IOException;
  }

  private GeoPackageFile(Connection connection) {
    this.connection = connection;
  }

  public static <T> T with(byte[] bytes, Step<T> step) {
    requireDriver();
    return ScratchFile.with(
        ".gpkg",
        file -> {
          Files.write(file.toPath(), bytes);
          try (Connection connection =
                  DriverManager.getConnection("jdbc:sqlite:" + file.toURI() + "?immutable=1");
              Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA trusted_schema = OFF");
            return step.apply(new GeoPackageFile(connection));
          } catch (SQLException
              | ParseException
              | IOException
              | IndexOutOfBoundsException
              | IllegalArgumentException e) {
            throw new UndulaException(
                "the GeoPackage is damaged, or has curved shapes. Export the layer again, or as"
                    + " GeoJSON.",
                e);
          }
        });
  }

  /** In GeoServer it is the host's, and may have been taken out. */
  private static void requireDriver() {
    try {
      DriverManager.getDriver("jdbc:sqlite:");
    } catch (SQLException e) {
      throw new UndulaException(
          "a GeoPackage cannot be read without the library sqlite-jdbc. Have it installed, or"
              + " export the layer as GeoJSON.",
          e);
    }
  }

  /** A row's cells by their columns' names, as numbers, texts or bytes; a null is absent. */
  public record Row(Map<String, Optional<Object>> cells) {
    private Optional<Object> cell(String column) {
      return cells.entrySet().stream()
          .filter(cell -> cell.getKey().equalsIgnoreCase(column))
          .findFirst()
          .flatMap(Map.Entry::getValue);
    }

    public String text(String column) {
      return cell(column).map(Object::toString).orElse("");
    }

    public double number(String column, double otherwise) {
      return cell(column).orElse(null) instanceof Number number ? number.doubleValue() : otherwise;
    }

    public byte[] bytes(String column) {
      return cell(column).orElse(null) instanceof byte[] bytes ? bytes : new byte[0];
    }
  }

  /** None if there is no such table. */
  public List<Row> rows(String table) throws SQLException {
    List<Row> rows = new ArrayList<>();
    if (!has(table)) {
      return rows;
    }
    try (Statement statement = connection.createStatement();
        ResultSet found =
            statement.executeQuery(
                "SELECT * FROM \""
                    + table.replace("\"", "\"\"")
                    + "\" LIMIT "
                    + (Limit.POINTS.value() + 1))) {
      ResultSetMetaData columns = found.getMetaData();
      while (found.next()) {
        Map<String, Optional<Object>> cells = new LinkedHashMap<>();
        for (int k = 1; k <= columns.getColumnCount(); k++) {
          cells.put(columns.getColumnName(k), Optional.ofNullable(found.getObject(k)));
        }
        rows.add(new Row(cells));
      }
    }
    Limit.POINTS.check(rows.size(), "the layer");
    return rows;
  }

  /** Those with a text in one of their columns. */
  public List<Row> rows(String table, String column, String text) throws SQLException {
    return rows(table).stream().filter(row -> row.text(column).equalsIgnoreCase(text)).toList();
  }

  boolean has(String table) throws SQLException {
    try (java.sql.PreparedStatement query =
        connection.prepareStatement(
            "SELECT 1 FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ? COLLATE"
                + " NOCASE")) {
      query.setString(1, table);
      try (ResultSet found = query.executeQuery()) {
        return found.next();
      }
    }
  }

  /** Takes a layer's entry, which has its table_name and its srs_id. */
  public Crs crs(Row layer) throws SQLException {
    for (Row system : rows("gpkg_spatial_ref_sys", "srs_id", layer.text("srs_id"))) {
      int code = (int) system.number("organization_coordsys_id", 0);
      if (system.text("organization").equalsIgnoreCase("EPSG")
          && code > 0
          && Epsg.find(code).isPresent()) {
        return Crs.named("EPSG:" + code);
      }
      // A CRS that WKT 1 cannot express is undefined there, and stands in a column for WKT 2.
      for (String column : List.of("definition_12_063", "definition")) {
        if (!system.text(column).matches("(?is)|.{0,12}undefined.*")) {
          return Crs.ofWkt(system.text(column));
        }
      }
    }
    throw UndulaException.of(
        "the layer %s has no CRS. Assign it one.", Text.quote(layer.text("table_name")));
  }
}
