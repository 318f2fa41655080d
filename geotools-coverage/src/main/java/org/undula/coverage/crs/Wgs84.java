package org.undula.coverage.crs;

import java.util.HashMap;
import java.util.Map;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.ReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.util.GenericName;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.metadata.iso.extent.ExtentImpl;
import org.geotools.referencing.NamedIdentifier;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultCoordinateSystemAxis;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.DefaultEllipsoid;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.datum.DefaultPrimeMeridian;

/**
 * EPSG:4326 as the registry has it. Most runs need no other CRS, and opening the registry is slow.
 */
final class Wgs84 {
  static final int CODE = 4326;
  static final GeographicCRS SYSTEM = system();

  private Wgs84() {}

  private static GeographicCRS system() {
    Map<String, Object> datum = named("World Geodetic System 1984", 6326);
    datum.put(
        IdentifiedObject.ALIAS_KEY,
        DefaultGeodeticDatum.WGS84.getAlias().toArray(GenericName[]::new));
    Map<String, Object> system = named("WGS 84", CODE);
    system.put(ReferenceSystem.DOMAIN_OF_VALIDITY_KEY, ExtentImpl.WORLD);
    return new DefaultGeographicCRS(
        system,
        new DefaultGeodeticDatum(datum, DefaultEllipsoid.WGS84, DefaultPrimeMeridian.GREENWICH),
        new DefaultEllipsoidalCS(
            "Latitude, longitude",
            DefaultCoordinateSystemAxis.GEODETIC_LATITUDE,
            DefaultCoordinateSystemAxis.GEODETIC_LONGITUDE));
  }

  private static Map<String, Object> named(String name, int code) {
    return new HashMap<>(
        Map.of(
            IdentifiedObject.NAME_KEY, new NamedIdentifier(Citations.EPSG, name),
            IdentifiedObject.IDENTIFIERS_KEY,
                new NamedIdentifier(Citations.EPSG, Integer.toString(code))));
  }
}
