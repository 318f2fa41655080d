package org.undula.coverage.crs;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;
import org.undula.geodesy.UndulaException;

/** The EPSG registry that GeoTools carries. */
public final class Epsg {
  private Epsg() {}

  /** In the registry's own order of axes, whatever GeoServer is set to; empty if it has none. */
  public static Optional<CoordinateReferenceSystem> find(int code) {
    if (code == Wgs84.CODE) {
      return Optional.of(Wgs84.SYSTEM);
    }
    try {
      return Optional.of(CRS.decode("urn:ogc:def:crs:EPSG::" + code));
    } catch (FactoryException e) {
      return extension(code, e);
    }
  }

  /** GeoTools adds ESRI's codes and 900913 to the registry's, but not as URNs. */
  private static Optional<CoordinateReferenceSystem> extension(int code, FactoryException first) {
    try {
      return Optional.of(CRS.decode("EPSG:" + code));
    } catch (NoSuchAuthorityCodeException e) {
      if (first instanceof NoSuchAuthorityCodeException) {
        return Optional.empty();
      }
      throw unsupported(code, first);
    } catch (FactoryException e) {
      throw unsupported(code, e);
    }
  }

  private static UndulaException unsupported(int code, FactoryException cause) {
    return Projections.unsupported("EPSG:" + code, cause);
  }

  /** The code that an object states. */
  public static OptionalInt codeOf(IdentifiedObject object) {
    return object.getIdentifiers().stream()
        .filter(
            id -> "EPSG".equalsIgnoreCase(id.getCodeSpace()) && id.getCode().matches("\\d{4,6}"))
        .mapToInt(id -> Integer.parseInt(id.getCode()))
        .findFirst();
  }

  /** A row of the registry's tables, for what GeoTools cannot list: a code, and a text. */
  record Row(int code, String text) {}

  static List<Row> select(String query) {
    try (Connection connection = registry().getDataSource().getConnection();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<Row> all = new ArrayList<>();
      while (rows.next()) {
        all.add(new Row(rows.getInt(1), rows.getString(2)));
      }
      return all;
    } catch (SQLException e) {
      throw new IllegalStateException("The EPSG registry cannot be read.", e);
    }
  }

  /** Empty for one that needs a grid file, or a method that GeoTools lacks. */
  static Optional<CoordinateOperation> operation(int code) {
    try {
      return Optional.of(registry().createCoordinateOperation("EPSG:" + code));
    } catch (FactoryException e) {
      return Optional.empty();
    }
  }

  static ThreadedEpsgFactory registry() {
    return ReferencingFactoryFinder.getCoordinateOperationAuthorityFactories(null).stream()
        .filter(ThreadedEpsgFactory.class::isInstance)
        .map(ThreadedEpsgFactory.class::cast)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("GeoTools has no EPSG registry."));
  }

  /** False for a code that is unknown, or whose projection is. */
  public static boolean isGeographic(int code) {
    try {
      return find(code)
          .map(CRS::getHorizontalCRS)
          .filter(GeographicCRS.class::isInstance)
          .isPresent();
    } catch (UndulaException e) {
      return false;
    }
  }
}
